import { channelsForTarget } from '../../models/teletraffic/erlang-formula';
import { activePlan } from '../../plan/active';
import { CELL_DEFAULTS } from '../../plan/cell-schema';
import { addRecord, freshId, placeNode, updateRecord } from '../../plan/edits';
import { distanceBetween } from '../../plan/geography';
import { byId, getRecord, labelFor } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { cornersOf, footprintOf } from '../../plan/shapes';
import { formatDistance, plural } from '../../text/format';
import { analyzeCells } from '../cells/analyze-cells';
import { spreadAreas } from '../cells/areas';
import { evaluateCell } from '../cells/evaluate-cell';
import type { CellAnalysis } from '../results';
import type { Candidate, Proposer } from './candidate';

function widenBackhaul(plan: Plan, { backhauls }: CellAnalysis, id: string): Candidate {
  const channels = byId(backhauls).get(id)?.channelsNeeded ?? 0;
  return {
    label: `Give ${labelFor(plan, 'backhaul', id)} ${plural(channels, 'channel')}`,
    plan: updateRecord(plan, 'backhaul', id, { channels, enabled: undefined }),
  };
}

export const moreChannels: Proposer = ({ plan, evaluation }, [id]) => {
  const [cell, result] = [getRecord(plan, 'cell', id), byId(evaluation.cells).get(id)];
  if (!result) return [];
  const own = (base: Plan, channels: number): Candidate => ({
    label: `Give ${labelFor(plan, 'cell', id)} ${plural(channels, 'channel')}`,
    plan: updateRecord(base, 'cell', id, { channels }),
  });
  if (cell.backhaul === undefined) return [own(plan, result.channelsNeeded)];
  // The cell gets half of the target, and the backhaul is then sized for the other half.
  const halfTarget = {
    ...CELL_DEFAULTS,
    ...cell,
    model: result.model,
    offeredErlangs: result.offeredErlangs,
    targetBlocking: result.targetBlocking / 2,
  };
  const larger = own(plan, Math.max(cell.channels, evaluateCell(halfTarget).channelsNeeded));
  const both = widenBackhaul(larger.plan, analyzeCells(activePlan(larger.plan)), cell.backhaul);
  return [
    own(plan, result.channelsNeeded),
    own(plan, result.channelsNeeded + 1),
    widenBackhaul(plan, evaluation, cell.backhaul),
    { ...both, label: `${larger.label}. ${both.label}` },
  ];
};

export const coverGap: Proposer = ({ plan, evaluation }, [id]) => {
  const gap = byId(evaluation.areas).get(id)?.gapAt;
  if (!gap) return [];
  const widened = [1.1, 1.25, 1.5, 2].map((factor) => ({
    label: `Widen every cell by ${Math.round(100 * (factor - 1))}%`,
    plan: {
      ...plan,
      cells: plan.cells.map((cell) =>
        cell.enabled !== false
          ? { ...cell, radiusM: Math.min(1e7, Math.ceil(factor * footprintOf(plan, cell).radius)) }
          : cell,
      ),
    },
  }));
  const node = freshId(plan, 'node');
  const site = addRecord(plan, 'node', placeNode(plan, { id: node }, { x: Math.round(gap.x), y: Math.round(gap.y) }));
  const reach = Math.max(...cornersOf(getRecord(plan, 'area', id)).map((corner) => distanceBetween(corner, gap)));
  const cell = {
    id: freshId(plan, 'cell'),
    node,
    channels: 0,
    offeredErlangs: 0,
    radiusM: Math.min(1e7, Math.ceil(reach) + 1),
  };
  const erlangs = spreadAreas(activePlan(addRecord(site, 'cell', cell))).erlangsByCell.at(-1) ?? 0;
  cell.channels = channelsForTarget(erlangs, CELL_DEFAULTS.targetBlocking);
  return [
    ...(activePlan(plan).cells.length ? widened : []),
    {
      label: `Add a cell with ${plural(cell.channels, 'channel')} in the gap, reaching ${formatDistance(cell.radiusM)}`,
      plan: addRecord(site, 'cell', cell),
    },
  ];
};

export const widerBackhaul: Proposer = ({ plan, evaluation }, [id]) => [widenBackhaul(plan, evaluation, id)];
