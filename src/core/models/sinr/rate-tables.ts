import { errorsPerUs, lossChance } from '../../numeric/error-curve';
import { handshakeUs } from '../wifi/exchange';
import type { ActiveSets } from './active-sets';
import type { Rate, SinrLink, Sources } from './inputs';
import { shortArray } from './short-arrays';

/** More errors than this in a frame are as bad as any number, and would swamp the means that they enter. */
const MAX_ERRORS = 50;
/** An ACK with its SERVICE field and tail, in whole symbols. */
const ACK_BITS = 192;

/** One frame without its preamble. */
export function frameUsOf({ timing, data }: Rate): number {
  return timing.frameUs || timing.payloadBits / data.rateMbps;
}

export function ackSurvival({ replySignal }: SinrLink, { control, preambleSinr }: Rate, power: number): number {
  const sinr = replySignal / (1 + power);
  return sinr < preambleSinr ? 0 : 1 - lossChance(control, sinr, ACK_BITS / control.rateMbps);
}

/** Whether two rates' ACKs fare alike. */
export function haveLikeAcks({ control: a, preambleSinr }: Rate, { control: b, preambleSinr: other }: Rate): boolean {
  return preambleSinr === other && a.rateMbps === b.rateMbps && a.sinrDb === b.sinrDb && a.spreadDb === b.spreadDb;
}

/** What follows from the powers alone, for the rate that a link last tried. */
export class RateTables {
  rate: Rate;
  frameUs = 0;
  /** What precedes the first frame. */
  leadUs = 0;
  /** By set of the strongest: their power at both ends, the errors in a frame, and the chance of the ACK. */
  readonly atRx: Float64Array;
  readonly atTx: Float64Array;
  readonly errors: Float64Array;
  readonly acks: Float64Array;
  acksVary = false;
  /** The errors for each µs that each further sender adds, and then each link's replies. */
  readonly addedErrors: Float64Array;

  constructor(
    private readonly link: SinrLink,
    private readonly sources: Sources,
    sets: ActiveSets,
  ) {
    const { strongest, others, replies, rates, bestRate } = link;
    this.atRx = sets.sums(sources.atRx, strongest.start);
    this.atTx = sets.sums(sources.atTx, strongest.start);
    this.errors = shortArray(sets.size);
    this.acks = shortArray(sets.size);
    this.addedErrors = shortArray(others.end - others.start + replies.end - replies.start);
    this.rate = rates[bestRate];
    this.fillErrors();
    this.fillAcks();
  }

  use(rate: Rate): void {
    const before = this.rate;
    if (rate === before) return;
    this.rate = rate;
    this.fillErrors();
    if (!haveLikeAcks(rate, before)) this.fillAcks();
  }

  private fillErrors(): void {
    const { atRx, errors, addedErrors, rate } = this;
    const { signal, others, replies } = this.link;
    const { timing, data } = rate;
    const frameUs = (this.frameUs = frameUsOf(rate));
    this.leadUs = handshakeUs(timing) + timing.dataUs - timing.frames * frameUs;
    for (let set = 0; set < errors.length; set++)
      errors[set] = Math.min(MAX_ERRORS, errorsPerUs(data, signal / (1 + atRx[set])) * frameUs);
    const ofNoise = errorsPerUs(data, signal);
    const senders = others.end - others.start;
    for (let k = 0; k < addedErrors.length; k++) {
      const row = k < senders ? others.start + k : replies.start + k - senders;
      addedErrors[k] = errorsPerUs(data, signal / (1 + this.sources.atRx[row])) - ofNoise;
    }
  }

  private fillAcks(): void {
    const { acks, atTx, link, rate } = this;
    this.acksVary = false;
    for (let set = 0; set < acks.length; set++) {
      acks[set] = ackSurvival(link, rate, atTx[set]);
      this.acksVary ||= acks[set] !== acks[0];
    }
  }
}
