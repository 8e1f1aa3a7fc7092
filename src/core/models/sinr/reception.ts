import { noAttemptChance } from '../wifi/link-state';
import { ActiveSets, MAX_MEMBERS, MAX_SETS } from './active-sets';
import type { FrameOdds } from './aggregate';
import {
  AFTER_CORRUPTING,
  HEARS_CTS,
  IT_DEFERS,
  LOCKS,
  PREVENTED,
  SENSED,
  WE_DEFER,
  type Rate,
  type SinrLink,
  type Sources,
} from './inputs';
import { RateTables } from './rate-tables';
import type { Replies, Senders } from './senders';
import type { SummedSense } from './summed-sense';

/** With fewer starts than this to expect, the shape of a sender's backoff changes their chance by under 0.003. */
const FEW_STARTS = 0.07;

const byMember = (): Float64Array => new Float64Array(MAX_MEMBERS);
const bySet = (): Float64Array => new Float64Array(MAX_SETS);
const [chances, factors, touching, locking] = Array.from({ length: 4 }, byMember);
const [weights, atStart, during, losses, preambles, acks] = Array.from({ length: 6 }, bySet);

/** What the links of a cluster find around them in this round. The senders' `freeWithUs` are set for one at a time. */
export interface ChannelState {
  sources: Sources;
  senders: Senders;
  replies: Replies;
  sensing: SummedSense;
}

/**
 * What senders that do not take turns with a link do to its frames. The strongest are taken together, with their powers
 * added up in each set A of them that can be on the air. With w(A) the law of those sets, κ(A) the chance of losing a
 * frame under A, and h(A) of locking on its preamble:
 *
 *   first = Σ w₀(A) h(A) (1 − κ(A)) × Π_j P(no start of j in the rest of the frame, at the rate Λ_j)
 *   Λ_j = Σ_{A ∋ j} w₁(A) (κ(A) − κ(A − j)) / T_j / Σ w₁(A) (1 − κ(A))
 *
 * w₀ is the law as the link starts, and w₁ while it is on the air. By detailed balance, Λ_j is how often a start of j
 * brings harm. Further senders and replies count one by one. Our own derivation.
 */
export class Reception implements FrameOdds {
  preamble = 1;
  first = 1;
  firstTwo = 1;
  anyAtOnce = 1;
  late = 1;
  onsetsPerUs = 0;
  /** a: the chance that the ACK gets back. */
  acked = 1;

  /** The mean idle time before one of its attempts, after the DIFS. */
  idleUs = 0;
  /** The share of the time that its tx is not free in which its rx is locked on a frame, or answering one. */
  rxOccupied = 0;
  /** What an update costs. */
  readonly steps: number;

  private readonly sets: ActiveSets;
  private readonly tables: RateTables;
  /** The first of the strongest that we defer to. */
  private firstBlocker = 0;

  constructor(
    private readonly link: SinrLink,
    private readonly channel: ChannelState,
  ) {
    const { strongest } = link;
    this.sets = ActiveSets.of(strongest.conflicts);
    this.tables = new RateTables(link, channel.sources, this.sets);
    for (let row = strongest.start; row < strongest.end; row++)
      if (!(channel.sources.traits[row] & WE_DEFER)) this.firstBlocker++;
    this.steps = 20 * (this.sets.size + strongest.conflicts.length + this.tables.addedErrors.length);
  }

  /** Works out the odds for aggregates of `frames`. `harm` takes the share of frames that each listed source costs. */
  update(rate: Rate, frames: number, harm?: number[]): void {
    this.tables.use(rate);
    this.addStrongest(frames, harm);
    this.addOthers(harm);
    this.addReplies(harm);
    const { deliveryRatio } = this.link;
    this.first *= deliveryRatio;
    this.late *= deliveryRatio;
    this.firstTwo *= deliveryRatio ** 2;
    if (deliveryRatio < 1) this.anyAtOnce *= 1 - (1 - deliveryRatio) ** frames;
  }

  /** After `update`: the mean power of the listed senders at the rx, while the link is on the air. */
  meanInterference(): number {
    const { sets, link } = this;
    const { strongest, others } = link;
    const { senders, sources } = this.channel;
    const { who, traits, atRx } = sources;
    const emitted = chances;
    for (let row = strongest.start; row < strongest.end; row++)
      emitted[row - strongest.start] = atRx[row] * senders.duty(who[row], 0);
    let power = sets.mean(during, sets.sums(emitted, 0));
    for (let row = others.start; row < others.end; row++) {
      if (traits[row] & IT_DEFERS) continue;
      const onAir = senders.onAirBeside(who[row], link.contender, false);
      power += others.weight * atRx[row] * onAir * senders.duty(who[row], 0);
    }
    return power;
  }

