import { lazyObject } from '../../input/fields';
import { defineModel } from '../model';
import { REASON, STABLE, UTILIZATION } from '../outputs';
import { HOW_LONG_THE_WAIT } from '../questions';
import { erlangC } from './erlang-formula';
import * as fields from './fields';
import { loadPlot } from './load-plot';

interface Waiting {
  stable: boolean;
  waitProbability: number;
  meanWaitS: number | null;
  meanQueueLength: number | null;
  serviceLevel: number;
  utilization: number;
  reason?: string;
}

interface Callers {
  load: number;
  channels: number;
  holdingTimeS: number;
  targetWaitS: number;
}

function solve({ load, channels, holdingTimeS, targetWaitS }: Callers): Waiting {
  if (load >= channels)
    return {
      stable: false,
      waitProbability: 1,
      meanWaitS: null,
      meanQueueLength: null,
      serviceLevel: 0,
      utilization: 1,
      reason: `The load of ${load} erlangs is not below the ${channels} channels, so the queue grows without limit.`,
    };
  const { waits, servedAtOnce } = erlangC(load, channels);
  const spare = channels - load;
  return {
    stable: true,
    waitProbability: waits,
    meanWaitS: (waits * holdingTimeS) / spare,
    meanQueueLength: (waits * load) / spare,
    serviceLevel: Math.min(1, servedAtOnce - waits * Math.expm1((-spare * targetWaitS) / holdingTimeS)),
    utilization: load / channels,
  };
}

export const erlangCModel = defineModel({
  id: 'erlang-c',
  title: 'Erlang C waiting',
  summary: 'How many callers wait for a channel, and for how long, when nobody gives up.',
  question: HOW_LONG_THE_WAIT,
  method: 'exact',
  assumptions: [fields.POISSON_CALLS, 'Holding times are exponential.', 'Callers wait in order and never give up.'],
  source: "Erlang's delay formula (1917)",
  input: lazyObject(() => ({
    load: fields.load,
    channels: fields.channelsFrom(1),
    holdingTimeS: fields.holdingTimeS.default(180),
    targetWaitS: fields.targetWaitS,
  })),
  outputs: {
    stable: STABLE,
    waitProbability: fields.CALLS_THAT_WAIT,
    meanWaitS: fields.MEAN_WAIT,
    meanQueueLength: fields.QUEUE_LENGTH,
    serviceLevel: fields.SERVICE_LEVEL,
    utilization: UTILIZATION,
    reason: REASON,
  },
  example: { load: 25, channels: 30, holdingTimeS: 240, targetWaitS: 15 },
  exampleNote:
    'A help desk with 30 lines and 25 erlangs of four-minute calls. One caller in four waits, and 82% are answered within 15 seconds.',
  solve,
  figures: (callers) => [
    loadPlot('Waiting against load', callers, {
      Wait: (load) => solve({ ...callers, load }).waitProbability,
      'Answered within the target': (load) => solve({ ...callers, load }).serviceLevel,
    }),
  ],
});
