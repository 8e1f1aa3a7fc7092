import { sum } from '../../../numeric/distribution';

/** Every choice of one size from each ascending list that adds up to `maxTotal` at most. It reuses one array. */
export function* combinations(lists: readonly number[][], maxTotal: number): Generator<readonly number[], void> {
  const [positions, sizes] = [lists.map(() => 0), lists.map(([first = Infinity]) => first)];
  let total = sum(sizes);
  while (total <= maxTotal) {
    yield sizes;
    for (let at = lists.length - 1; ; at--) {
      if (at < 0) return;
      const next = lists[at][positions[at] + 1] ?? Infinity;
      const fits = total + next - sizes[at] <= maxTotal;
      positions[at] = fits ? positions[at] + 1 : 0;
      total += lists[at][positions[at]] - sizes[at];
      sizes[at] = lists[at][positions[at]];
      if (fits) break;
    }
  }
}

export function hasFewCombinations(lists: readonly number[][], maxTotal: number, limit: number): boolean {
  const all = combinations(lists, maxTotal);
  for (let count = 0; count <= limit; count++) if (all.next().done) return true;
  return false;
}

/** The combination with the smallest total that is enough, if any has fewer than `found`; and else `found`. */
export function* smallestEnough(
  lists: readonly number[][],
  found: readonly number[],
  isEnough: (sizes: readonly number[]) => boolean,
): Generator<undefined, number[]> {
  let best = [...found];
  for (const sizes of combinations(lists, sum(found) - 1)) {
    if (sum(sizes) >= sum(best)) continue;
    if (isEnough(sizes)) best = [...sizes];
    yield;
  }
  return best;
}
