import * as z from 'zod';
import { field } from '../../input/fields';
import { defineModel } from '../model';
import { erlangC } from './erlang-formula';
import * as fields from './fields';

interface Waiting {
  stable: boolean;
  waitProbability: number;
  meanWaitS: number | null;
  meanQueueLength: number | null;
  serviceLevel: number;
  utilization: number;
  reason?: string;
}

export const erlangCModel = defineModel({
  id: 'erlang-c',
  title: 'Erlang C waiting',
  question: 'How long do callers wait?',
  method: 'exact',
  assumptions: [fields.POISSON_CALLS, 'Holding times are exponential.', 'Callers wait in order and never give up.'],
  source: "Erlang's delay formula (1917)",
  input: z.object({
    load: fields.load,
    channels: fields.channelsFrom(1),
    holdingTimeS: fields.holdingTimeS.default(180),
    targetWaitS: field(z.number().min(0), { label: 'Target wait', unit: 's' }).default(20),
  }),
  outputs: {
    stable: fields.STABLE,
    waitProbability: { label: 'Calls that wait', unit: '%' },
    meanWaitS: { label: 'Mean wait, all calls', unit: 's' },
    meanQueueLength: { label: 'Mean calls waiting' },
    serviceLevel: { label: 'Answered within the target', unit: '%' },
    utilization: fields.UTILIZATION,
    reason: fields.REASON,
  },
  example: { load: 25, channels: 30, holdingTimeS: 240, targetWaitS: 15 },
  solve({ load, channels, holdingTimeS, targetWaitS }): Waiting {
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
  },
});
