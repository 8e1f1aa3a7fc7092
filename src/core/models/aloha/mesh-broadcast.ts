import * as z from 'zod';
import { count, field, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { formatNumber } from '../../text/format';
import type { Plot } from '../figures';
import { defineModel } from '../model';
import { finiteOrNull, REASON, SLOT_DELAY, STABLE, WARNING } from '../outputs';
import { affordablePoints, curve, markAt, wholeSteps } from '../plotting';
import { HOW_LONG_THE_WAIT } from '../questions';
import { serviceProbability, type Ring } from './ring-queues';
import { delayPlot, LOAD, MODIANO_EPHREMIDES, optimismWarning } from './saturation';

/** The cruder method is a few percent low at this load already. */
const TRUSTED_LOAD_OF_COUNTS = 0.25;

type Mesh = Ring & { arrivalRate: number };

interface Broadcasting {
  cycleSlots: number;
  load: number | null;
  stable: boolean;
  serviceProbability: number | null;
  meanQueue: number | null;
  meanDelaySlots: number | null;
  warning?: string;
  reason?: string;
}

const cycleSlotsOf = ({ meshSize, broadcastsPerRing }: Ring): number => (broadcastsPerRing + 1) * (meshSize - 1);
const capacityOf = (ring: Ring): number => ring.broadcastsPerRing / ring.meshSize / cycleSlotsOf(ring);

function solve(mesh: Mesh): Broadcasting {
  const { meshSize, broadcastsPerRing, arrivalRate, method } = mesh;
  if (broadcastsPerRing > meshSize)
    throw new InputError('broadcastsPerRing', `must be at most the mesh size, ${meshSize}, not ${broadcastsPerRing}`);
  const cycleSlots = cycleSlotsOf(mesh);
  const arrivals = arrivalRate * cycleSlots;
  const load = (meshSize * arrivals) / broadcastsPerRing;
  // A load that is 1 but for rounding counts as 1.
  if (load >= 1 - 1e-15)
    return {
      cycleSlots,
      load: finiteOrNull(load),
      stable: false,
      serviceProbability: null,
      meanQueue: null,
      meanDelaySlots: null,
      reason: `A node offers ${formatNumber(arrivalRate)} packets a slot, but its share of the ring is ${formatNumber(capacityOf(mesh))}, so the queues grow without limit.`,
    };
  const served = serviceProbability(mesh, arrivals);
  const cyclesInQueue = (2 - arrivals) / (2 * (served - arrivals));
  return {
    cycleSlots,
    load,
    stable: true,
    serviceProbability: served,
    meanQueue: arrivals * cyclesInQueue,
    meanDelaySlots: cycleSlots * (0.5 + cyclesInQueue),
    ...optimismWarning(load),
    ...(method === 'counts' &&
      load > TRUSTED_LOAD_OF_COUNTS && {
        warning:
          'Counting nodes is optimistic at this load, by up to 18% at 60% of capacity and 57% at 90%. Following one node comes closer.',
      }),
  };
}

function capacityPlot(mesh: Mesh): Plot {
  const capacityAt = (broadcastsPerRing: number): number => capacityOf({ ...mesh, broadcastsPerRing });
  return {
    type: 'plot',
    title: 'Capacity against broadcasts a ring',
    x: { label: 'Broadcasts a ring' },
    y: { label: 'Traffic of a node', unit: 'packets/slot' },
    series: [curve('Capacity', wholeSteps(1, mesh.meshSize), capacityAt)],
    marks: markAt(mesh.broadcastsPerRing, capacityOf(mesh)),
    guide: { y: mesh.arrivalRate, label: 'Offered' },
  };
}

export const meshBroadcastModel = defineModel({
  id: 'mesh-broadcast',
  title: 'Broadcast in a mesh',
  summary: 'Queue length and delay of packets that every node of a square mesh broadcasts to all the others.',
  question: HOW_LONG_THE_WAIT,
  method: 'approximate',
  assumptions: [
    'At the start of each cycle a ring picks, at random, some of its nodes that have packets. Each sends one.',
    'Packets arrive as a Poisson stream. The delay runs to the end of the cycle that carries the packet.',
    'A node sees only how many others have packets, not how many they have. This is optimistic above 60% of capacity.',
  ],
  source: MODIANO_EPHREMIDES,
  input: lazyObject(() => ({
    meshSize: field(count(2, 1000), { label: 'Mesh size', unit: 'nodes', help: 'The nodes in one ring, or row.' }),
    broadcastsPerRing: field(count(1, 1000), {
      label: 'Broadcasts a ring',
      help: 'How many nodes of a ring may send in one cycle. More carry more, but lengthen the cycle.',
    }).default(1),
    arrivalRate: field(z.number().gt(0), {
      label: 'Traffic of a node',
      unit: 'packets/slot',
      help: 'New packets to broadcast, at each node.',
    }),
    method: field(z.enum(['tagged', 'counts']), {
      label: 'Approximation',
      help: "Following one node is the closer of the two. Counting nodes is the paper's first model.",
      choiceLabels: { tagged: 'Follow one node', counts: 'Count nodes' },
    }).default('tagged'),
  })),
  outputs: {
    cycleSlots: { label: 'Cycle', unit: 'slots' },
    load: LOAD,
    stable: STABLE,
    serviceProbability: { label: 'Chance that a waiting node is served in a cycle', unit: '%' },
    meanQueue: { label: 'Mean queue of a node', unit: 'packets' },
    meanDelaySlots: SLOT_DELAY,
    warning: WARNING,
    reason: REASON,
  },
  example: { meshSize: 8, broadcastsPerRing: 2, arrivalRate: 0.006 },
  exampleNote:
    'An 8 by 8 mesh that floods status updates at half of its capacity. Most of the delay is the 21-slot cycle itself, not queueing.',
  solve,
  figures(mesh, { load, meanDelaySlots }) {
    const points = affordablePoints(400 * mesh.meshSize ** 2, 24);
    const delayAt = (share: number): number =>
      solve({ ...mesh, arrivalRate: share * capacityOf(mesh) }).meanDelaySlots ?? NaN;
    return [...(points ? [delayPlot(points, delayAt, load ?? 1, meanDelaySlots)] : []), capacityPlot(mesh)];
  },
});
