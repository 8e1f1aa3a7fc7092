import type { Random } from '../../numeric/random';
import { exponential } from '../steady-state/draws';
import type { Process, Tally } from '../steady-state/process';
import { Timers } from '../timers';

export interface ObservingSenders {
  senders: number;
  dataChannels: number;
  whenBusy: 'stall' | 'queue';
  observeSlots: number;
  observeStages: number;
  agreementsPerSlot: number;
  transmitSlots: number;
}

/** Senders that observe, contend, transmit and start again. Each has a timer; one more is for the next agreement. */
export class ObserveCycleProcess implements Process {
  observed = 0;
  private readonly timers: Timers;
  private readonly onAir: Uint8Array;
  private readonly contending: number[] = [];
  private readonly waiting: number[] = [];
  private transmitting = 0;
  private time = 0;
  private observingTime = 0;
  private contendingTime = 0;
  private waitingTime = 0;
  private transmittingTime = 0;

  constructor(
    private readonly group: ObservingSenders,
    private readonly random: Random,
  ) {
    this.timers = new Timers(group.senders + 1);
    this.onAir = new Uint8Array(group.senders);
    for (let sender = 0; sender < group.senders; sender++) this.observe(sender);
  }

  step(): number {
    const { timers, contending, waiting, onAir, random } = this;
    const { senders, dataChannels, whenBusy, observeStages, agreementsPerSlot, transmitSlots } = this.group;
    const timer = timers.next;
    this.passTime(timers.timeOf(timer));
    timers.set(timer, Infinity);
    let work = 4;
    if (timer === senders) waiting.push(contending.pop() ?? 0);
    else if (!onAir[timer]) contending.push(timer);
    else {
      this.transmitting--;
      this.observed++;
      this.observe(timer);
      work += observeStages;
    }

    const winner = this.transmitting < dataChannels ? waiting.pop() : undefined;
    if (winner !== undefined) {
      this.transmitting++;
      onAir[winner] = 1;
      timers.set(winner, this.time + exponential(random, transmitSlots));
    }
    const contentionRuns = contending.length > 0 && (whenBusy === 'queue' || this.transmitting < dataChannels);
    if (contentionRuns && timers.timeOf(senders) === Infinity)
      timers.set(senders, this.time + exponential(random, 1 / agreementsPerSlot));
    return work;
  }

  tallies(): Record<string, Tally> {
    const { time } = this;
    const { transmitSlots } = this.group;
    return {
      meanObserving: [this.observingTime, time, transmitSlots],
      meanContending: [this.contendingTime, time, transmitSlots],
      meanWaiting: [this.waitingTime, time, transmitSlots],
      meanTransmitting: [this.transmittingTime, time, transmitSlots],
    };
  }

  private observe(sender: number): void {
    const { observeSlots, observeStages } = this.group;
    let end = this.time;
    for (let stage = 0; stage < observeStages; stage++) end += exponential(this.random, observeSlots / observeStages);
    this.onAir[sender] = 0;
    this.timers.set(sender, end);
  }

  private passTime(until: number): void {
    const span = until - this.time;
    const { contending, waiting, transmitting } = this;
    this.time = until;
    this.observingTime += span * (this.group.senders - contending.length - waiting.length - transmitting);
    this.contendingTime += span * contending.length;
    this.waitingTime += span * waiting.length;
    this.transmittingTime += span * transmitting;
  }
}
