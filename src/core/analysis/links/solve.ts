import type { Progress } from '../results';
import { Clusters } from './clusters';
import type { Contention } from './contention';
import type { Surroundings } from './exposure';
import { modelCluster } from './model-cluster';
import { SILENCE, type Context, type Draft, type Job, type Outcome } from './outcome';
import { canSimulate, needsSimulation, simulateCluster, simulationWork } from './simulate-cluster';

/** The share of the progress bar for first answers, when some of them will be refined. */
const FIRST_ANSWERS = 0.5;

/** Trying a link on another channel samples this much less than solving a plan does. */
const TRIAL_EFFORT = 0.02;
/** A cluster of up to this many links is simulated if its fixed point does not settle. */
const MOST_RESCUED_LINKS = 100;

/** Clusters share the plan's sampling work. Rounding its size up keeps their shares, and so their results, through most edits. */
function roundUp(links: number): number {
  return 2 ** Math.ceil(Math.log2(links));
}

function* withRescue(job: Job, rescue: (() => Job) | null): Job {
  const outcomes = yield* job;
  return rescue && !outcomes[0].converged ? yield* rescue() : outcomes;
}

interface Task {
  positions: number[];
  job: Job;
  fraction: number;
}

/** One task for each cluster, made as it is asked for. */
function* planTasks(
  contention: Contention,
  surroundings: readonly Surroundings[],
  context: Context,
  onlyLink?: number,
): Generator<Task, void> {
  const clusters = new Clusters(contention, surroundings);
  const members = Array.from({ length: clusters.count }, (_, index) => clusters.linksAt(index));
  const simulated = members.map((links) => needsSimulation(contention, surroundings, links));
  const simulatedLinks = members.reduce((count, links, index) => count + (simulated[index] ? links.length : 0), 0);
  for (const [index, positions] of members.entries()) {
    if (onlyLink !== undefined && !positions.includes(onlyLink)) continue;
    const trial = onlyLink !== undefined;
    const simulate = (linksInPlan: number): Job =>
      simulateCluster(contention, positions, simulationWork(positions.length, linksInPlan, trial), context);
    const effort = trial ? TRIAL_EFFORT : Math.min(1, (2 * positions.length) / roundUp(contention.plan.links.length));
    const rescue = positions.length <= MOST_RESCUED_LINKS && canSimulate(contention, positions);
    const job = simulated[index]
      ? simulate(roundUp(simulatedLinks))
      : withRescue(
          modelCluster(clusters.build(index), effort, context),
          rescue ? () => simulate(MOST_RESCUED_LINKS) : null,
        );
    yield { positions, job, fraction: 0 };
  }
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
  let answered = 0;
  for (const task of planTasks(contention, surroundings, context, onlyLink)) {
    const fraction = (FIRST_ANSWERS * answered) / outcomes.length;
    if (yield* advance(task, { fraction, stage: 'Solving contention' })) drafts.push(task);
    answered += task.positions.length;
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
