import { expect, test } from 'vitest';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { MutualOverflow } from '../../../src/core/models/overflow/mutual-overflow';
import { erlangB } from '../../../src/core/models/teletraffic/erlang-formula';
import { makePlan, sum } from '../contention/plans.js';
import { exactLosses, simulatedLosses } from './overflow-oracles.js';

const planOf = (cells, fields) =>
  makePlan({
    nodes: cells.map(({ x = 0, y = 0 }, k) => ({ id: `n${k}`, x, y })),
    cells: cells.map(({ x: _x, y: _y, ...cell }, k) => ({
      id: `c${k}`,
      node: `n${k}`,
      channels: 14,
      offeredErlangs: 10,
      radiusM: 500,
      ...cell,
    })),
    overflow: true,
    ...fields,
  });
const blockingOf = (plan) => evaluate(plan).cells.map(({ blocking }) => blocking);
const rectangle = (west, south, east, north) => [
  [west, south],
  [east, south],
  [east, north],
  [west, north],
];

test('two cells that cover the same ground are one pool of channels', () => {
  const { cells, assumptions } = evaluate(planOf([{ channels: 7, offeredErlangs: 12 }, { channels: 22 }]));
  for (const { blocking, method } of cells) {
    expect(blocking).toBeCloseTo(erlangB(22, 29).blocked, 7);
    expect(method).toBe('approximate');
  }
  expect(cells[0].passedErlangs).toBeCloseTo(cells[1].takenErlangs, 9);
  expect(assumptions.join()).toContain('tries one other');
});

test('nothing changes without the setting, between cells apart, or between sectors that face away', () => {
  const sectors = [0, 120, 240].map((azimuthDeg) => ({ azimuthDeg, beamwidthDeg: 120 }));
  for (const plan of [planOf([{}, {}], { overflow: false }), planOf([{}, { x: 1001 }]), planOf(sectors)])
    for (const cell of evaluate(plan).cells)
      expect(cell).toMatchObject({ blocking: erlangB(10, 14).blocked, method: 'exact' });
});

test('cells of other traffic models neither pass calls on nor take any', () => {
  const cells = [{}, { model: 'engset', sources: 40 }];
  expect(blockingOf(planOf(cells))).toEqual(blockingOf(planOf(cells, { overflow: false })));
});

test('area traffic overflows only where it lies', () => {
  const withArea = (west) =>
    planOf([{ offeredErlangs: 0 }, { x: 600, offeredErlangs: 0 }], {
      areas: [{ id: 'a', corners: rectangle(west, -20, west + 40, 20), busyHourErlangs: 20 }],
    });
  expect(blockingOf(withArea(0))[0]).toBeCloseTo(erlangB(20, 14).blocked, 9);
  expect(blockingOf(withArea(200))[0]).toBeCloseTo(erlangB(20, 28).blocked, 7);
});

test.each([
  [
    [7, 10],
    0.08,
    [6, 5],
    [
      [0, 0.6],
      [0.3, 0],
    ],
  ],
  // One-way overflow from an overloaded cell is where the model is weakest.
  [
    [4, 12],
    0.2,
    [7, 3],
    [
      [0, 0.9],
      [0, 0],
    ],
  ],
  [
    [6, 8, 5],
    0.08,
    [5, 4, 4],
    [
      [0, 0.3, 0.4],
      [0.2, 0, 0.2],
      [0.5, 0.1, 0],
    ],
  ],
])('cells of %j channels lose what their Markov chain does, to within %d of it', (channels, error, loads, shares) => {
  const pairs = shares.flatMap((row, a) =>
    row.flatMap((share, b) => (a < b ? { cells: [a, b], shares: [share, shares[b][a]] } : [])),
  );
  const model = new MutualOverflow(channels, pairs);
  expect(model.solve(loads)).toBe(true);
  exactLosses(channels, loads, shares).forEach((loss, cell) =>
    expect(Math.abs(model.resultOf(cell).loss / loss - 1)).toBeLessThan(error),
  );
});

test('simulated calls that overflow agree with Erlang B for the pool', () => {
  const losses = simulatedLosses(
    planOf([
      { channels: 4, offeredErlangs: 6 },
      { channels: 6, offeredErlangs: 3 },
    ]),
    { events: 4e5, callers: 10 },
  );
  for (const { loss } of losses) expect(Math.abs(loss / erlangB(9, 10).blocked - 1)).toBeLessThan(0.04);
});

test('a town with an area, sectors and a backhaul agrees with simulated calls', () => {
  const sector = (azimuthDeg) => ({
    x: 500,
    azimuthDeg,
    beamwidthDeg: 200,
    radiusM: 700,
    offeredErlangs: 7,
    backhaul: 'b',
  });
  const plan = planOf([{}, sector(0), sector(180), { x: 200, y: 450, channels: 7, offeredErlangs: 5 }], {
    areas: [{ id: 'a', corners: rectangle(-100, -300, 700, 300), busyHourErlangs: 12 }],
    backhauls: [{ id: 'b', channels: 25 }],
  });
  const { cells } = evaluate(plan);
  simulatedLosses(plan, { events: 6e5, callers: 1000 }).forEach(({ loss }, cell) =>
    expect(Math.abs(cells[cell].blocking / loss - 1)).toBeLessThan(0.3),
  );
  expect(sum(cells.map((cell) => cell.passedErlangs))).toBeCloseTo(sum(cells.map((cell) => cell.takenErlangs)), 9);
});

test('the channels needed are just enough, with the neighbours as they are', () => {
  const cells = [{ offeredErlangs: 16 }, { x: 400, offeredErlangs: 6 }, { y: 500, offeredErlangs: 5 }];
  const [{ channelsNeeded }] = evaluate(planOf(cells)).cells;
  const withChannels = (channels) => blockingOf(planOf([{ ...cells[0], channels }, ...cells.slice(1)]))[0];
  expect(withChannels(channelsNeeded)).toBeLessThanOrEqual(0.01);
  expect(withChannels(channelsNeeded - 1)).toBeGreaterThan(0.01);
});

test('extreme sizes and loads give shares, never NaN', () => {
  const cells = [
    [0, 5],
    [5, 0],
    [1, 1e6],
    [2000, 1e-9],
    [3000, 2900],
    [0, 0],
  ].map(([channels, offeredErlangs], k) => ({
    channels,
    offeredErlangs,
    x: 150 * k,
    ...(k === 1 && { backhaul: 'b' }),
  }));
  const fields = { growthPerYear: 0.1, backhauls: [{ id: 'b', channels: 9, enabled: false }] };
  for (const cell of evaluate(planOf(cells, fields)).cells) {
    expect(Object.values(cell).filter((value) => typeof value === 'number' && !Number.isFinite(value))).toEqual([]);
    expect(cell.blocking >= 0 && cell.blocking <= 1).toBe(true);
  }
});
