import { InputError } from '../input/input-error';
import { multichannelDedicatedModel } from '../models/mac/multichannel-dedicated';
import { multichannelObserveModel } from '../models/mac/multichannel-observe';
import type { Model } from '../models/model';
import { labelOf } from '../plan/records';
import type { PlanGroup } from '../plan/schema';
import { capitalize } from '../text/format';
import type { Finding, GroupResult } from './results';

export const GROUP_ASSUMPTION =
  'Group capacity is the exact solution of its Markov chain, for members that all hear each other and always have a packet. A group has its channels to itself: links and other groups do not disturb it.';

/** The model behind each protocol. A group's fields have the names of that model's inputs. */
export const GROUP_MODELS: Record<PlanGroup['protocol'], Model<{ throughputMbps: number; utilization: number }>> = {
  dedicated: multichannelDedicatedModel,
  observe: multichannelObserveModel,
};

export function evaluateGroup(group: PlanGroup): GroupResult {
  const { id, protocol, dataChannels } = group;
  const members = group.nodes.length;
  const facts = { id, protocol, members, dataChannels, method: 'exact' as const };
  const model = GROUP_MODELS[protocol];
  const values: Record<string, unknown> = { ...group, devices: members, senders: members };
  try {
    const { throughputMbps, utilization } = model.run(
      Object.fromEntries(model.inputs.map(({ key }) => [key, values[key]])),
    );
    const meanBusyChannels = utilization * dataChannels;
    return { ...facts, throughputMbps, perMemberMbps: throughputMbps / members, meanBusyChannels, utilization };
  } catch (error) {
    // One group that is too large must not cost the user the rest of the plan's results.
    if (!(error instanceof InputError)) throw error;
    const unknown = { throughputMbps: null, perMemberMbps: null, meanBusyChannels: null, utilization: null };
    return { ...facts, ...unknown, reason: `${capitalize(error.message)}.` };
  }
}

export function groupFindings(group: PlanGroup, { reason }: GroupResult): Finding[] {
  if (reason === undefined) return [];
  return [
    {
      kind: 'group-not-solved',
      severity: 'warning',
      subjectKind: 'group',
      subjects: [group.id],
      message: `Group ${labelOf(group)} has no result.`,
      cause: reason,
      remedy: 'With one observation stage, or with winners that queue, far larger groups are solved.',
    },
  ];
}
