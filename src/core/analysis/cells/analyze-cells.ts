import { locateErrors } from '../../input/input-error';
import type { OverflowPair } from '../../models/overflow/mutual-overflow';
import { sum } from '../../numeric/distribution';
import { lookout } from '../../numeric/forecast';
import { groupBy } from '../../numeric/group-by';
import type { Work, WorkBudget } from '../../numeric/work-budget';
import type { PlanCell } from '../../plan/cell-schema';
import { byId, labelOf } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { cornersOf, footprintOf } from '../../plan/shapes';
import { formatNumber, plural, withNoun } from '../../text/format';
import { budgetFor } from '../budgets';
import type { AreaResult, CellAnalysis, CellResult, Finding } from '../results';
import { AREA_ASSUMPTION, areaFindings, spreadAreas } from './areas';
import { BACKHAUL_ASSUMPTION, backhaulFindings } from './backhaul';
import { completeCell, evaluateGroup, groupsOf, hasTooFewCallers, placeOf } from './cell-groups';
import { leastCellSteps, leastMultiRateSteps } from './cell-work';
import { cellBudget, cellAssumptions, cellFindings, isOverTarget, overflows } from './evaluate-cell';
import type { CellGroup, GroupResults } from './group-types';
import {
  GROWTH_ASSUMPTION,
  growthFindings,
  isCoupled,
  statesGrowth,
  withGrowthLimits,
  yearsByHeadroom,
} from './growth';
import { OVERFLOW_ASSUMPTION } from './overflow';
import { hasPlaceholderTraffic, ownErlangsOf } from './placeholder';
import { overflowPairs } from './second-choices';
import type { CompleteCell } from './traffic-models';

const MANY_COUPLED_CELLS = 300;

interface LoadedCells {
  areas: AreaResult[];
  erlangsByCell: Float64Array;
  cells: CompleteCell[];
  groups: CellGroup[];
}

function pairsOf(plan: Plan, { areas, erlangsByCell, cells }: Omit<LoadedCells, 'groups'>): OverflowPair[] {
  const senders = cells.map((cell, index) => ({
    footprint: footprintOf(plan, cell),
    ownErlangs: ownErlangsOf(plan.cells[index], erlangsByCell[index]),
    areaErlangs: erlangsByCell[index],
    takesPart: cell.model === 'erlang-b' && !cell.isPlaceholder,
  }));
  const demands = areas.flatMap(({ servedErlangs, offeredErlangs, areaKm2 }, index) =>
    servedErlangs ? { outline: cornersOf(plan.areas[index]), erlangsPerM2: offeredErlangs / areaKm2 / 1e6 } : [],
  );
  const budget = budgetFor('overlapping cells', 'use smaller radii, switch overflow off, or split the plan');
  return budget.spend(() => overflowPairs(senders, demands));
}

/** The traffic of each cell, and which cells depend on each other. */
export function loadCells(plan: Plan): LoadedCells {
  const { areas, erlangsByCell } = spreadAreas(plan);
  const cells = plan.cells.map((given, index) => {
    const fromAreas = erlangsByCell[index];
    const cell = completeCell(plan, given, ownErlangsOf(given, fromAreas) + fromAreas);
    if (hasPlaceholderTraffic(given, fromAreas)) cell.isPlaceholder = true;
    return cell;
  });
  const loaded = { areas, erlangsByCell, cells };
  return { ...loaded, groups: groupsOf(plan, cells, plan.overflow ? pairsOf(plan, loaded) : []) };
}

function callerFindings(cell: PlanCell, { offeredErlangs }: CellResult): Finding[] {
  if (!hasTooFewCallers(cell, offeredErlangs)) return [];
  return [
    {
      kind: 'too-few-callers',
      severity: 'warning',
      subjectKind: 'cell',
      subjects: [cell.id],
      message: `${withNoun('Cell', labelOf(cell))} is evaluated with Erlang B, not Engset.`,
      cause: `With its demand areas it is offered ${formatNumber(offeredErlangs)} Erl, more than ${plural(cell.sources ?? 0, 'caller')} can make.`,
      remedy: 'Enter the number of users that it serves as its callers.',
    },
  ];
}

