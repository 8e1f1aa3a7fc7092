import * as z from 'zod';
import { count, field, identifier } from '../../input/fields';
import { indexIds } from '../../input/validate';
import { expectation, normalize, sum } from '../../numeric/distribution';
import { defineModel } from '../model';
import * as fields from './fields';

const callClass = z.object({
  id: field(identifier, { label: 'Class' }),
  load: field(fields.erlangs, { label: 'Offered calls', unit: 'Erl' }),
  channelsPerCall: field(count(1, 1e12), { label: 'Channels a call' }).default(1),
});

function busyChannelLaw(channels: number, classes: z.infer<typeof callClass>[]): Float64Array {
  // Weights are kept between 1e100 and 1e200 at their largest, which leaves room for the smallest that matter.
  const weights = new Float64Array(channels + 1);
  weights[0] = 1e100;
  let firstLive = 0;
  for (let busy = 1; busy <= channels; busy++) {
    for (const { load, channelsPerCall: width } of classes)
      if (width <= busy) weights[busy] += ((load * width) / busy) * weights[busy - width];
    if (weights[busy] < 1e200) continue;
    for (let j = firstLive; j <= busy; j++) weights[j] *= 1e-100;
    while (weights[firstLive] === 0) firstLive++;
  }
  return normalize(weights);
}

export const kaufmanRobertsModel = defineModel({
  id: 'kaufman-roberts',
  title: 'Multi-rate blocking',
  question: fields.HOW_MANY_BLOCKED,
  method: 'exact',
  assumptions: [fields.POISSON_CALLS, fields.BLOCKED_CALLS_LEAVE, 'All classes share one pool, with no reservation.'],
  source: 'The Kaufman-Roberts recursion (1981)',
  input: z.object({
    channels: fields.channelsFrom(1),
    classes: field(z.array(callClass).min(1).max(1000), { label: 'Classes of call' }),
  }),
  outputs: {
    classes: {
      label: 'Classes',
      columns: { id: { label: 'Class' }, blocking: fields.BLOCKING, carried: fields.CARRIED },
    },
    meanBusyChannels: { label: 'Mean busy channels' },
    utilization: fields.UTILIZATION,
  },
  example: {
    channels: 30,
    classes: [
      { id: 'voice', load: 12, channelsPerCall: 1 },
      { id: 'video', load: 2, channelsPerCall: 4 },
    ],
  },
  solve({ channels, classes }) {
    indexIds('classes', classes);
    const busy = busyChannelLaw(channels, classes);
    const meanBusyChannels = expectation(busy);
    return {
      classes: classes.map(({ id, load, channelsPerCall }) => {
        const firstBlocking = Math.max(0, channels - channelsPerCall + 1);
        const blocking = firstBlocking ? Math.min(1, sum(busy.subarray(firstBlocking))) : 1;
        return { id, blocking, carried: load * sum(busy.subarray(0, firstBlocking)) };
      }),
      meanBusyChannels,
      utilization: meanBusyChannels / channels,
    };
  },
});
