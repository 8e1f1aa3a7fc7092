import { charge } from '../../numeric/work-budget';
import type { HiddenState } from './hidden-nodes';
import { clamp, type LinkState } from './link-state';

/** Sweeps carry on from round to round, so under sampling noise a rough answer is enough. */
const SETTLED = { fine: 1e-6, rough: 1e-2 };
const MAX_SWEEPS = 200;
/** A floor on the rate of leaving a state, as a share of its attempt rate, so that no state is absorbing. */
const MIN_LEAVING_SHARE = 1e-12;
/** A floor on u. A peer that sends less has no visible effect, and its rates would be lost in rounding. */
const MIN_SHARE = 1e-8;

/**
 * For each state of the pair that is being updated: the rates of a visit, of staying, of each link's return to stage 0,
 * of each one's failure by itself, and of both failing. All pairs share the table, so it stays in the processor's cache.
 */
const RATES_PER_STATE = 7;
let rates = new Float64Array(0);

/** Far quicker to make and to collect than a short typed array. The NaN has V8 store it as doubles from the start. */
const filled = (length: number, value: number): number[] => new Array<number>(length).fill(NaN).fill(value);

/** One of two mutually hidden links. Its arrays have an entry for each of its backoff stages. */
export class HiddenPeer {
  /** γ(k): the chance that an attempt survives the other. These are unknowns of the fixed point. */
  readonly survival: number[];
  readonly attemptRate: number[];
  /** g(k): the chance that, while this link is at stage k, an attempt of the other falls in a gap between its own. */
  readonly gapChance: number[];
  /** The chance that an attempt survives everything but the other. */
  readonly otherSurvival: number[];

  /** `free[slot]` is the other's chance of being free when this one is. */
  constructor(
    readonly state: LinkState,
    readonly pair: HiddenState,
    private readonly free: Float64Array,
    private readonly slot: number,
  ) {
    const stages = state.backoff.windows.length;
    this.survival = filled(stages, 1);
    this.attemptRate = filled(stages, 0);
    this.gapChance = filled(stages, 0);
    this.otherSurvival = filled(stages, 0);
  }

  /**
   * Seen from the other, a cycle at stage k is a fixed time A, then a wait uniform on (0, B). With V the vulnerable period:
   *
   *   A = T + [k > 0] lag,  B = (σ (W_k − 1) + [k = 0] 2 × time with an empty queue) / share of time counting down
   *   α(k) = 1 / (A + B / 2)                              attempt rate
   *   g(k) = α ((B − (V − A)₊)₊² / (2 B) + (A − V)₊)
   */
  describeCycles(other: HiddenPeer, vulnerableUs: number): void {
    const {
      backoff,
      timing,
      busyUs,
      lagUs,
      countdownRate,
      countdownShare,
      countdownUs,
      collision,
      survival,
      peerSurvival,
    } = this.state;
    const free = other.free[other.slot];
    const unblocked = clamp(free / Math.max(free, 1 - free * this.state.intensity), 1e-9, 1) * countdownRate;
    const emptyUs = ((1 - countdownShare) / Math.max(countdownShare, MIN_SHARE)) * countdownUs;
    for (let stage = 0; stage < this.gapChance.length; stage++) {
      const fixedUs = busyUs + (stage ? lagUs : 0);
      const spanUs = (timing.slotUs * (backoff.windows[stage] - 1) + (stage ? 0 : 2 * emptyUs)) / unblocked;
      const rate = (this.attemptRate[stage] = 1 / (fixedUs + spanUs / 2));
      const roomUs = Math.max(0, spanUs - Math.max(0, vulnerableUs - fixedUs));
      this.gapChance[stage] =
        rate * ((roomUs ? (roomUs * roomUs) / (2 * spanUs) : 0) + Math.max(0, fixedUs - vulnerableUs));
      const otherPeers = Math.min(1, (peerSurvival?.[stage] ?? 1) / this.survival[stage]);
      this.otherSurvival[stage] = survival * this.state.acked * otherPeers * backoff.avoidsCollision(stage, collision);
    }
  }
}

/** A floor on γ, which is divided by. */
export const MIN_SURVIVAL = 1e-9;

/**
 * Two hidden nodes that corrupt each other's frames fail together. The first to succeed then returns to CWmin and keeps
 * the other waiting, which averages miss. So this solves the Markov chain of their two backoff stages (k, l), after
 * Garetto, Shi and Knightly (MobiCom 2005). In our continuous-time form, for the first link and likewise the second:
 *
 *   k → 0                 at α₁(k) g₂(l) × its survival of all else
 *   both stages go up     at (D₁ + D₂) / max V × min(α₁(k) (1 − g₂(l)), α₂(l) (1 − g₁(k))), D being the data frames
 *   k → k + 1             at the rest of α₁(k)
 *
 * The result is γ₁(k) = E[g₂(l) | k].
 */
