import { getRecord } from '../../../plan/records';
import type { Plan } from '../../../plan/schema';
import type { PlanBackhaul } from '../../../plan/traffic-schemas';
import { backhaulBlocking, serveBehind } from '../../cells/backhaul';
import { completeCell } from '../../cells/cell-groups';
import type { CompleteCell } from '../../cells/traffic-models';
import type { CellResult } from '../../results';

/** Cells whose blocking hangs together: those behind one backhaul, or a single cell without any. */
export interface Pool {
  backhaul: PlanBackhaul | null;
  /** Those to be sized, and the others behind the backhaul. Their traffic includes that of demand areas. */
  cells: CompleteCell[];
  others: CompleteCell[];
}

export interface Loss {
  blocking: number;
  lostErlangs: number;
}

/** A difference of two loads is only rounding below this share of them. */
const ROUNDING = 1e-12;

export function poolsOf(plan: Plan, results: readonly CellResult[], scope: ReadonlySet<string>): Pool[] {
  const pools = new Map<string | CompleteCell, Pool>();
  for (const { id, offeredErlangs } of results) {
    const cell = completeCell(plan, getRecord(plan, 'cell', id), offeredErlangs);
    const backhaul = cell.backhaul === undefined ? null : getRecord(plan, 'backhaul', cell.backhaul);
    const pool = pools.get(cell.backhaul ?? cell) ?? { backhaul, cells: [], others: [] };
    pools.set(cell.backhaul ?? cell, pool);
    pool[scope.has(id) ? 'cells' : 'others'].push(cell);
  }
  return [...pools.values()].filter(({ cells }) => cells.length);
}

/** Traffic that is not carried. A queue carries everything in the end, so there it is what is not served in time. */
export function lostErlangs(
  cell: Pick<CellResult, 'model' | 'offeredErlangs'>,
  blocking: number,
  carried: number,
): number {
  if (cell.model === 'erlang-b' || cell.model === 'queueing') return cell.offeredErlangs * blocking;
  const lost = cell.offeredErlangs - carried;
  return lost > ROUNDING * cell.offeredErlangs ? lost : 0;
}

export function lossOf(cell: CompleteCell, channels: number, upstream = 0): Loss {
  const { blocking, carried } = serveBehind(cell, channels, upstream);
  return { blocking, lostErlangs: lostErlangs(cell, blocking, carried) };
}

/** The backhaul's blocking alone: a full evaluation also finds each cell's headroom, at twenty times the cost. */
export function upstreamBlocking({ backhaul, cells, others }: Pool, channels: readonly number[]): number {
  if (!backhaul) return 0;
  return backhaulBlocking(backhaul, [...cells, ...others], [...channels, ...others.map((cell) => cell.channels)]);
}

export function lossesIn(pool: Pool, channels: readonly number[]): Loss[] {
  const upstream = upstreamBlocking(pool, channels);
  return pool.cells.map((cell, index) => lossOf(cell, channels[index], upstream));
}

/** Every way to divide `total` among `parts`. */
export function* divisions(total: number, parts: number): Generator<number[], void> {
  if (parts === 1) return yield [total];
  for (let first = 0; first <= total; first++)
    for (const rest of divisions(total - first, parts - 1)) yield [first, ...rest];
}

/** How many ways there are to give `parts` at most `total` together. */
export function countDivisions(total: number, parts: number): number {
  let ways = 1;
  for (let part = 1; part <= parts; part++) ways *= (total + part) / part;
  return ways;
}
