import type { LinkState } from './link-state';

/**
 * The chance that a link's radio, being free, makes no attempt in a stretch in which it would make `starts` on average.
 * While it has frames its countdown is uniform, which ends sooner than a Poisson process of the same rate.
 */
export function staysQuiet({ radio }: LinkState, starts: number): number {
  let rate = 0;
  for (const state of radio) rate += state.attemptRate;
  if (!(starts > 0 && rate > 0)) return Math.exp(-starts);
  let counting = 0;
  let quiet = 0;
  for (const { countdownShare, backoff, pace, timing } of radio) {
    counting += countdownShare;
    quiet += countdownShare * backoff.outlasts(((starts / rate) * pace) / timing.slotUs);
  }
  return counting > 0.9999 ? quiet / counting : quiet + (1 - counting) * Math.exp(-starts);
}

/** The attempts a link makes per microsecond in the long run, given the chance that nothing else holds it back. */
export function steadyRate(state: LinkState, free: number): number {
  return (state.attemptRate * free) / (1 + state.intensity * free);
}
