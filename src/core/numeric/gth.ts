import { WideArray } from './wide-array';

/** From, to, and a rate or a probability. */
export type Transition = readonly [from: number, to: number, weight: number];

/** The farthest any transition jumps. Solving costs at most states × bandwidth², so number neighbours closely. */
export function bandwidthOf(transitions: readonly Transition[]): number {
  return transitions.reduce((widest, [from, to]) => Math.max(widest, Math.abs(from - to)), 0);
}

/** For each state, the latest one that it leads to, and the latest that leads to it. Elimination stays within these. */
function reachOf(states: number, transitions: readonly Transition[]): [up: Int32Array, down: Int32Array] {
  const up = new Int32Array(states).map((_, state) => state);
  const down = up.slice();
  for (const [from, to] of transitions) {
    if (to > up[from]) up[from] = to;
    if (from > down[to]) down[to] = from;
  }
  return [up, down];
}

/** The numbers that solving holds, and a bound on its inner-loop steps. */
export function eliminationCost(
  states: number,
  transitions: readonly Transition[],
): { entries: number; steps: number } {
  let [entries, steps] = [0, 0];
  for (const reach of reachOf(states, transitions))
    reach.forEach((latest, state) => {
      entries += latest - state;
      steps += (latest - state) ** 2 / 2;
    });
  return { entries, steps };
}

/** The rates between each state and later ones, in one direction. */
class Triangle {
  readonly rates: Float64Array;
  /** The rate between `state` and `later` lies at `starts[state] + later`. */
  readonly starts: Int32Array;
  /** By earlier state, the rates of the state being eliminated. Only those from `firstLinked` on can be above 0. */
  readonly current: Float64Array;
  firstLinked = 0;
  /** The earlier states whose reach takes in the state being eliminated. */
  private open: number[] = [];
  private readonly unopened: number[];

  constructor(readonly reach: Int32Array) {
    let size = 0;
    this.starts = reach.map((latest, state) => (size += latest - state) - latest - 1);
    this.rates = new Float64Array(size);
    this.current = new Float64Array(reach.length);
    this.unopened = [...reach.keys()].sort((a, b) => reach[a] - reach[b]);
  }

  /** Makes `last` the state being eliminated. Returns the total of its rates. */
  gather(last: number): number {
    const { rates, starts, current, unopened, reach } = this;
    while (unopened.length && reach[unopened[unopened.length - 1]] >= last) this.open.push(unopened.pop() ?? 0);
    this.open = this.open.filter((state) => state < last);
    this.firstLinked = last;
    let total = 0;
    for (const state of this.open) {
      total += current[state] = rates[starts[state] + last];
      if (current[state] > 0 && state < this.firstLinked) this.firstLinked = state;
    }
    return total;
  }

  divideCurrent(total: number): void {
    for (const state of this.open) this.current[state] /= total;
  }

  /** Adds the ways through `last`, which pair a rate of this direction with one of the other. */
  bypass(last: number, { current: other, firstLinked }: Triangle): void {
    const { rates, starts, current } = this;
    for (const state of this.open) {
      const rate = current[state];
      const start = starts[state];
      if (rate > 0) for (let j = Math.max(state + 1, firstLinked); j < last; j++) rates[start + j] += rate * other[j];
    }
  }
}

/**
 * The stationary weights, with state 0 at 1, of a chain in which every state can reach state 0, by Grassmann-Taksar-
 * Heyman elimination. It never subtracts, so small probabilities keep their digits, and it ignores self-loops, so it
 * serves both discrete and continuous time.
 */
export function stationaryWeights(states: number, transitions: readonly Transition[]): WideArray {
  const [up, down] = reachOf(states, transitions).map((reach) => new Triangle(reach));
  for (const [from, to, weight] of transitions) {
    if (from < to) up.rates[up.starts[from] + to] += weight;
    if (from > to) down.rates[down.starts[to] + from] += weight;
  }

  const downward = new Float64Array(states);
  for (let last = states - 1; last > 0; last--) {
    up.gather(last);
    downward[last] = down.gather(last);
    if (!(downward[last] > 0)) throw new RangeError(`State ${last} cannot reach state 0`);
    down.divideCurrent(downward[last]);
    up.bypass(last, down);
    down.bypass(last, up);
  }

  const weights = WideArray.unit(states);
  for (let state = 0; state < states; state++) {
    if (state > 0) weights.divide(state, downward[state]);
    for (let later = state + 1; later <= up.reach[state]; later++) {
      const rate = up.rates[up.starts[state] + later];
      if (rate > 0) weights.addScaled(later, rate, weights, state);
    }
  }
  return weights;
}

export function stationaryLaw(states: number, transitions: readonly Transition[]): Float64Array {
  return stationaryWeights(states, transitions).law();
}
