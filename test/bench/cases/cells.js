// The overflow model against Markov chains and simulated calls, and the speed of 5,505 sectors. docs/traffic.md has the errors.
import { analyzeCells } from '../../../src/core/analysis/cells/analyze-cells';
import { growthSchedule } from '../../../src/core/analysis/cells/schedule';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { MutualOverflow } from '../../../src/core/models/overflow/mutual-overflow';
import { loadForTarget } from '../../../src/core/models/teletraffic/erlang-formula';
import { quantile } from '../../../src/core/numeric/quantile';
import { seededRandom } from '../../../src/core/numeric/random';
import { runToEnd } from '../../../src/core/numeric/steps';
import { parsePlan } from '../../../src/core/plan/parse';
import { exactLosses, simulatedLosses } from '../../core/analysis/overflow-oracles.js';
import { firstAndBest, row, time } from '../measure.js';

const random = seededRandom(2024);
const between = (low, high) => low + (high - low) * random();
const oneOf = (values) => values[Math.floor(values.length * random())];
const many = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const planOf = (fields) =>
  parsePlan({ format: 'cellwright-plan', version: 1, hearing: { model: 'range', rangeM: 1 }, ...fields });
const sectorsOf = (count) =>
  many(count, (k) => (count > 1 ? { azimuthDeg: 120 * k, beamwidthDeg: oneOf([120, 150]) } : {}));

function report(name, errors) {
  const percent = (value) => `${(100 * value).toFixed(1)}%`;
  const [sizes, signed] = [errors.map(Math.abs), (share) => percent(quantile(errors, share))];
  row(
    `Overflow against ${name}, ${errors.length} cells`,
    `median error ${percent(quantile(sizes, 0.5))}, nine in ten within ${percent(quantile(sizes, 0.9))}, from ${signed(0)} to ${signed(1)}`,
  );
}

function chainErrors(count, sizes) {
  const channels = many(count, () => oneOf(sizes));
  const loads = channels.map((size) => between(0.7, 1.5) * loadForTarget(size, 0.02));
  const shares = channels.map((_, from) => {
    const weights = channels.map((_, to) => (to === from ? 0 : random()));
    const scale = random() / weights.reduce((a, b) => a + b);
    return weights.map((weight) => weight * scale);
  });
  const pairs = shares.flatMap((list, a) =>
    list.flatMap((share, b) => (a < b ? { cells: [a, b], shares: [share, shares[b][a]] } : [])),
  );
  const model = new MutualOverflow(channels, pairs);
  model.solve(loads);
  return exactLosses(channels, loads, shares).flatMap((loss, cell) =>
    loss > 0.001 ? model.resultOf(cell).loss / loss - 1 : [],
  );
}

/** Sites at random, some with sectors; in every other town, traffic from areas too. */
function town(index, withBackhauls) {
  const nodes = many(8, (k) => ({ id: `n${k}`, x: between(0, 2000), y: between(0, 2000) }));
  const reach = between(500, 1300);
  const cells = nodes.flatMap(({ id }, site) =>
    sectorsOf(oneOf([1, 3])).map((sector, k) => {
      const channels = oneOf([7, 14, 22, 29, 44]);
      const offeredErlangs = between(0.7, 1.5) * loadForTarget(channels, 0.02);
      const backhaul = withBackhauls ? `b${site % 2}` : undefined;
      return {
        id: `${id}.${k}`,
        node: id,
        channels,
        offeredErlangs,
        radiusM: reach * between(0.8, 1.2),
        ...sector,
        backhaul,
      };
    }),
  );
  const areas = many(2 * (index % 2), (k) => {
    const [x, y, size] = [between(0, 1200), between(0, 1200), between(200, 900)];
    return {
      id: `a${k}`,
      busyHourErlangs: 12,
      corners: [
        [x, y],
        [x + size, y],
        [x + size, y + size],
        [x, y + size],
      ],
    };
  });
  const backhauls = many(withBackhauls ? 2 : 0, (k) => {
    const load = cells.reduce((total, cell) => total + (cell.backhaul === `b${k}` ? cell.offeredErlangs : 0), 12);
    return { id: `b${k}`, channels: Math.round(load + 1.5 * Math.sqrt(load)) };
  });
  return planOf({ nodes, cells, areas, backhauls, overflow: true });
}

/** Of cells that lose over 0.1%, and enough calls to be measured to a few percent. */
function simulationErrors(plan) {
  const { cells } = analyzeCells(plan);
  return simulatedLosses(plan, { events: 8e6, callers: 1500 }).flatMap(({ loss, lost }, cell) =>
    loss > 0.001 && lost > 1500 ? cells[cell].blocking / loss - 1 : [],
  );
}

function city(fields) {
  const nodes = many(1835, (k) => ({
    id: `n${k}`,
    x: 1000 * (k % 43) + between(0, 600),
    y: 1000 * Math.floor(k / 43) + between(0, 600),
  }));
  const cells = nodes.flatMap(({ id }) =>
    sectorsOf(3).map((sector, k) => ({
      id: `${id}.${k}`,
      node: id,
      channels: 22,
      offeredErlangs: between(5, 17),
      radiusM: 1100,
      ...sector,
    })),
  );
  return planOf({
    nodes,
    cells,
    growthPerYear: 0.15,
    carriers: { step: 8, signalling: 1, signallingEvery: 2, max: 6 },
    ...fields,
  });
}

report(
  'Markov chains',
  [
    ...many(40, () => chainErrors(2, [7, 14, 22, 29, 44])),
    ...many(30, () => chainErrors(3, [4, 7, 14])),
    ...many(10, () => chainErrors(4, [3, 5, 7])),
  ].flat(),
);
report('simulated towns', many(12, (index) => simulationErrors(town(index, false))).flat());
report('simulated towns with backhauls', many(4, (index) => simulationErrors(town(index, true))).flat());

for (const [name, overflow, limitMs] of [
  ['alone', false, 100],
  ['with overflow', true, 1000],
]) {
  const plan = city({ overflow });
  const blocking = time(() => evaluate(plan, { headroom: false }), 3);
  row(`5,505 growing sectors ${name}: blocking`, firstAndBest(blocking), `${limitMs} ms`, blocking.best < limitMs);
  if (overflow) row('  with headroom and years', firstAndBest(time(() => evaluate(plan), 2)));
  row('  a schedule of 5 years', firstAndBest(time(() => runToEnd(growthSchedule(plan)), 1)));
}
