<script lang="ts">
  import { untrack } from 'svelte';
  import { messageOf } from '../../src/core/input/input-error';
  import ActionButton from '../app/ActionButton.svelte';
  import type { Desk } from '../app/desk.svelte';
  import { callHost } from '../host/client';

  const { desk }: { desk: Desk } = $props();

  const report = $derived.by(() => {
    // Reading the plan here makes an undo on this screen refresh the preview.
    const [baseline] = [desk.reportBaseline, desk.editor.committed] as const;
    return untrack(() =>
      desk.project.startWhenStored((stamp) => callHost('makeReport', { stamp, compareWith: baseline })),
    );
  });
</script>

<div class="screen">
  <div class="toolbar">
    {#if desk.project.versions.length}
      <label for="report-baseline">Compare with</label>
      <select
        id="report-baseline"
        class="input"
        bind:value={() => desk.reportBaseline ?? '', (name) => desk.setReportBaseline(name || undefined)}
      >
        <option value="">No version</option>
        {#each desk.project.versions as { name } (name)}<option value={name}>{name}</option>{/each}
      </select>
    {/if}
    <span class="spacer"></span>
    <span class="muted">One HTML file that opens anywhere and prints.</span>
    <ActionButton id="save-report" primary />
  </div>
  {#await report}
    <p class="empty">Writing the report…</p>
  {:then html}
    <iframe title="Report preview" sandbox="" srcdoc={html}></iframe>
  {:catch error}
    <p class="empty problem" role="alert">The report could not be made: {messageOf(error)}</p>
  {/await}
</div>

<style>
  .screen {
    display: grid;
    grid-template-rows: auto minmax(0, 1fr);
    height: 100%;
  }
  iframe {
    width: min(100%, 1080px);
    height: 100%;
    margin: 0 auto;
    border: solid var(--line);
    border-width: 0 1px;
    background: #fff;
  }
</style>
