import { loadForTarget } from '../../models/teletraffic/erlang-formula';
import type { WorkBudget, Memo } from '../../numeric/work-budget';
import { findPositiveRoot, minCount } from '../../numeric/roots';
import { CellSizes } from '../../plan/carriers';
import { CELL_MODEL_FIELDS } from '../../plan/cell-schema';
import { labelOf } from '../../plan/records';
import { formatNumber, formatPercent, plural, withNoun } from '../../text/format';
import { budgetFor } from '../budgets';
import type { CellResult, Finding } from '../results';
import { serve, TRAFFIC_MODELS, type CompleteCell, type Service } from './traffic-models';

const MIN_LOAD = 1e-30;
const MAX_LOAD = 1e13;
const FEW_CHANNELS = 200;

function channelsNeeded(cell: CompleteCell): number {
  const isEnough = (channels: number): boolean =>
    serve(cell, channels, cell.offeredErlangs).blocking <= cell.targetBlocking;
  let min = minCount(isEnough);
  // With wide calls, blocking falls in a sawtooth, so a slightly smaller pool may be enough too.
  const widest =
    cell.model === 'multi-rate' ? Math.max(...(cell.classes ?? []).map(({ channelsPerCall }) => channelsPerCall)) : 1;
  for (let fewer = min - 2; fewer > 0 && fewer >= min - widest; fewer--) if (isEnough(fewer)) min = fewer;
  return min;
}

/** The smallest size in whole carriers that is enough, given the fewest channels that are. */
function inWholeCarriers(cell: CompleteCell, fewest: number): number {
  const sizes = new CellSizes(cell);
  let size = sizes.atLeast(fewest);
  while (cell.model === 'multi-rate' && serve(cell, size, cell.offeredErlangs).blocking > cell.targetBlocking)
    size = sizes.atLeast(size + 1);
  return size;
}

/** The most traffic that the cell can be offered within its target. */
function loadLimit(cell: CompleteCell): number {
  const { model, channels, targetBlocking, sources = Infinity } = cell;
  if (model === 'erlang-b') return loadForTarget(channels, targetBlocking);
  if (model === 'engset' && channels >= sources) return sources;
  const excess = (load: number): number => {
    const blocking = model === 'engset' && load >= sources ? 1 : serve(cell, channels, load).blocking;
    return (blocking - targetBlocking) / (blocking + targetBlocking);
  };
  if (excess(MIN_LOAD) > 0) return 0;
  let high = channels;
  while (high < MAX_LOAD && excess(high) <= 0) high *= 2;
  return findPositiveRoot(MIN_LOAD, high, excess);
}

/** A plan's cells mostly share a few sizes and targets, and an edit changes few of them. */
const loadLimits: Memo<number> = new Map();
const services: Memo<{ service: Service; needed: number }> = new Map();
const blockings: Memo<number> = new Map();

/** All that a cell's results depend on, but for its load. */
export function sizeOf(cell: CompleteCell): string {
  const { model, channels, targetBlocking } = cell;
  if (model === 'erlang-b') return `${channels} at ${targetBlocking}`;
  return JSON.stringify([model, channels, targetBlocking, CELL_MODEL_FIELDS[model].map((key) => cell[key])]);
}

/** A small Erlang B cell is solved sooner than it is looked up. */
export function isSmall({ model, channels, offeredErlangs }: CompleteCell): boolean {
  return model === 'erlang-b' && channels + offeredErlangs < FEW_CHANNELS;
}

function solveOnce<Result>(
  cell: CompleteCell,
  budget: WorkBudget,
  memo: Memo<Result>,
  more: number[],
  work: () => Result,
): Result {
  if (isSmall(cell)) return budget.spend(work);
  return budget.once(memo, `${sizeOf(cell)} ${more.join()}`, work);
}

export function cellBudget(): WorkBudget {
  return budgetFor('cells', 'use fewer or smaller cells, or split the plan');
}

export function serviceOf(cell: CompleteCell, budget: WorkBudget): { service: Service; needed: number } {
  return solveOnce(cell, budget, services, [cell.offeredErlangs], () => ({
    service: serve(cell, cell.channels, cell.offeredErlangs),
    needed: channelsNeeded(cell),
  }));
}

export function loadLimitOf(cell: CompleteCell, budget: WorkBudget): number {
  return budget.once(loadLimits, sizeOf(cell), () => loadLimit(cell));
}

