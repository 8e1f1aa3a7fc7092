import { expect, test } from 'vitest';
import { crossCheck } from '../../../src/core/analysis/cross-check';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { runToEnd } from '../../../src/core/numeric/steps';
import { rowOf, times } from '../radio/plans.js';

const check = (plan, options) => runToEnd(crossCheck(plan, evaluate(plan), options));

test.each([
  ['one domain', rowOf(times(5), 1)],
  ['the flow in the middle', rowOf(times(3), 80)],
  ['RTS/CTS and a light load', rowOf([{}, {}, { offeredMbps: 2 }], 1, { radio: { rtsCts: true } })],
])('prediction and simulation agree on %s', (_, plan) => {
  const { links, ...run } = check(plan, { seconds: 20, seed: 3 });
  expect(run).toEqual({ seed: 3, seconds: 20, replications: 10 });
  expect(links.map((link) => link.id)).toEqual(plan.links.map((link) => link.id));
  for (const link of links) {
    expect(Math.abs(link.predictedMbps - link.simulatedMbps)).toBeLessThan(1.5);
    expect(Math.abs(link.predictedAirtime - link.simulatedAirtime)).toBeLessThan(0.05);
  }
});

test.each([{ seconds: 0 }, { seconds: NaN }, { seconds: 1e9 }, { seed: 0.5 }])('refuses %j', (options) => {
  expect(() => check(rowOf([{}], 0), options)).toThrow(/^(seconds|seed): must be/);
});
