import { lawFromRatios } from './distribution';

/** The Poisson law with everything from `cap` upward gathered at `cap`. A small tail is summed, not subtracted. */
export function cappedPoissonLaw(mean: number, cap: number): Float64Array {
  const law = new Float64Array(cap + 1);
  if (mean > cap) {
    let [log, below] = [-mean, 0];
    for (let k = 0; k < cap; log += Math.log(mean / ++k)) below += law[k] = Math.exp(log);
    law[cap] = 1 - below;
    return law;
  }
  const whole = lawFromRatios(cap + 40 + Math.ceil(10 * Math.sqrt(mean)), (k) => mean / k);
  for (let k = whole.length - 1; k >= 0; k--) law[Math.min(k, cap)] += whole[k];
  return law;
}
