export function sum(values: Iterable<number>): number {
  let total = 0;
  for (const value of values) total += value;
  return total;
}

/** Scales weights in place so that they sum to 1. */
export function normalize(weights: Float64Array): Float64Array {
  const total = sum(weights);
  for (let i = 0; i < weights.length; i++) weights[i] /= total;
  return weights;
}

/** The mean of `value(k)` under a law on 0, 1, 2, …; by default the mean of k. */
export function expectation(law: ArrayLike<number>, value: (k: number) => number = (k) => k): number {
  let total = 0;
  for (let k = 0; k < law.length; k++) if (law[k] > 0) total += law[k] * value(k);
  return total;
}

/**
 * The law on 0..last with p(k) / p(k - 1) = ratio(k), for ratios that never rise.
 * Working outward from the mode keeps every weight at most 1, so none overflows and small ones keep their digits.
 */
export function lawFromRatios(last: number, ratio: (k: number) => number): Float64Array {
  let mode = 0;
  while (mode < last && ratio(mode + 1) >= 1) mode++;
  const weights = new Float64Array(last + 1);
  weights[mode] = 1;
  for (let k = mode; k > 0 && weights[k] > 0; k--) weights[k - 1] = weights[k] / ratio(k);
  for (let k = mode; k < last && weights[k] > 0; k++) weights[k + 1] = weights[k] * ratio(k + 1);
  return normalize(weights);
}

/** The law whose weights have these logarithms. */
export function lawFromLogs(logWeights: Float64Array): Float64Array {
  const largest = logWeights.reduce((most, log) => Math.max(most, log), -Infinity);
  return normalize(logWeights.map((log) => Math.exp(log - largest)));
}
