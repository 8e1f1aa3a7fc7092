import { evaluate } from '../../../src/core/analysis/evaluate';
import { optimize } from '../../../src/core/analysis/optimize/optimize';
import { runToEnd } from '../../../src/core/numeric/steps';
import { applyDiff } from '../../../src/core/plan/diff';
import { parsePlan } from '../../../src/core/plan/parse';

/** A proposal, with the plan it leads to and a fresh evaluation of that. */
export function propose(given, request) {
  const proposal = runToEnd(optimize(given, request));
  const plan = parsePlan(applyDiff(given, proposal.diff));
  return { ...proposal, plan, evaluation: evaluate(plan) };
}

/** Every list with one value from each of the given lists. */
export function* everyCombination([first, ...rest]) {
  if (!first) return yield [];
  for (const others of everyCombination(rest)) for (const value of first) yield [value, ...others];
}

export const upTo = (last) => Array.from({ length: last + 1 }, (_, value) => value);

/** Seeded, so that a failure can be repeated. OPTIMIZE_RUNS multiplies the cases for a longer check. */
export const runs = (count) => ({ seed: 7, numRuns: count * (process.env.OPTIMIZE_RUNS ?? 1) });
