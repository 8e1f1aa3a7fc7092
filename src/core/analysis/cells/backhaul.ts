import { channelsForTarget, erlangB, loadForTarget } from '../../models/teletraffic/erlang-formula';
import type { Memo, WorkBudget } from '../../numeric/work-budget';
import { sum } from '../../numeric/distribution';
import { findPositiveRoot, findRoot } from '../../numeric/roots';
import { inWholeLines } from '../../plan/carriers';
import { labelOf } from '../../plan/records';
import type { PlanBackhaul } from '../../plan/traffic-schemas';
import { formatNumber, formatPercent, plural } from '../../text/format';
import type { BackhaulResult, CellResult, Detail, Finding } from '../results';
import { cellBudget, evaluateCell, isOverTarget } from './evaluate-cell';
import { serve, type CompleteCell, type Service } from './traffic-models';

export const BACKHAUL_ASSUMPTION =
  'A call on a shared backhaul holds one of its channels too. Cell and backhaul are taken to block independently (the Erlang fixed point), which overstates blocking somewhat.';

const loadLimits: Memo<number> = new Map();

const channelsOf = ({ enabled, channels }: PlanBackhaul): number => (enabled === false ? 0 : channels);

/** With a channel for each of its cells' channels, it can never refuse a call. */
export const isAmple = (backhaul: PlanBackhaul, cells: readonly CompleteCell[]): boolean =>
  channelsOf(backhaul) >= sum(cells.map((cell) => cell.channels));

/** Its blocking, when its cells let this much through to it. One that is switched off carries nothing. */
export function blockingUnder(backhaul: PlanBackhaul, cells: readonly CompleteCell[], load: number): number {
  return isAmple(backhaul, cells) ? 0 : erlangB(load, channelsOf(backhaul)).blocked;
}

export function describeBackhaul(
  backhaul: PlanBackhaul,
  cells: CompleteCell[],
  offeredErlangs: number,
  blocking: number,
): BackhaulResult {
  // Half of each cell's target is left for the cell itself.
  const targetBlocking = cells.reduce((min, cell) => Math.min(min, cell.targetBlocking), cells.length ? 1 : 0.01) / 2;
  const load = Math.max(offeredErlangs, sum(cells.map((cell) => cell.offeredErlangs)));
  const enough = Math.min(sum(cells.map((cell) => cell.channels)), channelsForTarget(load, targetBlocking));
  return {
    id: backhaul.id,
    channels: channelsOf(backhaul),
    cells: cells.length,
    offeredErlangs,
    blocking,
    targetBlocking,
    channelsNeeded: inWholeLines(enough, backhaul),
  };
}

export const backhaulDetail = (value: number): Detail => ({
  key: 'backhaulBlocking',
  label: 'Blocked by its backhaul',
  unit: '%',
  value,
});

export function evaluateBehind(
  cell: CompleteCell,
  { channels, offeredErlangs, blocking }: BackhaulResult,
  budget: WorkBudget,
): CellResult {
  const left = (cell.targetBlocking - blocking) / (1 - blocking);
  const own = evaluateCell(
    {
      ...cell,
      offeredErlangs: cell.offeredErlangs * (1 - blocking),
      targetBlocking: left > 0 ? left : cell.targetBlocking,
    },
    budget,
  );
  const spare = Math.max(cell.targetBlocking - own.blocking, cell.targetBlocking / 2);
  const backhaulRoom =
    budget.once(loadLimits, `${channels} ${spare}`, () => loadForTarget(channels, spare)) - offeredErlangs;
  return {
    ...own,
    // Where the backhaul alone misses the target, this is what the cell will need once that is mended.
    channelsNeeded:
      left > 0
        ? own.channelsNeeded
        : evaluateCell({ ...cell, targetBlocking: cell.targetBlocking / 2 }, budget).channelsNeeded,
    offeredErlangs: cell.offeredErlangs,
    targetBlocking: cell.targetBlocking,
    blocking: cell.offeredErlangs && blocking + (1 - blocking) * own.blocking,
    headroomErlangs: Math.max(-cell.offeredErlangs, Math.min(own.headroomErlangs, backhaulRoom)),
    method: 'approximate',
    backhaulBlocking: blocking,
    details: [...own.details, backhaulDetail(blocking)],
  };
}

