/**
 * Max-min fair rates under the contention model. Solving that model is too costly to repeat for each step of progressive
 * filling. So filling runs on one linear limit for each hop's airspace, and a few solutions of the whole network move
 * all those limits at once, until every hop delivers its part and none that holds a flow back could take more.
 */
import { HOP_DELIVERY } from '../../verdict/link-load';
import { isOnAir } from '../hops';
import type { Resource } from '../max-min';
import type { Allocation, Routing } from '../routing';
import { AirLimit } from './air-limit';
import type { Airspace } from './airspace';

/** Collisions take a part of any air that is shared. A network short of overload is also quicker to solve. */
const FIRST_GUESS = 0.8;
/** Loads this close to those of the last trial are not tried again. */
const SETTLED = 1.002;

const firstGuessFor = ({ members }: Airspace): number => (members.length > 1 ? FIRST_GUESS : 1);

export interface Trial {
  /** By hop: the share of its part that arrives, and whether its sender keeps up with its queue. */
  deliveries: { share: number; satisfied: boolean }[];
  /** What the solution cost. */
  steps: number;
}

/** What tries out loads, and for how long. */
export interface Judge<Pause> {
  solve(carried: Float64Array): Generator<Pause, Trial>;
  maxSteps: number;
  maxTrials: number;
}

export interface LimitedRates extends Allocation {
  /** By hop, the limits of the airspaces that gave these rates. */
  limits: number[];
}

export interface FairRates extends LimitedRates {
  /** False if the trials ran out, so that some rates were not shown to be carried. */
  isSettled: boolean;
}

export class FairRateSearch {
  readonly limits: AirLimit[];
  private readonly alone: Resource[];
  private lastTried: Float64Array | null = null;

  constructor(
    readonly routing: Routing,
    readonly airspaces: readonly Airspace[],
  ) {
    this.limits = airspaces.map((airspace) => new AirLimit(firstGuessFor(airspace)));
    // However generous its limit, a hop carries no more than it would alone.
    const [numbers, weights] = [Int32Array.from(airspaces.keys()), Float32Array.of(1)];
    this.alone = airspaces.map((_, hop) => ({ lanes: numbers.subarray(hop, hop + 1), weights, scale: 1 }));
  }

  /** By default by the limits as they stand. A flow is limited by the airspace of the hop that `limitedBy` names. */
  allocate(wantedMbps: readonly number[], limits = this.limits.map(({ value }) => value)): LimitedRates {
    const shared = this.airspaces.map(({ members, weights }, hop) => ({
      lanes: members,
      weights,
      scale: 1 / limits[hop],
    }));
    const { rates, limitedBy, carried } = this.routing.allocate(wantedMbps, shared.concat(this.alone));
    return { rates, limitedBy: limitedBy.map((resource) => resource && resource % limits.length), carried, limits };
  }

  /** By hop, its limit in an earlier search of the same links. One that did not share its air there gets the first guess. */
  limitsFrom(earlier: FairRateSearch, limits: readonly number[]): number[] {
    const before = new Map<number, number>();
    earlier.routing.hops.forEach(({ index }, hop) => before.set(index, hop));
    return this.routing.hops.map((own, hop) => {
      const [was, guess] = [isOnAir(own) ? before.get(own.index) : undefined, firstGuessFor(this.airspaces[hop])];
      return was !== undefined && firstGuessFor(earlier.airspaces[was]) === guess ? limits[was] : guess;
    });
  }

  /** By hop, the weighted air time in its airspace. */
  loadsAt(carried: Float64Array): Float64Array {
    const airtimes = carried.map((mbps, hop) => mbps / this.routing.hops[hop].aloneMbps);
    return airtimes.map((_, hop) => {
      const { members, weights } = this.airspaces[hop];
      let load = 0;
      for (let k = 0; k < members.length; k++) load += weights[k] * airtimes[members[k]];
      return load;
    });
  }

  /** Forgets what the trials showed, and keeps the limits as first guesses. */
  reopen(): void {
    this.lastTried = null;
    for (const limit of this.limits) limit.reopen();
  }

  /** Tries what `allocate` gives, and corrects the limits, until that no longer changes or the judge has done its work. */
  *settle<Rates extends LimitedRates, Pause>(
    allocate: () => Rates,
    { solve, maxSteps, maxTrials }: Judge<Pause>,
  ): Generator<Pause, { rates: Rates & FairRates; steps: number }> {
    for (let trial = 0, steps = 0, lastSteps = 0; ; trial++) {
      const allocation = allocate();
      const { carried } = allocation;
      const isSettled = this.lastTried?.every((mbps, hop) => isClose(mbps, carried[hop])) ?? false;
      if (isSettled || trial === maxTrials || steps + lastSteps / 2 >= maxSteps)
        return { rates: { ...allocation, isSettled }, steps };
      const solved = yield* solve(carried);
      steps += lastSteps = solved.steps;
      this.learn(carried, solved);
    }
  }

  private learn(carried: Float64Array, { deliveries }: Trial): void {
    const loads = this.loadsAt(carried);
    this.lastTried = carried;
    this.routing.hops.forEach((own, hop) => {
      if (!isOnAir(own) || !carried[hop]) return;
      const { share, satisfied } = deliveries[hop];
      // A link that drops frames even in silence may drop as many again, or it would silence all its neighbours.
      if (share >= HOP_DELIVERY * own.arrives && satisfied) this.limits[hop].pass(loads[hop]);
      else this.limits[hop].fail(loads[hop], share);
    });
  }
}

const isClose = (a: number, b: number): boolean => a <= b * SETTLED && b <= a * SETTLED;
