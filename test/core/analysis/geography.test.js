import fc from 'fast-check';
import { expect, test } from 'vitest';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { findModel } from '../../../src/core/models/catalog';
import { splitCell } from '../../../src/core/plan/cell-edits';
import { emptyPlan, parsePlan } from '../../../src/core/plan/parse';
import { expectClose } from '../../support/cases.js';

const SQUARE_KM = [
  [-500, -500],
  [500, -500],
  [500, 500],
  [-500, 500],
];

function planOf(cells, area = { corners: SQUARE_KM, erlangsPerKm2: 100 }, more = {}) {
  return parsePlan({
    ...emptyPlan(),
    nodes: cells.map(({ x = 0, y = 0 }, index) => ({ id: `${index}`, x, y })),
    cells: cells.map(({ x, y, ...cell }, index) => ({
      id: `${index}`,
      node: `${index}`,
      channels: 20,
      offeredErlangs: 0,
      ...cell,
    })),
    areas: area ? [{ id: 'a', ...area }] : [],
    ...more,
  });
}
const trafficOf = (plan) => evaluate(plan).cells.map(({ offeredErlangs }) => offeredErlangs);

test.each([
  ['a disc', [{ radiusM: 200 }], [4 * Math.PI]],
  ['a sector', [{ radiusM: 300, azimuthDeg: 37, beamwidthDeg: 120 }], [3 * Math.PI]],
  ['a sector wider than half', [{ radiusM: 200, azimuthDeg: -100, beamwidthDeg: 270 }], [3 * Math.PI]],
  ['a disc on a corner', [{ x: 500, y: 500, radiusM: 200 }], [Math.PI]],
  ['a tiny disc', [{ radiusM: 1 }], [1e-4 * Math.PI]],
  [
    'two cells side by side',
    [
      { x: -100, radiusM: 2000 },
      { x: 300, radiusM: 2000 },
    ],
    [60, 40],
  ],
  [
    'one cell above another',
    [
      { y: -107, radiusM: 2000 },
      { y: 310, radiusM: 2000 },
    ],
    [60.15, 39.85],
  ],
  ['two cells on one spot', [{ radiusM: 2000 }, { radiusM: 2000 }], [50, 50]],
  [
    'a small cell in a large one',
    [
      { x: 400, radiusM: 50 },
      { x: -400, radiusM: 2000 },
    ],
    [Math.PI / 4, 100 - Math.PI / 4],
  ],
])('%s takes the traffic that geometry gives it', (_name, cells, expected) => {
  expectClose(trafficOf(planOf(cells)), expected, { rel: 3e-4 });
});

test('any layout agrees with counting points, and served and uncovered traffic make the total', () => {
  const metres = fc.integer({ min: -600, max: 600 });
  const cell = fc.record({
    x: metres,
    y: metres,
    radiusM: fc.integer({ min: 50, max: 700 }),
    azimuthDeg: fc.nat(359),
    beamwidthDeg: fc.constantFrom(360, 360, 200, 65),
  });
  const property = fc.property(fc.uniqueArray(cell, { maxLength: 6, selector: ({ x, y }) => `${x},${y}` }), (cells) => {
    // An L: the square without its north-east quarter.
    const corners = [
      [-500, -500],
      [500, -500],
      [500, 0],
      [0, 0],
      [0, 500],
      [-500, 500],
    ];
    const { cells: results, areas } = evaluate(planOf(cells, { corners, users: 2250 }));
    const counted = cells.map(() => 0);
    for (let x = -497.3; x < 500; x += 5)
      for (let y = -497.6; y < (x > 0 ? 0 : 500); y += 5) {
        const distances = cells.map((each) => {
          const [east, north] = [x - each.x, y - each.y];
          const inBeam =
            Math.cos(Math.atan2(east, north) - (each.azimuthDeg * Math.PI) / 180) >=
            Math.cos((each.beamwidthDeg * Math.PI) / 360);
          return inBeam && Math.hypot(east, north) <= each.radiusM ? Math.hypot(east, north) : Infinity;
        });
        if (Math.min(...distances) < Infinity) counted[distances.indexOf(Math.min(...distances))] += 75 / 30_000;
      }
    expectClose(
      results.map(({ areaErlangs }) => areaErlangs),
      counted,
      { abs: 0.3 },
    );
    expectClose(
      areas[0],
      {
        areaKm2: 0.75,
        offeredErlangs: 75,
        uncoveredErlangs: results.reduce((left, { areaErlangs }) => left - areaErlangs, 75),
      },
      { abs: 1e-9 },
    );
  });
  fc.assert(property, { seed: 1, numRuns: 25 });
});