/** Solves the Erlang fixed point for one backhaul and the cells behind it. */
export function evaluateBackhaul(
  backhaul: PlanBackhaul,
  cells: CompleteCell[],
  budget = cellBudget(),
): { result: BackhaulResult; cells: CellResult[] } {
  const channels = channelsOf(backhaul);
  const loadAt = (blocking: number): number => sum(cells.map((cell) => acceptedLoad(cell, blocking)));
  const impliedBy = (blocking: number): number => erlangB(loadAt(blocking), channels).blocked;
  const neverBlocks = isAmple(backhaul, cells);
  const result = budget.spend(() => {
    const blocking = neverBlocks ? 0 : impliedBy(findPositiveRoot(1e-300, 1, (guess) => guess - impliedBy(guess)));
    return describeBackhaul(backhaul, cells, loadAt(blocking), blocking);
  });
  return {
    result,
    cells: cells.map((cell) => (neverBlocks ? evaluateCell(cell, budget) : evaluateBehind(cell, result, budget))),
  };
}

/** The backhaul's blocking alone, with its cells at these sizes. */
export function backhaulBlocking(
  backhaul: PlanBackhaul,
  cells: readonly CompleteCell[],
  sizes: readonly number[] = cells.map(({ channels }) => channels),
): number {
  if (backhaul.enabled === false) return 1;
  if (backhaul.channels >= sum(sizes)) return 0;
  if (!backhaul.channels) return 1;
  const impliedBy = (blocking: number): number => {
    const passed = Math.max(1 - blocking, Number.EPSILON);
    const carried = sum(cells.map((cell, index) => serve(cell, sizes[index], cell.offeredErlangs * passed).carried));
    return erlangB(carried / passed, backhaul.channels).blocked;
  };
  return findRoot(0, 1, (blocking) => blocking - impliedBy(blocking));
}

/** How a cell fares with these channels, when its backhaul refuses the share `upstream` of its calls. */
export function serveBehind(cell: CompleteCell, channels: number, upstream: number): Service {
  const { blocking, carried } = serve(cell, channels, cell.offeredErlangs * (1 - upstream));
  return { blocking: cell.offeredErlangs && upstream + (1 - upstream) * blocking, carried };
}

/** What a cell lets through to its backhaul, which refuses the share `upstream` of that. */
export function acceptedLoad(cell: CompleteCell, upstream: number): number {
  const load = cell.offeredErlangs * (1 - upstream);
  return cell.offeredErlangs * (load ? serve(cell, cell.channels, load).carried / load : Number(cell.channels > 0));
}

export function backhaulFindings(backhaul: PlanBackhaul, result: BackhaulResult, cells: CellResult[]): Finding[] {
  const suffering = cells.filter(isOverTarget).length;
  if (!suffering || result.blocking <= result.targetBlocking) return [];
  const isOff = backhaul.enabled === false;
  return [
    {
      kind: 'backhaul-congested',
      severity: 'error',
      subjectKind: 'backhaul',
      subjects: [backhaul.id],
      message: `${/^backhaul/i.test(labelOf(backhaul)) ? '' : 'Backhaul '}${labelOf(backhaul)} blocks ${formatPercent(result.blocking)} of calls, with ${plural(suffering, 'cell')} over target behind it.`,
      cause: isOff
        ? 'It is switched off.'
        : `Its cells pass it ${formatNumber(result.offeredErlangs)} Erl, for ${plural(result.channels, 'channel')}.`,
      remedy: `${isOff ? 'Switched on and with' : 'With'} ${plural(result.channelsNeeded, 'channel')} it would block under ${formatPercent(result.targetBlocking)}, half of the cells' target.`,
    },
  ];
}
