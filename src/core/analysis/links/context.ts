import type { Place } from '../../models/contention/ordering';
import { mapSteps } from '../../numeric/steps';
import { pauseDue, stepsSpent, type WorkBudget } from '../../numeric/work-budget';
import { digestPlaces, type LinkCache } from './cache';
import { BYTES_PER_OUTCOME, type Job, type Outcome } from './outcome';

/** What all the jobs of one analysis share. */
export interface Context {
  cache: LinkCache;
  seed: number;
  exactBudget: number | undefined;
  /** Every cluster gets the reduced effort, for a large plan that is solved many times. */
  reduced?: boolean;
  /** Only the model, at the least effort that shows what a change does. See ../first-answer. */
  rough?: boolean;
  /** Counts the first answers of distinct clusters, whether they are computed or cached. */
  budget: WorkBudget;
}

/** One cluster, ready to be solved by one method. */
export interface Question<Problem = unknown> {
  /** A digest of all that the answer depends on, but for places. */
  key: string;
  locate: () => readonly Place[];
  /** What it took to get this far. */
  steps: number;
  /** Is handed a `locate` of its own, and calls it before its first answer if the result depends on places. */
  solve: (locate: () => readonly Place[]) => Job;
  /** The same as plain data, for another thread. */
  problem: () => Problem;
  /** Puts outcomes in the cluster's order, if they come in another. */
  arrange?: (outcomes: Outcome[]) => Outcome[];
}

export function* answerQuestion(question: Question, context: Context): Job {
  const { steps, arrange } = question;
  if (pauseDue(steps)) yield;
  const job = answerOnce(question, context);
  if (!arrange) return yield* job;
  return arrange(yield* mapSteps(job, (draft) => draft && { ...draft, outcomes: arrange(draft.outcomes) }));
}

/** Takes a cluster's outcomes from the cache, or else solves it. Either way the budget is charged what the first answer takes. */
function* answerOnce({ key, locate, solve }: Question, { cache, budget }: Context): Job {
  const known = cache.outcomes.find(key, locate);
  if (known) {
    budget.addOnce(`${key} ${known.places}`, known.value.steps);
    return known.value.outcomes;
  }
  let places = null as readonly Place[] | null;
  const started = stepsSpent();
  const job = solve(() => (places ??= locate()));
  let step = job.next();
  for (; step.value === undefined; step = job.next()) yield;
  const steps = stepsSpent() - started;
  // A copy of an unfinished cluster goes straight on to its end, so that further copies find it in the cache.
  const isFirst = budget.addOnce(`${key} ${places && digestPlaces(places)}`, steps);
  for (; !step.done; step = job.next()) yield isFirst ? step.value : undefined;
  const outcomes = step.value;
  cache.outcomes.keep(key, { outcomes, steps }, BYTES_PER_OUTCOME * outcomes.length, places);
  return outcomes;
}
