import { charge, pauseDue, type Work } from '../../numeric/work-budget';
import type { Activity } from '../contention/activity';
import type { ContentionSolver } from '../contention/solver';
import { MIN_SURVIVAL } from './coupled-backoff';
import type { HiddenNodeLoss } from './hidden-nodes';
import { clamp, LinkState, MAX_COUNTDOWN_RATE, MIN_COUNTDOWN_RATE } from './link-state';
import { shareCountdown } from './load';
import type { DcfLink, Parts } from './parts';
import { SlotStarts } from './same-slot';
import { ackSurvival, idleAmongReplies, MissedNav } from './tx-side';

const STEPS_PER_LINK = 400;
const STEPS_PER_INTERFERER = 15;
const STEPS_PER_SIBLING = 4;

function stepsOf({ state, siblings }: HiddenNodeLoss): number {
  return STEPS_PER_INTERFERER * state.link.hidden.length + STEPS_PER_SIBLING * siblings;
}

function updateBackoff({ state, peers }: DcfLink): void {
  const { peerSurvival } = state;
  if (peerSurvival) {
    for (let stage = 0; stage < peerSurvival.length; stage++) {
      let survival = 1;
      for (let k = 0; k < peers.length; k++) survival *= peers[k].survival[stage];
      peerSurvival[stage] = survival;
    }
  }
  state.updateBackoff();
}

function forgetLosses(state: LinkState): void {
  state.survival = state.link.inRange ? 1 : 0;
  state.intact = 1;
}

/** Frames are lost independently, and an aggregate is answered unless all of its own are. */
function applyDeliveryRatio(state: LinkState): void {
  const { deliveryRatio } = state.link;
  const answered = 1 - (1 - deliveryRatio) ** state.frames;
  state.survival *= answered;
  if (answered > 0) state.intact *= deliveryRatio / answered;
}

/**
 * The equations of the fixed point, in the symbols of link-state.ts. One `round` does this:
 *
 *   1. backoff.ts: attempts and mean backoff, from the failure chances
 *   2. ../contention: P(free) and the joint chances, from the intensities ρ = ν T
 *   3. same-slot.ts, tx-side.ts, hidden-nodes.ts, coupled-backoff.ts: C, T, c, a, s and s_k
 *   4. load.ts: the attempt rates ν, from the offered loads
 */
export class WifiModel {
  readonly unknowns: number;
  /** By contender, as last solved. */
  readonly activity: Activity;
  /** By link, as last solved. */
  readonly solved: { intensity: Float64Array; busyUs: Float64Array };
  private readonly starts: SlotStarts;
  private readonly missedNav: MissedNav;

  constructor(
    readonly parts: Parts,
    readonly contention: ContentionSolver,
    contenders: number,
  ) {
    const links = parts.states.length;
    this.activity = { intensity: new Float64Array(contenders), duration: new Float64Array(contenders) };
    this.solved = { intensity: new Float64Array(links), busyUs: new Float64Array(links) };
    this.starts = new SlotStarts(contenders);
    this.missedNav = new MissedNav(contenders);
    this.unknowns = parts.dcfLinks.reduce(
      (total, { state, peers }) => total + LinkState.UNKNOWNS + peers.length * state.backoff.windows.length,
      0,
    );
  }

  /** Starts from where a model of the same links got to. */
  resume(earlier: WifiModel): void {
    const unknowns = new Float64Array(LinkState.UNKNOWNS);
    this.parts.states.forEach((state, index) => {
      if (state.ideal) return;
      earlier.parts.states[index].save(unknowns, 0);
      state.restore(unknowns, 0);
    });
  }

  save(unknowns: Float64Array): void {
    let at = 0;
    for (const { state, peers } of this.parts.dcfLinks) {
      state.save(unknowns, at);
      at += LinkState.UNKNOWNS;
      for (const { survival } of peers)
        for (let stage = 0; stage < survival.length; stage++) unknowns[at++] = survival[stage];
    }
  }

  restore(unknowns: Float64Array): void {
    let at = 0;
    for (const { state, peers } of this.parts.dcfLinks) {
      state.restore(unknowns, at);
      at += LinkState.UNKNOWNS;
      for (const { survival } of peers)
        for (let stage = 0; stage < survival.length; stage++) survival[stage] = clamp(unknowns[at++], MIN_SURVIVAL, 1);
    }
  }

