import * as z from 'zod';
import { field, lazyObject } from '../../input/fields';
import type { Plot } from '../figures';
import { defineModel } from '../model';
import { UTILIZATION } from '../outputs';
import { curve, markAt, wholeSteps } from '../plotting';
import { HOW_LARGE_A_CELL, HOW_MANY_BLOCKED } from '../questions';
import { channelsForTarget, erlangB, loadForTarget } from './erlang-formula';
import * as fields from './fields';
import { loadPlot } from './load-plot';

const lossSystem = {
  method: 'exact' as const,
  assumptions: [fields.POISSON_CALLS, fields.BLOCKED_CALLS_LEAVE, 'Only the mean of the holding time matters.'],
  source: "Erlang's loss formula (1917)",
};

function blockingPlot(cell: { load: number; channels: number }): Plot {
  return loadPlot('Blocking against load', cell, { Blocked: (load) => erlangB(load, cell.channels).blocked });
}

export const erlangBModel = defineModel({
  ...lossSystem,
  id: 'erlang-b',
  title: 'Erlang B blocking',
  summary: 'The share of calls that find every channel busy and are lost.',
  question: HOW_MANY_BLOCKED,
  input: z.object({ load: fields.load, channels: fields.channelsFrom(0) }),
  outputs: {
    blocking: fields.BLOCKING,
    carried: fields.CARRIED,
    lost: { label: 'Lost traffic', unit: 'Erl' },
    utilization: UTILIZATION,
  },
  example: { load: 12, channels: 20 },
  exampleNote: 'A cell of 20 channels with 12 erlangs in the busy hour. It just meets a blocking target of 1%.',
  solve({ load, channels }) {
    const { blocked, accepted } = erlangB(load, channels);
    const carried = load * accepted;
    return { blocking: blocked, carried, lost: load * blocked, utilization: channels ? carried / channels : 0 };
  },
  figures: (cell) => [blockingPlot(cell)],
});

export const erlangBChannelsModel = defineModel({
  ...lossSystem,
  id: 'erlang-b-channels',
  title: 'Channels for a blocking target',
  summary: 'The fewest channels that keep blocking within a target.',
  question: HOW_LARGE_A_CELL,
  input: lazyObject(() => ({
    load: field(fields.erlangs.max(1e9), fields.OFFERED),
    targetBlocking: fields.targetBlocking,
  })),
  outputs: { channels: { label: 'Channels needed' }, blocking: fields.BLOCKING },
  example: { load: 12, targetBlocking: 0.01 },
  exampleNote: 'The busy hour brings 12 erlangs, and one call in a hundred may be lost. That takes 20 channels.',
  solve({ load, targetBlocking }) {
    const channels = channelsForTarget(load, targetBlocking);
    return { channels, blocking: erlangB(load, channels).blocked };
  },
  figures({ load, targetBlocking }, { channels, blocking }) {
    const reach = Math.ceil(4 + 2 * Math.sqrt(channels));
    const counts = wholeSteps(Math.max(0, channels - reach), channels + reach, 32);
    return [
      {
        type: 'plot',
        title: 'Blocking against channels',
        x: { label: 'Channels' },
        y: { ...fields.BLOCKING, log: load > 0 },
        series: [curve('Blocked', counts, (count) => erlangB(load, count).blocked)],
        marks: markAt(channels, blocking, 'Fewest that do'),
        guide: { y: targetBlocking, label: 'Target' },
      },
    ];
  },
});

export const erlangBLoadModel = defineModel({
  ...lossSystem,
  id: 'erlang-b-load',
  title: 'Traffic for a blocking target',
  summary: 'The most traffic that a number of channels can take within a blocking target.',
  question: HOW_LARGE_A_CELL,
  input: z.object({ channels: fields.channelsFrom(1), targetBlocking: fields.targetBlocking }),
  outputs: { load: { label: 'Most traffic', unit: 'Erl' }, carried: fields.CARRIED },
  example: { channels: 30, targetBlocking: 0.02 },
  exampleNote: 'The 30 channels of an E1 line, at a blocking target of 2%. They can be offered nearly 22 erlangs.',
  solve({ channels, targetBlocking }) {
    const load = loadForTarget(channels, targetBlocking);
    return { load, carried: load * (1 - targetBlocking) };
  },
  figures: ({ channels, targetBlocking }, { load }) => [
    { ...blockingPlot({ load, channels }), guide: { y: targetBlocking, label: 'Target' } },
  ],
});
