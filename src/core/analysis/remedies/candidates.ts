import { channelsForTarget } from '../../models/teletraffic/erlang-formula';
import { activePlan } from '../../plan/active';
import { CELL_DEFAULTS } from '../../plan/cell-schema';
import { addRecord, freshId, moveNodeTo, placeNode, setHears, updateRecord } from '../../plan/edits';
import { distanceBetween } from '../../plan/geography';
import { PROTOCOL_NAMES } from '../../plan/group-schema';
import { setLinkRadio } from '../../plan/radio-edits';
import { alternativeChannels } from '../../plan/radio/channels';
import { byId, getRecord, labelFor } from '../../plan/records';
import type { Plan, PlanNode } from '../../plan/schema';
import { bearingTo, cornersOf, footprintOf, towards } from '../../plan/shapes';
import { formatDistance, listInWords, plural } from '../../text/format';
import { spreadAreas } from '../cells/areas';
import { evaluateCell } from '../cells/evaluate-cell';
import type { EvaluatedPlan } from '../compare';
import { compareAccess } from '../groups/evaluate-group';
import type { Finding, FindingKind } from '../results';

export interface Candidate {
  label: string;
  plan: Plan;
}

type Proposer = (evaluated: EvaluatedPlan, subjects: string[], finding: Finding) => Candidate[];

const MOST_CHANNELS_TRIED = 4;

function otherChannels(plan: Plan, id: string): Candidate[] {
  const uses = (channel: string): number => plan.links.filter((link) => link.channel === channel).length;
  return alternativeChannels(plan, getRecord(plan, 'link', id))
    .sort((a, b) => uses(a) - uses(b))
    .slice(0, MOST_CHANNELS_TRIED)
    .map((channel) => ({
      label: `Put ${labelFor(plan, 'link', id)} on channel ${channel}`,
      plan: updateRecord(plan, 'link', id, { channel }),
    }));
}

const anotherChannel: Proposer = ({ plan }, [id]) => otherChannels(plan, id);

const reserveOrMove: Proposer = ({ plan }, subjects) => [
  ...otherChannels(plan, subjects[0]),
  {
    label: `Turn RTS/CTS on for ${listInWords(subjects.map((id) => labelFor(plan, 'link', id)))}`,
    plan: setLinkRadio(plan, subjects, 'rtsCts', true),
  },
];

const bringIntoRange: Proposer = ({ plan }, [id]) => {
  const { from, to } = getRecord(plan, 'link', id);
  const [sender, receiver] = [getRecord(plan, 'node', from), getRecord(plan, 'node', to)];
  const [senderName, receiverName] = [from, to].map((node) => labelFor(plan, 'node', node));
  if (plan.hearing.model === 'explicit')
    return [
      {
        label: `List ${senderName} and ${receiverName} as hearing each other`,
        plan: setHears(setHears(plan, from, to, true), to, from, true),
      },
    ];
  const lengths =
    plan.hearing.model === 'range'
      ? [0.95 * plan.hearing.rangeM]
      : [0.8, 0.5, 0.25, 0.1, 0.02].map((part) => part * distanceBetween(sender, receiver));
  return lengths.map((length) => {
    const { x, y } = towards(sender, bearingTo(sender, receiver), length);
    return {
      label: `Move ${receiverName} to ${formatDistance(length)} from ${senderName}`,
      plan: moveNodeTo(plan, to, { x: Math.round(10 * x) / 10, y: Math.round(10 * y) / 10 }),
    };
  });
};

function widenBackhaul({ plan, evaluation }: EvaluatedPlan, id: string): Candidate {
  const channels = byId(evaluation.backhauls).get(id)?.channelsNeeded ?? 0;
  return {
    label: `Give ${labelFor(plan, 'backhaul', id)} ${plural(channels, 'channel')}`,
    plan: updateRecord(plan, 'backhaul', id, { channels, enabled: undefined }),
  };
}

const moreChannels: Proposer = (evaluated, [id]) => {
  const { plan, evaluation } = evaluated;
  const [cell, result] = [getRecord(plan, 'cell', id), byId(evaluation.cells).get(id)];
  if (!result) return [];
  const own = (base: Plan, channels: number): Candidate => ({
    label: `Give ${labelFor(plan, 'cell', id)} ${plural(channels, 'channel')}`,
    plan: updateRecord(base, 'cell', id, { channels }),
  });
  if (cell.backhaul === undefined) return [own(plan, result.channelsNeeded)];
  // The widened backhaul uses up at most half of the target, and the cell gets the other half.
  const wider = widenBackhaul(evaluated, cell.backhaul);
  const both = own(
    wider.plan,
    evaluateCell({
      ...CELL_DEFAULTS,
      ...cell,
      offeredErlangs: result.offeredErlangs,
      targetBlocking: result.targetBlocking / 2,
    }).channelsNeeded,
  );
  return [
    own(plan, result.channelsNeeded),
    own(plan, result.channelsNeeded + 1),
    wider,
    { ...both, label: `${both.label}. ${wider.label}` },
  ];
};