function describe(
  plan: Plan,
  { areas, erlangsByCell, cells: loaded }: LoadedCells,
  solved: GroupResults[],
  budget: WorkBudget,
): CellAnalysis {
  const cellsById = byId(solved.flatMap(({ cells }) => cells));
  const backhaulsById = byId(solved.flatMap(({ backhauls }) => backhauls));
  const cells = loaded.flatMap(({ id }) => cellsById.get(id) ?? []);
  cells.forEach((cell, index) => (cell.areaErlangs = erlangsByCell[index]));
  const backhauls = plan.backhauls.flatMap(({ id }) => backhaulsById.get(id) ?? []);
  const behind = groupBy(backhauls.length ? cells : [], (cell) => byId(plan.cells).get(cell.id)?.backhaul);
  return {
    cells,
    areas,
    backhauls,
    findings: [
      ...backhauls.flatMap((result, index) =>
        backhaulFindings(plan.backhauls[index], result, behind.get(result.id) ?? []),
      ),
      ...worstFirst(cells, (cell) => (isOverTarget(cell) ? cell.blocking / cell.targetBlocking : 0))
        .filter((index) => !loaded[index].isPlaceholder)
        .flatMap((index) =>
          locateErrors(placeOf(loaded[index]), () => cellFindings(loaded[index], cells[index], budget)),
        ),
      ...cells.flatMap((result, index) => callerFindings(plan.cells[index], result)),
      ...worstFirst(areas, (area) => area.uncoveredErlangs).flatMap((index) =>
        areaFindings(plan, plan.areas[index], areas[index]),
      ),
      ...growthFindings(plan, cells),
    ],
    assumptions: [
      ...cellAssumptions(cells),
      ...(cells.some(overflows) ? [OVERFLOW_ASSUMPTION] : []),
      ...(areas.length ? [AREA_ASSUMPTION] : []),
      ...(backhauls.some((backhaul) => backhaul.cells) ? [BACKHAUL_ASSUMPTION] : []),
      ...(statesGrowth(plan) ? [GROWTH_ASSUMPTION] : []),
    ],
  };
}

interface SolvedCells {
  /** Where cells depend on each other, their headroom and years are only first estimates. */
  roughly(): CellAnalysis;
  fully(): Work<CellAnalysis>;
  /** Whether the second takes noticeably longer. */
  isSlow: boolean;
}

/** The positions of the results that have any harm, the greatest first: a report has room for only a few. */
function worstFirst<Result>(results: Result[], harmOf: (result: Result) => number): number[] {
  const harms = results.map(harmOf);
  return [...harms.keys()].filter((index) => harms[index] > 0).sort((a, b) => harms[b] - harms[a]);
}

/** Call traffic from demand areas, through cells, to backhauls. */
export function solveCells(plan: Plan): SolvedCells {
  const loaded = loadCells(plan);
  const [{ groups }, budget, isGrowing] = [loaded, cellBudget(), statesGrowth(plan)];
  budget.expect(leastMultiRateSteps(groups));
  const lookAhead = lookout((from, room) => leastCellSteps(groups, from, room), budget);
  const solved = groups.map((group, index) => {
    lookAhead(index);
    const results = evaluateGroup(group, budget);
    if (isGrowing)
      results.cells.forEach((result, at) => Object.assign(result, yearsByHeadroom(group.cells[at], result)));
    return results;
  });
  const coupled = [...groups.keys()].filter((index) => isCoupled(groups[index]));
  return {
    roughly: () => describe(plan, loaded, solved, budget),
    *fully() {
      const [refined, searching] = [[...solved], cellBudget()];
      for (const index of coupled) {
        const cells = yield* searching.run(withGrowthLimits(groups[index], solved[index].cells, isGrowing));
        refined[index] = { ...solved[index], cells };
      }
      return describe(plan, loaded, refined, budget);
    },
    isSlow: sum(coupled.map((index) => groups[index].cells.length)) > MANY_COUPLED_CELLS,
  };
}

/** For callers that need blocking, but no headroom. */
export const analyzeCells = (plan: Plan): CellAnalysis => solveCells(plan).roughly();
