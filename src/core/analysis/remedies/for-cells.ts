import { channelsForTarget } from '../../models/teletraffic/erlang-formula';
import { runToEnd } from '../../numeric/steps';
import { activePlan } from '../../plan/active';
import { CellSizes } from '../../plan/carriers';
import { splitCell } from '../../plan/cell-edits';
import { CELL_DEFAULTS } from '../../plan/cell-schema';
import { addRecord, freshId, placeNode, updateRecord } from '../../plan/edits';
import { distanceBetween } from '../../plan/geography';
import { byId, getRecord, labelFor } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { cornersOf, footprintOf } from '../../plan/shapes';
import { formatDistance, plural } from '../../text/format';
import { analyzeCells } from '../cells/analyze-cells';
import { spreadAreas } from '../cells/areas';
import { completeCell } from '../cells/cell-groups';
import { evaluateCell } from '../cells/evaluate-cell';
import { growthSchedule, withAdditions } from '../cells/schedule';
import type { CompleteCell } from '../cells/traffic-models';
import type { CellAnalysis } from '../results';
import type { Candidate, Proposer } from './candidate';

/** Sites with more than six sectors are rare. */
const NARROWEST_SECTOR_DEG = 60;

function widenBackhaul(plan: Plan, { backhauls }: CellAnalysis, id: string): Candidate {
  const channels = byId(backhauls).get(id)?.channelsNeeded ?? 0;
  return {
    label: `Give ${labelFor(plan, 'backhaul', id)} ${plural(channels, 'channel')}`,
    plan: updateRecord(plan, 'backhaul', id, { channels, enabled: undefined }),
  };
}

export const moreChannels: Proposer = ({ plan, evaluation }, [id]) => {
  const result = byId(evaluation.cells).get(id);
  if (!result) return [];
  const cell = completeCell(plan, getRecord(plan, 'cell', id), result.offeredErlangs);
  const sizes = new CellSizes(cell);
  const own = (wanted: number): Candidate => {
    const channels = Math.max(cell.channels, Math.min(sizes.max, sizes.atLeast(wanted)));
    return {
      label: `Give ${labelFor(plan, 'cell', id)} ${sizes.describe(channels)}`,
      plan: updateRecord(plan, 'cell', id, { channels }),
    };
  };
  const larger = [own(result.channelsNeeded), own(result.channelsNeeded + 1)];
  const split = result.channelsNeeded > sizes.max ? inTwoSectors(own(sizes.max).plan, cell) : [];
  if (cell.backhaul === undefined) return [...larger, ...split];
  // The cell gets half of the target, and the backhaul is then sized for the other half.
  const halved = own(evaluateCell({ ...cell, targetBlocking: result.targetBlocking / 2 }).channelsNeeded);
  const both = widenBackhaul(halved.plan, analyzeCells(activePlan(halved.plan)), cell.backhaul);
  return [
    ...larger,
    widenBackhaul(plan, evaluation, cell.backhaul),
    { ...both, label: `${halved.label}. ${both.label}` },
    ...split,
  ];
};

/** For a cell at its largest: the one way to more carriers that needs no new site. */
function inTwoSectors(plan: Plan, { id, beamwidthDeg }: CompleteCell): Candidate[] {
  if (beamwidthDeg < 2 * NARROWEST_SECTOR_DEG) return [];
  const each = plural(getRecord(plan, 'cell', id).channels, 'channel');
  return [{ label: `Split ${labelFor(plan, 'cell', id)} into two sectors of ${each} each`, plan: splitCell(plan, id) }];
}

export const followSchedule: Proposer = ({ plan }) => {
  const schedule = runToEnd(growthSchedule(plan));
  const label = `Add all that the growth schedule lists for ${plural(schedule.horizonYears, 'year')}`;
  return [{ label, plan: withAdditions(plan, schedule) }];
};

export const coverGap: Proposer = ({ plan, evaluation }, [id]) => {
  const gap = byId(evaluation.areas).get(id)?.gapAt;
  if (!gap) return [];
  const widened = [10, 25, 50, 100].map((percent) => ({
    label: `Widen every cell by ${percent}%`,
    plan: {
      ...plan,
      cells: plan.cells.map((cell) =>
        cell.enabled !== false
          ? { ...cell, radiusM: Math.min(1e7, Math.ceil(((100 + percent) * footprintOf(plan, cell).radius) / 100)) }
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
  const sizes = new CellSizes({ channels: 1, carriers: plan.carriers });
  cell.channels = Math.min(sizes.max, sizes.atLeast(channelsForTarget(erlangs, CELL_DEFAULTS.targetBlocking)));
  return [
    ...(activePlan(plan).cells.length ? widened : []),
    {
      label: `Add a cell with ${sizes.describe(cell.channels)} in the gap, reaching ${formatDistance(cell.radiusM)}`,
      plan: addRecord(site, 'cell', cell),
    },
  ];
};

export const widerBackhaul: Proposer = ({ plan, evaluation }, [id]) => [widenBackhaul(plan, evaluation, id)];
