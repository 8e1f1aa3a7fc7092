import { ActiveSets, MAX_MEMBERS, MAX_SETS } from './active-sets';
import { IT_DEFERS, type FaintSenders, type SinrLink, type SinrNetwork, type Sources } from './inputs';
import type { Senders } from './senders';

/** The logistic function of this many standard deviations is within 0.01 of the normal distribution. */
const LOGISTIC_SCALE = 1.702;
const MIN_CLEAR = 1e-6;
const MAX_SPELL_FRAMES = 10;

const chances = new Float64Array(MAX_MEMBERS);
const weights = new Float64Array(MAX_SETS);

/** One tx's faint senders, and the chance that their sum is under its threshold in each of their sets. */
interface Listener {
  faint: FaintSenders;
  difsUs: number;
  sets: ActiveSets;
  clearIn: Float64Array;
}

function listenerOf({ faint, timing }: SinrLink, { atTx }: Sources): Listener {
  const { start, conflicts, restMean, restDeviation } = faint;
  const sets = ActiveSets.of(conflicts);
  const clearIn = sets.sums(atTx, start);
  for (let set = 0; set < sets.size; set++)
    clearIn[set] = 1 / (1 + Math.exp((LOGISTIC_SCALE * (clearIn[set] + restMean - 1)) / Math.max(restDeviation, 1e-9)));
  return { faint, difsUs: timing.difsUs, sets, clearIn };
}

/**
 * Carrier sense measures total power, so senders that are each too faint to sense can hold a tx back together. The
 * conflict graph stays pairwise, and this slows the countdown instead. Our own derivation: with K the chance that the sum
 * is under the threshold while the tx is free, a countdown of b takes
 *
 *   b / K + B τ / 2
 *
 * B is the chance that the sum is over it as the tx's own frame ends, and τ the mean length of such a spell.
 */
export class SummedSense {
  /** For each tx: K, the countdown time per unit of free time, and τ. */
  readonly clear: Float64Array;
  readonly countdownRate: Float64Array;
  private readonly spellUs: Float64Array;
  private readonly listeners: Listener[] = [];
  private readonly sources: Sources;
  /** For each faint row: K while its sender is on the air, and while it is not, both over K. A spare last row holds 1. */
  private readonly whileOn: Float64Array;
  private readonly whileOff: Float64Array;
  private readonly onAir: Float64Array;
  /** The share of its attempt in which it adds to the sum, or did within the last DIFS. */
  private readonly duty: Float64Array;
  /** For the row of a sender: the faint row in which our tx lists it, and the one in which it lists our tx. */
  private readonly ourRow: Int32Array;
  private readonly itsRow: Int32Array;

  constructor(
    { links, sources, radioOf }: SinrNetwork,
    private readonly senders: Senders,
  ) {
    const { who } = (this.sources = sources);
    [this.clear, this.countdownRate, this.spellUs] = [1, 1, 0].map((value) =>
      new Float64Array(radioOf.length).fill(value),
    );
    [this.whileOn, this.whileOff, this.onAir, this.duty] = [1, 1, 0, 0].map((value) =>
      new Float64Array(who.length + 1).fill(value),
    );
    [this.ourRow, this.itsRow] = [new Int32Array(who.length), new Int32Array(who.length)];
    for (const link of links) this.listeners[link.contender] ??= listenerOf(link, sources);
    for (const { contender, strongest, faint } of links)
      for (const { start, end } of [strongest, faint])
        for (let row = start; row < end; row++) {
          this.ourRow[row] = this.faintRowOf(contender, who[row]);
          this.itsRow[row] = this.faintRowOf(who[row], contender);
        }
  }

  /** The factor on the odds that the sender of a row is on the air while ours is. */
  oddsDuring(row: number): number {
    return this.whileOn[this.itsRow[row]];
  }

