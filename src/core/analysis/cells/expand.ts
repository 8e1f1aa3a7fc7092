/** Enlarges the cells and backhauls of a group until every target is met, or nothing more is allowed. */
import type { Work, WorkBudget } from '../../numeric/work-budget';
import { CellSizes, inWholeLines } from '../../plan/carriers';
import { MAX_CELL_CHANNELS } from '../../plan/cell-schema';
import { evaluateGroup } from './cell-groups';
import { isOverTarget, overflows } from './evaluate-cell';
import type { CellGroup, GroupResults } from './group-types';

type MayGrow = (kind: 'cell' | 'backhaul', id: string) => boolean;

/** Those that take more than their half of the target, with a cell over target behind them. */
function withWiderBackhauls(group: CellGroup, results: GroupResults, mayGrow: MayGrow): CellGroup | null {
  const suffering = new Set(
    group.cells
      .filter((cell, index) => !cell.isPlaceholder && isOverTarget(results.cells[index]))
      .map(({ backhaul }) => backhaul),
  );
  const backhauls = group.backhauls.map((backhaul, index) => {
    if (!mayGrow('backhaul', backhaul.id)) return backhaul;
    const { blocking, targetBlocking, channelsNeeded } = results.backhauls[index];
    if (backhaul.enabled === false || blocking <= targetBlocking || !suffering.has(backhaul.id)) return backhaul;
    const channels = Math.min(
      MAX_CELL_CHANNELS,
      Math.max(channelsNeeded, inWholeLines(backhaul.channels + 1, backhaul)),
    );
    return channels > backhaul.channels ? { ...backhaul, channels } : backhaul;
  });
  return backhauls.some((backhaul, index) => backhaul !== group.backhauls[index]) ? { ...group, backhauls } : null;
}

function withLargerCells(group: CellGroup, results: GroupResults, mayGrow: MayGrow): CellGroup | null {
  const cells = group.cells.map((cell, index) => {
    if (!mayGrow('cell', cell.id)) return cell;
    const result = results.cells[index];
    if (cell.isPlaceholder || !isOverTarget(result) || result.backhaulBlocking >= result.targetBlocking) return cell;
    const sizes = new CellSizes(cell);
    // Neighbours that overflow relieve each other as they grow, so each goes half of the way at a time.
    const gap = (result.channelsNeeded - cell.channels) / (overflows(result) ? 2 : 1);
    const channels = Math.min(sizes.max, sizes.atLeast(cell.channels + Math.max(1, Math.floor(gap))));
    return channels > cell.channels ? { ...cell, channels } : cell;
  });
  return cells.some((cell, index) => cell !== group.cells[index]) ? { ...group, cells } : null;
}

export function* expand(
  given: CellGroup,
  budget: WorkBudget,
  mayGrow: MayGrow = () => true,
): Work<{ group: CellGroup; results: GroupResults }> {
  for (let group = given; ;) {
    const results = evaluateGroup(group, budget);
    if (budget.due(500 * group.cells.length)) yield;
    const larger = withWiderBackhauls(group, results, mayGrow) ?? withLargerCells(group, results, mayGrow);
    if (!larger) return { group, results };
    group = larger;
  }
}
