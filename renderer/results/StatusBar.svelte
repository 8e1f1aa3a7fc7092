<script lang="ts">
  import { assumedValuesNote } from '../../src/core/analysis/assumed-values';
  import { headlinesOf, methodSummary, reducedEffortNote } from '../../src/core/analysis/present/headlines';
  import type { Workspace } from '../app/workspace.svelte';
  import TaskProgress from '../engine/TaskProgress.svelte';
  import VerdictChip from './VerdictChip.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  const { live, results, shown } = $derived(workspace);
  const headlines = $derived(shown ? headlinesOf(shown.evaluation) : []);
</script>

<footer aria-label="Totals" aria-busy={live.status === 'working'}>
  {#if results && (headlines.length || results.evaluation.verdict.status !== 'unstated')}
    <div class:stale={workspace.isStale}><VerdictChip evaluated={results} /></div>
  {/if}
  <dl class:stale={workspace.isShownStale}>
    {#each headlines as { label, text, help } (label)}
      <div title={help}>
        <dt>{label}</dt>
        <dd>{text}</dd>
      </div>
    {/each}
  </dl>
  <span class="spacer"></span>
  {#if live.first}
    <span
      class="assumed"
      title="Estimated from the last solution and what the move changes. The verdict, findings and tables wait for the final answer."
    >
      First answer
    </span>
  {/if}
  {#if live.progress}
    <TaskProgress task={live} />
  {:else if live.status === 'failed' || live.status === 'cancelled'}
    <span class="problem truncate" role="alert" title={live.failure}>
      {live.status === 'failed' ? `Not evaluated: ${live.failure}` : 'Stopped before the results were final.'}
    </span>
    <button class="button small" onclick={() => live.ask(workspace.editor.plan)}>Evaluate again</button>
  {:else if results && !live.first}
    {#each assumedValuesNote(workspace.editor.committed, workspace.results?.evaluation.cells) as note (note)}<span
        class="assumed"
        title={note}
      >
        Some inputs are assumed
      </span>{/each}
    {#each reducedEffortNote(results.evaluation) as note (note)}
      <span class="assumed" title={note}>Solved at reduced effort</span>
    {/each}
    <span class="muted truncate methods" title={methodSummary(results.evaluation)}>
      {methodSummary(results.evaluation)}
    </span>
  {/if}
</footer>

<style>
  footer,
  dl,
  div {
    display: flex;
    align-items: center;
    white-space: nowrap;
  }
  footer {
    gap: 10px;
    height: 30px;
    padding: 0 12px;
    border-top: 1px solid var(--line);
    background: var(--panel);
    font-size: 12px;
  }
  /* Figures that do not fit drop out whole, the least important first. */
  dl {
    flex-wrap: wrap;
    gap: 0 18px;
    height: 29px;
    margin-left: 8px;
    overflow: hidden;
  }
  dl div {
    height: 100%;
  }
  .methods {
    flex-shrink: 100000;
    min-width: 0;
  }
  dt {
    margin-right: 6px;
    color: var(--muted);
  }
  .assumed {
    color: var(--warning);
  }
  dd {
    font-weight: 600;
  }
</style>
