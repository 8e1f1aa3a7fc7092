import * as z from 'zod';
import { count, field, lazyObject } from '../../input/fields';
import { expectation, lawFromLogs } from '../../numeric/distribution';
import { logAdd, logSum } from '../../numeric/log-sum';
import { listInWords } from '../../text/format';
import { defineModel } from '../model';
import { finiteOrNull, moSection, REASON, SLOT_DELAY, SLOT_THROUGHPUT, WARNING } from '../outputs';
import { curve, lawPlot, logSteps, rounded, wholeSteps } from '../plotting';
import { WHEN_ACCESS_FAILS } from '../questions';
import { BacklogChain, logComplement } from './backlog-chain';
import * as fields from './fields';

interface Channel {
  nodes: number;
  arrivalRate: number;
  retryProbability: number;
}

interface Backlog {
  throughput: number;
  meanBacklog: number;
  meanDelaySlots: number | null;
  stableBacklogs: number[];
  bistable: boolean;
  warning?: string;
  reason?: string;
}

/** One slot with n nodes backlogged, in logarithms. */
class Slot {
  readonly logQuiet: number;
  readonly logArrival: number;
  private readonly logHold: number;

  constructor(private readonly channel: Channel) {
    const { nodes, arrivalRate, retryProbability } = channel;
    this.logQuiet = -arrivalRate / nodes;
    this.logArrival = this.logQuiet < -1e-290 ? logComplement(this.logQuiet) : Math.log(arrivalRate) - Math.log(nodes);
    this.logHold = Math.log1p(-retryProbability);
  }

  logNoRetry(n: number): number {
    return n * this.logHold;
  }

  logRetrySucceeds(n: number): number {
    const { nodes, retryProbability } = this.channel;
    return (nodes - n) * this.logQuiet + Math.log(n * retryProbability) + (n - 1) * this.logHold;
  }

  /** The mean number of new packets, and the chance that one of them is alone in the slot. */
  private newPackets(n: number): [logMean: number, logAlone: number] {
    const idle = this.channel.nodes - n;
    return [Math.log(idle) + this.logArrival, Math.max(0, idle - 1) * this.logQuiet + this.logNoRetry(n)];
  }

  logSuccess(n: number): number {
    const [logMean, logAlone] = this.newPackets(n);
    return logAdd(logMean + logAlone, this.logRetrySucceeds(n));
  }

  logNewCollided(n: number): number {
    const [logMean, logAlone] = this.newPackets(n);
    return logMean + logComplement(logAlone);
  }

  drift(n: number): number {
    return Math.exp(this.logNewCollided(n)) - Math.exp(this.logRetrySucceeds(n));
  }

  logBacklogWeights(): Float64Array {
    return new BacklogChain(this.channel.nodes, this.logArrival, this.logQuiet).logWeights(
      (n) => this.logRetrySucceeds(n),
      (n) => logComplement(this.logNoRetry(n)),
    );
  }
}

function solve(channel: Channel): Backlog {
  const slot = new Slot(channel);
  const weights = slot.logBacklogWeights();
  const peak = weights.reduce((max, log) => Math.max(max, log));
  const logTotal = (logValue: (n: number) => number): number =>
    logSum(weights.map((log, n) => log - peak + logValue(n)));
  const logSuccesses = logTotal((n) => slot.logSuccess(n));
  const meanDelaySlots = finiteOrNull(1 + Math.exp(logTotal(Math.log) - logSuccesses));
  const rises = (n: number): boolean => n === 0 || slot.logNewCollided(n) > slot.logRetrySucceeds(n);
  const stableBacklogs = [...weights.keys()].filter((n) => n > 0 && rises(n - 1) && !rises(n));
  const bistable = stableBacklogs.length > 1;
  return {
    throughput: Math.exp(logSuccesses - logTotal(() => 0)),
    meanBacklog: expectation(lawFromLogs(weights)),
    meanDelaySlots,
    stableBacklogs,
    bistable,
    ...(bistable && {
      warning: `The channel is bistable: the backlog settles near ${listInWords(stableBacklogs.map(String))} nodes, and can stay at either for very long, which the long-run means hide. A lower retry probability removes the upper point.`,
    }),
    ...(meanDelaySlots === null && { reason: 'Packets so seldom get through that the delay is over 1e308 slots.' }),
  };
}

export const slottedAlohaModel = defineModel({
  id: 'slotted-aloha',
  title: 'Slotted ALOHA',
  summary: 'Throughput, backlog and delay of nodes that send at will, and whether the channel can lock up.',
  question: WHEN_ACCESS_FAILS,
  method: 'exact',
  assumptions: [
    fields.ONE_SLOT_PACKETS,
    'A node holds one packet. While it is backlogged it takes no new ones.',
    'The delay runs from the first attempt to the success, both slots counted.',
  ],
  source: moSection('section 3.4'),
  input: lazyObject(() => ({
    nodes: field(count(2, 100_000), { label: 'Nodes', help: 'All share one channel.' }).default(50),
    arrivalRate: field(z.number().gt(0).max(1e6), {
      label: 'Offered traffic',
      unit: 'packets/slot',
      help: 'New packets from all nodes together, when none is backlogged.',
    }),
    retryProbability: fields.retryProbability,
  })),
  outputs: {
    throughput: SLOT_THROUGHPUT,
    meanBacklog: { label: 'Mean backlog', unit: 'nodes' },
    meanDelaySlots: SLOT_DELAY,
    stableBacklogs: { label: 'Backlogs at which it settles', unit: 'nodes' },
    bistable: { label: 'Bistable' },
    warning: WARNING,
    reason: REASON,
  },
  example: { nodes: 50, arrivalRate: 0.25, retryProbability: 0.12 },
  exampleNote:
    'Fifty sensors fill a quarter of the slots and retry eagerly. The drift falls through zero twice, so the channel has a working state and a jammed one.',
  solve,
  figures(channel, { stableBacklogs }) {
    const slot = new Slot(channel);
    const { nodes } = channel;
    // The lower stable point lies among the first few backlogs, however many nodes there are.
    const backlogs = rounded([...wholeSteps(0, nodes, 120), ...logSteps(1, nodes)]).sort((a, b) => a - b);
    const x = { label: 'Backlog', unit: 'nodes' };
    return [
      {
        type: 'plot',
        title: 'Drift against backlog',
        x,
        y: { label: 'Mean change of the backlog', unit: 'nodes/slot' },
        series: [curve('Drift', backlogs, (n) => slot.drift(n))],
        marks: stableBacklogs.map((n) => ({ x: n, y: slot.drift(n), label: `Settles at ${n}` })),
        guide: { y: 0, label: 'No drift' },
      },
      ...(nodes <= 5000 ? [lawPlot('Time spent at each backlog', x, lawFromLogs(slot.logBacklogWeights()))] : []),
    ];
  },
});
