import { InputError } from '../input/input-error';
import { WorkBudget } from '../numeric/work-budget';
import { formatNumber } from '../text/format';

/** For each list of a plan: about ten seconds of work. */
const MAX_STEPS = 2e9;
const MAX_LINK_STEPS = 3e9;

const overLimit = (steps: number): string => `more than the limit of ${formatNumber(steps)} steps of work`;

/** The refusal of a plan with more than `max` pairs of some kind, which `what` describes. */
export function tooManyPairs(
  where: string,
  max: number,
  what: string,
  advice = 'use more channels, or split the plan',
): InputError {
  return new InputError(where, `more than ${formatNumber(max)} pairs of ${what}; ${advice}`);
}

/** What one evaluation may spend on one list of a plan. `advice` completes the refusal. */
export function budgetFor(list: string, advice: string, overdraft?: number): WorkBudget {
  const message = `the plan's ${list} take ${overLimit(MAX_STEPS)}; ${advice}`;
  return new WorkBudget(MAX_STEPS, () => new InputError('', message), overdraft);
}

/**
 * Whether the next cluster is solved at reduced effort, with `spent` steps gone and the share `done` of the links answered.
 * It is past 1 billion steps; and past 200 million if the plan is on course for 3 billion, until that falls to 1 billion.
 */
export function mustReduceEffort(spent: number, done: number, reducing: boolean): boolean {
  return spent > 1e9 || (spent > 2e8 && spent > (reducing ? 1e9 : 3e9) * done);
}

/** For building the conflict graph and giving every cluster a first answer. Refining the answers is not counted. */
export function linkBudget(): WorkBudget {
  const refusal = (): InputError =>
    new InputError(
      'links',
      `their contention takes ${overLimit(MAX_LINK_STEPS)}; use more channels, or split the plan`,
    );
  return new WorkBudget(MAX_LINK_STEPS, refusal);
}
