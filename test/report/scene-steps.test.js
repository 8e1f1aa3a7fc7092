import { expect, it } from 'vitest';
import { runToEnd } from '../../src/core/numeric/steps';
import { parsePlan } from '../../src/core/plan/parse';
import { layoutScene, layoutSceneInSteps } from '../../src/report/scene/layout';

function row(count, spacing) {
  const nodes = Array.from({ length: count }, (_, k) => ({ id: `n${k}`, x: spacing * k, y: 0 }));
  const cells = nodes.map(({ id }) => ({ id, node: id, radiusM: 100, channels: 10, offeredErlangs: 1 }));
  return parsePlan({ format: 'cellwright-plan', version: 1, hearing: { model: 'range', rangeM: 100 }, nodes, cells });
}

const widthOf = ({ rings }) => {
  const xs = rings().flatMap((ring) => ring.map(({ x }) => x));
  return Math.max(...xs) - Math.min(...xs);
};

it('lays a small plan out without a pause', () => {
  expect(layoutSceneInSteps(row(50, 120)).next().done).toBe(true);
});

it('keeps the scene on show right at every pause in building the next', () => {
  const plan = row(2100, 120);
  const shown = layoutScene(plan);
  const moved = { ...plan, nodes: plan.nodes.map((node, k) => (k === 2000 ? { ...node, y: 500 } : node)) };
  const steps = layoutSceneInSteps(moved);
  let pauses = 0;
  while (!steps.next().done) expect(widthOf(shown.regions[10 + 5 * pauses++])).toBeCloseTo(120, 1);
  expect(pauses).toBeGreaterThan(5);
  expect(widthOf(runToEnd(layoutSceneInSteps(moved)).regions[2000])).toBeCloseTo(200, 0);
});
