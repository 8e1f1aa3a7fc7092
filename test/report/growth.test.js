import { expect, test } from 'vitest';
import { evaluate } from '../../src/core/analysis/evaluate';
import { reportedGrowth } from '../../src/report/sections/growth';
import { makePlan } from '../core/contention/plans.js';

test('a schedule that is cut short shows every year', () => {
  const ids = Array.from({ length: 100 }, (_, k) => k);
  const plan = makePlan({
    nodes: ids.map((k) => ({ id: `n${k}`, x: 400 * k, y: 0 })),
    cells: ids.map((k) => ({ id: `c${k}`, node: `n${k}`, channels: 14, offeredErlangs: 10 + k / 10 })),
    growthPerYear: 0.15,
  });
  const { excerpt } = reportedGrowth({ plan, evaluation: evaluate(plan) }).section.blocks.find(
    ({ excerpt }) => excerpt,
  );
  const years = excerpt.items.map(({ subject }) => subject.year);
  expect(years).toEqual([...years].sort());
  expect([0, 1, 2, 3, 4, 5].map((year) => years.filter((shown) => shown === year).length)).toEqual([
    14, 14, 13, 13, 13, 13,
  ]);
});
