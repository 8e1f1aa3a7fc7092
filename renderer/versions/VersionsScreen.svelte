<script lang="ts">
  import { History } from '@lucide/svelte';
  import ActionButton from '../app/ActionButton.svelte';
  import type { Desk } from '../app/desk.svelte';
  import { useShell } from '../app/shell.svelte';
  import { formatMoment } from '../ui/dates';
  import Comparison from './Comparison.svelte';

  const { desk }: { desk: Desk } = $props();
  const shell = useShell();
  const { project } = $derived(desk);

  const newestFirst = $derived([...project.versions].reverse());
  let before = $derived<string | null>(newestFirst.at(0)?.name ?? null);
  let after = $state<string | null>(null);

  function restore(name: string): void {
    void shell.attempt('The version could not be restored', async () => {
      const known = project.versions.length;
      await project.restoreVersion(name);
      const kept = project.versions.at(known);
      shell.notify(`Restored “${name}”.${kept ? ` Your working copy is kept as “${kept.name}”.` : ''}`);
      desk.screen = 'Plan';
    });
  }
</script>

{#snippet choices()}
  <option value={null}>Working copy</option>
  {#each newestFirst as { name } (name)}<option value={name}>{name}</option>{/each}
{/snippet}

{#if newestFirst.length}
  <div class="screen">
    <ol aria-label="Versions">
      {#each newestFirst as { name, note, savedAt } (name)}
        <li class:chosen={before === name}>
          <button class="about" title="Compare with this version" onclick={() => (before = name)}>
            <b>{name}</b>
            <span class="muted">{formatMoment(savedAt)}</span>
            {#if note}<span>{note}</span>{/if}
          </button>
          <button class="button small" aria-label="Restore {name}" onclick={() => restore(name)}>Restore</button>
        </li>
      {/each}
    </ol>
    <div class="toolbar">
      <label>Before <select class="input" bind:value={before}>{@render choices()}</select></label>
      <label>After <select class="input" bind:value={after}>{@render choices()}</select></label>
    </div>
    <div class="comparison"><Comparison {project} sides={[before, after]} /></div>
  </div>
{:else}
  <div class="empty">
    <History size={28} />
    <h2>No versions yet</h2>
    <p>Save a version before you try something. You can then see what changed, or go back.</p>
    <ActionButton id="save-version" label="Save the first version…" primary />
  </div>
{/if}

<style>
  .screen {
    display: grid;
    grid-template: auto minmax(0, 1fr) / 300px minmax(0, 1fr);
    height: 100%;
  }
  ol {
    grid-row: 1 / 3;
    margin: 0;
    padding: 0;
    overflow: auto;
    border-right: 1px solid var(--line);
    background: var(--panel);
  }
  li {
    display: flex;
    align-items: center;
    padding-right: 12px;
    border-bottom: 1px solid var(--line);
  }
  li.chosen {
    background: var(--accent-soft);
  }
  .about {
    display: grid;
    flex: 1;
    padding: 10px 12px 10px 20px;
    overflow-wrap: anywhere;
  }
  b {
    font-weight: 600;
  }
  label {
    display: flex;
    align-items: center;
    gap: 8px;
    margin-right: 12px;
  }
  .comparison {
    min-height: 0;
  }
  h2 {
    color: var(--ink);
    font-size: 17px;
  }
</style>
