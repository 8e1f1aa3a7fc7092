import type { Random } from '../../numeric/random';
import { exponential } from '../steady-state/draws';
import type { Process, Tally } from '../steady-state/process';
import { Timers } from '../timers';

export interface WaitingSystem {
  load: number;
  channels: number;
  holdingTimeS: number;
  /** Without it callers never give up. */
  patienceS?: number;
  targetWaitS: number;
}

/**
 * Callers answered in order. Later callers cannot affect earlier ones, so each is settled on arrival from the times at
 * which the channels come free. The unit of time is the mean holding time.
 */
export class WaitingProcess implements Process {
  observed = 0;
  private readonly freeAt: Timers;
  private time = 0;
  private waited = 0;
  private gaveUp = 0;
  private answeredInTime = 0;
  private waitTime = 0;
  private talkTime = 0;

  constructor(
    private readonly system: WaitingSystem,
    private readonly random: Random,
  ) {
    this.freeAt = new Timers(system.channels);
    for (let channel = 0; channel < system.channels; channel++) this.freeAt.set(channel, 0);
  }

  step(): number {
    const { freeAt, random } = this;
    const { load, holdingTimeS, patienceS, targetWaitS } = this.system;
    if (load === 0) return 4;
    this.time += exponential(random, 1 / load);
    this.observed++;
    const channel = freeAt.next;
    const wait = Math.max(0, freeAt.timeOf(channel) - this.time);
    const patience = wait > 0 && patienceS ? exponential(random, patienceS / holdingTimeS) : Infinity;
    if (wait > 0) this.waited++;
    this.waitTime += Math.min(wait, patience);
    if (patience < wait) this.gaveUp++;
    else {
      const talk = exponential(random, 1);
      freeAt.set(channel, this.time + wait + talk);
      this.talkTime += talk;
      if (wait * holdingTimeS <= targetWaitS) this.answeredInTime++;
    }
    return 4;
  }

  tallies(): Record<string, Tally> {
    const { observed: calls, time, waitTime } = this;
    const { load, channels, holdingTimeS } = this.system;
    // A spell with all channels busy delays about this many callers, by about one holding time between them.
    const run = 1 + Math.sqrt(Math.min(load, channels));
    return {
      waitProbability: [this.waited, calls, run],
      abandonProbability: [this.gaveUp, calls, run],
      serviceLevel: [this.answeredInTime, calls, run],
      meanWaitS: [waitTime * holdingTimeS, calls, holdingTimeS],
      meanQueueLength: [waitTime, time, 1],
      carried: [this.talkTime, time, 1],
    };
  }
}
