import * as z from 'zod';
import { count, field, lazyObject } from '../../input/fields';
import { logAdd } from '../../numeric/log-sum';
import { formatNumber, formatPercent } from '../../text/format';
import { drawDiagram } from '../diagrams';
import type { Diagram } from '../figures';
import { defineModel } from '../model';
import { finiteOrNull, moSection, REASON, SLOT_DELAY, SLOT_THROUGHPUT, STABLE } from '../outputs';
import { curve, evenSteps, markAt } from '../plotting';
import { HOW_LONG_THE_WAIT } from '../questions';

const DRAWN_STATES = 9;

interface Forwarder {
  arrivalProbability: number;
  forwardProbability: number;
  bufferPackets?: number;
}

interface Forwarding {
  stable: boolean;
  emptyProbability: number;
  meanPackets: number | null;
  throughputPerSlot: number;
  lossProbability: number;
  meanDelaySlots: number | null;
  reason?: string;
}

/** The law of the stored count. Given that it is above 0, it is geometric. */
interface Occupancy {
  empty: number;
  busy: number;
  meanWhenBusy: number;
  /** The chance of a count from 1 up, given that it is above 0. */
  shareOfBusy(packets: number): number;
}

/** Σ r^k and Σ k r^k over k < terms, for r = e^logRatio ≤ 1. Doubling needs no subtraction, unlike the closed forms. */
function geometricSums(logRatio: number, terms: number): { total: number; moment: number } {
  if (terms === 1) return { total: 1, moment: 0 };
  const half = Math.floor(terms / 2);
  const { total, moment } = geometricSums(logRatio, half);
  const shift = Math.exp(half * logRatio);
  const odd = terms % 2 ? shift * shift : 0;
  return { total: total * (1 + shift) + odd, moment: moment + shift * (moment + half * total) + 2 * half * odd };
}

/** An unlimited buffer must be stable. */
function occupancyOf({ arrivalProbability: arrive, forwardProbability: leave, bufferPackets }: Forwarder): Occupancy {
  const [up, down] = [arrive * (1 - leave), (1 - arrive) * leave];
  const farFromOne = Math.log(arrive) + Math.log1p(-leave) - Math.log(down);
  const logRatio = up === 0 ? -Infinity : Math.abs(farFromOne) > 0.5 ? farFromOne : Math.log1p((arrive - leave) / down);
  const fall = -Math.abs(logRatio);
  const logPower = (exponent: number): number => exponent && exponent * fall;
  if (bufferPackets === undefined) {
    const stop = -Math.expm1(fall);
    const shareOfBusy = (packets: number): number => stop * Math.exp(logPower(packets - 1));
    return { empty: (leave - arrive) / leave, busy: arrive / leave, meanWhenBusy: 1 / stop, shareOfBusy };
  }
  // Counting from the likelier end keeps the ratio at most 1.
  const fromLikelyEnd = (packets: number): number => (logRatio > 0 ? bufferPackets - packets : packets - 1);
  const { total, moment } = geometricSums(fall, bufferPackets);
  const logOddsEmpty = Math.log(down) - Math.log(arrive) + logPower(fromLikelyEnd(1)) - Math.log(total);
  return {
    empty: Math.exp(-logAdd(0, Math.min(1e3, -logOddsEmpty))),
    busy: Math.exp(-logAdd(0, Math.min(1e3, logOddsEmpty))),
    meanWhenBusy: logRatio > 0 ? bufferPackets - moment / total : 1 + moment / total,
    shareOfBusy: (packets) => Math.exp(logPower(fromLikelyEnd(packets))) / total,
  };
}

function solve(forwarder: Forwarder): Forwarding {
  const { arrivalProbability: arrive, forwardProbability: leave, bufferPackets } = forwarder;
  if (bufferPackets === undefined && arrive >= leave && leave < 1)
    return {
      stable: false,
      emptyProbability: 0,
      meanPackets: null,
      throughputPerSlot: leave,
      lossProbability: 0,
      meanDelaySlots: null,
      reason: `Packets arrive in ${formatPercent(arrive)} of the slots and can leave in only ${formatPercent(leave)}, so the queue grows without limit.`,
    };
  const { empty, busy, meanWhenBusy, shareOfBusy } = occupancyOf(forwarder);
  const meanDelaySlots = arrive > 0 ? finiteOrNull(meanWhenBusy / leave) : null;
  return {
    stable: true,
    emptyProbability: empty,
    meanPackets: busy * meanWhenBusy,
    throughputPerSlot: leave * busy,
    lossProbability: bufferPackets === undefined ? 0 : busy * shareOfBusy(bufferPackets) * (1 - leave),
    meanDelaySlots,
    ...(meanDelaySlots === null && { reason: 'Practically no packets get through, so there is no delay to give.' }),
  };
}