const coverGap: Proposer = ({ plan, evaluation }, [id]) => {
  const gap = byId(evaluation.areas).get(id)?.gapAt;
  if (!gap) return [];
  const cells = plan.cells.filter(({ enabled }) => enabled !== false);
  const widened = [1.1, 1.25, 1.5, 2].map((factor) => ({
    label: `Widen every cell by ${Math.round(100 * (factor - 1))}%`,
    plan: {
      ...plan,
      cells: plan.cells.map((cell) =>
        cells.includes(cell)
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
    ...(cells.length ? widened : []),
    {
      label: `Add a cell with ${plural(cell.channels, 'channel')} in the gap, reaching ${formatDistance(cell.radiusM)}`,
      plan: addRecord(site, 'cell', cell),
    },
  ];
};

const anotherProtocol: Proposer = ({ plan }, [id]) =>
  compareAccess(getRecord(plan, 'group', id))
    .filter(({ overloaded, reason }) => !overloaded && reason === undefined)
    .sort((a, b) => a.dataChannels - b.dataChannels || Number(b.capacityMbps) - Number(a.capacityMbps))
    .map(({ protocol }) => ({
      label: `Use ${PROTOCOL_NAMES[protocol]} in ${labelFor(plan, 'group', id)}`,
      plan: updateRecord(plan, 'group', id, { protocol }),
    }));

function reachableFrom(plan: Plan, starts: string[]): Set<string> {
  const reached = new Set(starts);
  for (let size = 0; size < reached.size;) {
    size = reached.size;
    for (const { from, to, enabled } of plan.links)
      if (enabled !== false && (reached.has(from) || reached.has(to))) reached.add(from).add(to);
  }
  return reached;
}

const joinTheParts: Proposer = ({ plan }, [id], { subjectKind }) => {
  const demand = subjectKind === 'demand' ? getRecord(plan, 'demand', id) : null;
  const nodesAround = (starts: string[]): PlanNode[] =>
    [...reachableFrom(plan, starts)].map((node) => getRecord(plan, 'node', node));
  const near = nodesAround([demand?.from ?? id]);
  const far = nodesAround(
    demand ? [demand.to] : plan.nodes.filter(({ gateway }) => gateway).map((node) => node.id),
  ).filter((node) => !near.includes(node));
  const gaps = near.flatMap((from) =>
    far.map((to) => ({ from: from.id, to: to.id, length: distanceBetween(from, to) })),
  );
  const links = gaps
    .sort((a, b) => a.length - b.length)
    .slice(0, 1)
    .map(({ from, to }) => ({
      label: `Add a link between ${labelFor(plan, 'node', from)} and ${labelFor(plan, 'node', to)}`,
      plan: addRecord(setHears(setHears(plan, from, to, true), to, from, true), 'link', {
        id: freshId(plan, 'link'),
        from,
        to,
      }),
    }));
  return demand
    ? links
    : [
        ...links,
        {
          label: `Make ${labelFor(plan, 'node', id)} a gateway`,
          plan: updateRecord(plan, 'node', id, { gateway: true }),
        },
      ];
};

const relieveBottleneck: Proposer = ({ plan, evaluation }, [id], { subjectKind }) => {
  const bottleneck = evaluation.demands.find((demand) => demand.id === id && demand.source === subjectKind)?.bottleneck;
  return bottleneck ? otherChannels(plan, bottleneck) : [];
};

/** For each kind of finding, changes worth trying, the least drastic first. */
export const PROPOSERS: Partial<Record<FindingKind, Proposer>> = {
  'starved-link': anotherChannel,
  'long-starvation': anotherChannel,
  'one-way-blocking': anotherChannel,
  'hidden-sender': reserveOrMove,
  'out-of-range': bringIntoRange,
  'cell-over-target': moreChannels,
  'backhaul-congested': (evaluated, [id]) => [widenBackhaul(evaluated, id)],
  'uncovered-traffic': coverGap,
  'group-overloaded': anotherProtocol,
  'no-path': joinTheParts,
  'demand-short': relieveBottleneck,
};
