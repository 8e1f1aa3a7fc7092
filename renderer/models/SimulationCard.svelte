<script lang="ts">
  import { Play } from '@lucide/svelte';
  import { modelCheckTable } from '../../src/core/analysis/present/model-check-table';
  import { emptyPlan } from '../../src/core/plan/parse';
  import { capitalize } from '../../src/core/text/format';
  import { useTask } from '../engine/live-task.svelte';
  import TaskProgress from '../engine/TaskProgress.svelte';
  import type { ModelQuestion } from '../engine/tasks';
  import TableCard from './TableCard.svelte';

  const { question }: { question: ModelQuestion } = $props();

  const task = useTask('checkModel');
  const answer = $derived(task.answer?.options.input === question.input ? task.answer : null);
</script>

<section class="card" aria-label="Cross-check">
  <div>
    <h3>Cross-check</h3>
    <span class="spacer"></span>
    {#if task.progress}
      <TaskProgress {task} />
    {:else}
      <button
        class="button small"
        disabled={task.status === 'working'}
        onclick={() => task.ask(emptyPlan(), { ...question, seed: (answer?.options.seed ?? 0) + 1 })}
      >
        <Play size={12} />{answer ? 'Simulate with another seed' : 'Simulate'}
      </button>
    {/if}
  </div>
  {#if task.status === 'failed'}
    <p class="problem" role="alert">{capitalize(task.failure)}.</p>
  {:else if answer}
    <p class="muted">
      Seed {answer.result.seed}. {answer.result.note} By chance, one run in twenty misses even an exact value.
    </p>
    <TableCard table={modelCheckTable(answer.result)} />
  {:else}
    <p class="muted">Simulate this system event by event, and see the outcome beside the model.</p>
  {/if}
</section>

<style>
  div {
    display: flex;
    align-items: center;
    gap: 8px;
  }
</style>
