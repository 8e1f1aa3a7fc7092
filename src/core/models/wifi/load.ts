import type { LinkState } from './link-state';

/** The exchanges a link needs for each microsecond of countdown, to send all that is offered. */
function turnsWanted(state: LinkState, free: number): number {
  return state.link.offeredMbps / state.payloadBits / Math.max(free * state.pace, 1e-300);
}

/**
 * An aggregate takes the frames that arrived since the link's last turn, or else waits for one.
 * So a lightly loaded link sends short aggregates, and they lengthen as its turns grow scarce.
 */
function framesPerTurn(state: LinkState, turnsPerUs: number): number {
  const { frames, payloadBits } = state.timing;
  const arrivals = (state.link.offeredMbps * frames) / payloadBits / turnsPerUs;
  return arrivals < frames ? Math.min(frames, arrivals + Math.exp(-arrivals)) : frames;
}

/**
 * A radio runs one backoff and serves its links in turn. Links that want few turns get them all, and the others get
 * equally many from the countdown that is left. `free` is the radio's chance of being free to count down.
 */
export function shareCountdown(links: readonly LinkState[], free: number): void {
  const claims = links.map((state) => ({ state, wanted: turnsWanted(state, free), costUs: state.countdownUs }));
  if (claims.length > 1) claims.sort((a, b) => (a.wanted === b.wanted ? 0 : a.wanted - b.wanted));
  let left = 1;
  let roundUs = 0;
  for (const { costUs } of claims) roundUs += costUs;
  for (const { state, wanted, costUs } of claims) {
    const equalTurns = Math.max(0, left) / Math.max(roundUs, costUs);
    const turns = Math.min(wanted, equalTurns);
    state.satisfied = wanted <= equalTurns;
    state.countdownShare = turns * costUs;
    state.attemptRate = turns * state.backoff.attemptsPerFrame * state.pace;
    left -= state.countdownShare;
    roundUs -= costUs;
  }
  // Every link is offered a turn once a round, and a round is as long as the turns that are taken in it.
  let mostTurns = 0;
  for (const { state, costUs } of claims) mostTurns = Math.max(mostTurns, state.countdownShare / costUs);
  for (const { state, costUs } of claims)
    if (state.timing.frames > 1)
      state.frames = framesPerTurn(state, (mostTurns + Math.max(0, left) / costUs) * free * state.pace);
}
