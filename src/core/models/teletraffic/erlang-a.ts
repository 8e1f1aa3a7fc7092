import * as z from 'zod';
import { field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { defineModel } from '../model';
import { UTILIZATION } from '../outputs';
import { HOW_LONG_THE_WAIT } from '../questions';
import * as fields from './fields';
import { solveImpatientQueue } from './impatient-queue';
import { loadPlot } from './load-plot';

const MAX_PATIENCE_RATIO = 1e30;

export const erlangAModel = defineModel({
  id: 'erlang-a',
  title: 'Erlang A waiting, callers who give up',
  summary: 'How many callers wait, for how long, and how many hang up before they are answered.',
  question: HOW_LONG_THE_WAIT,
  method: 'exact',
  assumptions: [
    fields.POISSON_CALLS,
    'Holding times and patience are exponential.',
    'Callers wait in order. One who gives up does not call again, so the queue is stable at any load.',
  ],
  source: "Palm's M/M/c+M queue",
  input: lazyObject(() => ({
    load: fields.load,
    channels: fields.channelsFrom(1),
    holdingTimeS: fields.holdingTimeS.default(180),
    patienceS: field(z.number().gt(0).max(1e15), {
      label: 'Mean patience',
      unit: 's',
      help: 'How long a caller is willing to wait, on average.',
    }).default(120),
    targetWaitS: fields.targetWaitS,
  })),
  outputs: {
    waitProbability: fields.CALLS_THAT_WAIT,
    abandonProbability: { label: 'Callers who give up', unit: '%' },
    meanWaitS: { ...fields.MEAN_WAIT, help: 'Until answered or giving up.' },
    meanQueueLength: fields.QUEUE_LENGTH,
    serviceLevel: { ...fields.SERVICE_LEVEL, help: 'Of all calls; one that is given up counts as not answered.' },
    carried: fields.CARRIED,
    utilization: UTILIZATION,
  },
  example: { load: 30, channels: 30, holdingTimeS: 240, patienceS: 120, targetWaitS: 15 },
  exampleNote:
    'A dispatch centre offered as much traffic as it has lines. Patient callers would queue without limit; here about one in twelve hangs up, and the wait stays short.',
  solve(callers) {
    if (callers.patienceS > MAX_PATIENCE_RATIO * callers.holdingTimeS)
      throw new InputError('patienceS', `must be at most ${MAX_PATIENCE_RATIO} holding times; erlang-c has no limit`);
    return solveImpatientQueue(callers);
  },
  figures: (callers) => [
    loadPlot('Giving up and waiting against load', callers, {
      'Give up': (load) => solveImpatientQueue({ ...callers, load }).abandonProbability,
      Wait: (load) => solveImpatientQueue({ ...callers, load }).waitProbability,
    }),
  ],
});
