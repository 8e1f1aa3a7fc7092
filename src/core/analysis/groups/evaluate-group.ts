import { InputError } from '../../input/input-error';
import type { WorkBudget, Memo } from '../../numeric/work-budget';
import {
  ACCESS_PROTOCOLS,
  PROTOCOL_FIELDS,
  PROTOCOL_NAMES,
  withGroupDefaults,
  type PlanGroup,
} from '../../plan/group-schema';
import { labelOf } from '../../plan/records';
import { capitalize, formatQuantity, plural, withNoun } from '../../text/format';
import { budgetFor } from '../budgets';
import type { Finding, GroupResult } from '../results';
import { ACCESS_METHODS, type Access } from './access-methods';

/** Members without a buffer always lose a little, so they are overloaded only when they lose more than this. */
const TOLERABLE_LOSS = 0.1;

/** Groups of equal size and settings are solved once. A refusal is kept too, since it can take long to reach. */
const accesses: Memo<Access | InputError> = new Map();

/** Each model bounds its own work, so one that has begun may finish. */
function groupBudget(): WorkBudget {
  return budgetFor('groups', 'use fewer or smaller groups, or split the plan', Infinity);
}

function accessOf(group: ReturnType<typeof withGroupDefaults>, load: number | undefined, budget: WorkBudget): Access {
  const { protocol, nodes, rateMbps } = group;
  const key = [protocol, nodes.length, load, rateMbps, ...PROTOCOL_FIELDS[protocol].map((name) => group[name])].join();
  const access = budget.once(accesses, key, () => {
    try {
      return ACCESS_METHODS[protocol].solve(group, nodes.length, load);
    } catch (error) {
      if (error instanceof InputError) return error;
      throw error;
    }
  });
  if (access instanceof InputError) throw access;
  return access;
}

export function evaluateGroup(given: PlanGroup, budget = groupBudget()): GroupResult {
  const group = withGroupDefaults(given);
  const { id, protocol, rateMbps, offeredMbps = null } = group;
  const members = group.nodes.length;
  const dataChannels = PROTOCOL_FIELDS[protocol].includes('dataChannels') ? group.dataChannels : 1;
  const { method } = ACCESS_METHODS[protocol];
  const facts = { id, protocol, members, dataChannels, offeredMbps, method };
  try {
    const load = offeredMbps === null ? Infinity : offeredMbps / rateMbps;
    const access = accessOf(group, offeredMbps ? load : undefined, budget);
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
export function compareAccess(group: PlanGroup, budget = groupBudget()): GroupResult[] {
  return ACCESS_PROTOCOLS.map((protocol) => evaluateGroup({ ...group, protocol }, budget));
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
export function copingMethods(group: PlanGroup, budget?: WorkBudget): GroupResult[] {
  return compareAccess(group, budget)
    .filter(({ overloaded, reason }) => !overloaded && reason === undefined)
    .sort((a, b) => a.dataChannels - b.dataChannels || Number(b.capacityMbps) - Number(a.capacityMbps));
}

function overloadRemedy(group: PlanGroup, { capacityMbps }: GroupResult, budget: WorkBudget): string {
  const [best] = budget.isSpent ? [] : copingMethods(group, budget);
  const lighter = `a faster channel, or a load well below ${formatQuantity(capacityMbps, 'Mbit/s')}`;
  if (!best && budget.isSpent) return `Try another access method, or use ${lighter}.`;
  if (!best) return `No other access method carries it either. It needs ${lighter}.`;
  return `${PROTOCOL_NAMES[best.protocol]} would carry it on ${plural(best.dataChannels, 'channel')}, with a capacity of ${formatQuantity(best.capacityMbps, 'Mbit/s')}. Or use ${lighter}.`;
}

export function groupFindings(group: PlanGroup, result: GroupResult, budget = groupBudget()): Finding[] {
  const subject = { subjectKind: 'group' as const, subjects: [group.id] };
  const name = withNoun('Group', labelOf(group));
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
      remedy: overloadRemedy(group, result, budget),
    },
  ];
}

/** Results come first, so that looking for remedies costs no group its result. */
export function analyzeGroups(given: readonly PlanGroup[]): { groups: GroupResult[]; findings: Finding[] } {
  const budget = groupBudget();
  const groups = given.map((group) => evaluateGroup(group, budget));
  return { groups, findings: given.flatMap((group, index) => groupFindings(group, groups[index], budget)) };
}
