/** An import gives a cell without traffic a placeholder. It stands only until the cell has real traffic. */
import type { PlanCell } from '../../plan/cell-schema';

const isAssumed = ({ assumed }: PlanCell): boolean => assumed?.includes('offeredErlangs') ?? false;

/** What a cell is offered beside the `areaErlangs` that it takes from demand areas. */
export function ownErlangsOf(cell: PlanCell, areaErlangs: number): number {
  return areaErlangs > 0 && isAssumed(cell) ? 0 : cell.offeredErlangs;
}

/** Whether its results rest on the placeholder, and so say nothing of the real cell. */
export function hasPlaceholderTraffic(cell: PlanCell, areaErlangs: number): boolean {
  return !areaErlangs && isAssumed(cell);
}
