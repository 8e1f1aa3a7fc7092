import { count, field, openProbability, lazyObject } from '../../input/fields';
import { formatNumber } from '../../text/format';
import type { Plot } from '../figures';
import { defineModel } from '../model';
import { finiteOrNull, REASON, SLOT_DELAY, SLOT_THROUGHPUT, STABLE, WARNING } from '../outputs';
import { affordablePoints, curve, logSteps, markAt } from '../plotting';
import { WHEN_ACCESS_FAILS } from '../questions';
import * as fields from './fields';
import { saturationThroughput, solveUserQueue, type BufferedUsers, type ClearChances } from './interacting-queues';
import { delayPlot, LOAD, MODIANO_EPHREMIDES, optimismWarning } from './saturation';

interface Buffering {
  saturationThroughput: number;
  load: number | null;
  stable: boolean;
  clearProbability: ClearChances | null;
  idleProbability: number | null;
  meanQueue: number | null;
  meanDelaySlots: number | null;
  warning?: string;
  reason?: string;
}

function solve(system: BufferedUsers): Buffering {
  const capacity = saturationThroughput(system.users, system.retryProbability);
  const offered = system.users * system.arrivalProbability;
  const load = offered / capacity;
  if (offered >= capacity)
    return {
      saturationThroughput: capacity,
      load: finiteOrNull(load),
      stable: false,
      clearProbability: null,
      idleProbability: null,
      meanQueue: null,
      meanDelaySlots: null,
      reason: `The users offer ${formatNumber(offered)} packets a slot, but with full queues only ${formatNumber(capacity)} get through, so the queues grow without limit.`,
    };
  const queue = solveUserQueue(system);
  return {
    saturationThroughput: capacity,
    load,
    stable: true,
    ...queue,
    meanQueue: finiteOrNull(queue.meanQueue),
    meanDelaySlots: finiteOrNull(queue.meanDelaySlots),
    ...optimismWarning(load),
  };
}

function capacityPlot({ users, arrivalProbability, retryProbability }: BufferedUsers, capacity: number): Plot {
  const retries = logSteps(
    Math.min(0.02 / users, retryProbability),
    Math.max(Math.min(0.99, 8 / users), retryProbability),
  );
  return {
    type: 'plot',
    title: 'Capacity against retry probability',
    x: { label: 'Retry probability', unit: '%', log: true },
    y: SLOT_THROUGHPUT,
    series: [curve('With full queues', retries, (retry) => saturationThroughput(users, retry))],
    marks: markAt(retryProbability, capacity),
    guide: { y: users * arrivalProbability, label: 'Offered' },
  };
}

export const bufferedAlohaModel = defineModel({
  id: 'buffered-aloha',
  title: 'Buffered ALOHA',
  summary: 'Capacity, queue length and delay of slotted ALOHA when each user queues its packets.',
  question: WHEN_ACCESS_FAILS,
  method: 'approximate',
  assumptions: [
    fields.ONE_SLOT_PACKETS,
    'Users are alike and have unlimited buffers. A first attempt is made at once.',
    "A user sees only whether the others are idle, active or blocked, not their queues' lengths. This is optimistic above 60% of capacity.",
  ],
  source: MODIANO_EPHREMIDES,
  input: lazyObject(() => ({
    users: field(count(2, 20_000), { label: 'Users', help: 'Each has a queue of its own; all share one channel.' }),
    arrivalProbability: field(openProbability, {
      label: 'Arrival probability',
      unit: '%',
      help: 'The chance that a user gets a new packet in a given slot.',
    }),
    retryProbability: fields.retryProbability,
  })),
  outputs: {
    saturationThroughput: {
      label: 'Capacity',
      unit: 'packets/slot',
      help: 'What gets through when every queue is full.',
    },
    load: LOAD,
    stable: STABLE,
    clearProbability: {
      label: 'Chance that no other user sends',
      columns: {
        idle: { label: 'For an idle user', unit: '%' },
        active: { label: 'For an active user', unit: '%' },
        blocked: { label: 'For a blocked user', unit: '%' },
      },
    },
    idleProbability: { label: 'Time a user is idle', unit: '%' },
    meanQueue: { label: 'Mean queue of a user', unit: 'packets' },
    meanDelaySlots: SLOT_DELAY,
    warning: WARNING,
    reason: REASON,
  },
  example: { users: 10, arrivalProbability: 0.02, retryProbability: 0.1 },
  exampleNote:
    'Ten terminals each get a packet every 50 slots, about half of what the channel can carry. A packet takes four to five slots to get through.',
  solve,
  figures(system, { saturationThroughput: capacity, load, meanDelaySlots }) {
    const { users } = system;
    const points = capacity > 1e-100 ? affordablePoints(6000 * users, 24) : 0;
    const delayAt = (share: number): number =>
      solveUserQueue({ ...system, arrivalProbability: (share * capacity) / users }).meanDelaySlots;
    return [...(points ? [delayPlot(points, delayAt, load ?? 1, meanDelaySlots)] : []), capacityPlot(system, capacity)];
  },
});
