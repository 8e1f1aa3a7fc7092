<script lang="ts">
  import { comparePlans } from '../../src/core/analysis/compare';
  import { inputChangeTable, resultChangeTable } from '../../src/core/analysis/present/comparison-tables';
  import { messageOf } from '../../src/core/input/input-error';
  import type { Plan } from '../../src/core/plan/schema';
  import { evaluatedPlanOf } from '../engine/evaluated';
  import { useTask } from '../engine/live-task.svelte';
  import type { Project } from '../project/project.svelte';
  import DataTable from '../ui/DataTable.svelte';

  /** Each side is a version's name, or null for the working copy. */
  const { project, sides }: { project: Project; sides: [string | null, string | null] } = $props();

  const tasks = [useTask('evaluate'), useTask('evaluate')];
  let plans = $state.raw<Plan[]>([]);
  let problem = $state('');

  $effect(() => {
    let wanted = true;
    plans = [];
    problem = '';
    Promise.all(sides.map((name) => (name === null ? project.editor.committed : project.readVersion(name)))).then(
      (loaded) => {
        if (!wanted) return;
        plans = loaded;
        tasks.forEach((task, side) => task.ask(loaded[side], null));
      },
      (error: unknown) => wanted && (problem = messageOf(error)),
    );
    return () => (wanted = false);
  });

  const failure = $derived(problem || tasks.find(({ status }) => status === 'failed')?.failure);
  const comparison = $derived.by(() => {
    const [before, after] = tasks.map(({ status, answer }, side) =>
      status === 'idle' && answer?.plan === plans[side] ? evaluatedPlanOf(answer) : null,
    );
    return before && after && comparePlans(before, after);
  });
</script>

{#if failure}
  <p class="empty problem" role="alert">{failure}</p>
{:else if !comparison}
  <p class="empty">Evaluating both…</p>
{:else if !comparison.changes.length}
  <p class="empty">These two are the same. Edit the plan and come back, or choose another version.</p>
{:else}
  <div class="tables">
    {#each [inputChangeTable(comparison), resultChangeTable(comparison)] as table (table.title)}
      <section style:--rows={table.rows.length}>
        <h3>{table.title} <span class="count">{table.rows.length}</span></h3>
        {#if table.rows.length}<div><DataTable {table} /></div>{:else}<p class="muted">None.</p>{/if}
      </section>
    {/each}
  </div>
{/if}

<style>
  .tables {
    display: flex;
    flex-direction: column;
    gap: 20px;
    height: 100%;
    padding: 16px;
  }
  section {
    display: flex;
    flex: 1 1 0;
    flex-direction: column;
    gap: 8px;
    min-height: 0;
    max-height: calc(var(--rows) * 28px + 57px);
  }
  h3 {
    font-size: 13px;
    line-height: 19px;
  }
  section div {
    flex: 1;
    min-height: 0;
    overflow: hidden;
    border: 1px solid var(--line);
    border-radius: 8px;
    background: var(--panel);
  }
</style>
