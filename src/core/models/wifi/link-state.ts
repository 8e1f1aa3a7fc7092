import { Backoff } from './backoff';
import { nominalIntensity, successUs } from './exchange';
import type { Timing, WifiLink } from './inputs';

const MIN_RATE = 1e-250;
export const MIN_COUNTDOWN_RATE = 1e-3;
export const MAX_COUNTDOWN_RATE = 20;

export function clamp(value: number, min: number, max: number): number {
  return value > min ? Math.min(value, max) : min;
}

/**
 * One link's unknowns in the fixed point. Rates are per microsecond. A link is *free* while neither it nor any link
 * that it senses is on the air. The symbols are used throughout this folder.
 */
export class LinkState {
  static readonly UNKNOWNS = 9;
  timing: Timing;
  readonly backoff: Backoff;
  /** Whether the plan fixes its intensity. */
  readonly ideal: boolean;

  /** ν: attempts per unit of free time. */
  attemptRate = 0;
  /** T: the mean time that an attempt holds the channel. The access intensity is ρ = ν T. */
  busyUs = 0;
  /** C: the chance that a neighbour whom its rx hears starts in the same slot. */
  collision = 0;
  /** s: the chance that an attempt survives hidden nodes, other than those of `peerSurvival`. */
  survival = 1;
  /** a: the chance that the ACK for an intact frame gets back. */
  acked = 1;
  /** The share of an acknowledged aggregate's frames that arrive intact. */
  intact = 1;
  /** c: countdown time per unit of free time. Replies to hidden nodes lower it, and missed NAVs raise it. */
  countdownRate = 1;
  /** u: the share of its radio's countdown that is spent on this link. */
  countdownShare = 1;
  /** N: mean frames in an aggregate. */
  frames = 1;

  /** The links that share its backoff, itself among them. An ideal link has none. */
  radio: readonly LinkState[] = [];
  /** s_k: for each backoff stage, the chance of surviving mutually hidden nodes. See coupled-backoff.ts. */
  peerSurvival: number[] | null = null;
  /** Countdown time lost to waiting for the timeout after a failure. */
  lagUs = 0;
  /** The share of its free time in which its sender hears no reply to a hidden sender. */
  idleWhileFree = 1;
  /** Whether all that is offered gets its turn. */
  satisfied = false;
  /** For load.ts: its place on its radio, the turns that it wants, and the countdown of a turn, alone and for its crowd. */
  readonly claim = { position: 0, wanted: NaN, ownUs: NaN, costUs: NaN };

  /** Starts saturated. Where a light and a congested solution both exist, a long queue ends up in the congested one. */
  constructor(readonly link: WifiLink) {
    const timing = (this.timing = link.timing);
    this.backoff = new Backoff(timing, timing.rtsCts && link.inRange);
    this.ideal = link.intensity !== null;
    this.busyUs = successUs(timing);
    this.attemptRate = (link.intensity ?? nominalIntensity(timing)) / this.busyUs;
    if (!link.inRange) this.survival = 0;
    this.frames = timing.frames;
  }

  get intensity(): number {
    return this.link.intensity ?? this.attemptRate * this.busyUs;
  }

  get dataUs(): number {
    return this.timing.dataUs - (this.timing.frames - this.frames) * this.timing.frameUs;
  }

  /** The length of all but the first frame of an aggregate. */
  get laterFramesUs(): number {
    return (this.frames - 1) * this.timing.frameUs;
  }

  /** What an attempt delivers if it gets through. */
  get payloadBits(): number {
    return (this.timing.payloadBits * this.frames * this.intact) / this.timing.frames;
  }

  /** F: the RTS, or else the data frame. */
  get firstFrameUs(): number {
    return this.timing.rtsCts ? this.timing.rtsUs : this.dataUs;
  }

  /** The chance that its receiver answers an attempt. In the ideal model it always does. */
  get answered(): number {
    if (!this.link.inRange) return 0;
    return this.ideal ? 1 : this.backoff.received;
  }