export function evaluateCell(cell: CompleteCell, budget = cellBudget()): CellResult {
  const { id, offeredErlangs, channels, targetBlocking, model } = cell;
  const { service, needed } = serviceOf(cell, budget);
  const { blocking, carried, details = [], reason } = service;
  return {
    id,
    model,
    offeredErlangs,
    channels,
    blocking,
    targetBlocking,
    carriedErlangs: carried,
    channelsNeeded: cell.carriers ? budget.spend(() => inWholeCarriers(cell, needed)) : needed,
    ...(cell.carriers?.max !== undefined && { maxChannels: new CellSizes(cell).max }),
    headroomErlangs: loadLimitOf(cell, budget) - offeredErlangs,
    method: TRAFFIC_MODELS[model].method,
    areaErlangs: 0,
    backhaulBlocking: 0,
    details,
    ...(reason !== undefined && { reason }),
  };
}

export const overflows = ({ passedErlangs }: CellResult): boolean => passedErlangs !== undefined;

export function cellAssumptions(cells: CellResult[]): string[] {
  const used = [...new Set(cells.map(({ model }) => TRAFFIC_MODELS[model].assumption))];
  return used.length && !cells.some(overflows)
    ? [...used, 'Each cell stands alone: calls do not overflow to its neighbours.']
    : used;
}

export function isOverTarget(result: CellResult): boolean {
  return result.blocking > result.targetBlocking;
}

/** What would bring a cell within its target, or as near as its carriers allow. */
function remedyFor(cell: CompleteCell, result: CellResult, budget: WorkBudget): string {
  const { offeredErlangs, channels, channelsNeeded, maxChannels = Infinity, headroomErlangs } = result;
  const sizes = new CellSizes(cell);
  const excess = `${formatNumber(-headroomErlangs)} Erl`;
  if (channels >= maxChannels)
    return `It can have no more than ${sizes.describe(maxChannels)}. It needs a new site, or other cells, to take ${excess}.`;
  if (overflows(result))
    return channelsNeeded > maxChannels
      ? `Even its maximum of ${sizes.describe(maxChannels)} is too few. It needs a new site, or larger neighbours.`
      : `With ${sizes.describe(channelsNeeded)} it would meet its target. Larger neighbours would help it too.`;
  const [size, upstream] = [Math.min(channelsNeeded, maxChannels), result.backhaulBlocking];
  const reaching = offeredErlangs * (1 - upstream);
  const ownThen = solveOnce(cell, budget, blockings, [size, reaching], () => serve(cell, size, reaching).blocking);
  const blockingThen = formatPercent(upstream + (1 - upstream) * ownThen);
  return size < channelsNeeded
    ? `Even with its maximum of ${sizes.describe(size)} it would block ${blockingThen}, so it needs a new site.`
    : `With ${sizes.describe(size)} it would block ${blockingThen}. Or move ${excess} to other cells.`;
}

export function cellFindings(cell: CompleteCell, result: CellResult, budget = cellBudget()): Finding[] {
  if (!isOverTarget(result)) return [];
  const { offeredErlangs, channels, headroomErlangs } = result;
  const limit = offeredErlangs + headroomErlangs;
  const upstream = result.backhaulBlocking;
  const backhaulAlone = upstream >= result.targetBlocking && {
    cause: `Its backhaul alone blocks ${formatPercent(upstream)} of them.`,
    remedy: 'Give the backhaul more channels, or take cells off it.',
  };
  const overflowText = overflows(result)
    ? ` Neighbours carry ${formatNumber(result.passedErlangs, 2)} Erl for it, and it carries ${formatNumber(result.takenErlangs, 2)} Erl for them.`
    : '';
  const reach =
    limit > 0 ? `meets the target only up to ${formatNumber(limit)} Erl` : 'cannot meet the target at any load';
  return [
    {
      kind: 'cell-over-target',
      severity: 'error',
      subjectKind: 'cell',
      subjects: [cell.id],
      message: `${withNoun('Cell', labelOf(cell))} blocks ${formatPercent(result.blocking)} of its calls, over its target of ${formatPercent(result.targetBlocking)}.`,
      cause:
        result.reason ??
        `It is offered ${formatNumber(offeredErlangs)} Erl, but with ${plural(channels, 'channel')} it ${reach}.${overflowText}`,
      remedy: remedyFor(cell, result, budget),
      ...backhaulAlone,
    },
  ];
}
