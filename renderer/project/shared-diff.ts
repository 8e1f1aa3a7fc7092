import { diffPlans, type PlanDiff } from '../../src/core/plan/diff';
import type { Plan } from '../../src/core/plan/schema';

const known = new WeakMap<Plan, WeakMap<Plan, PlanDiff>>();

/** `diffPlans`, worked out once for the undo stack, the store and every worker. */
export function sharedDiff(before: Plan, after: Plan): PlanDiff {
  const toAfter = known.get(after) ?? new WeakMap<Plan, PlanDiff>();
  const diff = toAfter.get(before) ?? diffPlans(before, after);
  known.set(after, toAfter.set(before, diff));
  return diff;
}
