/** What solving a plan's cells is bound to take, so that too much is refused at once. */
import { sum } from '../../numeric/distribution';
import { leastSteps } from '../../numeric/forecast';
import { groupBy } from '../../numeric/group-by';
import { isSmall, loadLimitOf, serviceOf, sizeOf } from './evaluate-cell';
import type { CellGroup } from './group-types';
import type { CompleteCell } from './traffic-models';

/** Unless no load at all meets the target, the search for the limit tries this many: six for its order of magnitude. */
const MIN_LOADS_TRIED = 8;

const standingAlone = (groups: readonly CellGroup[]): CompleteCell[] =>
  groups.flatMap(({ cells, backhauls, pairs }) => (backhauls.length || pairs.length ? [] : cells));

/** Cells with equal keys are solved once. `solved` have been already. */
function distinct(
  cells: CompleteCell[],
  keyOf: (cell: CompleteCell) => string,
  solved: CompleteCell[] = [],
): CompleteCell[] {
  const groups = groupBy(cells, keyOf);
  for (const cell of solved) groups.delete(keyOf(cell));
  return Array.from(groups.values(), ([first]) => first);
}

const sizeAndLoadOf = (cell: CompleteCell): string => `${sizeOf(cell)} ${cell.offeredErlangs}`;

/** One multi-rate cell can take seconds, which is too long to sample. But each run of its model costs its channels. */
export function leastMultiRateSteps(groups: readonly CellGroup[]): number {
  const cells = standingAlone(groups).filter(({ model, offeredErlangs }) => model === 'multi-rate' && offeredErlangs);
  const perChannel = ({ classes = [] }: CompleteCell): number => 12 + classes.length;
  const searched = (cell: CompleteCell): number => {
    const { offeredErlangs, targetBlocking, classes = [] } = cell;
    const width =
      sum(classes.map((each) => each.share * each.channelsPerCall)) / sum(classes.map(({ share }) => share));
    // Fewer channels could not hold the calls that must be carried. The search doubles past that, then halves the gap.
    const bits = Math.floor(Math.log2(Math.max(1, offeredErlangs * width * (1 - targetBlocking))));
    return cell.channels + (bits + 3) * (2 ** bits - 1);
  };
  const limited = ({ channels, targetBlocking, classes = [] }: CompleteCell): number =>
    targetBlocking > 1e-20 && classes.every(({ channelsPerCall }) => channelsPerCall <= channels)
      ? MIN_LOADS_TRIED * channels
      : 0;
  return (
    sum(distinct(cells, sizeAndLoadOf).map((cell) => perChannel(cell) * searched(cell))) +
    sum(distinct(cells, sizeOf).map((cell) => perChannel(cell) * limited(cell)))
  );
}

/** For the groups from position `from` on. */
export function leastCellSteps(groups: readonly CellGroup[], from: number, room: number): number {
  const [solved, cells] = [groups.slice(0, from), groups.slice(from)].map((part) =>
    standingAlone(part).filter((cell) => !isSmall(cell)),
  );
  const serving = leastSteps(distinct(cells, sizeAndLoadOf, solved), serviceOf, room);
  return serving > room ? serving : serving + leastSteps(distinct(cells, sizeOf, solved), loadLimitOf, room - serving);
}
