<script lang="ts">
  import { describeContents } from '../../src/core/analysis/present/headlines';
  import { plural } from '../../src/core/text/format';
  import DataTable from '../ui/DataTable.svelte';
  import Dialog from '../ui/Dialog.svelte';
  import { createProject } from './file-commands';
  import { useShell, type DialogRequest } from './shell.svelte';

  const { request }: { request: DialogRequest & { type: 'import' } } = $props();
  const shell = useShell();

  let destination = $state<'new' | 'replace'>('new');
  const { plan, skipped, assumed } = $derived(request.imported);
  const skippedTable = $derived({
    title: 'Skipped records',
    columns: [{ label: 'Record' }, { label: 'Skipped because' }],
    rows: skipped.map(({ where, reason }) => ({ subject: where, values: [where, reason] })),
  });

  function accept(): void {
    const [{ desk }, imported] = [shell, plan];
    shell.dialog = null;
    if (!desk || destination === 'new') return void createProject(shell, imported);
    desk.gestures.abandon();
    desk.editor.commit('Import', imported);
    desk.screen = 'Plan';
    desk.stage.fitMain();
  }
</script>

<Dialog
  title="Import {request.name}"
  action="Import"
  width={600}
  onsubmit={accept}
  onclose={() => (shell.dialog = null)}
>
  <p>Found <b>{describeContents(plan)}</b>.</p>
  {#if assumed.length}
    <div>
      <p>The file does not say everything. You can change these afterwards:</p>
      <ul class="muted">
        {#each assumed as sentence (sentence)}<li>{sentence}</li>{/each}
      </ul>
    </div>
  {/if}
  {#if skipped.length}
    <details>
      <summary>{plural(skipped.length, 'record')} skipped</summary>
      <div class="skipped"><DataTable table={skippedTable} /></div>
    </details>
  {/if}
  {#if shell.desk}
    <div>
      <label><input type="radio" value="new" bind:group={destination} /> Open as a new project</label>
      <label>
        <input type="radio" value="replace" bind:group={destination} /> Replace the working copy of this project, keeping
        its versions
      </label>
    </div>
  {/if}
</Dialog>

<style>
  ul {
    margin: 4px 0 0;
    padding-left: 18px;
  }
  summary {
    cursor: pointer;
  }
  .skipped {
    height: 190px;
    margin-top: 6px;
    border: 1px solid var(--line);
  }
  label {
    display: flex;
    gap: 4px;
    padding: 2px 0;
  }
</style>
