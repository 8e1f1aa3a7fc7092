import type { Random } from '../../numeric/random';
import { Coin } from '../steady-state/draws';
import type { Process, Tally } from '../steady-state/process';

export interface DedicatedControl {
  devices: number;
  dataChannels: number;
  attemptProbability: number;
  meanPacketSlots: number;
}

/** Devices that pair up on a control channel, slot by slot, and then take a data channel. */
export class DedicatedControlProcess implements Process {
  observed = 0;
  private readonly asks: Coin;
  private readonly ends: Coin;
  private pairs = 0;
  private pairSlots = 0;

  constructor(
    private readonly group: DedicatedControl,
    random: Random,
  ) {
    this.asks = new Coin(random, group.attemptProbability);
    this.ends = new Coin(random, 1 / group.meanPacketSlots);
  }

  step(): number {
    const { pairs } = this;
    const idle = this.group.devices - 2 * pairs;
    const asking = idle > 1 && pairs < this.group.dataChannels ? this.asks.heads(idle, 2) : 0;
    const ended = this.ends.heads(pairs);
    this.observed++;
    this.pairSlots += pairs;
    this.pairs += Number(asking === 1) - ended;
    return 1 + asking + ended;
  }

  tallies(): Record<string, Tally> {
    return { busyChannels: [this.pairSlots, this.observed, this.group.meanPacketSlots] };
  }
}
