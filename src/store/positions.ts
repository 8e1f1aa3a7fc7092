const SMALLEST_GAP = 1e-6;

/**
 * Ascending sort keys for `ids`. Each record keeps its old key where that still fits, and the others go into the
 * gaps; only when a gap is used up are all renumbered.
 */
export function assignPositions(ids: readonly string[], old: ReadonlyMap<string, number>): number[] {
  const positions: number[] = [];
  let low: number | undefined;
  for (let index = 0; index <= ids.length; index++) {
    const high = index < ids.length ? old.get(ids[index]) : undefined;
    if (index < ids.length && (high === undefined || (low !== undefined && high <= low))) continue;
    const waiting = index - positions.length;
    const start = low ?? (high ?? waiting + 1) - waiting - 1;
    const gap = high === undefined ? 1 : (high - start) / (waiting + 1);
    if (waiting && !(gap >= SMALLEST_GAP && Math.abs(start) < 1e9)) return ids.map((_, position) => position + 1);
    for (let step = 1; step <= waiting; step++) positions.push(start + step * gap);
    if (high !== undefined) positions.push((low = high));
  }
  return positions;
}