  /** n (b σ + P(failure) × lag): the countdown that one frame costs, over all its attempts. */
  get countdownUs(): number {
    const { attemptsPerFrame, meanSlots, failure } = this.backoff;
    return attemptsPerFrame * (meanSlots * this.timing.slotUs + failure * this.lagUs);
  }

  /** Takes an equal part of the countdown of a radio with these links. */
  joinRadio(radio: readonly LinkState[]): void {
    this.radio = radio;
    this.attemptRate /= radio.length;
    this.countdownShare /= radio.length;
  }

  updateBackoff(): void {
    this.backoff.update(this.collision, this.survival, this.peerSurvival, this.acked);
  }

  /** Scales go in logarithms, so that one tolerance suits all unknowns. */
  save(unknowns: Float64Array, at: number): void {
    unknowns[at] = Math.log(Math.max(this.attemptRate, MIN_RATE));
    unknowns[at + 1] = Math.log(this.busyUs);
    unknowns[at + 2] = this.collision;
    unknowns[at + 3] = this.survival;
    unknowns[at + 4] = this.countdownRate === 1 ? 0 : Math.log(this.countdownRate);
    unknowns[at + 5] = this.countdownShare;
    unknowns[at + 6] = this.timing.frames > 1 ? Math.log(this.frames) : 0;
    unknowns[at + 7] = this.acked;
    unknowns[at + 8] = this.intact;
  }

  /** An extrapolated guess may lie out of range. */
  restore(unknowns: Float64Array, at: number): void {
    const { timing } = this;
    const longestUs = successUs(timing);
    this.attemptRate = clamp(
      Math.exp(unknowns[at]),
      MIN_RATE,
      (2 * (this.link.crowd?.senders ?? 1) * MAX_COUNTDOWN_RATE * nominalIntensity(timing)) / longestUs,
    );
    this.busyUs = clamp(Math.exp(unknowns[at + 1]), 1e-6 * longestUs, 1e6 * longestUs);
    this.collision = clamp(unknowns[at + 2], 0, 1);
    this.survival = this.link.inRange ? clamp(unknowns[at + 3], 0, 1) : 0;
    this.countdownRate = clamp(Math.exp(unknowns[at + 4]), MIN_COUNTDOWN_RATE, MAX_COUNTDOWN_RATE);
    this.countdownShare = clamp(unknowns[at + 5], 0, 1);
    this.acked = clamp(unknowns[at + 7], 0, 1);
    this.intact = clamp(unknowns[at + 8], 1 / timing.frames, 1);
    if (timing.frames > 1) this.frames = clamp(Math.exp(unknowns[at + 6]), 1, timing.frames);
  }
}

/**
 * The chance that a free radio makes no attempt in a time in which it would make x = `starts` on average:
 * Σ u P(residual backoff > x c / (σ Σν)) + (1 − Σ u) e^(−x), summed over its links. While it has frames its backoff is
 * uniform; while it has none, arrivals are Poisson.
 */
export function noAttemptChance({ radio }: LinkState, starts: number): number {
  let rate = 0;
  for (const state of radio) rate += state.attemptRate;
  if (!(starts > 0 && rate > 0)) return Math.exp(-starts);
  let counting = 0;
  let quiet = 0;
  for (const { countdownShare, backoff, countdownRate, timing } of radio) {
    counting += countdownShare;
    quiet += countdownShare * backoff.outlasts(((starts / rate) * countdownRate) / timing.slotUs);
  }
  return counting > 0.9999 ? quiet / counting : quiet + (1 - counting) * Math.exp(-starts);
}

/** ν q / (1 + ρ q): attempts per microsecond in the long run, with q the chance that no neighbour holds it back. */
export function steadyRate(state: LinkState, free: number): number {
  return (state.attemptRate * free) / (1 + state.intensity * free);
}
