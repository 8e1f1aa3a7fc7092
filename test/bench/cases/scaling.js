// Ten times the links at the density of city-10000.
import { evaluate } from '../../../src/core/analysis/evaluate';
import { scatter, sum } from '../../core/contention/plans.js';
import { ms, row, time } from '../measure.js';

const KINDS = { 'fixed intensities': () => ({ accessIntensity: 5 }), 'full Wi-Fi model': () => ({}) };
const SEEDS = [1, 2, 3];

for (const [kind, link] of Object.entries(KINDS)) {
  const [large, small] = [10_000, 1000].map((count) => {
    const plans = SEEDS.map((seed) => scatter({ count, degree: 5, seed, link }));
    return sum(plans.map((plan) => time(() => evaluate(plan), 3).best)) / SEEDS.length;
  });
  const measured = `${ms(small)} to ${ms(large)}: ${(large / small).toFixed(1)} times`;
  row(`1,000 to 10,000 links, ${kind}`, measured, '15 times', large <= 15 * small);
}
