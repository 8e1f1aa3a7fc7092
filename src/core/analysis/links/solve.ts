import type { Progress } from '../results';
import { Clusters } from './clusters';
import type { Contention } from './contention';
import type { Surroundings } from './exposure';
import { modelCluster } from './model-cluster';
import { SILENCE, type Context, type Draft, type Job, type Outcome } from './outcome';

/** The share of the progress bar for first answers, when some of them will be refined. */
const FIRST_ANSWERS = 0.5;

interface Task {
  positions: number[];
  job: Job;
  fraction: number;
}

/**
 * An outcome for every link of the plan. Each cluster first gets an answer or a draft; then drafts are refined in
 * turn. `partial` is the one array of outcomes, which later steps overwrite. `onlyLink` leaves other clusters unsolved.
 */
export function* solveLinks(
  contention: Contention,
  surroundings: readonly Surroundings[],
  context: Context,
  onlyLink?: number,
): Generator<Progress<Outcome[]>, Outcome[]> {
  const outcomes = contention.plan.links.map(() => SILENCE);
  const clusters = new Clusters(contention, surroundings);

  /** Runs a task up to its next draft, and says whether it has more to do. */
  function* advance(task: Task, progress: Progress<Outcome[]>): Generator<Progress<Outcome[]>, boolean> {
    let step = task.job.next();
    for (; step.value === undefined; step = task.job.next()) yield progress;
    const draft: Draft = step.done ? { outcomes: step.value, fraction: 1 } : step.value;
    task.positions.forEach((position, index) => (outcomes[position] = draft.outcomes[index]));
    task.fraction = draft.fraction;
    return !step.done;
  }

  const drafts: Task[] = [];
  for (let index = 0, answered = 0; index < clusters.count; index++) {
    if (onlyLink !== undefined && clusters.indexOf(onlyLink) !== index) continue;
    const cluster = clusters.build(index);
    const task = { positions: cluster.positions, job: modelCluster(cluster, context), fraction: 0 };
    const fraction = (FIRST_ANSWERS * answered) / outcomes.length;
    if (yield* advance(task, { fraction, stage: 'Solving contention' })) drafts.push(task);
    answered += cluster.positions.length;
  }

  for (let left = drafts; left.length;) {
    const refined = drafts.reduce((total, task) => total + task.fraction, 0) / drafts.length;
    const progress = { fraction: FIRST_ANSWERS + (1 - FIRST_ANSWERS) * refined, stage: 'Refining estimates' };
    yield { ...progress, partial: outcomes };
    const unfinished: Task[] = [];
    for (const task of left) if (yield* advance(task, progress)) unfinished.push(task);
    left = unfinished;
  }
  return outcomes;
}
