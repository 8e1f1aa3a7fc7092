import * as z from 'zod';
import { count, field } from '../../input/fields';
import { binomialLaw, noneOf } from '../../numeric/binomial';
import { expectation } from '../../numeric/distribution';
import { stationaryLaw, type Transition } from '../../numeric/gth';
import { defineModel } from '../model';
import * as fields from './fields';

export const multichannelDedicatedModel = defineModel({
  id: 'multichannel-dedicated',
  title: 'Multichannel MAC, dedicated control channel',
  question: fields.HOW_MUCH_CARRIED,
  method: 'exact',
  assumptions: [
    fields.ONE_DOMAIN,
    'A pair forms when exactly one idle device asks in a slot; a channel freed in one slot is usable from the next.',
    'Packet lengths are geometric.',
  ],
  source: 'Mo, Performance Modeling of Communication Networks with Markov Chains (2010), section 3.6',
  input: z.object({
    devices: field(count(1, 1e9), { label: 'Devices' }),
    dataChannels: fields.dataChannels,
    attemptProbability: field(z.number().min(0).max(1), {
      label: 'Attempt probability',
      unit: '%',
      help: 'The chance that an idle device asks for a channel in a slot.',
    }).default(0.05),
    meanPacketSlots: field(z.number().min(1).max(1e12), { label: 'Mean packet', unit: 'slots' }).default(10),
    rateMbps: fields.channelRate,
  }),
  outputs: {
    distribution: { label: 'Time with 0, 1, 2, … busy channels', unit: '%' },
    meanBusyChannels: { label: 'Mean busy channels' },
    utilization: fields.CHANNEL_UTILIZATION,
    throughputMbps: fields.THROUGHPUT,
  },
  example: { devices: 20, dataChannels: 2 },
  solve({ devices, dataChannels, attemptProbability, meanPacketSlots, rateMbps }) {
    const mostPairs = Math.min(dataChannels, Math.floor(devices / 2));
    const transitions: Transition[] = [];
    for (let pairs = 0; pairs <= mostPairs; pairs++) {
      const idle = devices - 2 * pairs;
      const agreement = pairs < mostPairs ? idle * attemptProbability * noneOf(idle - 1, attemptProbability) : 0;
      binomialLaw(pairs, 1 / meanPacketSlots).forEach((chance, ended) => {
        transitions.push([pairs, pairs - ended, chance * (1 - agreement)]);
        if (agreement > 0) transitions.push([pairs, pairs - ended + 1, chance * agreement]);
      });
    }
    const law = stationaryLaw(mostPairs + 1, transitions);
    const meanBusyChannels = expectation(law);
    return {
      distribution: [...law],
      meanBusyChannels,
      utilization: meanBusyChannels / dataChannels,
      throughputMbps: meanBusyChannels * rateMbps,
    };
  },
});
