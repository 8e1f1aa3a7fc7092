/** The split of a budget where channels come in carriers, or calls overflow. */
import { sum } from '../../../numeric/distribution';
import type { Work } from '../../../numeric/work-budget';
import type { CellSizes } from '../../../plan/carriers';
import { combinations, hasFewCombinations } from './combinations';
import { chooseAmong, divide, losesLess, type Listed, type Objective, type Taker } from './divide';
import type { Choice } from './knapsack';
import type { Loss } from './pools';

/** Carriers listed on either side of a cell's share of single channels. */
const REACH = 60;
/** Cells evaluated, over all trials. */
const MAX_TRIED = 30_000;

/**
 * The best whole carriers within the budget, for cells that each stand alone. A taker counts the channels beyond its
 * cell's minimum, and so does `spare`.
 */
export function* splitInCarriers(
  takers: Taker[],
  sizes: CellSizes[],
  spare: number,
  objective: Objective,
): Work<Choice> {
  const tops = takers.map(({ ample, max }, at) => Math.min(max, spare, ample + sizes[at].step));
  const isListable = tops.every((top, at) => top <= 2 * REACH * sizes[at].step);
  const shares = isListable ? null : (yield* divide(takers, spare, objective, REACH)).sizes;
  const lists: Listed[][] = takers.map(() => []);
  for (const [at, taker] of takers.entries()) {
    const { min, step } = sizes[at];
    const share = Math.min(tops[at], shares?.[at] ?? 0);
    const [low, high] = shares ? [share - REACH * step, Math.min(tops[at], share + REACH * step)] : [0, tops[at]];
    for (const channels of sizes[at].between(min + low, min + high))
      lists[at].push({ ...(yield* taker.lossWith(channels - min)), size: channels - min });
  }
  // What is left over is one more taker, which loses nothing.
  const surplus = Math.max(0, spare - sum(lists.map((list) => list[list.length - 1].size)));
  const widest = sizes.reduce((max, { step }) => Math.max(max, step), 0);
  const unused = Array.from({ length: 4 * widest + REACH }, (_, more) => ({
    size: surplus + more,
    blocking: 0,
    lostErlangs: 0,
  }));
  const choice = yield* chooseAmong([...lists, unused], spare, objective);
  if (!choice) throw new Error('No split in carriers was found');
  return { sizes: choice.sizes.slice(0, -1), proven: isListable && choice.proven };
}

/** Improves a split by what it really loses: by trying all where they are few, and else by moving single carriers. */
export function* improveSplit(
  start: number[],
  sizes: CellSizes[],
  { budget, objective }: { budget: number; objective: Objective },
  lossWith: (channels: readonly number[]) => Loss,
): Work<Choice> {
  let best = { sizes: start, ...lossWith(start) };
  let trials = MAX_TRIED / start.length;
  function* consider(channels: readonly number[]): Work<void> {
    const loss = lossWith(channels);
    if (losesLess(loss, best, objective)) best = { sizes: [...channels], ...loss };
    yield;
  }
  const spare = budget - sum(sizes.map(({ min }) => min));
  const lists = sizes.map((each) => each.between(0, each.min + Math.min(spare, trials * each.step)));
  if (hasFewCombinations(lists, budget, trials - 1)) {
    for (const channels of combinations(lists, budget)) yield* consider(channels);
    return { sizes: best.sizes, proven: true };
  }
  for (let last; last !== best;) {
    last = best;
    for (const to of sizes.keys())
      for (const from of sizes.keys()) {
        if (trials-- <= 0) return { sizes: best.sizes, proven: false };
        const channels = [...best.sizes];
        channels[to] = sizes[to].atLeast(channels[to] + 1);
        if (from !== to) channels[from] = sizes[from].below(channels[from]);
        if (channels[to] <= sizes[to].max && channels[from] >= sizes[from].min && sum(channels) <= budget)
          yield* consider(channels);
      }
  }
  return { sizes: best.sizes, proven: false };
}
