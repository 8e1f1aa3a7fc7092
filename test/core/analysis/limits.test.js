import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { linkBudget, mustReduceEffort } from '../../../src/core/analysis/budgets';
import { evaluateCalculations } from '../../../src/core/analysis/calculations';
import { divideArea } from '../../../src/core/analysis/cells/coverage';
import { siteOf } from '../../../src/core/analysis/cells/line-servers';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { charge, pauseDue, WorkBudget } from '../../../src/core/numeric/work-budget';
import { setHeapRoom } from '../../../src/core/numeric/heap-room';
import { parsePlan } from '../../../src/core/plan/parse';
import { contains, covers } from '../../../src/core/plan/shapes';
import { calculations, cells, grid, oneSpot, pairs, star, withGateways } from '../../bench/awkward-plans.js';

const UNLISTED = { hearing: { model: 'explicit', hears: [] } };
const seen = () => ({ observed: true });

describe('a plan that opens but cannot be evaluated', () => {
  it.each([
    ['a crowd', () => oneSpot(6000), /^hearing: too many radios .* 50,000,000 pairs/],
    ['a long chain to one gateway', () => withGateways(grid(6000, 1), 6000), /^demands: .* limit of 20,000,000 links/],
    [
      'a gateway with a crowd of clients',
      () => withGateways(star(4100, 'out', seen, UNLISTED), 4101),
      /^demands: more than 16,000,000 pairs/,
    ],
  ])('%s is refused with the place and the limit', (_, make, message) => {
    const plan = parsePlan(make());
    expect(() => evaluate(plan)).toThrow(message);
  });
});

it('a cluster is refused only where the host says that it would not fit in memory', () => {
  const plan = parsePlan(grid(202, 1));
  expect(evaluate(plan).links).toHaveLength(201);
  setHeapRoom(200 * 8500);
  try {
    expect(() => evaluate(plan)).toThrow(/^links: 201 of them .* limit of 200 in one cluster/);
  } finally {
    setHeapRoom(Infinity);
  }
});

describe('a list in a plan', () => {
  const base = grid(2, 1);
  it.each([
    [{ demands: new Array(10_001).fill({}) }, 'demands: is over the limit of 10000 entries'],
    [{ cells: new Array(500_000).fill({}) }, 'cells[0].id: is missing'],
    [
      { groups: [{ id: 'g', protocol: 'dcf', nodes: new Array(3e6).fill('n0') }] },
      'groups[0] ("g").nodes: is over the limit of 100000',
    ],
    [
      {
        hearing: {
          model: 'explicit',
          hears: [
            ['n0', 'n1'],
            ['n0', 3],
          ],
        },
      },
      'hearing.hears[1][1]: must be text, not 3',
    ],
  ])('is refused at its first fault (%#)', (fields, message) => {
    expect(() => parsePlan({ ...base, ...fields })).toThrow(message);
  });
});

describe('a work budget', () => {
  const refusal = () => new Error('too much');
  const costing = (steps) => () => (charge(steps), steps);

  it('stops work in the middle, and charges nothing outside it', () => {
    const endless = () => {
      for (;;) charge(7);
    };
    expect(() => new WorkBudget(100, refusal).spend(endless)).toThrow('too much');
    expect(() => charge(1e300)).not.toThrow();
  });

  it('keeps the steps of interleaved work apart', () => {
    function* work(steps) {
      for (let turn = 0; turn < 3; turn++) if (pauseDue(steps)) yield;
    }
    const budgets = [new WorkBudget(), new WorkBudget()];
    const runs = [budgets[0].run(work(4e6)), budgets[1].run(work(5e6))];
    for (let turn = 0; turn < 4; turn++) for (const run of runs) expect(run.next().done).toBe(turn === 3);
    expect(budgets.map(({ spent }) => spent)).toEqual([12e6, 15e6]);
  });

  it('refuses the same work whatever is remembered', () => {
    const memo = new Map();
    const outcomes = (keys, overdraft, remembered) => {
      const budget = new WorkBudget(100, refusal, overdraft);
      return keys.map((key) => {
        try {
          return budget.once(remembered, String(key), costing(key));
        } catch {
          return 'refused';
        }
      });
    };
    const property = fc.property(fc.array(fc.nat(60)), fc.constantFrom(0, Infinity), (keys, overdraft) => {
      expect(outcomes(keys, overdraft, memo)).toEqual(outcomes(keys, overdraft, new Map()));
    });
    fc.assert(property, { seed: 1 });
    expect(outcomes([60, 60, 30, 20], 0, memo)).toEqual([60, 60, 30, 'refused']);
    expect(outcomes([60, 60, 30, 20, 1], Infinity, memo)).toEqual([60, 60, 30, 20, 'refused']);
  });
});

