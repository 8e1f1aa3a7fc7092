/** The contention among users, access points and the plan's own links. */
import { sum } from '../../numeric/distribution';
import { mapSteps } from '../../numeric/steps';
import { WorkBudget } from '../../numeric/work-budget';
import type { Plan } from '../../plan/schema';
import { linkBudget } from '../budgets';
import { createLinkCache, type LinkOptions } from '../links/analyze-links';
import { findContention, isSilent } from '../links/contention';
import { findInterferers } from '../links/interferers';
import type { Outcome } from '../links/outcome';
import { solveLinks } from '../links/solve';
import { utilizations } from '../links/utilization';
import type { Progress, UserResults } from '../results';
import { intoGroups } from './groups';
import { readCell, SHORT_OF_AIR, type CellReading } from './read-cell';
import { spreadInSteps, type SpreadOptions } from './spread';
import { UserNetwork, type Loading } from './user-network';
import { userResults } from './user-results';

export interface UserOptions extends LinkOptions, SpreadOptions {
  /** The most groups that stand for one radio's users. By default fewer on a large site. */
  groups?: number;
  /** Is shown each round's first samples, before they are refined. */
  onDraft?: (solution: UserSolution) => void;
}

export interface UserSolution {
  users: UserNetwork;
  /** With its users' links at the loads that were solved. */
  plan: Plan;
  outcomes: Outcome[];
  readings: CellReading[];
  steps: number;
}

export type Steps<Result> = Generator<Progress<never>, Result>;

const GROUPS = { min: 2, max: 7, perPlan: 90 };
/** Overloaded cells are solved again until their users send about the share that they get, within these bounds. */
const PACING = { tolerance: 0.03, rounds: 4, steps: 4e8 };
/** Aggregation lets a cell carry more than its users' airtime suggests, but never this much more. */
const MAX_AGGREGATION_GAIN = 2;

const during = <Result>(stage: string, work: Generator<unknown, Result>): Steps<Result> =>
  mapSteps(work, () => ({ fraction: 0, stage }));

export function* solveLoading(
  users: UserNetwork,
  loading: Loading,
  options: LinkOptions,
  stage: string,
  onDraft?: UserOptions['onDraft'],
): Steps<UserSolution> {
  const { cache = createLinkCache(), seed = 1, exactBudget } = options;
  const [plan, budget] = [users.loaded(loading), linkBudget()];
  const sending = [...plan.links.keys()].filter((link) => !isSilent(plan.links[link]));
  const contention = yield* during(stage, budget.run(findContention(plan, users.network, sending)));
  const interferers = yield* during(stage, budget.run(findInterferers(contention)));
  const solutionOf = (solved: Outcome[]): UserSolution => {
    const outcomes = utilizations(contention, solved).map((utilization, link) => ({ ...solved[link], utilization }));
    const readings = users.cells.map((cell, k) => readCell(cell, plan, outcomes, loading.pace?.[k]));
    return { users, plan, outcomes, readings, steps: budget.spent };
  };
  let drafts = 0;
  const solving = mapSteps(solveLinks(contention, interferers, { cache, seed, exactBudget, budget }), ({ partial }) => {
    if (partial && !drafts++) onDraft?.(solutionOf(partial));
  });
  return solutionOf(yield* during(stage, new WorkBudget().run(solving)));
}

/** The plan has path loss, and nothing switched off. */
export function* solveUserNetwork(plan: Plan, options: UserOptions = {}): Steps<UserSolution> {
  const spread = yield* during('Spreading the users', new WorkBudget().run(spreadInSteps(plan, options)));
  const afforded = Math.floor(GROUPS.perPlan / sum(spread.cells.map(({ populations }) => populations.length)));
  const groups = options.groups ?? Math.max(GROUPS.min, Math.min(GROUPS.max, afforded));
  const users = new UserNetwork(plan, spread, intoGroups(groups));
  let pace = users.cells.map(({ airtime, reserved }) => Math.min(1, (MAX_AGGREGATION_GAIN * (1 - reserved)) / airtime));
  for (let round = 1, spent = 0; ; round++) {
    const solution = yield* solveLoading(users, { pace }, options, "Solving the users' contention", options.onDraft);
    const next = solution.readings.map(({ share, downShare }, k) => {
      if (downShare < SHORT_OF_AIR) return share;
      return Math.min(1, pace[k] + 0.5);
    });
    const isSettled = next.every((share, k) => Math.abs(share - pace[k]) <= PACING.tolerance);
    if (isSettled || round === PACING.rounds || (spent += solution.steps) > PACING.steps) return solution;
    pace = next;
  }
}

/** The results of areas and radios, without growth or findings. `judge(plan, results)` gives their verdict. */
export function* solveUsers(plan: Plan, options?: UserOptions): Steps<UserResults> {
  return userResults(yield* solveUserNetwork(plan, options));
}
