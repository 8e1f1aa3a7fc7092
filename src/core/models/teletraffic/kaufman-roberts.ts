import * as z from 'zod';
import { count, field, identifier, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { indexIds } from '../../input/validate';
import { charge } from '../../numeric/work-budget';
import { expectation, normalize, sum } from '../../numeric/distribution';
import { formatNumber } from '../../text/format';
import { defineModel } from '../model';
import { UTILIZATION } from '../outputs';
import { affordablePoints, barPlot, evenSteps } from '../plotting';
import { HOW_MANY_BLOCKED } from '../questions';
import * as fields from './fields';

const MAX_STEPS = 5e8;
const MAX_CURVES = 6;

const callClass = lazyObject(() => ({
  id: field(identifier, { label: 'Class', help: 'Any name for a kind of call.' }),
  load: field(fields.erlangs, {
    label: 'Offered calls',
    unit: 'Erl',
    help: 'Counts calls, not the channels that they take.',
  }),
  channelsPerCall: field(count(1, 1e12), {
    label: 'Channels a call',
    help: 'A call is blocked unless this many are free.',
  }).default(1),
}));

function busyChannelLaw(channels: number, classes: z.infer<typeof callClass>[]): Float64Array {
  // Weights are kept between 1e100 and 1e200 at their largest, which leaves room for the smallest that matter.
  const weights = new Float64Array(channels + 1);
  weights[0] = 1e100;
  let firstLive = 0;
  const widths = classes.map(({ channelsPerCall }) => channelsPerCall);
  const demands = Float64Array.from(classes, ({ load, channelsPerCall }) => load * channelsPerCall);
  for (let busy = 1; busy <= channels; busy++) {
    let total = 0;
    for (let k = 0; k < widths.length; k++) if (widths[k] <= busy) total += demands[k] * weights[busy - widths[k]];
    // Arithmetic on numbers that underflow is slow, and rounding would keep them from ever reaching 0.
    weights[busy] = total < 1e-290 ? 0 : total / busy;
    if (weights[busy] < 1e200) continue;
    for (let j = firstLive; j <= busy; j++) weights[j] *= 1e-100;
    while (weights[firstLive] === 0) firstLive++;
  }
  return normalize(weights);
}

interface Sharing {
  classes: { id: string; blocking: number; carried: number }[];
  meanBusyChannels: number;
  utilization: number;
}

function solve({ channels, classes }: { channels: number; classes: z.infer<typeof callClass>[] }): Sharing {
  indexIds('classes', classes);
  if (channels * classes.length > MAX_STEPS)
    throw new InputError(
      '',
      `${formatNumber(channels)} channels times ${classes.length} classes are over the limit of ${formatNumber(MAX_STEPS)}`,
    );
  charge(channels * (12 + classes.length));
  const busy = busyChannelLaw(channels, classes);
  const meanBusyChannels = expectation(busy);
  // One pass gives every class the chance that it fits.
  const fitting = busy.slice();
  for (let taken = 1; taken <= channels; taken++) fitting[taken] += fitting[taken - 1];
  return {
    classes: classes.map(({ id, load, channelsPerCall }) => {
      const firstBlocking = Math.max(0, channels - channelsPerCall + 1);
      const blocking = firstBlocking ? Math.min(1, sum(busy.subarray(firstBlocking))) : 1;
      return { id, blocking, carried: firstBlocking ? load * fitting[firstBlocking - 1] : 0 };
    }),
    meanBusyChannels,
    utilization: meanBusyChannels / channels,
  };
}

export const kaufmanRobertsModel = defineModel({
  id: 'kaufman-roberts',
  title: 'Multi-rate blocking',
  summary: 'Blocking of each class when calls of different widths share one pool of channels.',
  question: HOW_MANY_BLOCKED,
  method: 'exact',
  assumptions: [fields.POISSON_CALLS, fields.BLOCKED_CALLS_LEAVE, 'All classes share one pool, with no reservation.'],
  source: 'The Kaufman-Roberts recursion (1981)',
  input: lazyObject(() => ({
    channels: fields.channelsFrom(1),
    classes: field(z.array(callClass).min(1).max(1000), {
      label: 'Classes of call',
      help: 'One row for each service, such as voice or video.',
    }),
  })),
  outputs: {
    classes: {
      label: 'Classes',
      columns: { id: { label: 'Class' }, blocking: fields.BLOCKING, carried: fields.CARRIED },
    },
    meanBusyChannels: { label: 'Mean busy channels' },
    utilization: UTILIZATION,
  },
  example: {
    channels: 30,
    classes: [
      { id: 'voice', load: 12, channelsPerCall: 1 },
      { id: 'video', load: 2, channelsPerCall: 4 },
    ],
  },
  exampleNote:
    'Voice and four-channel video calls share 30 channels. Video needs four free at once, so it is blocked five times as often.',
  solve,
  figures({ channels, classes }, result) {
    const offered = sum(classes.map(({ load, channelsPerCall }) => load * channelsPerCall));
    const points = classes.length <= MAX_CURVES && offered > 0 ? affordablePoints(10 * channels * classes.length) : 0;
    if (points === 0)
      return [
        barPlot(
          'Blocking of each class',
          'Class',
          fields.BLOCKING,
          result.classes.map(({ id, blocking }) => [id, blocking]),
        ),
      ];
    const totals = evenSteps(0, 2 * offered, points);
    const results = totals.map((total) =>
      solve({ channels, classes: classes.map((each) => ({ ...each, load: each.load * (total / offered) })) }),
    );
    return [
      {
        type: 'plot',
        title: 'Blocking against load, at this mix',
        x: { label: 'Offered calls times their channels', unit: 'Erl' },
        y: fields.BLOCKING,
        series: classes.map(({ id }, k) => ({
          label: id,
          points: results.map((each, point) => [totals[point], each.classes[k].blocking]),
        })),
        marks: result.classes.map(({ id, blocking }) => ({ x: offered, y: blocking, label: id })),
      },
    ];
  },
});