  /**
   * The chance that our rx is locked on a frame that is on the air as ours starts. It is if it was idle when that frame
   * began: certainly in our last backoff, hardly in the exchange before that, and earlier as often as in the long run.
   */
  private lockChance(other: number): number {
    const { idleUs, rxOccupied } = this;
    const { free, freeWithUs, busyUs } = this.channel.senders;
    const { contender: us, timing } = this.link;
    const { difsUs } = timing;
    const sendingUs = this.channel.senders.sendingUs[other];
    const certainUs = Math.min(sendingUs, difsUs) - idleUs * Math.expm1(-Math.max(0, sendingUs - difsUs) / idleUs);
    const previousUs = Math.min(sendingUs - certainUs, busyUs[us] / 2);
    const weAreFree = Math.min(1, (freeWithUs[other] * free[us]) / Math.max(free[other], 1e-300));
    const earlierUs = sendingUs - certainUs - previousUs;
    return 1 - (rxOccupied * (previousUs + earlierUs * (1 - weAreFree))) / sendingUs;
  }

  /** Fills `atStart` and `during`. A sender counts if its attempt has a frame within `exposedUs`. */
  private weighSets(exposedUs: number): void {
    const { sets, link } = this;
    const { senders, sensing, sources } = this.channel;
    const { who, traits } = sources;
    const { start, end } = link.strongest;
    for (let k = 0, row = start; row < end; k++, row++) {
      const other = who[row];
      touching[k] = senders.duty(other, exposedUs);
      if (traits[row] & WE_DEFER) {
        chances[k] = senders.intensity[other] * senders.freeWithUs[other];
        factors[k] = 0;
      } else {
        chances[k] = senders.onAirBeside(other, link.contender, (traits[row] & IT_DEFERS) > 0) * touching[k];
        factors[k] = sensing.oddsAtStart(row);
      }
    }
    sets.weigh(chances, weights, this.firstBlocker);
    sets.reweigh(weights, factors, atStart);
    for (let row = start; row < end; row++)
      factors[row - start] = traits[row] & (IT_DEFERS | HEARS_CTS) ? 0 : sensing.oddsDuring(row);
    sets.reweigh(weights, factors, during);
  }

  /** Fills `losses`, `preambles` and `acks`. A sender that is on the air sends for only a part of its attempt. */
  private judgeSets(dataUs: number): void {
    const { sets, link, tables } = this;
    const { start, end } = link.strongest;
    const { size, parent, last } = sets;
    const { rate, frameUs, atRx, errors } = tables;
    const { senders, sources } = this.channel;
    const { who, traits } = sources;
    const { signal } = link;
    const { preambleSinr } = rate;

    for (let row = start; row < end; row++) chances[row - start] = 1 / (1 + frameUs / senders.sendingUs[who[row]]);
    for (let set = 0; set < size; set++) losses[set] = errors[set];
    sets.thin(losses, chances);
    for (let set = 0; set < size; set++) losses[set] = lossFrom(losses[set]);

    for (let k = 0, row = start; row < end; k++, row++) {
      locking[k] = traits[row] & LOCKS ? this.lockChance(who[row]) : 0;
      chances[k] = senders.duty(who[row], 0) / touching[k];
    }
    preambles[0] = +(signal >= preambleSinr);
    let canMiss = false;
    for (let set = 1; set < size; set++) {
      const isDetected = signal >= preambleSinr * (1 + atRx[set]);
      preambles[set] = isDetected ? Math.min(preambles[parent[set]], 1 - locking[last[set]]) : 0;
      canMiss ||= preambles[set] < 1;
    }
    if (canMiss) sets.thin(preambles, chances);

    for (let set = 0; set < size; set++) acks[set] = tables.acks[set];
    if (!tables.acksVary) return;
    // A frame that began during ours, and is no shorter, is still on the air when our ACK comes.
    for (let k = 0, row = start; row < end; k++, row++) {
      const outlasts = traits[row] & WE_DEFER && senders.sendingUs[who[row]] >= dataUs;
      chances[k] = outlasts ? 1 : Math.min(1, senders.duty(who[row], rate.timing.ackUs) / touching[k]);
    }
    sets.thin(acks, chances);
  }

