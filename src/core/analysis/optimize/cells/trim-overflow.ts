/** Cells that overflow to each other need fewer channels than each would alone. */
import { bothWays, digraphOf, reachable } from '../../../numeric/digraph';
import { sum } from '../../../numeric/distribution';
import type { Work } from '../../../numeric/work-budget';
import { CellSizes } from '../../../plan/carriers';
import { blockingIn, withSizes } from '../../cells/cell-groups';
import type { CellGroup } from '../../cells/group-types';
import { hasFewCombinations, smallestEnough } from './combinations';

const MAX_TRIED = 3000;
const MAX_ROUNDS = 400;
/** How far a failure's cause is looked for, in steps from neighbour to neighbour, before all are searched. */
const NEAR = 2;

/** The nearest of the suspects. */
function culpritOf(neighbours: number[][], failing: number, suspects: ReadonlySet<number>): number | undefined {
  for (let [ring, steps] = [[failing], 0]; steps <= NEAR; ring = ring.flatMap((cell) => neighbours[cell]), steps++) {
    const culprit = ring.find((cell) => suspects.has(cell));
    if (culprit !== undefined) return culprit;
  }
  return reachable(neighbours, [failing]).find((cell) => suspects.has(cell));
}

/**
 * Takes one size off many cells at once, no two of them neighbours, and gives it back where a target is then missed.
 * Every target that the group meets stays met. A small group is then searched in full.
 */
export function* trimOverflow(
  group: CellGroup,
  scope: ReadonlySet<string>,
): Work<{ channels: number[]; proven: boolean }> {
  const { cells, pairs } = group;
  const neighbours = bothWays(
    digraphOf(
      cells.length,
      pairs.map((pair) => pair.cells),
    ),
  );
  const sizes = cells.map((cell) => new CellSizes(cell));
  const strainWith = (channels: readonly number[]): number[] =>
    blockingIn(withSizes(group, channels)).map((blocking, index) => blocking / cells[index].targetBlocking);
  const channels = cells.map((cell) => cell.channels);
  let strain = strainWith(channels);
  const wasMet = strain.map((ratio) => ratio <= 1);
  const failingUnder = (ratios: number[]): number[] => [...cells.keys()].filter((at) => wasMet[at] && ratios[at] > 1);
  // A cell that misses its target needs all the help that its neighbours give.
  const isFree = cells.map(
    ({ id }, at) => scope.has(id) && wasMet[at] && neighbours[at].every((other) => wasMet[other]),
  );
  const open = new Set([...cells.keys()].filter((at) => isFree[at]));

  for (let round = 0; round < MAX_ROUNDS; round++) {
    for (const at of open) if (channels[at] <= sizes[at].min) open.delete(at);
    if (!open.size) break;
    const [trimmed, before] = [new Set<number>(), [...channels]];
    for (const at of [...open].sort((a, b) => strain[a] - strain[b])) {
      if (neighbours[at].some((other) => trimmed.has(other))) continue;
      trimmed.add(at);
      channels[at] = sizes[at].below(channels[at]);
    }
    for (;;) {
      strain = strainWith(channels);
      yield;
      const failing = failingUnder(strain);
      if (!failing.length) break;
      const [any] = trimmed;
      for (const culprit of failing.map((at) => culpritOf(neighbours, at, trimmed) ?? any)) {
        channels[culprit] = before[culprit];
        trimmed.delete(culprit);
        open.delete(culprit);
      }
    }
  }

  const spare = sum(channels.map((count, at) => (isFree[at] ? count - sizes[at].min : 0)));
  if (spare > MAX_TRIED) return { channels, proven: false };
  const lists = sizes.map((each, at) => (isFree[at] ? each.between(0, each.min + spare) : [channels[at]]));
  if (!hasFewCombinations(lists, sum(channels) - 1, (4 * MAX_TRIED) / cells.length)) return { channels, proven: false };
  const isEnough = (tried: readonly number[]): boolean => !failingUnder(strainWith(tried)).length;
  return { channels: yield* smallestEnough(lists, channels, isEnough), proven: wasMet.every(Boolean) };
}