it('the links save work once much is spent, and are refused in the end', () => {
  expect([
    mustReduceEffort(3e8, 0.5, false),
    mustReduceEffort(3e8, 0.01, false),
    mustReduceEffort(1.1e9, 0.9, false),
  ]).toEqual([false, true, true]);
  expect([
    mustReduceEffort(3e8, 0.2, false),
    mustReduceEffort(3e8, 0.2, true),
    mustReduceEffort(3e8, 0.5, true),
  ]).toEqual([false, true, false]);
  const budget = linkBudget();
  expect([budget.addOnce('a', 2e9), budget.addOnce('a', 2e9), budget.isSpent]).toEqual([true, false, false]);
  expect(() => budget.charge(2e9)).toThrow(/^links: .* limit of 3,000,000,000 steps/);
});

it('calculations past the budget get a reason, and the same one when the others are remembered', () => {
  // Each is refused for a stray field, which takes no time, but is charged for its long input.
  const padding = new Array(1e6).fill(0);
  const plan = parsePlan(calculations(10, 'erlang-b', () => ({ padding })));
  const results = evaluateCalculations(plan.calculations);
  const isCutOff = ({ reason }) => reason.includes('limit of 2,000,000,000 steps');
  expect(results.map(isCutOff)).toEqual([...new Array(8).fill(false), true, true]);
  expect(evaluateCalculations(plan.calculations)).toEqual(results);
});

it('many equal cells of a million channels are solved once', () => {
  const huge = () => ({ channels: 1e6, offeredErlangs: 1e6, model: 'guard-channels', guardChannels: 0 });
  const results = evaluate(parsePlan(cells(3000, huge))).cells;
  // At a load equal to its channels, Erlang B tends to the square root of 2 / (π × channels).
  expect(results.at(-1).blocking / Math.sqrt(2 / Math.PI / 1e6)).toBeCloseTo(1, 2);
});

it('a crowd of cells divides a jagged area as a count of points does', () => {
  const { nodes } = cells(60, () => ({}));
  const footprints = nodes.map(({ x, y }, k) => ({
    x,
    y,
    radius: 60 + 9 * k,
    azimuthDeg: 70 * k,
    beamwidthDeg: k % 3 ? 100 : 360,
  }));
  const outline = [[-100, -50], [400, 200], [900, -80], [700, 900], [380, 350], [0, 800]].map(([x, y]) => ({ x, y })); // prettier-ignore
  const counted = new Array(footprints.length + 1).fill(0);
  for (let x = -99; x < 900; x += 3)
    for (let y = -79; y < 900; y += 3) {
      if (!contains(outline, { x, y })) continue;
      const away = footprints.map((each) => (covers(each, { x, y }) ? Math.hypot(each.x - x, each.y - y) : Infinity));
      counted[[...away, 1e9].indexOf(Math.min(...away, 1e9))] += 9;
    }
  const { sites, uncovered } = divideArea(outline, footprints.map(siteOf));
  for (const { index, served } of [...sites, { index: footprints.length, served: uncovered }])
    expect(Math.abs(served - counted[index])).toBeLessThan(100 + 0.01 * served);
});

it('allows fewer links in a cluster that only hidden nodes tie together, since each has a solver of its own', () => {
  const plan = parsePlan(pairs(150, (k) => [150 * k, 0, 150 * k + 75, 0]));
  setHeapRoom(200 * 8500);
  try {
    expect(() => evaluate(plan)).toThrow(/^links: 150 of them .* limit of 131 in one cluster/);
  } finally {
    setHeapRoom(Infinity);
  }
});
