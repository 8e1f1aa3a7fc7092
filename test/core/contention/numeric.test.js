import { expect, it } from 'vitest';
import { Anderson } from '../../../src/core/numeric/anderson';
import { Fingerprint } from '../../../src/core/numeric/fingerprint';
import { SumTree } from '../../../src/core/numeric/sum-tree';

it('Anderson acceleration solves in a few rounds what plain iteration takes thousands for', () => {
  const map = ([a, b]) => Float64Array.of(0.999 * a + 0.002, 0.5 * a - 0.9 * b + 0.9);
  const guess = new Float64Array(2);
  const acceleration = new Anderson(3);
  for (let round = 0; round < 10; round++) acceleration.advance(guess, map(guess), 1);
  expect(guess[0]).toBeCloseTo(2, 8);
  expect(guess[1]).toBeCloseTo(1, 8);
});

it('a sum tree picks in proportion, and forgets a huge weight without a trace', () => {
  const tree = new SumTree(5);
  [1, 1e100, 3, 0, 4].forEach((weight, item) => tree.set(item, weight));
  tree.set(1, 0);
  const counts = [0, 0, 0, 0, 0];
  for (let step = 0; step < 80; step++) counts[tree.pick((step + 0.5) / 80)]++;
  expect(counts).toEqual([10, 0, 30, 0, 40]);
});

it('fingerprints tell apart order, grouping and small differences', () => {
  const digests = new Set();
  for (let a = 0; a < 100; a++)
    for (let b = 0; b < 100; b++) {
      digests.add(String(new Fingerprint().integers([a, b]).integers([])));
      digests.add(String(new Fingerprint().integers([a]).integers([b])));
      digests.add(String(new Fingerprint().numbers([1 + a * Number.EPSILON, b])));
    }
  expect(digests.size).toBe(30_000);
});
