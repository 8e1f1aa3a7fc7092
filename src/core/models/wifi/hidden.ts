import { handshakeUs } from './exchange';
import type { Exposure, Look } from './inputs';
import { LEAST_PACE, type LinkState } from './link-state';

/** A hidden link's replies can never take all of a sender's time. */
const MOST_WAITING = 0.9;

export interface HiddenState {
  other: LinkState;
  exposure: Exposure;
}

/** The start times of a hidden link that ruin one of our attempts. */
interface Danger {
  /** How long a stretch they fill. */
  windowUs: number;
  /** The chance that a start within it does harm. */
  harm: number;
}

export function canRuin({ hitByData, hitByReplies, weCanOverlap }: Exposure): boolean {
  return hitByData || (hitByReplies && weCanOverlap);
}

export function dangerFrom(state: LinkState, other: LinkState, exposure: Exposure): Danger {
  const ours = state.timing;
  const theirs = other.timing;
  // A CTS silences those who hear it. Anyone else can start at any time until our data ends.
  const shielded = ours.rtsCts && exposure.hitByData && exposure.itHearsOurReplies;
  const exposedUs = shielded ? ours.rtsUs + ours.sifsUs : handshakeUs(ours) + state.dataUs;
  const replyUs = exposure.hearsItsReplies ? theirs.sifsUs : theirs.sifsUs + theirs.ackUs;
  if (!exposure.hitByData)
    return { windowUs: exposedUs + (exposure.hearsItsReplies ? theirs.sifsUs : theirs.ackUs), harm: other.answered };

  const afterRtsUs = exposure.hearsItsReplies ? 0 : handshakeUs(theirs) - theirs.rtsUs + other.dataUs;
  const sendingUs = theirs.rtsCts ? theirs.rtsUs + other.answered * afterRtsUs : other.dataUs;
  const beforeUs = sendingUs + (exposure.hitByReplies ? other.answered * replyUs : 0);
  return { windowUs: (exposure.weCanOverlap ? beforeUs : 0) + (exposure.itCanOverlap ? exposedUs : 0), harm: 1 };
}

/** The links of one hidden contender that can ruin our attempts. */
interface Threat {
  links: HiddenState[];
  /** For each, the part of its window that its own busy period does not cover, times the harm. */
  uncoveredUs: number[];
}

/**
 * The chance that hidden senders leave one link's attempt alone. None may be on the air when it starts,
 * and none that is free may finish its countdown before the danger has passed.
 */
export class HiddenSenders {
  readonly look: Look & { factors: Float64Array };
  private readonly threats: Threat[];

  constructor(
    readonly state: LinkState,
    hidden: readonly HiddenState[],
  ) {
    const byContender = new Map<number, Threat>();
    for (const pair of hidden) {
      const threat = byContender.get(pair.other.link.contender) ?? { links: [], uncoveredUs: [] };
      threat.links.push(pair);
      threat.uncoveredUs.push(0);
      byContender.set(pair.other.link.contender, threat);
    }
    this.threats = [...byContender.values()];
    this.look = {
      vertex: state.link.contender,
      watched: Int32Array.from(byContender.keys()),
      factors: new Float64Array(byContender.size),
      mean: 1,
      free: new Float64Array(byContender.size),
    };
  }

  /** Before the survey: the chance of surviving each contender, if it is on the air. */
  prepare(intensity: Float64Array): void {
    const { watched, factors } = this.look;
    this.threats.forEach(({ links, uncoveredUs }, slot) => {
      let ruinous = 0;
      links.forEach((pair, index) => {
        const { windowUs, harm } = dangerFrom(this.state, pair.other, pair.exposure);
        const coveredUs = pair.exposure.weCanOverlap ? Math.min(windowUs, pair.other.busyUs) : 0;
        ruinous += (pair.other.intensity * harm * coveredUs) / pair.other.busyUs;
        uncoveredUs[index] = pair.exposure.itCanOverlap ? harm * (windowUs - coveredUs) : 0;
      });
      factors[slot] = ruinous > 0 ? Math.max(0, 1 - ruinous / intensity[watched[slot]]) : 1;
    });
  }

  /** After the survey. `radios` holds the links that share each contender's backoff. */
  spared(radioLinks: readonly (readonly LinkState[])[]): number {
    const { watched, free, mean } = this.look;
    let spared = mean;
    this.threats.forEach(({ links, uncoveredUs }, slot) => {
      let starts = 0;
      links.forEach(({ other }, index) => (starts += other.attemptRate * uncoveredUs[index] * free[slot]));
      spared *= links[0].other.ideal ? Math.exp(-starts) : staysQuiet(radioLinks[watched[slot]], starts);
    });
    return spared;
  }
}

/**
 * The chance that a free radio makes no attempt in a stretch in which it would make `starts` on average.
 * While it has frames its countdown is uniform, which ends sooner than a Poisson process of the same rate.
 */
function staysQuiet(links: readonly LinkState[], starts: number): number {
  let rate = 0;
  for (const state of links) rate += state.attemptRate;
  if (!(starts > 0 && rate > 0)) return 1;
  let counting = 0;
  let quiet = 0;
  for (const { countdownShare, backoff, pace, timing } of links) {
    counting += countdownShare;
    quiet += countdownShare * backoff.outlasts(((starts / rate) * pace) / timing.slotUs);
  }
  return counting > 1 ? quiet / counting : quiet + (1 - counting) * Math.exp(-starts);
}

/** A sender that hears a hidden link's receiver stops counting down during its replies. */
export function paceAmong(heard: readonly { other: LinkState; slot: number }[], free: Float64Array): number {
  let pace = 1;
  for (let k = 0; k < heard.length;) {
    // The links of one contender take turns, so their waits add.
    let waiting = 0;
    for (const { slot } = heard[k]; k < heard.length && heard[k].slot === slot; k++) {
      const { other } = heard[k];
      const { rtsCts, ctsUs, sifsUs, ackUs, difsUs } = other.timing;
      const waitUs = (rtsCts ? ctsUs + 2 * sifsUs + other.dataUs : 0) + ackUs + difsUs;
      waiting += other.attemptRate * free[slot] * other.answered * waitUs;
    }
    pace *= 1 - Math.min(MOST_WAITING, waiting);
  }
  return Math.max(pace, LEAST_PACE);
}