  private addStrongest(frames: number, harm?: number[]): void {
    const { sets, link } = this;
    const { senders, sources } = this.channel;
    const { frameUs, leadUs, rate } = this.tables;
    this.weighSets(leadUs + frameUs);
    this.judgeSets(leadUs + frames * frameUs);

    let preamble = 0;
    let first = 0;
    let firstTwo = 0;
    let any = 0;
    let late = 1e-12;
    let answered = 0;
    let acked = 0;
    for (let set = 0; set < sets.size; set++) {
      const loss = losses[set];
      const locked = atStart[set] * preambles[set];
      preamble += locked;
      first += locked * (1 - loss);
      firstTwo += locked * (1 - loss) * (1 - loss);
      if (frames > 1) any += locked * (loss === 1 || loss < 1e-4 ? 1 - loss : 1 - Math.exp(frames * Math.log(loss)));
      late += during[set] * (1 - loss);
      // The more frames, the less their fate says about who is on the air at the end.
      const weight = during[set] * (1 + 1e-9 - loss / frames);
      answered += weight;
      acked += weight * acks[set];
    }
    let onsetsPerUs = 0;
    let quiet = 1;
    for (let k = 0, row = link.strongest.start; row < link.strongest.end; k++, row++) {
      const other = sources.who[row];
      const perUs = Math.max(0, sets.gain(k, during, losses)) / (senders.busyUs[other] * touching[k] * late);
      const uncoveredUs = leadUs + frameUs + senders.sendingUs[other] - senders.busyUs[other];
      const starts = perUs * Math.max(0, uncoveredUs);
      let own = starts < FEW_STARTS ? 1 - starts : noAttemptChance(senders.links[other][0], starts);
      const hearsOnlyCts = (sources.traits[row] & (HEARS_CTS | IT_DEFERS)) === HEARS_CTS;
      if (hearsOnlyCts && sources.atRx[row] * rate.preambleSinr > link.signal) {
        const { rtsUs, sifsUs } = rate.timing;
        own *= Math.exp(-senders.attemptRate[other] * senders.freeWithUs[other] * (rtsUs + sifsUs));
      }
      onsetsPerUs += perUs;
      quiet *= own;
      harm?.push(this.blame(k) + ((1 - own) * first) / frames);
    }
    this.preamble = preamble;
    this.first = first * quiet;
    this.firstTwo = firstTwo * quiet * Math.exp(-onsetsPerUs * frameUs);
    this.anyAtOnce = any * quiet;
    this.late = Math.min(1, late) * quiet;
    this.onsetsPerUs = onsetsPerUs;
    this.acked = acked / answered;
  }

  /** A member's part in the loss under each set goes by its power. */
  private blame(member: number): number {
    const { atRx, atTx } = this.tables;
    const { pairs, pairsFrom } = this.sets;
    const { sources } = this.channel;
    const row = this.link.strongest.start + member;
    let blame = 0;
    for (let at = pairsFrom[member]; at < pairsFrom[member + 1]; at += 2) {
      const set = pairs[at];
      const missed = atStart[set] * (preambles[0] - preambles[set]);
      const corrupted = Math.max(atStart[set], during[set]) * preambles[set] * (losses[set] - losses[0]);
      const unanswered = during[set] * (1 - losses[set]) * (acks[0] - acks[set]);
      blame +=
        ((missed + corrupted) * sources.atRx[row]) / (atRx[set] || 1) +
        (unanswered * sources.atTx[row]) / (atTx[set] || 1);
    }
    return blame;
  }

