import { newQuery, type Query } from '../contention/queries';
import { handshakeUs } from './exchange';
import type { PairRelation, WifiNetwork } from './inputs';
import { noAttemptChance, steadyRate, type LinkState } from './link-state';

export interface HiddenState {
  other: LinkState;
  relation: PairRelation;
}

export function canCorrupt({ rxHearsTx, rxHearsRx, weCanOverlap }: PairRelation): boolean {
  return rxHearsTx || (rxHearsRx && weCanOverlap);
}

/** e: the chance that an attempt of a hidden link sends anything that our rx hears. */
function audibleShare(other: LinkState, relation: PairRelation): number {
  return relation.rxHearsTx ? 1 : other.answered;
}

/** How long such an attempt occupies our rx while our tx senses nothing. */
function interferenceUs(other: LinkState, { rxHearsTx, rxHearsRx, txHearsRx }: PairRelation): number {
  const { timing, answered, dataUs } = other;
  if (!rxHearsTx) return txHearsRx ? timing.sifsUs : timing.ackUs;
  const afterRtsUs = txHearsRx ? 0 : handshakeUs(timing) - timing.rtsUs + dataUs;
  const sendingUs = timing.rtsCts ? timing.rtsUs + answered * afterRtsUs : dataUs;
  return sendingUs + (rxHearsRx ? answered * (timing.sifsUs + (txHearsRx ? 0 : timing.ackUs)) : 0);
}

/** Whether its interference can begin once we are on the air. An rx that hears our tx has nothing left to answer. */
function canInterrupt({ rxHearsTx, itsRxHearsTx, itCanOverlap }: PairRelation): boolean {
  return rxHearsTx ? itCanOverlap : !itsRxHearsTx;
}

/** V, the vulnerable period: its interference plus our exposed frames. If it starts within V, our attempt fails. */
function vulnerableUs(state: LinkState, other: LinkState, relation: PairRelation): number {
  const { timing } = state;
  // A CTS silences those who hear it. And an aggregate is acknowledged as long as one of its frames gets through.
  const shielded = timing.rtsCts && relation.rxHearsTx && relation.itsTxHearsRx;
  const exposedUs = shielded ? timing.rtsUs + timing.sifsUs : handshakeUs(timing) + state.dataUs - state.laterFramesUs;
  return (relation.weCanOverlap ? interferenceUs(other, relation) : 0) + (canInterrupt(relation) ? exposedUs : 0);
}

/**
 * Loss to hidden nodes at one link's rx. An attempt survives if no interferer j is on the air when it starts, and none
 * starts during the rest of V_j: the vulnerable-period argument of Tobagi and Kleinrock (IEEE Trans. Commun. 23(12),
 * 1975), applied to each pair as in Garetto, Salonidis and Knightly (IEEE/ACM Trans. Netw. 16(4), 2008).
 *
 *   θ_j = 1 − e_j min(1, V_j / T_j)     chance of surviving j while it is active
 *   t_j = e_j (V_j − T_j)₊              the rest of the vulnerable period
 *   s = E[Π_{j active} θ_j | this link free] × Π_j G_j(ν_j q_j t_j)
 *
 * q_j is j's chance of being free under the θ-weighted law, and G is `noAttemptChance`. The expectation over the joint
 * law, in place of a product of averages, is our own.
 */
export class HiddenNodeLoss {
  readonly query: Query & { factors: Float64Array };
  /** How many further links share a backoff with the interferers. Each adds to the work of `survival`. */
  siblings = 0;
  /** The interferers of the contender in slot k of the query end at `ends[k]`. */
  private readonly ends: number[] = [];
  /** t_j. */
  private readonly uncoveredUs: Float64Array;

  constructor(
    readonly state: LinkState,
    private readonly interferers: HiddenState[],
  ) {
    if (interferers.length > 1) interferers.sort((a, b) => a.other.link.contender - b.other.link.contender);
    const watched: number[] = [];
    interferers.forEach(({ other }, index) => {
      if (watched.at(-1) !== other.link.contender) {
        watched.push(other.link.contender);
        this.siblings += Math.max(0, other.radio.length - 1);
      }
      this.ends[watched.length - 1] = index + 1;
    });
    this.uncoveredUs = new Float64Array(interferers.length);
    this.query = newQuery(state.link.contender, new Int32Array(watched), new Float64Array(watched.length));
  }

