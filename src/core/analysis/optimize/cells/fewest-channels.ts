import { sum } from '../../../numeric/distribution';
import type { Work } from '../../../numeric/work-budget';
import { minCount } from '../../../numeric/roots';
import { activePlan } from '../../../plan/active';
import { CellSizes } from '../../../plan/carriers';
import { MAX_CELL_CHANNELS } from '../../../plan/cell-schema';
import { updateRecord, updateRecords } from '../../../plan/edits';
import { byId, labelOf } from '../../../plan/records';
import type { Plan } from '../../../plan/schema';
import { formatNumber, formatPercent, plural, withNoun } from '../../../text/format';
import { analyzeCells, loadCells } from '../../cells/analyze-cells';
import { cellBudget, isOverTarget, overflows } from '../../cells/evaluate-cell';
import { expand } from '../../cells/expand';
import type { CompleteCell } from '../../cells/traffic-models';
import { during, type Outcome, type Steps } from '../proposal';
import type { RequestFor } from '../request';
import { namesOf, scopeOf } from '../scope';
import { hasFewCombinations, smallestEnough } from './combinations';
import { cellFigures, withChannels } from './figures';
import { upstreamBlocking, poolsOf, lossesIn, lossOf, type Pool } from './pools';
import { trimOverflow } from './trim-overflow';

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
  const sizes = new CellSizes(cell);
  const sizeAt = (more: number): number => Math.min(sizes.max, sizes.channelsOf(sizes.minCarriers + more));
  const isEnough = (channels: number): boolean =>
    channels >= sizes.max || lossOf(cell, channels, upstream).blocking <= cell.targetBlocking;
  const enough = sizeAt(minCount((more) => isEnough(sizeAt(more))));
  yield;
  if (cell.model !== 'multi-rate') return enough;
  // With wide calls, blocking falls in a sawtooth, so a smaller pool may be enough too.
  for (const channels of sizes.between(lowerBound(cell), enough - 1)) {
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
      const sizes = new CellSizes(cell);
      return Math.min(sizes.max, sizes.atLeast(Math.max(needed[index], channels[index] + 1)));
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
  const sizes = pool.cells.map((cell) => new CellSizes(cell));
  const lists = sizes.map((each, index) =>
    each.between(min[index], min[index] + Math.min(slack, MAX_TRIED * each.step)),
  );
  if (hasFewCombinations(lists, sum(found) - 1, MAX_TRIED))
    return { channels: yield* smallestEnough(lists, found, (tried) => meetsTargets(pool, tried)), proven: true };
  const channels = [...found];
  for (const index of channels.keys()) {
    let enough;
    do {
      [enough, channels[index]] = [channels[index], sizes[index].below(channels[index])];
      yield;
    } while (channels[index] >= min[index] && meetsTargets(pool, channels));
    channels[index] = enough;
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

/** The cells that miss their target even at their largest take that size, and only load the backhaul. */
function withoutFullCells({ backhaul, cells, others }: Pool): { pool: Pool; full: CompleteCell[] } {
  const atMost = (cell: CompleteCell): CompleteCell => ({ ...cell, channels: new CellSizes(cell).max });
  const isFull = (cell: CompleteCell): boolean =>
    cell.carriers?.max !== undefined && lossOf(cell, new CellSizes(cell).max).blocking > cell.targetBlocking;
  const full = backhaul?.enabled === false ? [] : cells.filter(isFull);
  const pool = {
    backhaul,
    cells: cells.filter((cell) => !full.includes(cell)),
    others: [...others, ...full.map(atMost)],
  };
  return { pool, full: full.map(atMost) };
}

/** From sizes that would do without overflow: first enlarges the cells that overflow harms, then trims all. */
function* resizeForOverflow(
  given: Plan,
  scope: ReadonlySet<string>,
  keepBackhaul: boolean,
): Work<{ plan: Plan; proven: boolean }> {
  const [sizes, backhauls] = [new Map<string, number>(), new Map<string, number>()];
  const mayGrow = (kind: string, id: string): boolean => (kind === 'cell' ? scope.has(id) : !keepBackhaul);
  let proven = true;
  for (const start of loadCells(activePlan(given)).groups) {
    if (!start.pairs.length || !start.cells.some(({ id }) => scope.has(id))) continue;
    const { group } = yield* expand(start, cellBudget(), mayGrow);
    const trimmed = yield* trimOverflow(group, scope);
    proven &&= trimmed.proven;
    group.cells.forEach(({ id }, index) => scope.has(id) && sizes.set(id, trimmed.channels[index]));
    group.backhauls.forEach(
      (backhaul, index) => backhaul !== start.backhauls[index] && backhauls.set(backhaul.id, backhaul.channels),
    );
  }
  const plan = updateRecords(given, 'backhaul', [...backhauls.keys()], ({ id }) => ({ channels: backhauls.get(id) }));
  return { plan: withChannels(plan, sizes), proven };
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
    const ample = sum(alone) + sum(pool.others.map(({ channels }) => channels));
    const widthOf = (lines: number): number => Math.min(MAX_CELL_CHANNELS, lines * (backhaul.channelStep ?? 1));
    const isWideEnough = (channels: number): boolean =>
      channels >= Math.min(ample, MAX_CELL_CHANNELS) ||
      meetsTargets({ ...pool, backhaul: { ...backhaul, channels } }, alone);
    const channels = widthOf(minCount((lines) => isWideEnough(widthOf(lines))));
    const obstacle = `${subject} has ${plural(backhaul.channels, 'channel')}, too few for its cells to meet their targets at any size.`;
    if (keepBackhaul) warnings.push(`${obstacle} They are sized for one of ${formatNumber(channels)}.`);
    else {
      notes.push(`${obstacle} It is widened to ${formatNumber(channels)}, the fewest that serve the smallest cells.`);
      plan = updateRecord(plan, 'backhaul', backhaul.id, { channels });
    }
    return alone;
  }

  for (const { pool, full } of pools.map(withoutFullCells)) {
    for (const { id, channels } of full) sizes.set(id, channels);
    const channels = yield* during('Sizing cells', () => sizes.size / scope.size, size(pool));
    pool.cells.forEach(({ id }, index) => sizes.set(id, channels[index]));
  }
  plan = withChannels(plan, sizes);
  const hasOverflow = before.cells.some(overflows);
  if (hasOverflow) {
    const resized = yield* during('Allowing for overflow', () => 1, resizeForOverflow(plan, scope, keepBackhaul));
    [plan, proven] = [resized.plan, proven && resized.proven];
  }
  const after = analyzeCells(activePlan(plan));
  const unmet = after.cells.filter((cell) => scope.has(cell.id) && isOverTarget(cell)).map(({ id }) => id);
  const full = after.cells
    .filter(
      (cell) => scope.has(cell.id) && isOverTarget(cell) && cell.channels >= (cell.maxChannels ?? MAX_CELL_CHANNELS),
    )
    .map(({ id }) => id);
  if (full.some((id) => byId(after.cells).get(id)?.maxChannels !== undefined))
    warnings.push(`${namesOf(plan, 'cell', full)} would need more carriers than allowed. That takes a new site.`);
  else if (full.length)
    warnings.push(
      `${namesOf(plan, 'cell', full)} would need over ${formatNumber(MAX_CELL_CHANNELS)} channels, the most that a cell can have.`,
    );
  const figures = cellFigures({ given, plan, scope, before, after });
  const total = plural(Number(figures.after.channels), 'channel');
  return {
    ...figures,
    plan,
    summary: unmet.length
      ? `${namesOf(plan, 'cell', unmet)} cannot meet the target.`
      : `With ${total}, ${scope.size > 1 ? `all ${formatNumber(scope.size)} cells meet their` : 'the cell meets its'} target.`,
    quality: proven && !unmet.length ? 'optimal' : 'best-found',
    method: unmet.length
      ? unmet.length < scope.size
        ? 'The other cells have the fewest channels found to meet their targets.'
        : 'No allowed number of channels is enough.'
      : proven
        ? 'With any fewer channels, a cell would miss its target.'
        : `Cells ${hasOverflow ? 'that overflow' : 'behind a shared backhaul'} were made smaller one at a time, for as long as all met their targets.`,
    unmet,
    warnings: [...warnings, ...figures.warnings],
    notes,
  };
}
