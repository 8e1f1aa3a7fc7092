import { sum } from '../../../numeric/distribution';
import type { Work } from '../../../numeric/work-budget';
import { minCount } from '../../../numeric/roots';
import { activePlan } from '../../../plan/active';
import { MAX_CELL_CHANNELS } from '../../../plan/cell-schema';
import { updateRecord, updateRecords } from '../../../plan/edits';
import { labelOf } from '../../../plan/records';
import type { Plan } from '../../../plan/schema';
import { formatNumber, formatPercent, plural, withNoun } from '../../../text/format';
import { analyzeCells } from '../../cells/analyze-cells';
import { isOverTarget } from '../../cells/evaluate-cell';
import type { CompleteCell } from '../../cells/traffic-models';
import { during, type Outcome, type Steps } from '../proposal';
import type { RequestFor } from '../request';
import { namesOf, scopeOf } from '../scope';
import { cellFigures, withChannels } from './figures';
import { upstreamBlocking, countDivisions, divisions, poolsOf, lossesIn, lossOf, type Pool } from './pools';

const MAX_TRIED = 5000;

interface Sizing {
  channels: number[];
  proven: boolean;
}

/** No fewer channels than the calls that have to be accepted would fill. */
function lowerBound({ model, classes = [], offeredErlangs, targetBlocking }: CompleteCell): number {
  if (model !== 'multi-rate') return 0;
  const width = sum(classes.map((each) => each.share * each.channelsPerCall)) / sum(classes.map(({ share }) => share));
  return Math.floor(offeredErlangs * width * (1 - targetBlocking));
}

/** The most that a cell can have, if even that is not enough. */
function* fewestFor(cell: CompleteCell, upstream: number): Work<number> {
  const isEnough = (channels: number): boolean =>
    channels >= MAX_CELL_CHANNELS || lossOf(cell, channels, upstream).blocking <= cell.targetBlocking;
  const enough = minCount(isEnough);
  yield;
  if (cell.model !== 'multi-rate') return enough;
  // With wide calls, blocking falls in a sawtooth, so a smaller pool may be enough too.
  for (let channels = lowerBound(cell); channels < enough; channels++) {
    if (isEnough(channels)) return channels;
    yield;
  }
  return enough;
}

function* fewestBehind({ cells }: Pool, upstream: number): Work<number[]> {
  const channels: number[] = [];
  for (const cell of cells) channels.push(yield* fewestFor(cell, upstream));
  return channels;
}

function meetsTargets(pool: Pool, channels: readonly number[]): boolean {
  return lossesIn(pool, channels).every(({ blocking }, index) => blocking <= pool.cells[index].targetBlocking);
}

/** More channels pass more calls to the backhaul, which then blocks more, which calls for more channels. */
function* growUntilMet(pool: Pool, start: number[]): Work<number[] | null> {
  for (let channels = start; ;) {
    const upstream = upstreamBlocking(pool, channels);
    if (pool.cells.some((cell) => cell.offeredErlangs && upstream >= cell.targetBlocking)) return null;
    if (meetsTargets(pool, channels)) return channels;
    const needed = yield* fewestBehind(pool, upstream);
    const loss = lossesIn(pool, channels);
    const grown = pool.cells.map((cell, index) => {
      if (loss[index].blocking <= cell.targetBlocking) return channels[index];
      return Math.min(MAX_CELL_CHANNELS, Math.max(needed[index], channels[index] + 1));
    });
    if (sum(grown) === sum(channels)) return null;
    channels = grown;
  }
}

/** No cell needs fewer than this, however much of its traffic the backhaul may take off it within the target. */
function* lowerBounds(pool: Pool): Work<number[]> {
  const channels: number[] = [];
  for (const cell of pool.cells)
    channels.push(yield* fewestFor({ ...cell, offeredErlangs: cell.offeredErlangs * (1 - cell.targetBlocking) }, 0));
  return channels;
}

/** Under some models, a backhaul that blocks relieves a cell by more than it costs, so smaller cells may do. */
function* shrink(pool: Pool, found: number[]): Work<Sizing> {
  const min = yield* lowerBounds(pool);
  const slack = sum(found) - sum(min);
  if (countDivisions(slack - 1, found.length) <= MAX_TRIED) {
    for (let extra = 0; extra < slack; extra++)
      for (const extras of divisions(extra, found.length)) {
        const channels = min.map((each, index) => each + extras[index]);
        if (meetsTargets(pool, channels)) return { channels, proven: true };
        yield;
      }
    return { channels: found, proven: true };
  }
  const channels = [...found];
  for (const index of channels.keys()) {
    do {
      channels[index]--;
      yield;
    } while (channels[index] >= min[index] && meetsTargets(pool, channels));
    channels[index]++;
  }
  return { channels, proven: false };
}