export class CoupledBackoff {
  /** In proportion to the chance of each (k, l), row by row. */
  private readonly law: number[];
  private readonly inflow: number[];

  constructor(
    readonly first: HiddenPeer,
    readonly second: HiddenPeer,
  ) {
    const size = first.survival.length * second.survival.length;
    this.law = filled(size, 0);
    this.inflow = filled(size, 0).fill(1, 0, 1);
  }

  update(precision: keyof typeof SETTLED): void {
    const { first, second } = this;
    const framesUs = first.state.dataUs + second.state.dataUs;
    const vulnerableUs = (victim: HiddenPeer, { state }: HiddenPeer): number =>
      framesUs + (victim.pair.relation.rxHearsRx ? state.answered * state.timing.sifsUs : 0);
    const firstUs = vulnerableUs(first, second);
    const secondUs = vulnerableUs(second, first);
    second.describeCycles(first, firstUs);
    first.describeCycles(second, secondUs);
    if (rates.length < RATES_PER_STATE * this.law.length) rates = new Float64Array(RATES_PER_STATE * this.law.length);
    this.setRates(rates, framesUs / Math.max(firstUs, secondUs));
    let sweeps = 1;
    while (this.sweep(rates) > SETTLED[precision] && sweeps < MAX_SWEEPS) sweeps++;
    this.readSurvival(first, second, second.survival.length, 1);
    this.readSurvival(second, first, 1, second.survival.length);
    charge((sweeps + 10) * this.law.length);
  }

  private setRates(rates: Float64Array, jointShare: number): void {
    const { first, second } = this;
    const rows = first.survival.length;
    const columns = second.survival.length;
    for (let k = 0, at = 0; k < rows; k++) {
      const firstRate = first.attemptRate[k];
      const firstGap = first.gapChance[k];
      const firstSurvival = first.otherSurvival[k];
      for (let l = 0; l < columns; l++, at += RATES_PER_STATE) {
        const secondRate = second.attemptRate[l];
        const secondGap = second.gapChance[l];
        const bothFail = jointShare * Math.min(firstRate * (1 - secondGap), secondRate * (1 - firstGap));
        const firstWins = firstRate * secondGap * firstSurvival;
        const secondWins = secondRate * firstGap * second.otherSurvival[l];
        const firstFails = Math.max(0, firstRate - bothFail - firstWins);
        const secondFails = Math.max(0, secondRate - bothFail - secondWins);
        const firstReturns = k ? firstWins : 0;
        const secondReturns = l ? secondWins : 0;
        // Summed, not subtracted: beside a peer that seldom sends, rounding would drain the likeliest state.
        const leaving = firstReturns + secondReturns + firstFails + secondFails + bothFail;
        const visiting = Math.max(leaving, MIN_LEAVING_SHARE * (firstRate + secondRate));
        rates[at] = visiting;
        rates[at + 1] = visiting - leaving;
        rates[at + 2] = firstReturns;
        rates[at + 3] = secondReturns;
        rates[at + 4] = firstFails;
        rates[at + 5] = secondFails;
        rates[at + 6] = bothFail;
      }
    }
  }

  /** One Gauss-Seidel sweep. `inflow` always holds the flow that has been sent to a pair since it was last visited. */
  private sweep(rates: Float64Array): number {
    const { law, inflow } = this;
    const size = law.length;
    const columns = this.second.survival.length;
    let total = 0;
    let change = 0;
    for (let row = 0, rate = 0; row < size; row += columns) {
      // After its last stage a frame is dropped, and the next one starts afresh.
      const nextRow = row + columns < size ? row + columns : 0;
      for (let l = 0; l < columns; l++, rate += RATES_PER_STATE) {
        const at = row + l;
        const nextColumn = l + 1 < columns ? l + 1 : 0;
        const chance = inflow[at] / rates[rate];
        inflow[at] = chance * rates[rate + 1];
        inflow[l] += chance * rates[rate + 2];
        inflow[row] += chance * rates[rate + 3];
        inflow[nextRow + l] += chance * rates[rate + 4];
        inflow[row + nextColumn] += chance * rates[rate + 5];
        inflow[nextRow + nextColumn] += chance * rates[rate + 6];
        change += Math.abs(chance - law[at]);
        total += law[at] = chance;
      }
    }
    return change / total;
  }

  private readSurvival(victim: HiddenPeer, other: HiddenPeer, victimStride: number, otherStride: number): void {
    for (let k = 0; k < victim.survival.length; k++) {
      let total = 0;
      let survival = 0;
      for (let l = 0; l < other.survival.length; l++) {
        const chance = this.law[k * victimStride + l * otherStride];
        total += chance;
        survival += chance * other.gapChance[l];
      }
      victim.survival[k] = clamp(total > 0 ? survival / total : other.gapChance[0], MIN_SURVIVAL, 1);
    }
  }
}