  /** Returns each contender's chance of being free, or null if nothing needed to know it. */
  *round(): Work<Float64Array | null> {
    const { states, dcfLinks, hiddenLosses, coupledPairs, queries } = this.parts;
    this.beginRound();
    if (!dcfLinks.length && !queries.length && states.every(({ link }) => link.deliveryRatio === 1)) return null;
    // Counted loops, since in a generator `for...of` allocates at every turn.
    for (let k = 0; k < hiddenLosses.length; k++) {
      hiddenLosses[k].prepare(this.activity.intensity);
      if (pauseDue(stepsOf(hiddenLosses[k]))) yield;
    }
    const free = yield* this.contention.solve(this.activity);

    for (let k = 0; k < dcfLinks.length; k++) {
      this.updateTxSide(dcfLinks[k], free);
      if (pauseDue()) yield;
    }
    for (let k = 0; k < hiddenLosses.length; k++) {
      const hidden = hiddenLosses[k];
      hidden.state.survival = hidden.survival();
      hidden.state.intact = hidden.intact();
      if (pauseDue(stepsOf(hidden))) yield;
    }
    for (let k = 0; k < coupledPairs.length; k++) {
      coupledPairs[k].update(this.contention.noisy && this.contention.reduced ? 'rough' : 'fine');
      if (pauseDue()) yield;
    }
    this.endRound(free);
    return free;
  }

  private beginRound(): void {
    const { states, dcfLinks } = this.parts;
    dcfLinks.forEach(updateBackoff);
    this.starts.update(states);
    this.missedNav.update(states);
    this.setActivity();
    for (const state of states) if (state.ideal && state.link.deliveryRatio < 1) forgetLosses(state);
  }

  /** Only now may a link change what the others have been reading. */
  private endRound(free: Float64Array): void {
    const { states, dcfLinks, radios } = this.parts;
    for (const state of states) if (state.link.deliveryRatio < 1) applyDeliveryRatio(state);
    for (const link of dcfLinks) {
      updateBackoff(link);
      link.state.countdownRate = clamp(link.nextCountdownRate, MIN_COUNTDOWN_RATE, MAX_COUNTDOWN_RATE);
      link.state.busyUs = link.sameSlot.busyUs(link.state);
    }
    for (const radio of radios) shareCountdown(radio, free[radio[0].link.contender]);
  }

  /** Everything that follows from the query of a link's tx. */
  private updateTxSide(link: DcfLink, chanceFree: Float64Array): void {
    const { state, query, neighbours, sameSlot, heardReplies, ackInterferers } = link;
    const { free } = query;
    sameSlot.update(state, neighbours, free, this.starts);
    state.collision = sameSlot.collision;
    state.lagUs = sameSlot.lagUs;
    state.acked = sameSlot.ackSurvival * ackSurvival(state, ackInterferers, free);
    forgetLosses(state);
    state.idleWhileFree = idleAmongReplies(heardReplies, free);
    link.nextCountdownRate =
      state.idleWhileFree * this.missedNav.gain(query, neighbours, link.unheardReplies, chanceFree);
    let siblings = 0;
    for (const { other } of ackInterferers) siblings += other.radio.length - 1;
    charge(STEPS_PER_LINK + 3 * free.length + 4 * link.unheardReplies.length + 2 * STEPS_PER_SIBLING * siblings);
  }

  /** The links of one contender never overlap, so their intensities add, and so do their rates. */
  private setActivity(): void {
    const { intensity, duration } = this.activity;
    intensity.fill(0);
    duration.fill(0);
    const { states } = this.parts;
    for (let index = 0; index < states.length; index++) {
      const state = states[index];
      const { contender } = state.link;
      intensity[contender] += this.solved.intensity[index] = state.intensity;
      duration[contender] += state.intensity / (this.solved.busyUs[index] = state.busyUs);
    }
    for (let contender = 0; contender < duration.length; contender++)
      duration[contender] = duration[contender] > 0 ? intensity[contender] / duration[contender] : 1;
  }
}
