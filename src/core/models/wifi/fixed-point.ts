import { Anderson } from '../../numeric/anderson';
import type { Meter, Work } from '../../numeric/meter';
import type { Medium, WifiNetwork } from './inputs';
import type { LinkState } from './link-state';
import { WifiModel } from './model';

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
  rounds: number;
}

/** No unknown may move by more than this in a round: chances absolutely, rates and times relatively. */
const TOLERANCE = 1e-5;
const MOST_ROUNDS = 200;
const MOST_STEPS = 1e9;
const ACCELERATION_DEPTH = 6;
const DAMPING = 0.6;
/** Acceleration starts afresh, with shorter steps, after this many rounds without a new best. */
const PATIENCE = 12;
/** With a sampled medium the unknowns never come to rest, so later rounds are averaged. */
const NOISY_ROUNDS = { approach: 14, average: 12 };
/** Then they have settled if on average they drift less than this a round. */
const NOISY_TOLERANCE = 0.02;

function behaviourOf(state: LinkState, intensity: number, busyUs: number): LinkBehaviour {
  const { link, backoff, ideal, collision, spared } = state;
  const success = ideal ? spared : 1 - backoff.failure;
  const withoutHidden = ideal ? 1 : 1 - collision * (1 - backoff.zeroDraw);
  const kept = ideal ? 1 : 1 - backoff.dropped;
  return {
    intensity,
    mbpsPerAirtime: link.inRange ? (success * state.payloadBits) / busyUs : 0,
    ceilingMbps: link.inRange && kept > 0 ? link.offeredMbps * kept : 0,
    satisfied: state.satisfied,
    hiddenLoss: link.inRange && withoutHidden > 0 ? Math.max(0, 1 - success / withoutHidden) : 0,
  };
}

class Iteration {
  readonly guess: Float64Array;
  readonly image: Float64Array;
  free: Float64Array | null = null;
  rounds = 0;

  constructor(
    private readonly model: WifiModel,
    private readonly meter: Meter,
  ) {
    this.guess = new Float64Array(model.unknowns);
    this.image = new Float64Array(model.unknowns);
    model.save(this.guess);
  }

  /** One round from `guess` to `image`. Returns the largest change. */
  *step(): Work<number> {
    const { model, guess, image } = this;
    model.restore(guess);
    model.save(guess);
    this.free = yield* model.round(this.meter);
    model.save(image);
    this.rounds++;
    if (this.meter.due(2 * ACCELERATION_DEPTH * guess.length)) yield;
    let change = 0;
    for (let i = 0; i < guess.length; i++) change = Math.max(change, Math.abs(image[i] - guess[i]));
    return change;
  }

  /** Iterates until the change is within tolerance, or the medium turns noisy. */
  *converge(medium: Medium): Work<boolean> {
    const acceleration = new Anderson(ACCELERATION_DEPTH);
    const lastStep = this.meter.spent + MOST_STEPS;
    let damping = DAMPING;
    for (let best = Infinity, stalled = 0; ;) {
      const change = yield* this.step();
      if (change <= TOLERANCE) return true;
      if (medium.noisy) return yield* this.average();
      if (this.rounds >= MOST_ROUNDS || this.meter.spent > lastStep) return false;
      stalled = change < best ? 0 : stalled + 1;
      best = Math.min(best, change);
      if (stalled >= PATIENCE) {
        acceleration.forget();
        [best, stalled, damping] = [change, 0, Math.max(0.1, damping * 0.7)];
      }
      acceleration.advance(this.guess, this.image, damping);
    }
  }

  private *average(): Work<boolean> {
    const { guess, image } = this;
    const drift = new Float64Array(guess.length);
    for (let round = -NOISY_ROUNDS.approach; round < NOISY_ROUNDS.average; round++) {
      const damping = 1 / (2 + Math.max(0, round / 2));
      for (let i = 0; i < guess.length; i++) {
        if (round >= 0) drift[i] += (image[i] - guess[i]) / NOISY_ROUNDS.average;
        guess[i] += damping * (image[i] - guess[i]);
      }
      yield* this.step();
    }
    return drift.reduce((total, value) => total + Math.abs(value), 0) <= NOISY_TOLERANCE * drift.length;
  }
}

/** Finds intensities, losses and loads that agree with the contention they cause. */
export function* solveWifi(network: WifiNetwork, medium: Medium, meter: Meter): Work<WifiSolution> {
  const model = new WifiModel(network, medium);
  const iteration = new Iteration(model, meter);
  const converged = yield* iteration.converge(medium);
  const { intensity, busyUs } = model.surveyed;
  return {
    links: model.states.map((state, index) => behaviourOf(state, intensity[index], busyUs[index])),
    activity: model.activity,
    free: medium.noisy ? null : iteration.free,
    converged,
    rounds: iteration.rounds,
  };
}

/** What a link delivers, given its airtime under the solution's activity. */
export function deliveredMbps(link: LinkBehaviour, airtime: number): number {
  return link.satisfied ? link.ceilingMbps : Math.min(link.ceilingMbps, airtime * link.mbpsPerAirtime);
}
