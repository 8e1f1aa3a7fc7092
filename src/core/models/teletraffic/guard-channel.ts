import { count, field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { bulkFromRatios, expectation, sum } from '../../numeric/distribution';
import { defineModel } from '../model';
import { UTILIZATION } from '../outputs';
import { affordablePoints, barPlot, markAt, wholeSteps } from '../plotting';
import { HOW_MANY_BLOCKED } from '../questions';
import * as fields from './fields';

interface GuardedCell {
  channels: number;
  guardChannels: number;
  newLoad: number;
  handoverLoad: number;
}

interface Guarding {
  newBlocking: number;
  handoverDropping: number;
  carried: number;
  utilization: number;
}

function solve({ channels, guardChannels, newLoad, handoverLoad }: GuardedCell): Guarding {
  if (guardChannels > channels)
    throw new InputError('guardChannels', `must be at most the ${channels} channels, not ${guardChannels}`);
  const open = channels - guardChannels;
  const { first, chances } = bulkFromRatios(channels, (k) => (k <= open ? newLoad + handoverLoad : handoverLoad) / k);
  const carried = expectation(chances, (k) => first + k);
  return {
    newBlocking: Math.min(1, sum(chances.subarray(Math.max(0, open - first)))),
    handoverDropping: chances.at(channels - first) ?? 0,
    carried,
    utilization: carried / channels,
  };
}

export const guardChannelModel = defineModel({
  id: 'guard-channel',
  title: 'Guard channels for handover',
  summary: 'New calls blocked and handovers dropped when the last free channels are kept for handovers.',
  question: HOW_MANY_BLOCKED,
  method: 'exact',
  assumptions: [
    'New calls and handovers are Poisson streams with one exponential channel holding time.',
    'The handover traffic is given, not balanced against neighbouring cells.',
  ],
  source: 'A birth-death chain on the number of busy channels',
  input: lazyObject(() => ({
    channels: fields.channelsFrom(1),
    guardChannels: field(count(0, fields.MAX_CHANNELS), {
      label: 'Guard channels',
      help: 'The last free channels, kept for handovers.',
    }).default(1),
    newLoad: field(fields.erlangs, { label: 'New calls', unit: 'Erl', help: 'Traffic that starts in this cell.' }),
    handoverLoad: field(fields.erlangs, {
      label: 'Handovers',
      unit: 'Erl',
      help: 'Traffic that moves in from other cells.',
    }),
  })),
  outputs: {
    newBlocking: { label: 'New calls blocked', unit: '%' },
    handoverDropping: { label: 'Handovers dropped', unit: '%' },
    carried: fields.CARRIED,
    utilization: UTILIZATION,
  },
  example: { channels: 20, guardChannels: 2, newLoad: 10, handoverLoad: 4 },
  exampleNote:
    'A roadside cell keeps its last 2 of 20 channels for calls that drive in. Dropped handovers fall from 3% to 0.26%, at the price of blocking 7.7% of new calls.',
  solve,
  figures(cell, { newBlocking, handoverDropping }) {
    const y = { label: 'Share of calls', unit: '%' };
    const guards = wholeSteps(
      0,
      Math.min(cell.channels, 2 * cell.guardChannels + 4),
      affordablePoints(5 * cell.channels),
    );
    if (guards.length === 0)
      return [
        barPlot('Calls refused', 'Kind of call', y, [
          ['New', newBlocking],
          ['Handover', handoverDropping],
        ]),
      ];
    const results = guards.map((guardChannels) => solve({ ...cell, guardChannels }));
    return [
      {
        type: 'plot',
        title: 'Blocking and dropping against guard channels',
        x: { label: 'Guard channels' },
        y: { ...y, log: newBlocking > 0 },
        series: [
          { label: 'New calls blocked', points: results.map((result, k) => [guards[k], result.newBlocking]) },
          { label: 'Handovers dropped', points: results.map((result, k) => [guards[k], result.handoverDropping]) },
        ],
        marks: markAt(cell.guardChannels, newBlocking),
      },
    ];
  },
});
