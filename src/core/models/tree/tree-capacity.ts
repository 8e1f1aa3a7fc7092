import * as z from 'zod';
import { field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { formatNumber } from '../../text/format';
import { defineModel } from '../model';
import { REASON, SLOT_DELAY, STABLE } from '../outputs';
import { affordablePoints, curve, evenSteps, markAt } from '../plotting';
import { WHEN_ACCESS_FAILS } from '../questions';
import { Clearing } from './clearing';
import * as fields from './fields';

const MIN_SPLIT = 1e-30;
const CAPACITY = { label: 'Capacity', unit: 'packets/slot' };
const OFFERED = { label: 'Offered traffic', unit: 'packets/slot' };

interface Capacity {
  maxThroughput: number;
  stable?: boolean;
  meanSessionSlots?: number | null;
  meanDelaySlots?: number | null;
  reason?: string;
}

/** The same for every input, so it is computed once. */
let capacityBySplit: [number, number][] | undefined;

function capacityCurve(): [number, number][] {
  const half = [0.02, 0.05, 0.1, 0.15, 0.2, 0.26, 0.32, 0.38, 0.44, 0.5].map((split): [number, number] => [
    split,
    new Clearing(split).maxThroughput(),
  ]);
  const mirrored = half.slice(0, -1).map(([split, capacity]): [number, number] => [1 - split, capacity]);
  return [...half, ...mirrored.reverse()];
}

export const treeCapacityModel = defineModel({
  id: 'tree-capacity',
  title: 'Tree algorithm, capacity and delay',
  summary: 'The most traffic that the tree algorithm can carry, and the mean delay below that limit.',
  question: WHEN_ACCESS_FAILS,
  method: 'exact',
  assumptions: [
    ...fields.TREE_PROTOCOL,
    'Packets arrive as a Poisson stream from very many nodes.',
    'The delay runs from the first attempt to the success, both slots counted.',
  ],
  source: fields.TREE_SOURCE,
  input: lazyObject(() => ({
    splitProbability: fields.splitProbability,
    arrivalRate: field(z.number().gt(0), {
      ...OFFERED,
      help: 'New packets from all nodes together. Leave empty for the capacity alone.',
    }).optional(),
  })),
  outputs: {
    maxThroughput: CAPACITY,
    stable: STABLE,
    meanSessionSlots: { label: 'Mean time until the stack is clear', unit: 'slots' },
    meanDelaySlots: SLOT_DELAY,
    reason: REASON,
  },
  example: { splitProbability: 0.5, arrivalRate: 0.3 },
  exampleNote:
    'A request channel with fair coin tosses, 30% of whose slots bring a new packet. That is within the capacity of 0.36, at a delay of 11 slots.',
  solve({ splitProbability, arrivalRate }): Capacity {
    if (splitProbability < MIN_SPLIT)
      throw new InputError('splitProbability', `must be at least ${MIN_SPLIT}, not ${splitProbability}`);
    const clearing = new Clearing(splitProbability);
    const maxThroughput = clearing.maxThroughput();
    if (arrivalRate === undefined) return { maxThroughput };
    const means = arrivalRate < maxThroughput ? clearing.means(arrivalRate) : null;
    if (means) return { maxThroughput, stable: true, ...means };
    return {
      maxThroughput,
      stable: false,
      meanSessionSlots: null,
      meanDelaySlots: null,
      reason: `The traffic of ${formatNumber(arrivalRate, 4)} packets a slot is not below the capacity of ${formatNumber(maxThroughput, 4)}, so the stack grows without limit.`,
    };
  },
  figures({ splitProbability, arrivalRate = 0 }, { maxThroughput, stable, meanDelaySlots }) {
    const clearing = new Clearing(splitProbability);
    const highest = Math.max(0.95 * maxThroughput, stable ? arrivalRate : 0);
    const rates = evenSteps(highest / 50, highest, affordablePoints(clearing.steps) || 5);
    return [
      {
        type: 'plot',
        title: 'Delay against load',
        x: OFFERED,
        y: SLOT_DELAY,
        series: [curve('Mean delay', rates, (rate) => clearing.means(rate)?.meanDelaySlots ?? null)],
        marks: markAt(arrivalRate, meanDelaySlots),
      },
      {
        type: 'plot',
        title: 'Capacity against split probability',
        x: { label: 'Split probability', unit: '%' },
        y: CAPACITY,
        series: [{ label: 'Capacity', points: (capacityBySplit ??= capacityCurve()) }],
        marks: markAt(splitProbability, maxThroughput),
      },
    ];
  },
});
