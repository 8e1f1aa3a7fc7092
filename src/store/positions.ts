const SMALLEST_GAP = 1e-6;

/** The longest rising run of `keys`, with the others blanked. So moving one record to the top moves no other. */
function longestRising(keys: (number | undefined)[]): (number | undefined)[] {
  type Chain = { index: number; key: number; before?: Chain };
  const bestOfLength: Chain[] = [];
  keys.forEach((key, index) => {
    if (key === undefined) return;
    let [low, high] = [0, bestOfLength.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (bestOfLength[middle].key < key) low = middle + 1;
      else high = middle;
    }
    bestOfLength[low] = { index, key, before: low ? bestOfLength[low - 1] : undefined };
  });
  const kept = new Array<number | undefined>(keys.length);
  for (let chain = bestOfLength.at(-1); chain; chain = chain.before) kept[chain.index] = chain.key;
  return kept;
}

/**
 * Ascending sort keys for `ids`. As many records as possible keep their old keys, and the others go into the
 * gaps; only when a gap is used up are all renumbered.
 */
export function assignPositions(ids: readonly string[], old: ReadonlyMap<string, number>): number[] {
  const kept = longestRising(ids.map((id) => old.get(id)));
  const positions: number[] = [];
  let low: number | undefined;
  for (let index = 0; index <= ids.length; index++) {
    const high = kept.at(index);
    if (index < ids.length && high === undefined) continue;
    const waiting = index - positions.length;
    const start = low ?? (high ?? waiting + 1) - waiting - 1;
    const gap = high === undefined ? 1 : (high - start) / (waiting + 1);
    if (waiting && !(gap >= SMALLEST_GAP && Math.abs(start) < 1e9)) return ids.map((_, position) => position + 1);
    for (let step = 1; step <= waiting; step++) positions.push(start + step * gap);
    if (high !== undefined) positions.push((low = high));
  }
  return positions;
}
