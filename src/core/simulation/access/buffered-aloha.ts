import type { Random } from '../../numeric/random';
import { Coin } from '../steady-state/draws';
import type { Process, Tally } from '../steady-state/process';

export interface BufferedChannel {
  users: number;
  arrivalProbability: number;
  retryProbability: number;
}

/** Users with a queue each. A first attempt is made at once, and a retry by the toss of a coin. */
export class BufferedAlohaProcess implements Process {
  observed = 0;
  private readonly arrival: Coin;
  private readonly retry: Coin;
  private readonly queues: Int32Array;
  private readonly blocked: number[] = [];
  /** Users about to make a first attempt. */
  private readonly eager: number[] = [];
  private packets = 0;
  private packetSlots = 0;
  private idleSlots = 0;
  private successes = 0;

  constructor(
    private readonly channel: BufferedChannel,
    random: Random,
  ) {
    this.arrival = new Coin(random, channel.arrivalProbability);
    this.retry = new Coin(random, channel.retryProbability);
    this.queues = new Int32Array(channel.users);
  }

  step(): number {
    const { queues, blocked, eager, arrival, retry } = this;
    const users = queues.length;
    this.observed++;
    this.packetSlots += this.packets;
    this.idleSlots += users - blocked.length - eager.length;
    let work = 1;
    for (let user = arrival.firstHead(users); user < users; user += 1 + arrival.firstHead(users - user - 1), work++) {
      this.packets++;
      if (queues[user]++ === 0) eager.push(user);
    }
    const firstRetry = retry.firstHead(blocked.length);
    const retries = firstRetry < blocked.length ? 1 + retry.heads(blocked.length - firstRetry - 1, 1) : 0;
    if (eager.length + retries !== 1) {
      for (let user = eager.pop(); user !== undefined; user = eager.pop()) blocked.push(user);
      return work + retries;
    }
    if (retries) {
      eager.push(blocked[firstRetry]);
      blocked[firstRetry] = blocked[blocked.length - 1];
      blocked.pop();
    }
    this.successes++;
    this.packets--;
    if (--queues[eager[0]] === 0) eager.pop();
    return work + retries;
  }

  tallies(): Record<string, Tally> {
    const { observed: slots, successes, packetSlots } = this;
    const userSlots = slots * this.channel.users;
    const collisionCost = 2 / this.channel.retryProbability;
    return {
      throughput: [successes, slots, 1],
      idleProbability: [this.idleSlots, userSlots, collisionCost],
      meanQueue: [packetSlots, userSlots, collisionCost],
      meanDelaySlots: [packetSlots + successes, successes, collisionCost],
    };
  }
}
