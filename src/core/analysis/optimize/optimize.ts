import { validate } from '../../input/validate';
import { diffPlans, type PlanDiff } from '../../plan/diff';
import type { Plan } from '../../plan/schema';
import { fewestChannels } from './cells/fewest-channels';
import type { Outcome, Steps } from './proposal';
import { GOAL_SCHEMAS, type Goal, type OptimizeRequest } from './request';

export interface Proposal extends Omit<Outcome, 'plan'> {
  goal: Goal;
  /** From the given plan to the proposed one; empty if that is as good as any found. */
  diff: PlanDiff;
}

/** Proposes a better plan. The same plan and request always give the same proposal. Drop the generator to cancel. */
export function* optimize(given: Plan, request: OptimizeRequest): Steps<Proposal> {
  const { plan, ...outcome } = yield* fewestChannels(given, validate(GOAL_SCHEMAS['fewest-channels'], request));
  return { goal: request.goal, ...outcome, diff: diffPlans(given, plan) };
}
