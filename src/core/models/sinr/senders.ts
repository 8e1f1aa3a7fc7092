import type { WifiLink } from '../wifi/inputs';
import type { LinkState } from '../wifi/link-state';
import { replyWaitUs } from '../wifi/tx-side';

const MAX_ON_AIR = 0.999;

/** The contenders as others meet them: the means over the links of each, as of this round. */
export class Senders {
  readonly links: LinkState[][];
  /** ν, ρ and T. */
  readonly attemptRate: Float64Array;
  readonly intensity: Float64Array;
  readonly busyUs: Float64Array;
  /** D: how much of an attempt it spends sending. The rest is gaps and replies. */
  readonly sendingUs: Float64Array;
  /** The mean time from the end of its frame to the end of the reply, counting 0 where none comes. */
  readonly replyUs: Float64Array;
  /** P: its chance of being free. */
  readonly free: Float64Array;
  /** q: the same while the contender now being worked out is free. */
  readonly freeWithUs: Float64Array;

  constructor(count: number) {
    const filled = (value: number): Float64Array => new Float64Array(count).fill(value);
    [this.attemptRate, this.intensity, this.replyUs] = [0, 0, 0].map(filled);
    [this.busyUs, this.sendingUs, this.free, this.freeWithUs] = [1, 1, 1, 1].map(filled);
    this.links = Array.from({ length: count }, () => []);
  }

  update(sender: number): void {
    let attemptRate = 0;
    let intensity = 0;
    let sendingUs = 0;
    let replyUs = 0;
    for (const state of this.links[sender]) {
      const { rtsCts, rtsUs, sifsUs, ackUs } = state.timing;
      replyUs += state.attemptRate * state.answered * (sifsUs + ackUs);
      attemptRate += state.attemptRate;
      intensity += state.intensity;
      sendingUs += state.attemptRate * (rtsCts ? rtsUs + state.answered * state.dataUs : state.dataUs);
    }
    this.attemptRate[sender] = attemptRate;
    this.intensity[sender] = intensity;
    if (!(intensity > 0)) return;
    this.busyUs[sender] = intensity / attemptRate;
    this.sendingUs[sender] = sendingUs / attemptRate;
    this.replyUs[sender] = replyUs / attemptRate;
  }

  /** φ: the share of an attempt in which it is sending, or was within the last `graceUs`. */
  duty(sender: number, graceUs: number): number {
    const duty = (this.sendingUs[sender] + graceUs) / this.busyUs[sender];
    return duty < 1 ? duty : 1;
  }

  /**
   * p = ρ q: its chance of being on the air while we are free. If it defers to us and we not to it, p follows from the
   * balance of the pair's four states.
   */
  onAirBeside(sender: number, us: number, itDefers: boolean): number {
    const { intensity, freeWithUs, busyUs } = this;
    const onAir = intensity[sender] * freeWithUs[sender];
    if (!itDefers) return onAir < MAX_ON_AIR ? onAir : MAX_ON_AIR;
    return Math.min(
      1 - freeWithUs[sender],
      onAir / (1 + (intensity[us] * busyUs[sender]) / (busyUs[us] + busyUs[sender])),
    );
  }
}

/** The replies to each link, as others meet them. */
export class Replies {
  readonly contender: Int32Array;
  readonly ackUs: Float64Array;
  readonly sifsUs: Float64Array;
  /** How long each holds back a tx that senses it. */
  readonly waitUs: Float64Array;
  private readonly attemptRate: Float64Array;
  private readonly answered: Float64Array;

  constructor(
    links: readonly WifiLink[],
    private readonly senders: Senders,
  ) {
    this.contender = new Int32Array(links.map(({ contender }) => contender));
    [this.ackUs, this.sifsUs, this.waitUs, this.attemptRate, this.answered] = Array.from(
      { length: 5 },
      () => new Float64Array(links.length),
    );
  }

  update(link: number, state: LinkState): void {
    this.ackUs[link] = state.timing.ackUs;
    this.sifsUs[link] = state.timing.sifsUs;
    this.waitUs[link] = replyWaitUs(state);
    this.attemptRate[link] = state.attemptRate;
    this.answered[link] = state.answered;
  }

  /** How often a hidden link is answered while we are free. */
  perUs(link: number): number {
    const sender = this.contender[link];
    const freeWithUs = this.senders.freeWithUs[sender];
    // Under one-way carrier sense, ρ q can pass the time that is left for it.
    const taken = (1 + this.senders.intensity[sender]) * freeWithUs;
    return (this.attemptRate[link] * freeWithUs * this.answered[link]) / (taken > 1 ? taken : 1);
  }
}
