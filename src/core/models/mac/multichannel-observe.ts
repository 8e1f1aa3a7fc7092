import * as z from 'zod';
import { count, field, lazyObject } from '../../input/fields';
import { defineModel } from '../model';
import { moSection } from '../outputs';
import { HOW_MUCH_CARRIED } from '../questions';
import * as fields from './fields';
import { cycleDiagram, sendersPlot } from './observe-figures';
import { solveQueueing } from './observe-queue';
import { solveStalling } from './observe-stall';

const positive = z.number().min(1e-12).max(1e12);

export const multichannelObserveModel = defineModel({
  id: 'multichannel-observe',
  title: 'Multichannel MAC, observe, contend, transmit',
  summary: 'Throughput of senders that must watch the channels for a while before they may contend for one.',
  question: HOW_MUCH_CARRIED,
  method: 'exact',
  assumptions: [
    fields.ONE_DOMAIN,
    'Each sender has a receiver of its own.',
    'Observation stages, agreements and transmissions take exponential times.',
  ],
  source: moSection('section 4.2'),
  input: lazyObject(() => ({
    senders: field(count(1, 100_000), {
      label: 'Senders',
      help: 'Each always has a packet for a receiver of its own.',
    }),
    dataChannels: fields.dataChannels,
    whenBusy: field(z.enum(['stall', 'queue']), {
      label: 'When all channels are busy',
      help: 'Whether senders go on contending, and the winners wait for a channel.',
      choiceLabels: { stall: 'Contention stops', queue: 'Winners queue' },
    }).default('stall'),
    observeSlots: field(positive, {
      label: 'Observation',
      unit: 'slots',
      help: 'The mean time that a sender listens before it may contend.',
    }).default(20),
    observeStages: field(count(1, 2000), {
      label: 'Observation stages',
      help: 'One makes the observation time exponential; many make it nearly fixed.',
    }).default(1),
    agreementsPerSlot: field(positive, {
      label: 'Agreements',
      unit: 'a slot',
      help: 'How fast contention yields winners. Slotted ALOHA at its best gives 0.368.',
    }).default(1 / Math.E),
    transmitSlots: field(positive, {
      label: 'Mean transmission',
      unit: 'slots',
      help: 'How long a winner keeps its data channel.',
    }).default(20),
    rateMbps: fields.channelRate,
  })),
  outputs: {
    meanObserving: { label: 'Mean senders observing' },
    meanContending: { label: 'Mean senders contending' },
    meanWaiting: { label: 'Mean senders waiting' },
    meanTransmitting: { label: 'Mean senders transmitting' },
    throughputMbps: fields.THROUGHPUT,
    utilization: fields.CHANNEL_UTILIZATION,
    cycleSlots: { label: 'Time between two packets of a sender', unit: 'slots' },
  },
  example: { senders: 6, dataChannels: 2 },
  exampleNote:
    'Six senders on two data channels, each observing for as long as it then transmits. The channels are 86% busy, so more senders would add little.',
  solve(cycle) {
    const occupancy = cycle.whenBusy === 'queue' ? solveQueueing(cycle) : solveStalling(cycle);
    return {
      ...occupancy,
      throughputMbps: occupancy.meanTransmitting * cycle.rateMbps,
      utilization: occupancy.meanTransmitting / cycle.dataChannels,
      cycleSlots: (cycle.senders * cycle.transmitSlots) / occupancy.meanTransmitting,
    };
  },
  figures: (cycle, result) => [
    sendersPlot(cycle, result.throughputMbps),
    cycleDiagram(result, cycle.whenBusy === 'queue'),
  ],
});
