import { describe, expect, test } from 'vitest';
import { itemsAt } from '../../renderer/canvas/picking';
import { evaluate } from '../../src/core/analysis/evaluate';
import { seededRandom } from '../../src/core/numeric/random';
import { parsePlan } from '../../src/core/plan/parse';
import { signedArea } from '../../src/core/plan/rings';
import { hatchLines } from '../../src/report/scene/hatching';
import { layoutScene } from '../../src/report/scene/layout';
import { fitted, toScreen } from '../../src/report/scene/view';

const SIDE = 4000;
const WHOLE = { id: 'all', corners: [[-SIDE, -SIDE], [SIDE, -SIDE], [SIDE, SIDE], [-SIDE, SIDE]], erlangsPerKm2: 1 }; // prettier-ignore
const planOf = (fields) =>
  parsePlan({ format: 'cellwright-plan', version: 1, hearing: { model: 'range', rangeM: 1 }, ...fields });
const km2Of = (regions) =>
  regions.flatMap((region) => region.rings()).reduce((total, ring) => total + signedArea(ring), 0) / 1e6;
const cellsOf = (scene) => scene.regions.filter(({ item }) => item?.kind === 'cell');
const gapsOf = (scene) => scene.regions.filter(({ item }) => !item);

/** Discs and sectors of very different sizes. With `mayShare`, the cells of one site overlap. */
function scatter(seed, sites, mayShare) {
  const random = seededRandom(seed);
  const nodes = Array.from({ length: sites }, (_, id) => ({
    id: `n${id}`,
    x: 4000 * random() - 2000,
    y: 4000 * random() - 2000,
  }));
  const cells = nodes.flatMap(({ id }) => {
    const [count, turn] = [1 + Math.floor(3 * random()), 120 * random()];
    return Array.from({ length: count }, (_, sector) => ({
      id: `${id}-${sector}`,
      node: id,
      channels: 5,
      offeredErlangs: 0,
      radiusM: 150 + 1500 * random() ** 3,
      azimuthDeg: (turn + (360 * sector) / count) % 360,
      beamwidthDeg: Math.min(360, ((mayShare ? 500 : 360) / count) * Math.min(1, 0.4 + random())),
    }));
  });
  return planOf({ nodes, cells, areas: [WHOLE] });
}

/** By the rule itself, with nothing of the product's geometry. */
function serversAt({ nodes, cells }, { x, y }) {
  const covering = cells.flatMap(({ id, node, radiusM, azimuthDeg, beamwidthDeg }) => {
    const site = nodes.find((other) => other.id === node);
    const [distance, bearing] = [Math.hypot(x - site.x, y - site.y), Math.atan2(x - site.x, y - site.y)];
    const off = (Math.acos(Math.cos(bearing - (azimuthDeg * Math.PI) / 180)) * 180) / Math.PI;
    return distance <= radiusM && off <= beamwidthDeg / 2 ? { id, distance } : [];
  });
  const nearest = Math.min(...covering.map(({ distance }) => distance));
  return covering.flatMap(({ id, distance }) => (distance === nearest ? id : [])).sort();
}

describe.each([1, 2, 3])('layout %i', (seed) => {
  test('each drawn area has the size that the engine gives its cell, and the gaps that of what it leaves uncovered', () => {
    const plan = scatter(seed, 60, false);
    const evaluation = evaluate(plan);
    const scene = layoutScene(plan, evaluation);
    cellsOf(scene).forEach((region, index) => {
      const { areaErlangs } = evaluation.cells[index];
      expect(Math.abs(km2Of([region]) - areaErlangs)).toBeLessThan(0.01 * areaErlangs + 2e-4);
    });
    expect(gapsOf(scene).length).toBeGreaterThan(1);
    expect(km2Of(gapsOf(scene)) / evaluation.areas[0].uncoveredErlangs).toBeCloseTo(1, 2);
  });

  test('a click picks the cells that serve the place, and then the area', () => {
    const [plan, random] = [scatter(seed, 30, true), seededRandom(9)];
    const scene = { ...layoutScene(plan), points: [] };
    const view = fitted({ width: 2000, height: 2000 }, { west: -2000, south: -2000, east: 2000, north: 2000 });
    const wrong = Array.from({ length: 1500 }, () => ({ x: 5000 * random() - 2500, y: 5000 * random() - 2500 })).filter(
      (place) => {
        const picked = itemsAt(scene, view, toScreen(view, place))
          .flat()
          .map(({ id }) => id);
        return picked.pop() !== 'all' || picked.sort().join() !== serversAt(plan, place).join();
      },
    );
    // Arcs are drawn as chords.
    expect(wrong.length).toBeLessThanOrEqual(4);
  });

  test('what is kept from before an edit is what would be worked out afresh', () => {
    const random = seededRandom(seed);
    let plan = scatter(seed, 40, true);
    const sizes = (some) => cellsOf(layoutScene(some)).map((region) => km2Of([region]));
    const kept = Array.from({ length: 6 }, (_, step) => {
      sizes(plan);
      const nodes = plan.nodes.map((node, at) =>
        at === 5 * step ? { ...node, x: node.x + 2000 * random() - 1000 } : node,
      );
      plan = { ...plan, nodes, cells: plan.cells.filter((_, at) => at !== 7 * step) };
      return [plan, sizes(plan)];
    });
    for (const [edited, got] of kept) {
      layoutScene(planOf({ nodes: [], areas: [WHOLE] }));
      sizes(edited).forEach((size, at) => expect(got[at]).toBeCloseTo(size, 5));
    }
  });
});

test('no two verdicts differ in colour alone, and each that is drawn is in the legend', () => {
  const loads = [20, 11.5, 1, 10];
  const plan = planOf({
    nodes: loads.map((_, at) => ({ id: `n${at}`, x: 1000 * at, y: 0 })),
    cells: loads.map((offeredErlangs, at) => ({
      id: `c${at}`,
      node: `n${at}`,
      channels: 20,
      offeredErlangs,
      ...(at === 3 && { assumed: ['offeredErlangs'] }),
    })),
    areas: [{ id: 'far', corners: [[0, 500], [100, 500], [0, 600]], users: 10 }], // prettier-ignore
  });
  const scene = layoutScene(plan, evaluate(plan));
  const drawn = [...cellsOf(scene), ...gapsOf(scene)];
  expect(new Set(drawn.map(({ hatch }) => hatch)).size).toBe(5);
  expect(scene.legends[0].entries).toMatchObject(
    drawn.map(({ colour, hatch }) => ({ colour, ...(hatch && { hatch }) })),
  );
  expect(scene.legends[0].entries.map(({ label }) => label).slice(3)).toEqual(['Traffic assumed', 'No coverage']);
});

test('hatching leaves a hole clear, and stays on the sheet however large the region', () => {
  const square = (from, to) => [[from, from], [to, from], [to, to], [from, to]].map(([x, y]) => ({ x, y })); // prettier-ignore
  const lines = hatchLines([square(-1e7, 1e7), square(20, 80)], 'level', {
    width: 100,
    height: 90,
    pan: { x: 0, y: 0 },
  });
  const length = lines.reduce((total, [a, b]) => total + b.x - a.x, 0);
  expect(length).toBe(10 * 100 - 6 * 60);
});
