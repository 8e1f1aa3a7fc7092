import { loadForTarget } from '../../models/teletraffic/erlang-formula';
import { bisectPositive, leastCount } from '../../numeric/roots';
import { labelOf } from '../../plan/records';
import { formatNumber, formatPercent, plural } from '../../text/format';
import type { CellResult, Finding } from '../results';
import { serve, TRAFFIC_MODELS, type CompleteCell } from './traffic-models';

const LEAST_LOAD = 1e-30;
const MOST_LOAD = 1e13;
const MOST_REMEMBERED = 1000;

function channelsNeeded(cell: CompleteCell): number {
  const isEnough = (channels: number): boolean =>
    serve(cell, channels, cell.offeredErlangs).blocking <= cell.targetBlocking;
  let least = leastCount(isEnough);
  // With wide calls, blocking falls in a sawtooth, so a slightly smaller pool may be enough too.
  const widest =
    cell.model === 'multi-rate' ? Math.max(...(cell.classes ?? []).map(({ channelsPerCall }) => channelsPerCall)) : 1;
  for (let fewer = least - 2; fewer > 0 && fewer >= least - widest; fewer--) if (isEnough(fewer)) least = fewer;
  return least;
}

/** A plan's cells mostly share a few sizes and targets. */
const erlangLimits = new Map<string, number>();

function erlangLimit(channels: number, target: number): number {
  const key = `${channels} ${target}`;
  const limit = erlangLimits.get(key) ?? loadForTarget(channels, target);
  if (erlangLimits.size > MOST_REMEMBERED) erlangLimits.clear();
  erlangLimits.set(key, limit);
  return limit;
}

/** The most traffic that the cell can be offered within its target. */
function loadLimit(cell: CompleteCell): number {
  const { model, channels, targetBlocking, sources = Infinity } = cell;
  if (model === 'erlang-b') return erlangLimit(channels, targetBlocking);
  if (model === 'engset' && channels >= sources) return sources;
  const isOver = (load: number): boolean =>
    (model === 'engset' && load >= sources) || serve(cell, channels, load).blocking > targetBlocking;
  if (isOver(LEAST_LOAD)) return 0;
  let high = channels;
  while (high < MOST_LOAD && !isOver(high)) high *= 2;
  return bisectPositive(LEAST_LOAD, high, isOver);
}

export function evaluateCell(cell: CompleteCell): CellResult {
  const { id, offeredErlangs, channels, targetBlocking, model } = cell;
  const { blocking, carried, details = [], reason } = serve(cell, channels, offeredErlangs);
  return {
    id,
    model,
    offeredErlangs,
    channels,
    blocking,
    targetBlocking,
    carriedErlangs: carried,
    channelsNeeded: channelsNeeded(cell),
    headroomErlangs: loadLimit(cell) - offeredErlangs,
    method: TRAFFIC_MODELS[model].method,
    areaErlangs: 0,
    backhaulBlocking: 0,
    details,
    ...(reason !== undefined && { reason }),
  };
}

export function cellAssumptions(cells: CellResult[]): string[] {
  const used = [...new Set(cells.map(({ model }) => TRAFFIC_MODELS[model].assumption))];
  return used.length ? [...used, 'Each cell stands alone: calls do not overflow to its neighbours.'] : [];
}

export function isOverTarget(result: CellResult): boolean {
  return result.blocking > result.targetBlocking;
}

export function cellFindings(cell: CompleteCell, result: CellResult): Finding[] {
  if (!isOverTarget(result)) return [];
  const { offeredErlangs, channels, channelsNeeded: needed, headroomErlangs } = result;
  const limit = offeredErlangs + headroomErlangs;
  const upstream = result.backhaulBlocking;
  const blockingThen = formatPercent(
    upstream + (1 - upstream) * serve(cell, needed, offeredErlangs * (1 - upstream)).blocking,
  );
  const backhaulAlone = upstream >= result.targetBlocking && {
    cause: `Its backhaul alone blocks ${formatPercent(upstream)} of them.`,
    remedy: 'Give the backhaul more channels, or take cells off it.',
  };
  const reach =
    limit > 0 ? `meets the target only up to ${formatNumber(limit)} Erl` : 'cannot meet the target at any load';
  return [
    {
      kind: 'cell-over-target',
      severity: 'error',
      subjectKind: 'cell',
      subjects: [cell.id],
      message: `Cell ${labelOf(cell)} blocks ${formatPercent(result.blocking)} of its calls, over its target of ${formatPercent(result.targetBlocking)}.`,
      cause:
        result.reason ??
        `It is offered ${formatNumber(offeredErlangs)} Erl, but with ${plural(channels, 'channel')} it ${reach}.`,
      remedy: `With ${plural(needed, 'channel')} it would block ${blockingThen}. Or move ${formatNumber(-headroomErlangs)} Erl to other cells.`,
      ...backhaulAlone,
    },
  ];
}
