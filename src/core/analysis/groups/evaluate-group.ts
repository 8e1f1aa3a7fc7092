import { InputError } from '../../input/input-error';
import {
  ACCESS_PROTOCOLS,
  PROTOCOL_FIELDS,
  PROTOCOL_NAMES,
  withGroupDefaults,
  type PlanGroup,
} from '../../plan/group-schema';
import { labelOf } from '../../plan/records';
import { capitalize, formatQuantity, plural } from '../../text/format';
import type { Finding, GroupResult } from '../results';
import { ACCESS_METHODS } from './access-methods';

/** Members without a buffer always lose a little, so they are overloaded only when they lose more than this. */
const TOLERABLE_LOSS = 0.1;

export function evaluateGroup(given: PlanGroup): GroupResult {
  const group = withGroupDefaults(given);
  const { id, protocol, rateMbps, offeredMbps = null } = group;
  const members = group.nodes.length;
  const dataChannels = PROTOCOL_FIELDS[protocol].includes('dataChannels') ? group.dataChannels : 1;
  const { method, solve } = ACCESS_METHODS[protocol];
  const facts = { id, protocol, members, dataChannels, offeredMbps, method };
  try {
    const load = offeredMbps === null ? Infinity : offeredMbps / rateMbps;
    const access = solve(group, members, offeredMbps ? load : undefined);
    const carried = access.carried ?? Math.min(load, access.capacity);
    const overloaded =
      Boolean(offeredMbps) &&
      (access.carried === undefined ? load >= access.capacity : carried < (1 - TOLERABLE_LOSS) * load);
    return {
      ...facts,
      capacityMbps: access.capacity * rateMbps,
      throughputMbps: carried * rateMbps,
      perMemberMbps: (carried * rateMbps) / members,
      meanBusyChannels: carried,
      utilization: carried / dataChannels,
      meanDelaySlots: access.meanDelaySlots ?? null,
      overloaded,
      ...(access.warning !== undefined && { warning: access.warning }),
    };
  } catch (error) {
    // One group that cannot be solved must not cost the user the rest of the plan's results.
    if (!(error instanceof InputError)) throw error;
    const unknown = {
      capacityMbps: null,
      throughputMbps: null,
      perMemberMbps: null,
      meanBusyChannels: null,
      utilization: null,
      meanDelaySlots: null,
    };
    return {
      ...facts,
      ...unknown,
      overloaded: false,
      reason: `${error.place ? error.message : capitalize(error.message)}.`,
    };
  }
}

/** The same members and load under each access method. */
export function compareAccess(group: PlanGroup): GroupResult[] {
  return ACCESS_PROTOCOLS.map((protocol) => evaluateGroup({ ...group, protocol }));
}

export function groupAssumptions(groups: GroupResult[]): string[] {
  const used = [...new Set(groups.map(({ protocol }) => ACCESS_METHODS[protocol].assumption))];
  return used.length
    ? [
        "A group's members all hear each other and have its channels to themselves: links and other groups do not disturb them.",
        ...used,
      ]
    : [];
}

/** The methods that carry the group's load: those on the fewest channels first, then by capacity. */
export function copingMethods(group: PlanGroup): GroupResult[] {
  return compareAccess(group)
    .filter(({ overloaded, reason }) => !overloaded && reason === undefined)
    .sort((a, b) => a.dataChannels - b.dataChannels || Number(b.capacityMbps) - Number(a.capacityMbps));
}

function overloadRemedy(group: PlanGroup, { capacityMbps }: GroupResult): string {
  const [best] = copingMethods(group);
  const lighter = `a faster channel, or a load well below ${formatQuantity(capacityMbps, 'Mbit/s')}`;
  if (!best) return `No other access method carries it either. It needs ${lighter}.`;
  return `${PROTOCOL_NAMES[best.protocol]} would carry it on ${plural(best.dataChannels, 'channel')}, with a capacity of ${formatQuantity(best.capacityMbps, 'Mbit/s')}. Or use ${lighter}.`;
}

export function groupFindings(group: PlanGroup, result: GroupResult): Finding[] {
  const subject = { subjectKind: 'group' as const, subjects: [group.id] };
  const name = `Group ${labelOf(group)}`;
  if (result.reason !== undefined) {
    const remedy =
      group.protocol === 'observe'
        ? 'With one observation stage, or with winners that queue, far larger groups are solved.'
        : 'Change its members or its protocol.';
    return [
      {
        kind: 'group-not-solved',
        severity: 'warning',
        ...subject,
        message: `${name} has no result.`,
        cause: result.reason,
        remedy,
      },
    ];
  }
  if (!result.overloaded) return [];
  return [
    {
      kind: 'group-overloaded',
      severity: 'error',
      ...subject,
      message: `${name} carries ${formatQuantity(result.throughputMbps, 'Mbit/s')} of the ${formatQuantity(result.offeredMbps, 'Mbit/s')} it is offered.`,
      cause: `With ${plural(result.members, 'member')}, its access method has a capacity of ${formatQuantity(result.capacityMbps, 'Mbit/s')}, so ${group.protocol === 'slotted-aloha' ? 'members lose packets while they wait to retry' : 'the queues grow without limit'}.`,
      remedy: overloadRemedy(group, result),
    },
  ];
}