/** Null if the backhaul puts a target out of reach. */
function* sizeBehindBackhaul(pool: Pool, alone: number[]): Work<Sizing | null> {
  const channels = yield* growUntilMet(pool, alone);
  if (!channels) return null;
  // Under Erlang B, a cell's need only rises with the backhaul's blocking, so growing from below ends at the least.
  return pool.cells.every(({ model }) => model === 'erlang-b')
    ? { channels, proven: true }
    : yield* shrink(pool, channels);
}

export function* fewestChannels(given: Plan, request: RequestFor<'fewest-channels'>): Steps<Outcome> {
  const { only, target, keepBackhaul } = request;
  const scope = scopeOf(given, 'cell', only);
  const start =
    target === undefined ? given : updateRecords(given, 'cell', [...scope], () => ({ targetBlocking: target }));
  const before = analyzeCells(activePlan(start));
  const pools = poolsOf(start, before.cells, scope);
  const sizes = new Map<string, number>();
  const warnings: string[] = [];
  const notes = target === undefined ? [] : [`The blocking target of these cells becomes ${formatPercent(target)}.`];
  let [plan, proven] = [start, true];

  function* size(pool: Pool): Work<number[]> {
    const { backhaul, cells } = pool;
    const alone = yield* fewestBehind(pool, 0);
    if (!backhaul) return alone;
    const subject = withNoun('The backhaul', labelOf(backhaul));
    if (backhaul.enabled === false) {
      warnings.push(`${subject} is switched off, so no number of channels helps its cells. They stay as they are.`);
      return cells.map(({ channels }) => channels);
    }
    const sizing = yield* sizeBehindBackhaul(pool, alone);
    proven &&= sizing?.proven ?? true;
    if (sizing) return sizing.channels;
    const ample = Math.min(MAX_CELL_CHANNELS, sum(alone) + sum(pool.others.map(({ channels }) => channels)));
    const channels = minCount(
      (each) => each >= ample || meetsTargets({ ...pool, backhaul: { ...backhaul, channels: each } }, alone),
    );
    const obstacle = `${subject} has ${plural(backhaul.channels, 'channel')}, too few for its cells to meet their targets at any size.`;
    if (keepBackhaul) warnings.push(`${obstacle} They are sized for one of ${formatNumber(channels)}.`);
    else {
      notes.push(`${obstacle} It is widened to ${formatNumber(channels)}, the fewest that serve the smallest cells.`);
      plan = updateRecord(plan, 'backhaul', backhaul.id, { channels });
    }
    return alone;
  }

  for (const pool of pools) {
    const channels = yield* during('Sizing cells', () => sizes.size / scope.size, size(pool));
    pool.cells.forEach(({ id }, index) => sizes.set(id, channels[index]));
  }
  plan = withChannels(plan, sizes);
  const after = analyzeCells(activePlan(plan));
  const unmet = after.cells.filter((cell) => scope.has(cell.id) && isOverTarget(cell)).map(({ id }) => id);
  const full = unmet.filter((id) => sizes.get(id) === MAX_CELL_CHANNELS);
  if (full.length)
    warnings.push(
      `${namesOf(plan, 'cell', full)} would need over ${formatNumber(MAX_CELL_CHANNELS)} channels, the most that a cell can have.`,
    );
  const figures = cellFigures({ given, plan, scope, before, after });
  const total = plural(sum(sizes.values()), 'channel');
  return {
    ...figures,
    plan,
    summary: unmet.length
      ? `${namesOf(plan, 'cell', unmet)} cannot meet the target.`
      : `With ${total}, ${scope.size > 1 ? `all ${formatNumber(scope.size)} cells meet their` : 'the cell meets its'} target.`,
    quality: proven && !unmet.length ? 'optimal' : 'best-found',
    method: unmet.length
      ? 'The other cells have the fewest channels found to meet their targets.'
      : proven
        ? 'With any fewer channels, a cell would miss its target.'
        : 'Cells behind a shared backhaul were made smaller one at a time, for as long as all met their targets.',
    unmet,
    warnings: [...warnings, ...figures.warnings],
    notes,
  };
}
