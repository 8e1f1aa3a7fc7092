import * as z from 'zod';
import { field } from '../../input/fields';
import { defineModel } from '../model';
import { channelsForTarget, erlangB, loadForTarget } from './erlang-formula';
import * as fields from './fields';

const lossSystem = {
  method: 'exact' as const,
  assumptions: [fields.POISSON_CALLS, fields.BLOCKED_CALLS_LEAVE, 'Only the mean of the holding time matters.'],
  source: "Erlang's loss formula (1917)",
};

export const erlangBModel = defineModel({
  ...lossSystem,
  id: 'erlang-b',
  title: 'Erlang B blocking',
  question: fields.HOW_MANY_BLOCKED,
  input: z.object({ load: fields.load, channels: fields.channelsFrom(0) }),
  outputs: {
    blocking: fields.BLOCKING,
    carried: fields.CARRIED,
    lost: { label: 'Lost traffic', unit: 'Erl' },
    utilization: fields.UTILIZATION,
  },
  example: { load: 12, channels: 20 },
  solve({ load, channels }) {
    const { blocked, accepted } = erlangB(load, channels);
    const carried = load * accepted;
    return { blocking: blocked, carried, lost: load * blocked, utilization: channels ? carried / channels : 0 };
  },
});

export const erlangBChannelsModel = defineModel({
  ...lossSystem,
  id: 'erlang-b-channels',
  title: 'Channels for a blocking target',
  question: fields.HOW_LARGE_A_CELL,
  input: z.object({
    load: field(fields.erlangs.max(1e9), { label: 'Offered traffic', unit: 'Erl' }),
    targetBlocking: fields.targetBlocking,
  }),
  outputs: { channels: { label: 'Channels needed' }, blocking: fields.BLOCKING },
  example: { load: 12, targetBlocking: 0.01 },
  solve({ load, targetBlocking }) {
    const channels = channelsForTarget(load, targetBlocking);
    return { channels, blocking: erlangB(load, channels).blocked };
  },
});

export const erlangBLoadModel = defineModel({
  ...lossSystem,
  id: 'erlang-b-load',
  title: 'Traffic for a blocking target',
  question: fields.HOW_LARGE_A_CELL,
  input: z.object({ channels: fields.channelsFrom(1), targetBlocking: fields.targetBlocking }),
  outputs: { load: { label: 'Most traffic', unit: 'Erl' }, carried: fields.CARRIED },
  example: { channels: 30, targetBlocking: 0.02 },
  solve({ channels, targetBlocking }) {
    const load = loadForTarget(channels, targetBlocking);
    return { load, carried: load * (1 - targetBlocking) };
  },
});
