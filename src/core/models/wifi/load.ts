import type { Crowd } from './inputs';
import type { LinkState } from './link-state';

const ALONE: Crowd = { links: 1, senders: 1 };

const copiesOf = ({ link }: LinkState): number => (link.crowd ?? ALONE).links;

const servingOrders = new WeakMap<readonly LinkState[], LinkState[]>();

function byWant({ claim: a }: LinkState, { claim: b }: LinkState): number {
  return a.wanted < b.wanted ? -1 : a.wanted > b.wanted ? 1 : a.position - b.position;
}

/** The order of the round before nearly always holds still. */
function leastWantingFirst(links: readonly LinkState[]): LinkState[] {
  let order = servingOrders.get(links);
  if (!order) servingOrders.set(links, (order = [...links]));
  for (let k = 1; k < order.length; k++) if (byWant(order[k - 1], order[k]) > 0) return order.sort(byWant);
  return order;
}

/** λ / (P c): the exchanges needed per microsecond of countdown, with λ offered exchanges and P = P(free). */
function turnsWanted(state: LinkState, free: number): number {
  return state.link.offeredMbps / state.payloadBits / Math.max(free * state.countdownRate, 1e-300);
}

/**
 * N = min(N_max, m + e^(−m)), the mean of max(1, Poisson(m)), with m the mean arrivals between two turns. An aggregate
 * takes the frames that are waiting, or else waits for one. So aggregates lengthen as the channel fills.
 */
function framesPerTurn(state: LinkState, turnsPerUs: number): number {
  const { frames, payloadBits } = state.timing;
  const { offeredMbps, deliveryRatio } = state.link;
  // What a lossy link loses of an answered aggregate waits for the next turn, with the new frames.
  const cleared = deliveryRatio === 1 ? 1 : deliveryRatio / (1 - (1 - deliveryRatio) ** state.frames) || 1;
  const arrivals = (offeredMbps * frames) / payloadBits / turnsPerUs / cleared;
  return arrivals < frames ? Math.min(frames, arrivals + Math.exp(-arrivals)) : frames;
}

/**
 * A radio runs one backoff and serves its links in round robin, which is max-min fair in turns:
 *
 *   y_i = min(λ_i / (P c_i), level),  with the largest level that keeps Σ u_i ≤ 1
 *   u_i = y_i × countdown for one frame,  ν_i = y_i n_i c_i
 *
 * `free` is P, and n is the mean number of attempts for a frame. A crowd takes a turn for each of its links, and spreads
 * their countdown over its senders.
 */
export function shareCountdown(links: readonly LinkState[], free: number): void {
  for (let position = 0; position < links.length; position++) {
    const state = links[position];
    const { links: copies, senders } = state.link.crowd ?? ALONE;
    const { claim } = state;
    claim.position = position;
    claim.wanted = turnsWanted(state, free) / copies;
    claim.ownUs = state.countdownUs;
    claim.costUs = (claim.ownUs * copies) / senders;
  }
  const served = links.length > 1 ? leastWantingFirst(links) : links;
  let left = 1;
  let roundUs = 0;
  for (const { claim } of served) roundUs += claim.costUs;
  // Every link is offered a turn once a round, and a round is as long as the turns that are taken in it.
  let maxTurns = 0;
  for (const state of served) {
    const { wanted, costUs } = state.claim;
    const equalTurns = Math.max(0, left) / Math.max(roundUs, costUs);
    const turns = Math.min(wanted, equalTurns);
    state.satisfied = wanted <= equalTurns;
    state.countdownShare = turns * costUs;
    state.attemptRate = copiesOf(state) * turns * state.backoff.attemptsPerFrame * state.countdownRate;
    left -= state.countdownShare;
    roundUs -= costUs;
    maxTurns = Math.max(maxTurns, state.countdownShare / costUs);
  }
  for (const state of served) {
    if (state.timing.frames <= 1) continue;
    const turns = copiesOf(state) * (maxTurns + Math.max(0, left) / state.claim.ownUs);
    state.frames = framesPerTurn(state, turns * free * state.countdownRate);
  }
}
