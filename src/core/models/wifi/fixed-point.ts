import type { Meter, Work } from '../../numeric/meter';
import type { MediumFor, WifiNetwork } from './inputs';
import { Iteration } from './iteration';
import type { LinkState } from './link-state';
import { WifiModel } from './model';
import { roughlySpared, suspectSwamped, SWAMPED_BELOW, writeOff } from './swamped';

export interface LinkBehaviour {
  intensity: number;
  /** Mbit/s delivered for each unit of airtime. */
  mbpsPerAirtime: number;
  /** The offered load less what is dropped after its last attempt. */
  ceilingMbps: number;
  /** Whether all that is offered gets its turn, so that the link delivers its ceiling. */
  satisfied: boolean;
  /** The share of its attempts that hidden senders ruin. */
  hiddenLoss: number;
}

export interface WifiSolution {
  links: LinkBehaviour[];
  /** By contender. */
  activity: { intensity: Float64Array; duration: Float64Array };
  /** Each contender's chance of being free under that activity, if the medium gave it exactly. */
  free: Float64Array | null;
  converged: boolean;
}

const GLANCE_ROUNDS = 4;

function behaviourOf(state: LinkState, inRange: boolean, intensity: number, busyUs: number): LinkBehaviour {
  const { link, backoff, ideal, collision, spared } = state;
  const success = ideal ? spared : 1 - backoff.failure;
  const withoutHidden = ideal ? 1 : 1 - collision * (1 - backoff.zeroDraw);
  const kept = ideal ? 1 : 1 - backoff.dropped;
  return {
    intensity,
    mbpsPerAirtime: inRange ? (success * state.payloadBits) / busyUs : 0,
    ceilingMbps: inRange && kept > 0 ? link.offeredMbps * kept : 0,
    satisfied: state.satisfied,
    hiddenLoss: inRange && withoutHidden > 0 ? Math.max(0, 1 - success / withoutHidden) : 0,
  };
}

/** Finds intensities, losses and loads that agree with the contention they cause. */
export function* solveWifi(network: WifiNetwork, mediumFor: MediumFor, meter: Meter): Work<WifiSolution> {
  const hiddenPairs = network.links.reduce((count, { hidden }) => count + hidden.length, 0);
  let swamped = suspectSwamped(network);
  // A first glance clears most of the links that were suspected wrongly. The full solution then has to confirm the rest.
  for (let earlier: WifiModel | null = null; ;) {
    const glance = swamped.length > 0 && !earlier;
    const model: WifiModel = new WifiModel(writeOff(network, swamped), mediumFor);
    if (earlier) model.resume(earlier);
    earlier = model;
    if (meter.due(300 * network.links.length + 30 * hiddenPairs)) yield;
    const iteration = new Iteration(model, meter);
    const converged = yield* glance ? iteration.approach(0, GLANCE_ROUNDS) : iteration.converge();
    const { states, surveyed, medium } = model;
    const free = iteration.free ?? new Float64Array(0);
    const spared = new Map(swamped.map((index) => [index, roughlySpared(states[index], states, free)]));
    swamped = swamped.filter(
      (index) => (spared.get(index) ?? 1) < (glance ? SWAMPED_BELOW.atFirst : SWAMPED_BELOW.atLast),
    );
    if (meter.due(10 * hiddenPairs)) yield;
    if (glance || swamped.length < spared.size) continue;

    for (const [index, chance] of spared) {
      states[index].spared = chance;
      states[index].updateBackoff();
    }
    return {
      links: states.map((state, index) =>
        behaviourOf(state, network.links[index].inRange, surveyed.intensity[index], surveyed.busyUs[index]),
      ),
      activity: model.activity,
      free: medium.noisy ? null : iteration.free,
      converged,
    };
  }
}

/** What a link delivers, given its airtime under the solution's activity. */
export function deliveredMbps(link: LinkBehaviour, airtime: number): number {
  return link.satisfied ? link.ceilingMbps : Math.min(link.ceilingMbps, airtime * link.mbpsPerAirtime);
}
