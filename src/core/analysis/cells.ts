import { channelsForTarget, erlangB, loadForTarget } from '../models/teletraffic/erlang-formula';
import { labelOf } from '../plan/records';
import { DEFAULT_TARGET_BLOCKING, type PlanCell } from '../plan/schema';
import { formatNumber, formatPercent, plural } from '../text/format';
import type { CellResult, Finding } from './results';

export const CELL_ASSUMPTION =
  'Cell blocking is Erlang B, exact for Poisson calls that leave when blocked. Each cell stands alone: no handover or overflow.';

export function evaluateCell(cell: PlanCell): CellResult {
  const { id, offeredErlangs, channels, targetBlocking = DEFAULT_TARGET_BLOCKING } = cell;
  const { blocked, accepted } = erlangB(offeredErlangs, channels);
  return {
    id,
    offeredErlangs,
    channels,
    blocking: blocked,
    targetBlocking,
    carriedErlangs: offeredErlangs * accepted,
    channelsNeeded: channelsForTarget(offeredErlangs, targetBlocking),
    headroomErlangs: loadForTarget(channels, targetBlocking) - offeredErlangs,
    method: 'exact',
  };
}

export function isOverTarget(result: CellResult): boolean {
  return result.blocking > result.targetBlocking;
}

export function cellFindings(cell: PlanCell, result: CellResult): Finding[] {
  if (!isOverTarget(result)) return [];
  const { offeredErlangs, channels, channelsNeeded, headroomErlangs } = result;
  const blockingThen = formatPercent(erlangB(offeredErlangs, channelsNeeded).blocked);
  return [
    {
      kind: 'cell-over-target',
      severity: 'error',
      subjectKind: 'cell',
      subjects: [cell.id],
      message: `Cell ${labelOf(cell)} blocks ${formatPercent(result.blocking)} of its calls, over its target of ${formatPercent(result.targetBlocking)}.`,
      cause: `It is offered ${formatNumber(offeredErlangs)} Erl, but with ${plural(channels, 'channel')} it meets the target only up to ${formatNumber(offeredErlangs + headroomErlangs)} Erl.`,
      remedy: `With ${plural(channelsNeeded, 'channel')} it would block ${blockingThen}. Or move ${formatNumber(-headroomErlangs)} Erl to other cells.`,
    },
  ];
}
