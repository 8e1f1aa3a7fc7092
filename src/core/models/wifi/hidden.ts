import { handshakeUs } from './exchange';
import type { Exposure, Look } from './inputs';
import type { LinkState } from './link-state';
import { staysQuiet, steadyRate } from './quiet';

export interface HiddenState {
  other: LinkState;
  exposure: Exposure;
}

export function canRuin({ hitByData, hitByReplies, weCanOverlap }: Exposure): boolean {
  return hitByData || (hitByReplies && weCanOverlap);
}

/** The chance that an attempt of a hidden link sends anything that our receiver hears. */
export function harmOf(other: LinkState, exposure: Exposure): number {
  return exposure.hitByData ? 1 : other.answered;
}

/** How long such an attempt keeps our receiver from taking a new frame, while our sender notices nothing. */
function noiseUs(other: LinkState, { hitByData, hitByReplies, hearsItsReplies }: Exposure): number {
  const { timing, answered, dataUs } = other;
  if (!hitByData) return hearsItsReplies ? timing.sifsUs : timing.ackUs;
  const afterRtsUs = hearsItsReplies ? 0 : handshakeUs(timing) - timing.rtsUs + dataUs;
  const sendingUs = timing.rtsCts ? timing.rtsUs + answered * afterRtsUs : dataUs;
  return sendingUs + (hitByReplies ? answered * (timing.sifsUs + (hearsItsReplies ? 0 : timing.ackUs)) : 0);
}

/** Whether its noise can begin once we are on the air. A receiver that hears our sender has nothing left to answer. */
function canInterrupt({ hitByData, hitsIt, itCanOverlap }: Exposure): boolean {
  return hitByData ? itCanOverlap : !hitsIt;
}

/** The stretch of start times in which a hidden link's attempt makes one of ours fail. */
export function windowUs(state: LinkState, other: LinkState, exposure: Exposure): number {
  const { timing } = state;
  // A CTS silences those who hear it. And an aggregate is acknowledged as long as one of its frames gets through.
  const shielded = timing.rtsCts && exposure.hitByData && exposure.itHearsOurReplies;
  const exposedUs = shielded ? timing.rtsUs + timing.sifsUs : handshakeUs(timing) + state.dataUs - state.laterFramesUs;
  return (exposure.weCanOverlap ? noiseUs(other, exposure) : 0) + (canInterrupt(exposure) ? exposedUs : 0);
}

/**
 * What hidden senders do to one link's frames at its receiver. For an attempt to survive, none may be on the air when
 * it starts, and none that is free may finish its countdown before the danger has passed.
 */
export class HiddenSenders {
  readonly look: Look & { factors: Float64Array };
  /** How many further links share a backoff with the contenders it watches. Each adds to the work of `spared`. */
  siblings = 0;
  /** The threats of the contender in slot k of the look end at `ends[k]`. */
  private readonly ends: number[] = [];
  /** For each threat, the part of its window that its own busy period does not cover, times its harm. */
  private readonly uncoveredUs: Float64Array;

  constructor(
    readonly state: LinkState,
    private readonly threats: HiddenState[],
  ) {
    threats.sort((a, b) => a.other.link.contender - b.other.link.contender);
    const watched: number[] = [];
    threats.forEach(({ other }, index) => {
      if (watched.at(-1) !== other.link.contender) {
        watched.push(other.link.contender);
        this.siblings += Math.max(0, other.radio.length - 1);
      }
      this.ends[watched.length - 1] = index + 1;
    });
    this.uncoveredUs = new Float64Array(threats.length);
    this.look = {
      vertex: state.link.contender,
      watched: Int32Array.from(watched),
      factors: new Float64Array(watched.length),
      mean: 1,
      free: new Float64Array(watched.length),
    };
  }

  /** Before the survey: the chance of surviving each contender, if it is on the air. */
  prepare(intensity: Float64Array): void {
    const { state, threats, ends, uncoveredUs } = this;
    const { watched, factors } = this.look;
    for (let slot = 0, index = 0; slot < ends.length; slot++) {
      let ruinous = 0;
      for (; index < ends[slot]; index++) {
        const { other, exposure } = threats[index];
        const wholeUs = windowUs(state, other, exposure);
        const harm = harmOf(other, exposure);
        const coveredUs = exposure.weCanOverlap ? Math.min(wholeUs, other.busyUs) : 0;
        ruinous += (other.intensity * harm * coveredUs) / other.busyUs;
        uncoveredUs[index] = exposure.itCanOverlap ? harm * (wholeUs - coveredUs) : 0;
      }
      factors[slot] = ruinous > 0 ? Math.max(0, 1 - ruinous / intensity[watched[slot]]) : 1;
    }
  }

  /** After the survey: the chance that an attempt survives. */
  spared(): number {
    const { threats, ends, uncoveredUs } = this;
    const { free, mean } = this.look;
    let spared = mean;
    for (let slot = 0, index = 0; slot < ends.length && spared > 0; slot++) {
      let starts = 0;
      for (; index < ends[slot]; index++) starts += threats[index].other.attemptRate * uncoveredUs[index];
      if (starts > 0) spared *= staysQuiet(threats[index - 1].other, starts * free[slot]);
    }
    return spared;
  }

  /** After the survey: the share of an acknowledged aggregate's frames that arrive intact. */
  intact(): number {
    const { state, threats, ends } = this;
    const { frames, laterFramesUs, timing } = state;
    if (laterFramesUs <= 0) return 1;
    let later = 1;
    for (let slot = 0, index = 0; slot < ends.length; slot++) {
      const free = this.look.free[slot];
      let starts = 0;
      let jammed = 0;
      for (; index < ends[slot]; index++) {
        const { other, exposure } = threats[index];
        if (!canInterrupt(exposure) || (timing.rtsCts && exposure.itHearsOurReplies)) continue;
        const harm = harmOf(other, exposure);
        starts += (exposure.hitByData ? other.attemptRate * free : Infinity) * laterFramesUs;
        jammed += harm * steadyRate(other, free) * (noiseUs(other, exposure) + timing.frameUs);
      }
      // Frames before its first start are safe. After that it jams its long-run share of them.
      const beforeFirstStart = starts > 1e-9 ? -Math.expm1(-starts) / starts : 1;
      later *= 1 - Math.min(jammed, 1 - beforeFirstStart);
    }
    return (1 + (frames - 1) * later) / frames;
  }
}
