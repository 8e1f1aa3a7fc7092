<script lang="ts">
  import { COLOUR_MODES } from '../../src/report/charts/link-colours';
  import ActionButton from '../app/ActionButton.svelte';
  import type { Workspace } from '../app/workspace.svelte';
  import MapSelect from '../maps/MapSelect.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  const { stage } = $derived(workspace);
</script>

<div class="views">
  {#if stage.mode === 'layout'}<MapSelect choice={workspace.map.choice} />{/if}
  {#if workspace.editor.plan.links.length}
    <div class="switch" role="group" aria-label="View">
      <button aria-pressed={stage.mode === 'layout'} onclick={() => workspace.setMode('layout')}>Layout</button>
      <button
        aria-pressed={stage.mode === 'conflict-graph'}
        onclick={() => workspace.setMode('conflict-graph')}
        title="Also called the conflict graph"
      >
        Contention graph
      </button>
    </div>
    <select class="input" aria-label="Colour by" bind:value={stage.colourMode}>
      {#each Object.entries(COLOUR_MODES) as [mode, name] (mode)}<option value={mode}>Colour: {name}</option>{/each}
    </select>
  {/if}
  <div class="switch">
    <ActionButton id="base-map" iconOnly pressed={workspace.baseMap.state.choice !== null} />
    <ActionButton id="snap" iconOnly pressed={stage.snaps} />
    <ActionButton id="zoom-out" iconOnly />
    <ActionButton id="zoom-in" iconOnly />
    <ActionButton id="fit" iconOnly />
  </div>
</div>

<style>
  .views {
    display: flex;
    flex: none;
    gap: 6px;
    margin-left: auto;
    font-size: 12px;
  }
  .switch,
  select.input {
    display: flex;
    width: auto;
    height: 32px;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
    pointer-events: auto;
  }
  button {
    margin: 2px;
    padding: 0 8px;
    border-radius: 6px;
    color: var(--muted);
  }
  button[aria-pressed='true'] {
    background: var(--accent-soft);
    color: var(--accent);
  }
</style>
