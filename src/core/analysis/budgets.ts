import { OverLimitError, type InputError } from '../input/input-error';
import { WorkBudget } from '../numeric/work-budget';
import { formatNumber } from '../text/format';

/** For each list of a plan: about ten seconds of work. */
const MAX_STEPS = 2e9;
/** Work that was not seen to be too much may take this many times the limit: an answer is better than a late refusal. */
const GRACE = 1.5;
const MAX_LINK_STEPS = 3e9;
/** A plan of over 50,000 links may take this much for each, so that size alone brings no shortcut and no refusal. */
const STEPS_PER_LINK = 6e4;

const overLimit = (steps: number): string => `more than the limit of ${formatNumber(steps)} steps of work`;

/** The refusal of a plan with more than `max` pairs of some kind, which `what` describes. */
export function tooManyPairs(
  where: string,
  max: number,
  what: string,
  advice = 'use more channels, or split the plan',
): InputError {
  return new OverLimitError(where, `more than ${formatNumber(max)} pairs of ${what}; ${advice}`);
}

/** What one evaluation may spend on one list of a plan. `advice` completes the refusal. */
export function budgetFor(list: string, advice: string, overdraft?: number): WorkBudget {
  const message = `the plan's ${list} take ${overLimit(MAX_STEPS)}; ${advice}`;
  const limit = overdraft ? MAX_STEPS : GRACE * MAX_STEPS;
  return new WorkBudget(limit, () => new OverLimitError('', message), overdraft, MAX_STEPS);
}

/**
 * Whether the next cluster is solved at reduced effort, with `spent` steps gone and the share `done` of the links answered.
 * It is past 1 billion steps; and past 200 million if the plan is on course for 3 billion, until that falls to 1 billion.
 * All these rise with the `limit` of the budget.
 */
export function mustReduceEffort(steps: number, done: number, reducing: boolean, limit = MAX_LINK_STEPS): boolean {
  const spent = steps / (limit / MAX_LINK_STEPS);
  return spent > 1e9 || (spent > 2e8 && spent > (reducing ? 1e9 : 3e9) * done);
}

/** For building the conflict graph and giving every cluster a first answer. Refining the answers is not counted. */
export function linkBudget(links = 0): WorkBudget {
  const limit = Math.max(MAX_LINK_STEPS, STEPS_PER_LINK * links);
  const refusal = (): InputError =>
    new OverLimitError('links', `their contention takes ${overLimit(limit)}; use more channels, or split the plan`);
  return new WorkBudget(limit, refusal);
}
