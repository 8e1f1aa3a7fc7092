import { count, field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { bulkFromRatios, expectation, lawFromRatios } from '../../numeric/distribution';
import { defineModel } from '../model';
import { affordablePoints, curve, lawPlot, markAt, wholeSteps } from '../plotting';
import { HOW_MANY_BLOCKED } from '../questions';
import { erlangB } from './erlang-formula';
import * as fields from './fields';

export function idleSourceLoad(sources: number, perIdleSource?: number, load?: number): number {
  if (load === undefined && perIdleSource !== undefined) return perIdleSource;
  if (load === undefined || perIdleSource !== undefined)
    throw new InputError('load', 'give exactly one of load and loadPerIdleSource');
  if (load >= sources) throw new InputError('load', `must be below the ${sources} sources, not ${load}`);
  return load / (sources - load);
}

function ratiosOf(sources: number, perIdleSource: number): (busy: number) => number {
  return (busy) => (perIdleSource * (sources - busy + 1)) / busy;
}

function occupancy(sources: number, channels: number, perIdleSource: number): { full: number; mean: number } {
  const { first, chances } = bulkFromRatios(Math.min(channels, sources), ratiosOf(sources, perIdleSource));
  return { full: chances.at(channels - first) ?? 0, mean: expectation(chances, (k) => first + k) };
}

/** A caller sees the system as it would be without that caller. */
function callCongestion(sources: number, channels: number, perIdleSource: number): number {
  return occupancy(sources - 1, channels, perIdleSource).full;
}

export const engsetModel = defineModel({
  id: 'engset',
  title: 'Engset blocking, few callers',
  summary: 'Blocking when the callers are so few that each call in progress lowers the demand.',
  question: HOW_MANY_BLOCKED,
  method: 'exact',
  assumptions: ['Each idle source calls at the same rate.', 'A blocked source goes idle again.'],
  source: "Engset's loss formula (1918)",
  input: lazyObject(() => ({
    sources: field(count(1, 1e12), { label: 'Sources', help: 'The phones or radios that can call.' }),
    channels: fields.channelsFrom(0),
    loadPerIdleSource: field(fields.erlangs, {
      label: 'Traffic of an idle source',
      unit: 'Erl',
      help: "An idle source's call rate times the holding time. Give this or the total.",
    }).optional(),
    load: field(fields.erlangs, {
      label: 'Total traffic',
      unit: 'Erl',
      help: 'What all sources would carry if never blocked. Give this or the traffic of an idle source.',
    }).optional(),
  })),
  outputs: {
    timeCongestion: { label: 'Time all channels are busy', unit: '%' },
    callCongestion: { label: 'Attempts refused', unit: '%' },
    trafficCongestion: { label: 'Traffic lost', unit: '%' },
    carried: fields.CARRIED,
  },
  example: { sources: 60, channels: 12, load: 8 },
  exampleNote:
    'Sixty radios share 12 channels. Erlang B would put blocking at 5.1% for their 8 erlangs; since busy radios make no new calls, it is 4.4%.',
  solve({ sources, channels, loadPerIdleSource, load }) {
    const beta = idleSourceLoad(sources, loadPerIdleSource, load);
    const { full: timeCongestion, mean: carried } = occupancy(sources, channels, beta);
    return {
      timeCongestion,
      callCongestion: callCongestion(sources, channels, beta),
      trafficCongestion: (timeCongestion * Math.max(sources - channels, 0)) / sources,
      carried,
    };
  },
  figures({ sources, channels, loadPerIdleSource, load }, output) {
    const beta = idleSourceLoad(sources, loadPerIdleSource, load);
    const max = Math.ceil(1.5 * channels) + 2;
    const counts = wholeSteps(0, max, affordablePoints(5 * max));
    if (counts.length === 0)
      return [
        lawPlot(
          'Busy channels',
          { label: 'Channels' },
          lawFromRatios(Math.min(channels, sources), ratiosOf(sources, beta)),
        ),
      ];
    return [
      {
        type: 'plot',
        title: 'Blocking against channels',
        x: { label: 'Channels' },
        y: { label: 'Attempts refused', unit: '%' },
        series: [
          curve('These sources', counts, (count) => callCongestion(sources, count, beta)),
          curve('Erlang B', counts, (count) => erlangB((sources * beta) / (1 + beta), count).blocked, 'dashed'),
        ],
        marks: markAt(channels, output.callCongestion),
      },
    ];
  },
});
