import { lawFromRatios } from './distribution';

/** The chances of 0..trials successes. */
export function binomialLaw(trials: number, probability: number): Float64Array {
  const odds = probability / (1 - probability);
  return lawFromRatios(trials, (k) => (odds * (trials - k + 1)) / k);
}

/** The number of ways to choose k of n, as a double. */
export function choose(n: number, k: number): number {
  let ways = 1;
  for (let i = 1; i <= Math.min(k, n - k); i++) ways = (ways * (n - i + 1)) / i;
  return k < 0 || k > n ? 0 : Math.round(ways);
}

/** (1 - p)^n, keeping the digits of a small p. */
export function noneOf(n: number, p: number): number {
  return n === 0 ? 1 : Math.exp(n * Math.log1p(-p));
}
