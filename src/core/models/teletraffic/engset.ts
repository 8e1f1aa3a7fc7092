import * as z from 'zod';
import { count, field } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { expectation, lawFromRatios } from '../../numeric/distribution';
import { defineModel } from '../model';
import * as fields from './fields';

export function idleSourceLoad(sources: number, perIdleSource?: number, load?: number): number {
  if (load === undefined && perIdleSource !== undefined) return perIdleSource;
  if (load === undefined || perIdleSource !== undefined)
    throw new InputError('load', 'give exactly one of load and loadPerIdleSource');
  if (load >= sources) throw new InputError('load', `must be below the ${sources} sources, not ${load}`);
  return load / (sources - load);
}

export const engsetModel = defineModel({
  id: 'engset',
  title: 'Engset blocking, few callers',
  question: fields.HOW_MANY_BLOCKED,
  method: 'exact',
  assumptions: ['Each idle source calls at the same rate.', 'A blocked source goes idle again.'],
  source: "Engset's loss formula (1918)",
  input: z.object({
    sources: field(count(1, 1e12), { label: 'Sources' }),
    channels: fields.channelsFrom(0),
    loadPerIdleSource: field(fields.erlangs, {
      label: 'Traffic of an idle source',
      unit: 'Erl',
      help: "An idle source's call rate times the holding time. Give this or the total.",
    }).optional(),
    load: field(fields.erlangs, {
      label: 'Total traffic',
      unit: 'Erl',
      help: 'What all sources would carry if never blocked.',
    }).optional(),
  }),
  outputs: {
    timeCongestion: { label: 'Time all channels are busy', unit: '%' },
    callCongestion: { label: 'Attempts refused', unit: '%' },
    trafficCongestion: { label: 'Traffic lost', unit: '%' },
    carried: fields.CARRIED,
  },
  example: { sources: 60, channels: 12, load: 8 },
  solve({ sources, channels, loadPerIdleSource, load }) {
    const beta = idleSourceLoad(sources, loadPerIdleSource, load);
    const busyLaw = (n: number): Float64Array => lawFromRatios(Math.min(channels, n), (k) => (beta * (n - k + 1)) / k);
    const busy = busyLaw(sources);
    const timeCongestion = busy.at(channels) ?? 0;
    return {
      timeCongestion,
      // A caller sees the system as it would be without that caller.
      callCongestion: busyLaw(sources - 1).at(channels) ?? 0,
      trafficCongestion: (timeCongestion * Math.max(sources - channels, 0)) / sources,
      carried: expectation(busy),
    };
  },
});
