import type { Place } from '../../models/contention/ordering';
import { digestPlaces } from './cache';
import { BYTES_PER_OUTCOME, type Context, type Job } from './outcome';

/**
 * Takes a cluster's outcomes from the cache, or else from `solve`. Either way the ledger is charged what the first
 * answer takes. `solve` is handed a `locate` of its own, and calls it before that answer if the result depends on places.
 */
export function* answerOnce(
  key: string,
  locate: () => readonly Place[],
  { cache, ledger, meter }: Context,
  solve: (locate: () => readonly Place[]) => Job,
): Job {
  const known = cache.outcomes.find(key, locate);
  if (known) {
    ledger.pay(`${key} ${known.places}`, known.value.steps);
    return known.value.outcomes;
  }
  let places = null as readonly Place[] | null;
  const started = meter.spent;
  const job = solve(() => (places ??= locate()));
  let step = job.next();
  for (; step.value === undefined; step = job.next()) yield;
  const steps = meter.spent - started;
  // A copy of an unfinished cluster goes straight on to its end, so that further copies find it in the cache.
  const isFirst = ledger.pay(`${key} ${places && digestPlaces(places)}`, steps);
  for (; !step.done; step = job.next()) yield isFirst ? step.value : undefined;
  const outcomes = step.value;
  cache.outcomes.keep(key, { outcomes, steps }, BYTES_PER_OUTCOME * outcomes.length, places);
  return outcomes;
}