  /** Sets θ and t, before the contention is solved. The links of one contender are weighted by intensity. */
  prepare(intensity: Float64Array): void {
    const { state, interferers, ends, uncoveredUs } = this;
    const { watched, factors } = this.query;
    for (let slot = 0, index = 0; slot < ends.length; slot++) {
      let corrupting = 0;
      for (; index < ends[slot]; index++) {
        const { other, relation } = interferers[index];
        const wholeUs = vulnerableUs(state, other, relation);
        const audible = audibleShare(other, relation);
        const coveredUs = relation.weCanOverlap ? Math.min(wholeUs, other.busyUs) : 0;
        corrupting += (other.intensity * audible * coveredUs) / other.busyUs;
        uncoveredUs[index] = relation.itCanOverlap ? audible * (wholeUs - coveredUs) : 0;
      }
      factors[slot] = corrupting > 0 ? Math.max(0, 1 - corrupting / intensity[watched[slot]]) : 1;
    }
  }

  /** s, once the query is answered. */
  survival(): number {
    const { interferers, ends, uncoveredUs } = this;
    const { free, mean } = this.query;
    let survival = mean;
    for (let slot = 0, index = 0; slot < ends.length && survival > 0; slot++) {
      let starts = 0;
      for (; index < ends[slot]; index++) starts += interferers[index].other.attemptRate * uncoveredUs[index];
      if (starts > 0) survival *= noAttemptChance(interferers[index - 1].other, starts * free[slot]);
    }
    return survival;
  }

  /**
   * The share of an acknowledged aggregate's N frames that arrive: (1 + (N − 1) Π_j (1 − min(J_j, 1 − B_j))) / N.
   * B = (1 − e^(−x)) / x is the share sent before j first starts, with x its mean starts, and J the share it jams after.
   */
  intact(): number {
    const { state, interferers, ends } = this;
    const { frames, laterFramesUs, timing } = state;
    if (laterFramesUs <= 0) return 1;
    let later = 1;
    for (let slot = 0, index = 0; slot < ends.length; slot++) {
      const free = this.query.free[slot];
      let starts = 0;
      let jammed = 0;
      for (; index < ends[slot]; index++) {
        const { other, relation } = interferers[index];
        if (!canInterrupt(relation) || (timing.rtsCts && relation.itsTxHearsRx)) continue;
        const audible = audibleShare(other, relation);
        starts += (relation.rxHearsTx ? other.attemptRate * free : Infinity) * laterFramesUs;
        jammed += audible * steadyRate(other, free) * (interferenceUs(other, relation) + timing.frameUs);
      }
      // Frames before its first start are safe. After that it jams its long-run share of them.
      const beforeFirstStart = starts > 1e-9 ? -Math.expm1(-starts) / starts : 1;
      later *= 1 - Math.min(jammed, 1 - beforeFirstStart);
    }
    return (1 + (frames - 1) * later) / frames;
  }
}

/** Only links with this many hidden senders are suspected. */
const MIN_SENDERS = 12;
/** Limits on s. The first is stricter, so that few links fail the last and force a new start. */
export const JAMMED_BELOW = { atFirst: 1e-3, atLast: 1e-2 };

/**
 * A hub that hears hundreds of mutually hidden senders receives almost nothing, and working out how little would take
 * most of a mesh's time. Such a link is taken as jammed: it contends, always fails and is never answered.
 */
export function suspectJammed({ links }: WifiNetwork): number[] {
  return [...links.keys()].filter((index) => {
    const { hidden, inRange, intensity } = links[index];
    if (hidden.length < MIN_SENDERS || !inRange || intensity !== null) return false;
    return hidden.reduce((count, { relation }) => count + +relation.rxHearsTx, 0) >= MIN_SENDERS;
  });
}

export function withoutDelivery(network: WifiNetwork, jammed: readonly number[]): WifiNetwork {
  const links = [...network.links];
  for (const index of jammed) links[index] = { ...links[index], inRange: false };
  return { ...network, links };
}

/** s ≈ exp(−Σ ν_j P_j e_j V_j), as in unslotted ALOHA (Abramson 1970). `free` holds P by contender. */
export function poissonSurvival(state: LinkState, states: readonly LinkState[], free: Float64Array): number {
  let starts = 0;
  for (const { link, relation } of state.link.hidden) {
    if (!canCorrupt(relation)) continue;
    const other = states[link];

    starts +=
      other.attemptRate *
      free[other.link.contender] *
      audibleShare(other, relation) *
      vulnerableUs(state, other, relation);
  }
  return Math.exp(-starts);
}
