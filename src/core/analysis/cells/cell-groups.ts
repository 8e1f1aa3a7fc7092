/** Cells whose blocking hangs together are solved together. */
import { InputError, locateErrors } from '../../input/input-error';
import type { OverflowPair } from '../../models/overflow/mutual-overflow';
import { bothWays, connectedGroups, digraphOf } from '../../numeric/digraph';
import type { WorkBudget } from '../../numeric/work-budget';
import { mergeCarriers } from '../../plan/carriers';
import { CELL_DEFAULTS, type PlanCell } from '../../plan/cell-schema';
import type { Plan } from '../../plan/schema';
import { formatNumber } from '../../text/format';
import { backhaulBlocking, evaluateBackhaul, serveBehind } from './backhaul';
import { evaluateCell } from './evaluate-cell';
import type { CellGroup, GroupResults } from './group-types';
import { evaluateWithOverflow, serviceWithOverflow } from './overflow';
import type { CompleteCell, Service } from './traffic-models';

export const MAX_ERLANGS = 2e6;

export const placeOf = ({ id }: PlanCell): string => `cell ${JSON.stringify(id)}`;

/** Demand areas and growth can offer a cell more traffic than its callers could make. */
export function hasTooFewCallers({ model, sources = 0 }: PlanCell, offeredErlangs: number): boolean {
  return model === 'engset' && offeredErlangs >= sources;
}

export function withLoad(cell: CompleteCell, offeredErlangs: number): CompleteCell {
  return { ...cell, offeredErlangs, model: hasTooFewCallers(cell, offeredErlangs) ? 'erlang-b' : cell.model };
}

/** Merging two objects costs more than solving a small cell, and an edit leaves most cells as they were. */
const withDefaults = new WeakMap<PlanCell, CompleteCell>();

/** The cell with all its traffic, and with the plan's settings and the defaults filled in. */
export function completeCell(plan: Plan, cell: PlanCell, offeredErlangs: number): CompleteCell {
  if (offeredErlangs > MAX_ERLANGS)
    throw new InputError(
      placeOf(cell),
      `its demand areas offer it ${formatNumber(offeredErlangs)} Erl, over the limit of ${formatNumber(MAX_ERLANGS)}`,
    );
  const filled = withDefaults.get(cell) ?? { growthPerYear: undefined, carriers: undefined, ...CELL_DEFAULTS, ...cell };
  withDefaults.set(cell, filled);
  const complete: CompleteCell = { ...filled, offeredErlangs };
  if (hasTooFewCallers(cell, offeredErlangs)) complete.model = 'erlang-b';
  if (plan.growthPerYear !== undefined) complete.growthPerYear ??= plan.growthPerYear;
  if (plan.carriers) complete.carriers = mergeCarriers(plan.carriers, cell.carriers);
  return complete;
}

/** `pairs` refer to `cells` by position. Groups with a backhaul come first. */
export function groupsOf(plan: Plan, cells: CompleteCell[], pairs: readonly OverflowPair[] = []): CellGroup[] {
  const first = plan.backhauls.length;
  const backhaulAt = new Map<string | undefined, number>(plan.backhauls.map(({ id }, index) => [id, index]));
  const edges = pairs.map(({ cells: [a, b] }): [number, number] => [first + a, first + b]);
  cells.forEach(({ backhaul }, index) => {
    const at = backhaulAt.get(backhaul);
    if (at !== undefined) edges.push([at, first + index]);
  });
  const [groupOf, positionOf]: [CellGroup[], number[]] = [[], []];
  const groups = connectedGroups(bothWays(digraphOf(first + cells.length, edges))).map((members) => {
    const group: CellGroup = { cells: [], backhauls: [], pairs: [] };
    for (const member of members.sort((a, b) => a - b))
      if (member < first) group.backhauls.push(plan.backhauls[member]);
      else [groupOf[member - first], positionOf[member - first]] = [group, group.cells.push(cells[member - first]) - 1];
    return group;
  });
  for (const {
    cells: [a, b],
    shares,
  } of pairs)
    groupOf[a].pairs.push({ cells: [positionOf[a], positionOf[b]], shares });
  return groups;
}

/** The group with each cell's traffic multiplied by its factor. */
export function scaled(group: CellGroup, factorOf: (cell: CompleteCell) => number): CellGroup {
  const loadOf = (cell: CompleteCell): number =>
    cell.offeredErlangs && Math.min(MAX_ERLANGS, cell.offeredErlangs * factorOf(cell));
  return { ...group, cells: group.cells.map((cell) => withLoad(cell, loadOf(cell))) };
}

export function withSizes(group: CellGroup, channels: readonly number[]): CellGroup {
  return {
    ...group,
    cells: group.cells.map((cell, at) => (cell.channels === channels[at] ? cell : { ...cell, channels: channels[at] })),
  };
}

function locateInGroup<Result>({ cells, backhauls }: CellGroup, work: () => Result): Result {
  return locateErrors(backhauls.length ? `backhaul ${JSON.stringify(backhauls[0].id)}` : placeOf(cells[0]), work);
}

export function evaluateGroup(group: CellGroup, budget: WorkBudget): GroupResults {
  return locateInGroup(group, () => {
    if (group.pairs.length) return evaluateWithOverflow(group, budget);
    if (!group.backhauls.length) return { cells: [evaluateCell(group.cells[0], budget)], backhauls: [] };
    const { result, cells } = evaluateBackhaul(group.backhauls[0], group.cells, budget);
    return { cells, backhauls: [result] };
  });
}

/** Each cell's blocking and carried traffic alone, at a twentieth of the cost of all its results. */
export function serviceIn(group: CellGroup, tolerance?: number): Service[] {
  const { cells, backhauls, pairs } = group;
  if (pairs.length) return serviceWithOverflow(group, tolerance);
  const upstream = backhauls.length ? backhaulBlocking(backhauls[0], cells) : 0;
  return cells.map((cell) => serveBehind(cell, cell.channels, upstream));
}

export function blockingIn(group: CellGroup, tolerance?: number): number[] {
  return serviceIn(group, tolerance).map(({ blocking }) => blocking);
}
