import { sum } from '../../numeric/distribution';
import type { Random } from '../../numeric/random';
import { SumTree } from '../../numeric/sum-tree';
import type { Process, Tally } from '../steady-state/process';

export interface CallStream {
  /** Erlangs, or with `sources` the erlangs of each idle one. */
  load: number;
  /** The pools in which a call needs room. */
  pools: number[];
  channelsPerCall?: number;
  /** Channels that this stream must leave free. */
  guardChannels?: number;
  /** The stream that a call tries to join instead, once, if the first of its pools is full. */
  overflowsTo?: number;
}

export interface LossSystem {
  /** The channels of each pool. */
  pools: number[];
  streams: CallStream[];
  /** These two apply to a system of one stream. */
  sources?: number;
  retry?: { probability: number; delayHoldingTimes: number };
}

/** Calls that take channels or are refused. The unit of time is the mean holding time. */
export class LossProcess implements Process {
  observed = 0;
  private readonly free: Float64Array;
  private readonly streamPicker: SumTree;
  /** The stream of each call in progress. */
  private readonly calls: number[] = [];
  private readonly attempts: Float64Array;
  private readonly refusals: Float64Array;
  private time = 0;
  private busy = 0;
  private busyTime = 0;
  private callTime = 0;
  private fullTime = 0;
  private retrying = 0;
  private gaveUp = 0;

  constructor(
    private readonly system: LossSystem,
    private readonly random: Random,
  ) {
    const { pools, streams } = system;
    this.free = Float64Array.from(pools);
    this.streamPicker = new SumTree(Math.max(1, streams.length));
    streams.forEach(({ load }, stream) => this.streamPicker.set(stream, load));
    this.attempts = new Float64Array(streams.length);
    this.refusals = new Float64Array(streams.length);
  }

  step(): number {
    const { calls, random, streamPicker } = this;
    const { sources, retry } = this.system;
    const newRate = streamPicker.total * (sources === undefined ? 1 : sources - calls.length);
    const retryRate = retry ? this.retrying / retry.delayHoldingTimes : 0;
    const rate = calls.length + newRate + retryRate;
    // Counting the mean time to the next event, instead of drawing it, leaves time averages as they are.
    const stay = rate > 0 ? 1 / rate : 1;
    this.time += stay;
    this.busyTime += stay * this.busy;
    this.callTime += stay * calls.length;
    if (this.free[0] === 0) this.fullTime += stay;

    const pick = random() * rate;
    if (rate === 0) return 1;
    if (pick < calls.length) return this.endCall(Math.floor(pick));
    if (pick < calls.length + retryRate) this.retrying--;
    else this.observed++;
    return this.attempt(this.attempts.length > 1 ? streamPicker.pick(random()) : 0);
  }

  tallies(): Record<string, Tally> {
    const { time } = this;
    const { pools, streams, retry } = this.system;
    // Once a pool is full it stays nearly so for a while, so refusals come in runs of about this length.
    const run = 1 + Math.sqrt(Math.min(Math.max(...pools), this.callTime / time));
    const widest = Math.max(1, ...streams.map(({ channelsPerCall = 1 }) => Math.min(channelsPerCall, pools[0])));
    return {
      ...Object.fromEntries(
        streams.map((_, stream): [string, Tally] => [
          `blocking ${stream}`,
          [this.refusals[stream], this.attempts[stream], run],
        ]),
      ),
      carried: [this.callTime, time, 1],
      busyChannels: [this.busyTime, time, widest],
      timeFull: [this.fullTime, time, 1 / run],
      attemptedLoad: [sum(this.attempts), time, 1],
      gaveUp: [this.gaveUp, this.observed, retry ? run : 0],
    };
  }

  private attempt(stream: number): number {
    const { pools, channelsPerCall = 1, overflowsTo } = this.system.streams[stream];
    this.attempts[stream]++;
    const tried = overflowsTo !== undefined && this.free[pools[0]] < channelsPerCall ? overflowsTo : stream;
    if (this.hasRoom(tried)) {
      this.calls.push(tried);
      return 1 + this.occupy(tried, 1);
    }
    this.refusals[stream]++;
    const { retry } = this.system;
    if (retry && this.random() < retry.probability) this.retrying++;
    else this.gaveUp++;
    return 1 + pools.length;
  }

  private hasRoom(stream: number): boolean {
    const { pools, channelsPerCall = 1, guardChannels = 0 } = this.system.streams[stream];
    for (const pool of pools) if (this.free[pool] < channelsPerCall + guardChannels) return false;
    return true;
  }

  private endCall(position: number): number {
    const { calls } = this;
    const stream = calls[position];
    calls[position] = calls[calls.length - 1];
    calls.pop();
    return this.occupy(stream, -1);
  }

  private occupy(stream: number, calls: number): number {
    const { pools, channelsPerCall = 1 } = this.system.streams[stream];
    for (const pool of pools) this.free[pool] -= calls * channelsPerCall;
    this.busy += calls * channelsPerCall;
    return Math.max(1, pools.length);
  }
}
