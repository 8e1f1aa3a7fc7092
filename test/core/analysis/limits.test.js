import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { evaluateCalculations } from '../../../src/core/analysis/calculations';
import { divideArea } from '../../../src/core/analysis/cells/coverage';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { Ledger } from '../../../src/core/analysis/links/ledger';
import { Allowance, book } from '../../../src/core/numeric/allowance';
import { setHeapRoom } from '../../../src/core/numeric/heap-room';
import { parsePlan } from '../../../src/core/plan/parse';
import { contains, covers } from '../../../src/core/plan/shapes';
import { calculations, cells, grid, oneSpot, star, withGateways } from '../../bench/awkward-plans.js';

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

describe('an allowance', () => {
  const refusal = () => new Error('too much');
  const costing = (steps) => () => (book(steps), steps);

  it('stops work in the middle, and books nothing outside it', () => {
    const endless = () => {
      for (;;) book(7);
    };
    expect(() => new Allowance(100, refusal).spend(endless)).toThrow('too much');
    expect(() => book(1e300)).not.toThrow();
  });

  it('refuses the same work whatever is remembered', () => {
    const memo = new Map();
    const outcomes = (keys, overdraft, remembered) => {
      const allowance = new Allowance(100, refusal, overdraft);
      return keys.map((key) => {
        try {
          return allowance.once(remembered, String(key), costing(key));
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
  const ledger = new Ledger();
  const after = (key, steps, done) => (ledger.pay(key, steps), ledger.mustSave(done));
  expect([after('a', 3e8, 0.5), after('a', 3e8, 0.01), after('a', 9e8, 0.5), after('b', 8e8, 0.9)]).toEqual([
    false,
    true,
    false,
    true,
  ]);
  expect(() => after('c', 2e9, 0.9)).toThrow(/^links: .* limit of 3,000,000,000 steps/);
});

it('calculations past the allowance get a reason, and the same one when the others are remembered', () => {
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
  const { sites, uncovered } = divideArea(outline, footprints);
  for (const { index, served } of [...sites, { index: footprints.length, served: uncovered }])
    expect(Math.abs(served - counted[index])).toBeLessThan(100 + 0.01 * served);
});
