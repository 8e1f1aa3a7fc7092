import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ReplicatedMean, studentT95 } from '../../../src/core/simulation/replications';
import { Timers } from '../../../src/core/simulation/timers';

test('the next timer is always the earliest', () => {
  const moves = fc.array(fc.tuple(fc.nat(), fc.oneof(fc.nat(20), fc.constant(Infinity))), {
    minLength: 50,
    maxLength: 200,
  });
  const property = fc.property(fc.integer({ min: 1, max: 20 }), moves, (count, steps) => {
    const timers = new Timers(count);
    const times = new Array(count).fill(Infinity);
    for (const [pick, time] of steps) {
      timers.set(pick % count, (times[pick % count] = time));
      expect(timers.timeOf(timers.next)).toBe(Math.min(...times));
    }
  });
  fc.assert(property, { seed: 1, numRuns: 50 });
});

test('Student’s t matches the printed table', () => {
  expect([1, 6, 9, 30].map(studentT95)).toEqual([12.706, 2.447, 2.262, 2.042].map((t) => expect.closeTo(t, 2)));
});

test('the half-width is t times the standard error', () => {
  const mean = new ReplicatedMean();
  for (const value of [1, 2, 3, 4, 5]) mean.add(value);
  expect([mean.mean, mean.halfWidth]).toEqual([3, expect.closeTo(2.776 * Math.sqrt(0.5), 9)]);
});