test('splitting a cell halves its traffic, and switching one off hands its traffic on', () => {
  expectClose(trafficOf(splitCell(planOf([{ radiusM: 2000, offeredErlangs: 10 }]), '0')), [55, 55], { rel: 1e-6 });
  expectClose(
    trafficOf(
      planOf([
        { x: -100, radiusM: 2000 },
        { x: 300, radiusM: 2000, enabled: false },
      ]),
    ),
    [100],
  );
});

test('an area without extent has its traffic reported as uncovered', () => {
  const { areas, findings } = evaluate(
    planOf([{ radiusM: 100 }], {
      corners: [
        [0, 0],
        [1, 0],
        [2, 0],
      ],
      users: 30,
    }),
  );
  expect([areas[0].uncoveredErlangs, findings[0].kind]).toEqual([1, 'uncovered-traffic']);
});

test('cells behind a backhaul block as the loss-network model says', () => {
  const cells = [
    { channels: 20, offeredErlangs: 14, backhaul: 'b' },
    { channels: 15, offeredErlangs: 9, backhaul: 'b' },
  ];
  const results = evaluate(planOf(cells, null, { backhauls: [{ id: 'b', channels: 28 }] }));
  const { routes, resources } = findModel('loss-network').run({
    resources: [...cells.map(({ channels }, id) => ({ id: `${id}`, channels })), { id: 'b', channels: 28 }],
    routes: cells.map(({ offeredErlangs: load }, id) => ({ id: `${id}`, load, uses: [`${id}`, 'b'] })),
  });
  expectClose(
    results.cells,
    routes.map(({ blocking, carried }) => ({ blocking, carriedErlangs: carried, method: 'approximate' })),
  );
  expectClose(results.backhauls[0], { blocking: resources[2].blocking, offeredErlangs: resources[2].load });
  expect(results.findings[0].kind).toBe('backhaul-congested');
});

test('a backhaul as wide as its cells changes nothing, and a narrow one does not lower the channels needed', () => {
  const cell = { channels: 22, offeredErlangs: 13.2 };
  const behind = (channels) =>
    evaluate(planOf([{ ...cell, backhaul: 'b' }], null, { backhauls: [{ id: 'b', channels }] })).cells[0];
  const [alone] = evaluate(planOf([cell], null)).cells;
  expect(behind(22)).toEqual(alone);
  expect(behind(5).channelsNeeded).toBeGreaterThanOrEqual(alone.channelsNeeded);
});

test('an Engset cell that areas offer more than its callers can make loses no traffic unreported', () => {
  const { cells, findings } = evaluate(planOf([{ radiusM: 2000, model: 'engset', sources: 10 }]));
  expectClose(cells[0].carriedErlangs + cells[0].blocking * cells[0].offeredErlangs, 100);
  expect(findings.map(({ kind }) => kind)).toEqual(['cell-over-target', 'too-few-callers']);
});

test('a backhaul that is switched off blocks every call', () => {
  const { cells } = evaluate(
    planOf([{ offeredErlangs: 5, backhaul: 'b' }], null, { backhauls: [{ id: 'b', channels: 28, enabled: false }] }),
  );
  expect(cells[0]).toMatchObject({ blocking: 1, carriedErlangs: 0, headroomErlangs: -5 });
});