function chainDiagram(forwarder: Forwarder): Diagram {
  const { arrivalProbability: arrive, forwardProbability: leave, bufferPackets = Infinity } = forwarder;
  const { empty, busy, shareOfBusy } = occupancyOf(forwarder);
  const last = Math.min(bufferPackets, DRAWN_STATES - 1);
  const law = Array.from({ length: last + 1 }, (_, packets) => (packets ? busy * shareOfBusy(packets) : empty));
  return drawDiagram({
    title: 'Packets stored',
    caption: `States show their share of time, and arrows their probability a slot.${last < bufferPackets ? ' The chain goes on in the same way.' : ''}`,
    noun: 'state',
    weights: law,
    node: (packets) => ({ label: String(packets), note: formatPercent(law[packets]), at: [packets, 0] }),
    edges: law.slice(1).flatMap((_, below): [number, number, number][] => [
      [below, below + 1, below ? arrive * (1 - leave) : arrive],
      [below + 1, below, (1 - arrive) * leave],
    ]),
    edge: ([, , chance]) => ({ label: formatNumber(chance) }),
  });
}

export const forwarderModel = defineModel({
  id: 'forwarder',
  title: 'Packet forwarder',
  summary: 'Queue, delay and loss at a relay that gets and forwards at most one packet a slot.',
  question: HOW_LONG_THE_WAIT,
  method: 'exact',
  assumptions: [
    'In each slot, first a stored packet may leave, then a new one may arrive. Slots are independent.',
    'A packet that finds the buffer full is lost.',
  ],
  source: moSection('section 3.2'),
  input: lazyObject(() => ({
    arrivalProbability: field(z.number().min(0).max(1), {
      label: 'Arrival probability',
      unit: '%',
      help: 'The chance that a packet arrives in a slot.',
    }),
    forwardProbability: field(z.number().gt(0).max(1), {
      label: 'Forwarding probability',
      unit: '%',
      help: 'The chance that a stored packet gets out in a slot.',
    }),
    bufferPackets: field(count(1, 1e15), {
      label: 'Buffer',
      unit: 'packets',
      help: 'With the packet being sent. Leave empty for no limit.',
    }).optional(),
  })),
  outputs: {
    stable: STABLE,
    emptyProbability: { label: 'Time empty', unit: '%' },
    meanPackets: { label: 'Mean stored', unit: 'packets' },
    throughputPerSlot: SLOT_THROUGHPUT,
    lossProbability: { label: 'Packets lost', unit: '%' },
    meanDelaySlots: SLOT_DELAY,
    reason: REASON,
  },
  example: { arrivalProbability: 0.5, forwardProbability: 0.6, bufferPackets: 8 },
  exampleNote:
    'A relay that gets a packet in half of the slots, and whose link works in 60% of them. Eight buffers keep the loss below 1%.',
  solve,
  figures(forwarder, { stable, meanDelaySlots }) {
    const { arrivalProbability, forwardProbability, bufferPackets } = forwarder;
    const highest = Math.max(
      Math.min(1, (bufferPackets ? 2 : 0.96) * forwardProbability),
      stable ? arrivalProbability : 0,
    );
    const delayAt = (arrive: number): number | null =>
      solve({ ...forwarder, arrivalProbability: arrive }).meanDelaySlots;
    return [
      {
        type: 'plot',
        title: 'Delay against load',
        x: { label: 'Arrival probability', unit: '%' },
        y: SLOT_DELAY,
        series: [curve('Mean delay', evenSteps(highest / 100, highest), delayAt)],
        marks: markAt(arrivalProbability, meanDelaySlots),
      },
      ...(stable ? [chainDiagram(forwarder)] : []),
    ];
  },
});
