<script lang="ts">
  import { headlinesOf, switchedOffNote, verdictOf } from '../../src/core/analysis/present/headlines';
  import { resultTables } from '../../src/core/analysis/present/result-tables';
  import { extentOf, mainNodes } from '../../src/core/plan/extent';
  import { floorsOf, onFloor } from '../../src/core/plan/floors';
  import type { Plan } from '../../src/core/plan/schema';
  import { layoutScene } from '../../src/report/scene/layout';
  import type { Workspace } from '../app/workspace.svelte';
  import { useShell } from '../app/shell.svelte';
  import FloorSelect from '../canvas/FloorSelect.svelte';
  import PlanView from '../canvas/PlanView.svelte';
  import { evaluatedPlanOf } from '../engine/evaluated';
  import { useTask } from '../engine/live-task.svelte';
  import DataTable from '../ui/DataTable.svelte';
  import Dialog from '../ui/Dialog.svelte';

  interface Props {
    workspace: Workspace;
    title: string;
    plan: Plan;
    /** What the study measured here, where the headline figures would not tell. */
    measured: string[];
    onclose: () => void;
  }
  const { workspace, title, plan, measured, onclose }: Props = $props();
  const shell = useShell();
  const task = useTask('evaluate');
  $effect(() => task.ask(plan, null));

  const evaluated = $derived(evaluatedPlanOf(task.answer));
  const evaluation = $derived(evaluated?.evaluation);
  const tables = $derived(evaluated ? resultTables(evaluated) : []);
  let floor = $derived(workspace.stage.floor);
  const shown = $derived(onFloor(plan, floor));
  let tab = $state(0);

  function adopt(): void {
    workspace.editor.commit('Use a plan of a study', plan);
    workspace.screen = 'Plan';
    shell.notify('This is now the plan. Undo brings the earlier one back.');
  }
</script>

<Dialog {title} action="Use as the plan" width={1040} onsubmit={adopt} {onclose}>
  <div class="case">
    <PlanView
      label="The plan at this point"
      {plan}
      scene={layoutScene(plan, evaluation, { floor })}
      frame={extentOf(shown, mainNodes(shown.nodes))}
    >
      <FloorSelect floors={floorsOf(plan)} {floor} onchange={(id) => (floor = id)} />
    </PlanView>
    <!-- svelte-ignore a11y_no_noninteractive_tabindex -->
    <aside aria-label="Its results" tabindex="0">
      {#if evaluation}
        <dl>
          {#each headlinesOf(evaluation) as { label, text } (label)}<dt class="muted">{label}</dt>
            <dd>{text}</dd>{/each}
        </dl>
        {#each [...measured, ...switchedOffNote(plan)] as line, index (index)}<b>{line}</b>{/each}
        {#if evaluation.findings.length || !measured.length}<b>{verdictOf(evaluation)}</b>{/if}
        {#each evaluation.findings.slice(0, 20) as { message }, index (index)}<p>{message}</p>{/each}
      {:else}
        <p class:problem={task.failure}>{task.failure || 'Evaluating…'}</p>
      {/if}
    </aside>
    <div class="results">
      <div class="tabs" role="tablist" aria-label="Result tables">
        {#each tables as table, index (table.title)}
          <button type="button" role="tab" aria-selected={index === tab} onclick={() => (tab = index)}>
            {table.title}
          </button>
        {/each}
      </div>
      {#each tables.slice(tab, tab + 1) as table (table.title)}<DataTable {table} />{/each}
    </div>
  </div>
</Dialog>

<style>
  .case {
    display: grid;
    grid-template: minmax(0, 1fr) 190px / minmax(0, 1fr) 280px;
    gap: 4px 16px;
    height: min(600px, 100vh - 200px);
  }
  aside {
    display: grid;
    grid-auto-rows: max-content;
    gap: 8px;
    overflow: auto;
    overflow-wrap: anywhere;
  }
  dl {
    display: grid;
    grid-template-columns: 1fr auto;
    gap: 4px;
    padding-bottom: 8px;
    border-bottom: 1px solid var(--line);
  }
  dd,
  b {
    font-weight: 600;
  }
  dd {
    text-align: right;
  }
  .results {
    display: grid;
    grid-column: 1 / -1;
    grid-template: 32px minmax(0, 1fr) / minmax(0, 1fr);
  }
</style>
