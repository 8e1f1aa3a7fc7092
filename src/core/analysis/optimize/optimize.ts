import { validate } from '../../input/validate';
import { diffPlans, type PlanDiff } from '../../plan/diff';
import type { Plan } from '../../plan/schema';
import { tuneBackoff } from './backoff/tune-backoff';
import { fewestChannels } from './cells/fewest-channels';
import { splitBudget } from './cells/split-budget';
import { assignChannels } from './channels/assign-channels';
import type { Outcome, Steps } from './proposal';
import { requestSchema, type Goal, type OptimizeRequest } from './request';

export interface Proposal extends Omit<Outcome, 'plan'> {
  goal: Goal;
  /** From the given plan to the proposed one; empty if that is as good as any found. */
  diff: PlanDiff;
}

function pursue(plan: Plan, request: OptimizeRequest): Steps<Outcome> {
  const wanted = validate(requestSchema, request);
  switch (wanted.goal) {
    case 'fewest-channels':
      return fewestChannels(plan, wanted);
    case 'split-budget':
      return splitBudget(plan, wanted);
    case 'assign-channels':
      return assignChannels(plan, wanted);
    case 'fair-backoff':
    case 'target-airtime':
      return tuneBackoff(plan, wanted);
  }
}

/** Proposes a better plan. The same plan and request always give the same proposal. Drop the generator to cancel. */
export function* optimize(given: Plan, request: OptimizeRequest): Steps<Proposal> {
  const { plan, ...outcome } = yield* pursue(given, request);
  return { goal: request.goal, ...outcome, diff: diffPlans(given, plan) };
}
