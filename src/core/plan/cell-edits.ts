import { CELL_DEFAULTS } from './cell-schema';
import { addRecord, freshId, updateRecord } from './edits';
import { getRecord, labelOf } from './records';
import type { Plan } from './schema';

/** Splits a cell into two sectors on its site. Each has the original's channels, and half of its typed traffic and callers. */
export function splitCell(plan: Plan, id: string): Plan {
  const cell = getRecord(plan, 'cell', id);
  const { azimuthDeg, beamwidthDeg } = { ...CELL_DEFAULTS, ...cell };
  const half = (side: -1 | 1, suffix: string): typeof cell => ({
    ...cell,
    name: `${labelOf(cell).slice(0, 490)}${suffix}`,
    azimuthDeg: (azimuthDeg + (side * beamwidthDeg) / 4 + 360) % 360,
    beamwidthDeg: Math.max(1, beamwidthDeg / 2),
    // Half of an import's placeholder would pass for real traffic.
    offeredErlangs: cell.offeredErlangs / (cell.assumed?.includes('offeredErlangs') ? 1 : 2),
    ...(cell.sources !== undefined && { sources: Math.ceil(cell.sources / 2) }),
  });
  return addRecord(updateRecord(plan, 'cell', id, half(-1, '/1')), 'cell', {
    ...half(1, '/2'),
    id: freshId(plan, 'cell'),
  });
}
