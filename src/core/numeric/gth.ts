import { normalize } from './distribution';

/** From, to, and a rate or a probability. */
export type Transition = readonly [from: number, to: number, weight: number];

const RESCALE_ABOVE = 1e150;

/** The farthest any transition jumps. Solving costs states × bandwidth², so number neighbours closely. */
export function bandwidthOf(transitions: readonly Transition[]): number {
  return transitions.reduce((widest, [from, to]) => Math.max(widest, Math.abs(from - to)), 0);
}

/**
 * The stationary law of a chain in which every state can reach state 0, by Grassmann-Taksar-Heyman elimination.
 * It never subtracts, so small probabilities keep their digits, and it ignores self-loops, so it serves both
 * discrete and continuous time.
 */
export function stationaryLaw(states: number, transitions: readonly Transition[]): Float64Array {
  const band = bandwidthOf(transitions);
  // Entry (i, j) lies at i × stride + j + offset, in band storage where that is smaller than the full square.
  const [stride, offset] = 2 * band < states ? [2 * band, band] : [states, 0];
  const rates = new Float64Array(states * (stride + 1) + offset);
  for (const [from, to, weight] of transitions) if (from !== to) rates[from * stride + to + offset] += weight;

  const downward = new Float64Array(states);
  for (let last = states - 1; last > 0; last--) {
    const first = Math.max(0, last - band);
    const lastRow = last * stride + offset;
    for (let j = first; j < last; j++) downward[last] += rates[lastRow + j];
    if (!(downward[last] > 0)) throw new RangeError(`State ${last} cannot reach state 0`);
    for (let j = first; j < last; j++) rates[lastRow + j] /= downward[last];
    for (let i = first; i < last; i++) {
      const row = i * stride + offset;
      const entering = rates[row + last];
      if (entering > 0) for (let j = first; j < last; j++) rates[row + j] += entering * rates[lastRow + j];
    }
  }

  const weights = new Float64Array(states);
  weights[0] = 1;
  let firstLive = 0;
  for (let state = 1; state < states; state++) {
    let inflow = 0;
    for (let i = Math.max(0, state - band); i < state; i++) inflow += weights[i] * rates[i * stride + state + offset];
    if (inflow > downward[state] * RESCALE_ABOVE) {
      const scale = downward[state] / inflow;
      for (let i = firstLive; i < state; i++) weights[i] *= scale;
      while (firstLive < state && weights[firstLive] === 0) firstLive++;
      weights[state] = 1;
    } else weights[state] = inflow / downward[state];
  }
  return normalize(weights);
}
