import type { Random } from '../../numeric/random';
import { Coin } from '../steady-state/draws';
import type { Process, Tally } from '../steady-state/process';

export interface AlohaChannel {
  nodes: number;
  arrivalRate: number;
  retryProbability: number;
}

/** Nodes that hold one packet each. It starts with none backlogged. */
export class SlottedAlohaProcess implements Process {
  observed = 0;
  private readonly arrival: Coin;
  private readonly retry: Coin;
  private backlog = 0;
  private backlogSlots = 0;
  private successes = 0;

  constructor(
    private readonly channel: AlohaChannel,
    random: Random,
  ) {
    this.arrival = new Coin(random, -Math.expm1(-channel.arrivalRate / channel.nodes));
    this.retry = new Coin(random, channel.retryProbability);
  }

  step(): number {
    this.observed++;
    this.backlogSlots += this.backlog;
    const fresh = this.arrival.heads(this.channel.nodes - this.backlog);
    const senders = fresh + this.retry.heads(this.backlog, 2);
    const success = Number(senders === 1);
    this.successes += success;
    this.backlog += fresh - success;
    return 1 + senders;
  }

  tallies(): Record<string, Tally> {
    const { observed: slots, successes, backlogSlots } = this;
    const collisionCost = 2 / this.channel.retryProbability;
    return {
      throughput: [successes, slots, 1],
      meanBacklog: [backlogSlots, slots, collisionCost],
      meanDelaySlots: [backlogSlots + successes, successes, collisionCost],
    };
  }
}
