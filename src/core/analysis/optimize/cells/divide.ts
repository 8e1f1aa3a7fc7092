import { sum } from '../../../numeric/distribution';
import type { Work } from '../../../numeric/work-budget';
import { minCount } from '../../../numeric/roots';
import type { RequestFor } from '../request';
import { chooseOptions, type Choice } from './knapsack';
import type { Loss } from './pools';

export type Objective = RequestFor<'split-budget'>['objective'];

/** Each pass over a range too long to list looks this much closer. */
const ZOOM = 4;
/** Passes at one scale, each centred on the last one's answer. */
const MAX_PASSES = 20;

/** Something that takes channels: a cell, or the cells behind a backhaul. */
export interface Taker {
  /** With this many it loses next to nothing. */
  ample: number;
  max: number;
  lossWith(channels: number): Work<Loss>;
}

export type Listed = Loss & { size: number };

export function combined(parts: readonly Loss[]): Loss {
  return {
    blocking: parts.reduce((worst, { blocking }) => Math.max(worst, blocking), 0),
    lostErlangs: sum(parts.map(({ lostErlangs }) => lostErlangs)),
  };
}

/** Between equal worst blockings, lost traffic decides. */
export function losesLess(a: Loss, b: Loss, objective: Objective): boolean {
  if (objective === 'worst-blocking' && a.blocking !== b.blocking) return a.blocking < b.blocking;
  return a.lostErlangs < b.lostErlangs * (1 - 1e-12);
}

export function* chooseAmong(lists: Listed[][], total: number, objective: Objective): Work<Choice | null> {
  const within = (limit: number): Work<Choice | null> =>
    chooseOptions(
      lists.map((list) =>
        list.filter(({ blocking }) => blocking <= limit).map(({ size, lostErlangs }) => ({ size, cost: lostErlangs })),
      ),
      total,
    );
  if (objective === 'lost-traffic') return yield* within(Infinity);
  const limits = Float64Array.from(lists.flat(), ({ blocking }) => blocking).sort();
  const minSizes = (limit: number): number[] =>
    lists.map((list) => list.find(({ blocking }) => blocking <= limit)?.size ?? Infinity);
  let low = minCount(
    (index) =>
      index >= limits.length - 1 ||
      (!minSizes(limits[index]).some((size) => size === Infinity) && sum(minSizes(limits[index])) <= total),
  );
  let best = yield* within(limits[low]);
  // Where more channels can block more, the lowest limit may leave no way to place those that remain.
  for (let high = best ? low : limits.length; high - low > 1;) {
    const middle = Math.floor((low + high) / 2);
    const choice = yield* within(limits[middle]);
    if (choice) [best, high] = [choice, middle];
    else low = middle;
  }
  return best;
}

/** In proportion to what would be ample, as far as each can take it. */
function inProportion(takers: readonly Taker[], total: number): number[] {
  const whole = sum(takers.map(({ ample }) => ample));
  const sizes = takers.map(({ ample, max }) => Math.min(max, Math.floor((total * ample) / whole)));
  let left = total - sum(sizes);
  for (const step of [1, Infinity])
    takers.forEach(({ max }, index) => {
      const more = Math.min(step, left, max - sizes[index]);
      [sizes[index], left] = [sizes[index] + more, left - more];
    });
  return sizes;
}

/**
 * Divides `total` among the takers. Each pass chooses exactly among `reach` sizes on either side of the present ones:
 * all there are if that suffices, and else ever closer ones.
 */
export function* divide(takers: readonly Taker[], total: number, objective: Objective, reach: number): Work<Choice> {
  let sizes = inProportion(takers, total);
  // A taker is never given so much more than is ample that it matters, unless every size can be listed anyway.
  const tops = takers.map(({ ample, max }, index) =>
    Math.min(max, total, total <= reach ? total : Math.max(ample, 2 * sizes[index])),
  );
  const furthest = tops.reduce((max, top, index) => Math.max(max, sizes[index], top - sizes[index]), 1);
  const coarsest = ZOOM ** Math.max(0, Math.ceil(Math.log(furthest / reach) / Math.log(ZOOM)));
  let proven = coarsest === 1;
  for (let step = coarsest; step >= 1; step /= ZOOM)
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const lists: Listed[][] = takers.map(() => []);
      for (const [index, taker] of takers.entries())
        for (let shift = -reach; shift <= reach; shift++) {
          const channels = sizes[index] + shift * step;
          if (channels >= 0 && channels <= tops[index])
            lists[index].push({ ...(yield* taker.lossWith(channels)), size: shift });
        }
      const choice = yield* chooseAmong(lists, 0, objective);
      proven &&= choice?.proven ?? false;
      const shifts = choice?.sizes ?? [];
      sizes = sizes.map((size, index) => size + step * (shifts[index] ?? 0));
      if (step === coarsest || shifts.every((shift) => Math.abs(shift) < reach)) break;
    }
  return { sizes, proven };
}
