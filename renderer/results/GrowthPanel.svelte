<script lang="ts">
  import { statesGrowth } from '../../src/core/analysis/cells/growth';
  import { withAdditions } from '../../src/core/analysis/cells/schedule';
  import {
    additionTable,
    SCHEDULE_NOTE,
    scheduleSentence,
    yearTable,
  } from '../../src/core/analysis/present/growth-tables';
  import { capitalize } from '../../src/core/text/format';
  import type { Workspace } from '../app/workspace.svelte';
  import { useTask } from '../engine/live-task.svelte';
  import TaskProgress from '../engine/TaskProgress.svelte';
  import GrowthFields from '../inspector/GrowthFields.svelte';
  import DataTable from '../ui/DataTable.svelte';

  interface Props {
    workspace: Workspace;
    filter: string;
    shownTable?: { asSpreadsheetText(): string };
  }
  let { workspace, filter, shownTable = $bindable() }: Props = $props();

  const task = useTask('schedule');
  const { editor } = $derived(workspace);
  const isGrowing = $derived(statesGrowth(editor.committed));
  const answer = $derived(isGrowing && task.status !== 'failed' ? task.answer : null);
  const isOutdated = $derived(answer?.plan !== editor.committed);
  const additions = $derived(answer && additionTable(answer.plan, answer.result));
  const dueYear = $derived(answer?.result.additions[0]?.year);
  let view = $state<'What to add' | 'By year'>('What to add');

  $effect(() => {
    if (isGrowing) task.ask(editor.committed, null);
  });

  function addWhatIsDue(): void {
    if (answer) editor.commit('Add channels', withAdditions(answer.plan, answer.result, dueYear));
  }
</script>

<div class="panel">
  <div class="controls">
    <GrowthFields {editor} />
    {#if answer && additions?.rows.length}
      <p class="row">
        <button class="link-button" onclick={() => (view = view === 'By year' ? 'What to add' : 'By year')}>
          {view === 'By year' ? 'Show what to add' : 'Show totals by year'}
        </button>
        {#if dueYear !== undefined}
          <button class="button small" disabled={isOutdated} onclick={addWhatIsDue}>
            {dueYear ? `Add year ${dueYear}` : 'Add what is due'}
          </button>
        {/if}
      </p>
    {/if}
    {#if task.progress}
      <p class="row"><TaskProgress {task} /></p>
    {:else if isGrowing && task.status === 'failed'}
      <p class="problem" role="alert">{capitalize(task.failure)}.</p>
    {:else if answer}
      <p title={SCHEDULE_NOTE}>{scheduleSentence(answer.plan, answer.result)}</p>
    {/if}
  </div>
  {#if answer && additions}
    <div class="outcome" class:stale={isOutdated}>
      {#if view === 'By year' || !additions.rows.length}
        <DataTable table={yearTable(answer.result)} {filter} bind:this={shownTable} />
      {:else}
        <DataTable
          table={additions}
          {filter}
          bind:this={shownTable}
          isSelected={(item) => editor.isSelected(item)}
          onpick={({ kind, id }) => workspace.stage.reveal([{ kind, id }])}
        />
      {/if}
    </div>
  {:else if !isGrowing}
    <p class="empty">Enter the growth a year, to see when each cell passes its target and what to add in each year.</p>
  {/if}
</div>

<style>
  .panel {
    display: grid;
    grid-template: minmax(0, 1fr) / 270px minmax(0, 1fr);
    height: 100%;
  }
  .controls {
    display: grid;
    grid-template-columns: minmax(0, 1fr);
    align-content: start;
    gap: 6px;
    padding: 10px 12px;
    overflow: auto;
    border-right: 1px solid var(--line);
  }
  .controls > p {
    font-size: 12px;
  }
  .row {
    display: flex;
    align-items: center;
    justify-content: space-between;
    gap: 8px;
  }
  .outcome {
    display: grid;
    grid-template: minmax(0, 1fr) / minmax(0, 1fr);
  }
</style>