  /** The same, given that our tx has just found the channel clear. */
  oddsAtStart(row: number): number {
    return this.whileOn[this.ourRow[row]] / this.whileOff[this.ourRow[row]];
  }

  /** For each of its faint senders: how much of the time in which a tx is held back that has a part in. */
  blame(tx: number): number[] {
    const [clear, { start, end }] = [this.clear[tx], this.listeners[tx].faint];
    const parts: number[] = [];
    for (let row = start; row < end; row++)
      parts.push(Math.max(0, 1 - clear - Math.max(0, 1 - clear * this.whileOff[row])));
    return parts;
  }

  /** Works out K, from the senders' `freeWithUs`. */
  update(tx: number): void {
    const { senders, onAir, duty } = this;
    const { who, traits, replyPart } = this.sources;
    const { sets, clearIn, difsUs, faint } = this.listeners[tx];
    const { start, end } = faint;
    let longestUs = 0;
    for (let row = start; row < end; row++) {
      const other = who[row];
      onAir[row] = senders.onAirBeside(other, tx, (traits[row] & IT_DEFERS) > 0);
      duty[row] = senders.duty(other, difsUs + replyPart[row] * senders.replyUs[other]);
      chances[row - start] = onAir[row] * duty[row];
      if (senders.busyUs[other] > longestUs) longestUs = senders.busyUs[other];
    }
    sets.weigh(chances, weights, MAX_MEMBERS);
    const clear = (this.clear[tx] = Math.max(MIN_CLEAR, sets.mean(weights, clearIn)));
    const { pairs, pairsFrom } = sets;
    let endsPerUs = 0;
    for (let row = start; row < end; row++) {
      let on = 1e-300;
      let clearOn = 0;
      let clearWithout = 0;
      for (let at = pairsFrom[row - start], last = pairsFrom[row - start + 1]; at < last; at += 2) {
        const weight = weights[pairs[at]];
        on += weight;
        clearOn += weight * clearIn[pairs[at]];
        clearWithout += weight * clearIn[pairs[at + 1]];
      }
      const off = Math.max(MIN_CLEAR, (clear - clearOn) / (1 - on));
      this.whileOn[row] = ((duty[row] * clearOn) / on + (1 - duty[row]) * off) / clear;
      this.whileOff[row] = off / clear;
      endsPerUs += (clearWithout - clearOn) / (duty[row] * senders.busyUs[who[row]]);
    }
    // Where the sum is nearly always over the threshold, 1 / K covers the wait, and a spell counts as a few frames.
    this.spellUs[tx] = endsPerUs > 1e-12 ? Math.min((1 - clear) / endsPerUs, MAX_SPELL_FRAMES * longestUs) : 0;
  }

  /** Once every tx has its K. `startsPerUs` is 1 / b. */
  updateCountdown(tx: number, startsPerUs: number): void {
    const { sets, clearIn, faint } = this.listeners[tx];
    const spellUs = this.spellUs[tx];
    let waitUs = 0;
    if (spellUs > 0) {
      for (let row = faint.start; row < faint.end; row++) {
        const odds = this.oddsDuring(row);
        const on = this.onAir[row];
        chances[row - faint.start] = (this.duty[row] * on * odds) / (1 - on + on * odds);
      }
      sets.weigh(chances, weights, MAX_MEMBERS);
      // The sum was under the threshold when its frame began.
      const settled = -Math.expm1(-this.senders.busyUs[tx] / spellUs);
      waitUs = ((1 - sets.mean(weights, clearIn)) * settled * spellUs) / 2;
    }
    this.countdownRate[tx] = 1 / (1 / this.clear[tx] + waitUs * startsPerUs);
  }

  private faintRowOf(tx: number, sender: number): number {
    const { who } = this.sources;
    if (tx >= this.listeners.length) return who.length;
    const { start, end } = this.listeners[tx].faint;
    for (let row = start; row < end; row++) if (who[row] === sender) return row;
    return who.length;
  }
}
