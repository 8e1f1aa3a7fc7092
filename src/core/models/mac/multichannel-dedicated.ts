import * as z from 'zod';
import { count, field, lazyObject } from '../../input/fields';
import { binomialLaw, noneOf } from '../../numeric/binomial';
import { expectation } from '../../numeric/distribution';
import { stationaryLaw, type Transition } from '../../numeric/gth';
import { formatNumber, formatPercent } from '../../text/format';
import { merged, withoutLoops } from '../chains/transitions';
import { drawDiagram } from '../diagrams';
import type { Diagram, Plot } from '../figures';
import { defineModel } from '../model';
import { moSection } from '../outputs';
import { affordablePoints, curve, lawPlot, markAt, wholeSteps } from '../plotting';
import { HOW_MUCH_CARRIED } from '../questions';
import * as fields from './fields';

const MAX_DRAWN_STATES = 7;

interface Pairing {
  devices: number;
  dataChannels: number;
  attemptProbability: number;
  meanPacketSlots: number;
}

/** The chain on the number of busy pairs. */
function pairChain({
  devices,
  dataChannels,
  attemptProbability,
  meanPacketSlots,
}: Pairing): [states: number, transitions: Transition[]] {
  const maxPairs = Math.min(dataChannels, Math.floor(devices / 2));
  const transitions: Transition[] = [];
  for (let pairs = 0; pairs <= maxPairs; pairs++) {
    const idle = devices - 2 * pairs;
    const agreement = pairs < maxPairs ? idle * attemptProbability * noneOf(idle - 1, attemptProbability) : 0;
    binomialLaw(pairs, 1 / meanPacketSlots).forEach((chance, ended) => {
      transitions.push([pairs, pairs - ended, chance * (1 - agreement)]);
      if (agreement > 0) transitions.push([pairs, pairs - ended + 1, chance * agreement]);
    });
  }
  return [maxPairs + 1, transitions];
}

function throughputPlots(group: Pairing & { rateMbps: number }, throughputMbps: number): Plot[] {
  // Requests start to collide at about one a slot.
  const max = Math.max(10, 1.5 * group.devices, Math.min(20 * group.devices, 5 / group.attemptProbability));
  const counts = wholeSteps(1, max, affordablePoints(30 * Math.min(group.dataChannels, max / 2) ** 2));
  const throughputAt = (devices: number): number =>
    group.rateMbps * expectation(stationaryLaw(...pairChain({ ...group, devices })));
  if (counts.length === 0) return [];
  return [
    {
      type: 'plot',
      title: 'Throughput against devices',
      x: { label: 'Devices' },
      y: fields.THROUGHPUT,
      series: [curve('Throughput', counts, throughputAt)],
      marks: markAt(group.devices, throughputMbps),
    },
  ];
}

function pairDiagram(group: Pairing, law: number[]): Diagram {
  return drawDiagram({
    title: 'Busy data channels',
    caption: 'States show their share of time, and arrows their probability a slot. Staying put is not drawn.',
    noun: 'state',
    weights: law,
    node: (pairs) => ({ label: String(pairs), note: formatPercent(law[pairs]) }),
    edges: withoutLoops(merged(...pairChain(group))),
    edge: ([, , chance]) => ({ label: formatNumber(chance) }),
  });
}

export const multichannelDedicatedModel = defineModel({
  id: 'multichannel-dedicated',
  title: 'Multichannel MAC, dedicated control channel',
  summary: 'Throughput of devices that pair up on a control channel and then move to a data channel.',
  question: HOW_MUCH_CARRIED,
  method: 'exact',
  assumptions: [
    fields.ONE_DOMAIN,
    'A pair forms when exactly one idle device asks in a slot; a channel freed in one slot is usable from the next.',
    'Packet lengths are geometric.',
  ],
  source: moSection('section 3.6'),
  input: lazyObject(() => ({
    devices: field(count(1, 1e9), { label: 'Devices', help: 'Any two idle devices can form a pair.' }),
    dataChannels: fields.dataChannels,
    attemptProbability: field(z.number().min(0).max(1), {
      label: 'Attempt probability',
      unit: '%',
      help: 'The chance that an idle device asks for a channel in a slot.',
    }).default(0.05),
    meanPacketSlots: field(z.number().min(1).max(1e12), {
      label: 'Mean packet',
      unit: 'slots',
      help: 'How long a pair keeps its data channel.',
    }).default(10),
    rateMbps: fields.channelRate,
  })),
  outputs: {
    distribution: { label: 'Time with 0, 1, 2, … busy channels', unit: '%' },
    meanBusyChannels: { label: 'Mean busy channels' },
    utilization: fields.CHANNEL_UTILIZATION,
    throughputMbps: fields.THROUGHPUT,
  },
  example: { devices: 20, dataChannels: 2 },
  exampleNote:
    'Twenty devices share two data channels and keep them 76% busy. With many more, their requests collide and the control channel becomes the limit.',
  solve(group) {
    const { dataChannels, rateMbps } = group;
    const law = stationaryLaw(...pairChain(group));
    const meanBusyChannels = expectation(law);
    return {
      distribution: [...law],
      meanBusyChannels,
      utilization: meanBusyChannels / dataChannels,
      throughputMbps: meanBusyChannels * rateMbps,
    };
  },
  figures: (group, { distribution, throughputMbps }) => [
    ...throughputPlots(group, throughputMbps),
    distribution.length <= MAX_DRAWN_STATES
      ? pairDiagram(group, distribution)
      : lawPlot('Busy data channels', { label: 'Channels' }, distribution),
  ],
});