  private addOthers(harm?: number[]): void {
    const { link } = this;
    const { start, end, weight } = link.others;
    const { addedErrors, frameUs, leadUs, rate } = this.tables;
    const { senders, sources } = this.channel;
    if (start === end) return;
    for (let row = start; row < end; row++) {
      const other = sources.who[row];
      const traits = sources.traits[row];
      const weDefer = (traits & WE_DEFER) > 0;
      const sendingUs = senders.sendingUs[other];
      const busyUs = senders.busyUs[other];
      const duty = senders.duty(other, 0);
      const on = weDefer
        ? senders.intensity[other] * senders.free[other]
        : senders.onAirBeside(other, link.contender, (traits & IT_DEFERS) > 0);
      const loss = lossFrom((addedErrors[row - start] * frameUs * sendingUs) / (frameUs + sendingUs));
      const drowns = link.signal < rate.preambleSinr * (1 + sources.atRx[row]);
      const missed = weDefer ? 0 : drowns ? 1 : traits & LOCKS ? this.lockChance(other) : 0;
      const onsetsPerUs = traits & (IT_DEFERS | HEARS_CTS) ? 0 : (on * loss) / busyUs;
      const hit = weDefer ? 0 : on * Math.max(loss * senders.duty(other, leadUs + frameUs), missed * duty);
      const laterUs = leadUs + frameUs + (weDefer ? 0 : sendingUs - busyUs);
      const first = (1 - hit) / (1 + onsetsPerUs * Math.max(0, laterUs));
      const late = chanceOfNone(onsetsPerUs * (frameUs + sendingUs));
      singles.add(1 - on * duty * missed, first, late, onsetsPerUs);
      harm?.push(1 - Math.min(first, late));
    }
    this.includeSingles(weight, frameUs);
  }

  private addReplies(harm?: number[]): void {
    const { link } = this;
    const { start, end, weight } = link.replies;
    const { addedErrors, frameUs, rate } = this.tables;
    const { replies, sources } = this.channel;
    if (start === end) return;
    for (let row = start; row < end; row++) {
      const other = sources.who[row];
      const traits = sources.traits[row];
      const sensed = (traits & SENSED) > 0;
      const ackUs = replies.ackUs[other];
      const perUs = replies.perUs(other);
      const loss = lossFrom(addedErrors[addedErrors.length - end + row] * Math.min(frameUs, ackUs));
      const hides = !sensed && ((traits & LOCKS) > 0 || link.signal < rate.preambleSinr * (1 + sources.atRx[row]));
      // Only a reply to data that neither harms ours nor is harmed by it can begin during our frame.
      const unrelated = traits & (AFTER_CORRUPTING | PREVENTED) ? 0 : 1;
      const preamble = hides ? chanceOfNone(perUs * ackUs) : 1;
      const exposedUs = unrelated * frameUs + replies.sifsUs[other] + (sensed || hides ? 0 : ackUs);
      const frame = chanceOfNone(perUs * loss * exposedUs);
      singles.add(preamble, preamble * frame, frame, perUs * loss * unrelated);
      if (link.replySignal < rate.preambleSinr * (1 + sources.atTx[row]))
        this.acked *= chanceOfNone(weight * perUs * unrelated * (1 - loss) * (rate.timing.ackUs + ackUs));
      harm?.push(1 - preamble * frame);
    }
    this.includeSingles(weight, frameUs);
  }

  /** Takes in `singles`, each source as `weight` like ones, and empties it. */
  private includeSingles(weight: number, frameUs: number): void {
    const first = repeated(singles.first, weight);
    this.preamble *= repeated(singles.preamble, weight);
    this.late *= repeated(singles.late, weight);
    this.first *= first;
    this.firstTwo *= first / (1 + weight * singles.onsetsPerUs * frameUs);
    this.anyAtOnce *= first;
    this.onsetsPerUs += weight * singles.onsetsPerUs;
    singles.preamble = singles.first = singles.late = 1;
    singles.onsetsPerUs = 0;
  }
}

/** The odds under some sources that are independent of each other. */
const singles = {
  preamble: 1,
  first: 1,
  late: 1,
  onsetsPerUs: 0,
  add(preamble: number, first: number, late: number, onsetsPerUs: number): void {
    this.preamble *= preamble;
    this.first *= first;
    this.late *= late;
    this.onsetsPerUs += onsetsPerUs;
  },
};

/** `chance ** times`, which takes twice as long. */
export const repeated = (chance: number, times: number): number =>
  times === 1 || chance === 1 ? chance : Math.exp(times * Math.log(chance));

/** The chance that something evenly spaced, which happens `mean` times on average, does not happen. */
const chanceOfNone = (mean: number): number => (mean < 1 ? 1 - mean : 0);

/** 1 − e^(−errors). Most sets lose a frame for certain or never, and there the exponential is saved. */
const lossFrom = (errors: number): number => (errors < 1e-4 ? errors : errors > 12 ? 1 : 1 - Math.exp(-errors));
