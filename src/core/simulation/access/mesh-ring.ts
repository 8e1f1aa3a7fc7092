import type { Random } from '../../numeric/random';
import { exponential } from '../steady-state/draws';
import type { Process, Tally } from '../steady-state/process';

export interface MeshRing {
  meshSize: number;
  broadcastsPerRing: number;
  arrivalRate: number;
}

/** One ring of a mesh. At the start of each cycle a few of the nodes that have packets are picked to broadcast. */
export class MeshRingProcess implements Process {
  observed = 0;
  private readonly cycleSlots: number;
  private readonly queues: Int32Array;
  private readonly waiting: number[] = [];
  private packets = 0;
  private packetCycles = 0;
  private waitingCycles = 0;
  private served = 0;
  private arrivals = 0;
  private cyclesBeforeQueueing = 0;

  constructor(
    private readonly ring: MeshRing,
    private readonly random: Random,
  ) {
    this.cycleSlots = (ring.broadcastsPerRing + 1) * (ring.meshSize - 1);
    this.queues = new Int32Array(ring.meshSize);
  }

  step(): number {
    const { queues, waiting, random } = this;
    const { meshSize, broadcastsPerRing, arrivalRate } = this.ring;
    this.observed++;
    this.packetCycles += this.packets;
    this.waitingCycles += waiting.length;
    const senders = Math.min(broadcastsPerRing, waiting.length);
    // Each pick moves to the end of those not yet picked, so nobody is picked twice.
    for (let unpicked = waiting.length, left = senders; left > 0; left--) {
      const position = Math.floor(random() * unpicked--);
      const node = waiting[position];
      waiting[position] = waiting[unpicked];
      waiting[unpicked] = --queues[node] > 0 ? node : waiting[waiting.length - 1];
      if (queues[node] === 0) waiting.pop();
    }
    this.served += senders;
    this.packets -= senders;

    const meanGap = 1 / (meshSize * arrivalRate * this.cycleSlots);
    let work = 1 + senders;
    for (let at = exponential(random, meanGap); at < 1; at += exponential(random, meanGap), work += 2) {
      const node = Math.floor(random() * meshSize);
      if (queues[node]++ === 0) waiting.push(node);
      this.packets++;
      this.arrivals++;
      this.cyclesBeforeQueueing += 1 - at;
    }
    return work;
  }

  tallies(): Record<string, Tally> {
    const { cycleSlots, packetCycles } = this;
    return {
      serviceProbability: [this.served, this.waitingCycles, 1],
      meanQueue: [packetCycles, this.observed * this.ring.meshSize, 1],
      meanDelaySlots: [cycleSlots * (this.cyclesBeforeQueueing + packetCycles), this.arrivals, cycleSlots],
    };
  }
}
