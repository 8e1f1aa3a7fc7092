import { expect, test } from 'vitest';
import { evaluate } from '../../src/core/analysis/evaluate';
import { drawingSection } from '../../src/report/sections/drawing';
import { makePlan } from '../core/contention/plans.js';

test('like clutter areas are labelled once', () => {
  const attenuationAreas = ['Cubicle', 'Cubicle', 'Shelf', 'Cubicle'].map((name, k) => ({
    id: `a${k}`,
    name,
    lossDbPerM: 3,
    corners: [
      [10 * k, 0],
      [10 * k + 4, 0],
      [10 * k + 2, 4],
    ],
  }));
  const plan = makePlan({ nodes: [{ id: 'n', x: 15, y: -9 }], attenuationAreas });
  const [{ svg }] = drawingSection({ plan, evaluation: evaluate(plan) }).blocks;
  expect(svg.taken.filter(({ width }) => width)).toHaveLength(['Cubicle', 'Shelf', 'n'].length);
});
