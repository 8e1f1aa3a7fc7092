import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { analyzeCells, loadCells } from '../../../src/core/analysis/cells/analyze-cells';
import { evaluateGroup } from '../../../src/core/analysis/cells/cell-groups';
import { cellBudget } from '../../../src/core/analysis/cells/evaluate-cell';
import { chooseOptions } from '../../../src/core/analysis/optimize/cells/knapsack';
import { runToEnd } from '../../../src/core/numeric/steps';
import { example } from '../../support/plans.js';
import { makePlan, sum } from '../contention/plans.js';
import { everyCombination, propose, runs, upTo } from './proposals.js';

const MODELS = [
  {},
  { model: 'engset', sources: 9 },
  { model: 'retries', retryProbability: 0.6 },
  { model: 'guard-channels', guardChannels: 2 },
  { model: 'queueing' },
  { model: 'queueing', patienceS: 60 },
  {
    model: 'multi-rate',
    classes: [
      { id: 'voice', share: 1, channelsPerCall: 1 },
      { id: 'video', share: 1, channelsPerCall: 3 },
    ],
  },
];

function planOfCells(cells, fields) {
  return makePlan({
    nodes: cells.map((_, k) => ({ id: `n${k}`, x: 100 * k, y: 0 })),
    cells: cells.map((cell, k) => ({ id: `c${k}`, node: `n${k}`, channels: 5, ...cell })),
    ...fields,
  });
}

const AREA = {
  id: 'area',
  users: 30,
  corners: [
    [-50, -50],
    [150, -50],
    [150, 50],
    [-50, 50],
  ],
};

const cellPlans = (max) =>
  fc
    .record({
      cells: fc.array(
        fc.record({
          traffic: fc.constantFrom(...MODELS),
          tenths: fc.integer({ min: 0, max: 22 }),
          targetBlocking: fc.constantFrom(0.02, 0.1, 0.3),
          isBehind: fc.boolean(),
        }),
        { minLength: 2, maxLength: max },
      ),
      backhaul: fc.integer({ min: 1, max: 12 }),
      hasArea: fc.boolean(),
    })
    .map(({ cells, backhaul, hasArea }) =>
      planOfCells(
        cells.map(({ traffic, tenths, targetBlocking, isBehind }) => ({
          ...traffic,
          offeredErlangs: tenths / 10,
          targetBlocking,
          ...(isBehind && { backhaul: 'b' }),
        })),
        { backhauls: [{ id: 'b', channels: backhaul }], areas: hasArea ? [AREA] : [] },
      ),
    );

/** Without the search for headroom, which would take most of the time. */
function resultsWith(plan, channels) {
  const cells = plan.cells.map((cell, k) => ({ ...cell, channels: channels[k] }));
  return loadCells({ ...plan, cells }).groups.flatMap((group) => evaluateGroup(group, cellBudget()).cells);
}
const channelsOf = ({ cells }) => cells.map(({ channels }) => channels);
const meetTargets = (cells) => cells.every(({ blocking, targetBlocking }) => blocking <= targetBlocking);
const LOSSES = {
  'worst-blocking': (cells) => Math.max(...cells.map(({ blocking }) => blocking)),
  'lost-traffic': (cells) =>
    sum(
      cells.map((cell) =>
        cell.model === 'queueing' ? cell.offeredErlangs * cell.blocking : cell.offeredErlangs - cell.carriedErlangs,
      ),
    ),
};

function erlangB(load, channels) {
  return upTo(channels)
    .slice(1)
    .reduce((blocking, count) => (load * blocking) / (count + load * blocking), 1);
}

describe('fewest channels', () => {
  test('match the Erlang B table', () => {
    const { plan, quality, before, after } = propose(example('town-cells'), { goal: 'fewest-channels' });
    expect(channelsOf(plan)).toEqual([35, 27, 13, 11, 22, 12, 19]);
    expect([quality, before.overTarget, after.overTarget]).toEqual(['optimal', 2, 0]);
    expect(after.worstBlocking).toBeCloseTo(erlangB(17.5, 27), 12);
  });

  test('a given target becomes that of the selected cells, and the others are left alone', () => {
    const given = example('town-cells');
    const { plan } = propose(given, { goal: 'fewest-channels', target: 0.05, only: ['market'] });
    expect(plan.cells).toEqual([{ ...given.cells[0], channels: 30, targetBlocking: 0.05 }, ...given.cells.slice(1)]);
  });

  test('equal exhaustive search under every model, with areas and a backhaul', () => {
    fc.assert(
      fc.property(cellPlans(2), (given) => {
        const { plan, evaluation, unmet } = propose(given, { goal: 'fewest-channels', keepBackhaul: true });
        const total = sum(channelsOf(plan));
        const rivals = [...everyCombination(given.cells.map(() => upTo(total + 2).slice(1)))].filter(
          (channels) => sum(channels) < total + (unmet.length ? 3 : 0),
        );
        expect(meetTargets(evaluation.cells)).toBe(!unmet.length);
        expect(rivals.find((channels) => meetTargets(resultsWith(given, channels)))).toBeUndefined();
      }),
      runs(20),
    );
  });

  test('a backhaul that stands in the way is widened no more than needed, or named', () => {
    const cells = [10, 12].map((offeredErlangs) => ({ offeredErlangs, backhaul: 'b' }));
    const given = planOfCells(cells, { backhauls: [{ id: 'b', name: 'Trunk', channels: 15 }] });
    const { plan, evaluation } = propose(given, { goal: 'fewest-channels' });
    expect(channelsOf(plan)).toEqual([18, 20]);
    expect(meetTargets(evaluation.cells)).toBe(true);
    const narrower = { ...plan, backhauls: [{ id: 'b', channels: plan.backhauls[0].channels - 1 }] };
    expect(meetTargets(analyzeCells(narrower).cells)).toBe(false);

    const kept = propose(given, { goal: 'fewest-channels', keepBackhaul: true });
    expect([kept.unmet, kept.plan.backhauls]).toEqual([['c0', 'c1'], given.backhauls]);
    expect(kept.warnings[0]).toContain('Trunk has 15 channels, too few');
  });

  test('cells behind a backhaul that is switched off stay as they are', () => {
    const given = planOfCells([{ offeredErlangs: 9, backhaul: 'b' }, { offeredErlangs: 1 }], {
      backhauls: [{ id: 'b', channels: 50, enabled: false }],
    });
    expect(propose(given, { goal: 'fewest-channels' }).unmet).toEqual(['c0']);
    expect(channelsOf(propose(given, { goal: 'split-budget', budget: 12 }).plan)).toEqual([5, 7]);
  });
});

describe('the split of a budget', () => {
  test.each(Object.keys(LOSSES))('for %s equals exhaustive search', (objective) => {
    fc.assert(
      fc.property(cellPlans(3), fc.integer({ min: 3, max: 14 }), (given, budget) => {
        const { plan, evaluation, quality } = propose(given, { goal: 'split-budget', budget, objective });
        const splits = [...everyCombination(given.cells.map(() => upTo(budget).slice(1)))].filter(
          (each) => sum(each) === budget,
        );
        const best = Math.min(...splits.map((channels) => LOSSES[objective](resultsWith(given, channels))));
        expect([sum(channelsOf(plan)), quality]).toEqual([budget, 'optimal']);
        expect(LOSSES[objective](evaluation.cells)).toBeCloseTo(best, 9);
      }),
      runs(20),
    );
  });

  test('costs that are not convex are chosen as exhaustive search does', () => {
    const items = fc.array(
      fc.uniqueArray(fc.record({ size: fc.nat(9), cost: fc.nat(30) }), {
        selector: ({ size }) => size,
        minLength: 1,
        maxLength: 5,
      }),
      { minLength: 1, maxLength: 5 },
    );
    fc.assert(
      fc.property(items, fc.nat(25), (unsorted, total) => {
        const lists = unsorted.map((options) => [...options].sort((a, b) => a.size - b.size));
        const fitting = [...everyCombination(lists)].filter((each) => sum(each.map(({ size }) => size)) === total);
        const chosen = runToEnd(chooseOptions(lists, total))?.sizes.map((size, k) =>
          lists[k].find((each) => each.size === size),
        );
        const costOf = (options) => (options ? sum(options.map(({ cost }) => cost)) : Infinity);
        expect(costOf(chosen)).toBe(Math.min(...fitting.map(costOf)));
      }),
      runs(400),
    );
  });

  test('cells too large to list get a split that no single channel improves', () => {
    const loads = [3, 40, 900, 5000];
    const given = planOfCells(loads.map((offeredErlangs) => ({ offeredErlangs })));
    const channels = channelsOf(propose(given, { goal: 'split-budget', budget: 6100 }).plan);
    const gainOfNext = (k, count) => loads[k] * (erlangB(loads[k], count) - erlangB(loads[k], count + 1));
    expect(sum(channels)).toBe(6100);
    expect(Math.max(...channels.map((count, k) => gainOfNext(k, count)))).toBeLessThanOrEqual(
      Math.min(...channels.map((count, k) => gainOfNext(k, count - 1))),
    );
    const even = channelsOf(propose(given, { goal: 'split-budget', budget: 6100, objective: 'worst-blocking' }).plan);
    const worst = Math.max(...even.map((count, k) => erlangB(loads[k], count)));
    expect(even.every((count, k) => erlangB(loads[k], count - 1) >= worst)).toBe(true);
  });

  test('a best split is left as it is, and a huge budget is all placed', () => {
    const { plan } = propose(example('town-cells'), { goal: 'split-budget' });
    expect(propose(plan, { goal: 'split-budget' }).items.some(({ changed }) => changed)).toBe(false);
    expect(propose(plan, { goal: 'split-budget', budget: 50_000 }).after).toMatchObject({
      channels: 50_000,
      overTarget: 0,
    });
    expect(() => propose(plan, { goal: 'split-budget', budget: 1e8 })).toThrow('at most 7,000,000 channels');
  });
});

describe('in carriers', () => {
  const RULES = [
    [{ step: 4, signalling: 1, max: 4 }, [3, 7, 11, 15]],
    [{ step: 3, signalling: 1, signallingEvery: 2, min: 2, max: 5 }, [4, 7, 9, 12]],
    [{ min: 2, max: 7 }, [2, 3, 4, 5, 6, 7]],
  ];
  const cases = fc
    .tuple(cellPlans(3), fc.array(fc.constantFrom(...RULES), { minLength: 3, maxLength: 3 }), fc.boolean())
    .map(([plan, rules, overflow]) => ({
      given: {
        ...plan,
        overflow,
        cells: plan.cells.map((cell, k) => ({ ...cell, radiusM: 130, carriers: rules[k][0] })),
      },
      allowed: [...everyCombination(plan.cells.map((_, k) => rules[k][1]))],
    }));

  test('the fewest channels equal exhaustive search, with overflow too', () => {
    fc.assert(
      fc.property(cases, ({ given, allowed }) => {
        const { plan, unmet } = propose(given, { goal: 'fewest-channels', keepBackhaul: true });
        const enough = allowed.filter((channels) => meetTargets(resultsWith(given, channels)));
        expect(allowed).toContainEqual(channelsOf(plan));
        expect(unmet.length ? Infinity : sum(channelsOf(plan))).toBe(Math.min(...enough.map(sum)));
      }),
      runs(10),
    );
  });

  test.each(Object.keys(LOSSES))('the split for %s equals exhaustive search, with overflow too', (objective) => {
    fc.assert(
      fc.property(cases, fc.integer({ min: 12, max: 24 }), ({ given, allowed }, budget) => {
        const { plan, evaluation } = propose(given, { goal: 'split-budget', budget, objective });
        const fitting = allowed.filter((channels) => sum(channels) <= budget);
        expect(fitting).toContainEqual(channelsOf(plan));
        // Single channels are all placed, even where fewer would lose less.
        const isStepped = given.cells.some(({ carriers }) => carriers.step);
        const rivals = fitting.filter((channels) => isStepped || sum(channels) === Math.max(...fitting.map(sum)));
        const best = Math.min(...rivals.map((channels) => LOSSES[objective](resultsWith(given, channels))));
        expect(LOSSES[objective](evaluation.cells)).toBeLessThanOrEqual(best + 1e-9);
      }),
      runs(10),
    );
  });

  test('a cell at its most is named, and a backhaul is widened in whole lines', () => {
    const given = planOfCells(
      [10, 40].map((offeredErlangs) => ({ offeredErlangs, backhaul: 'b' })),
      {
        backhauls: [{ id: 'b', channels: 30, channelStep: 30 }],
        carriers: { step: 8, signalling: 1, signallingEvery: 2, max: 4 },
      },
    );
    const { plan, unmet, warnings } = propose(given, { goal: 'fewest-channels' });
    expect([channelsOf(plan), plan.backhauls[0].channels, unmet]).toEqual([[22, 29], 60, ['c1']]);
    expect(warnings[0]).toContain('new site');
  });

  test('a working cell is never given zero, even without carriers', () => {
    const given = planOfCells([{ offeredErlangs: 0 }, { offeredErlangs: 50 }, { offeredErlangs: 0, channels: 0 }]);
    expect(channelsOf(propose(given, { goal: 'fewest-channels' }).plan)).toEqual([1, 64, 0]);
    expect(channelsOf(propose(given, { goal: 'split-budget' }).plan)).toEqual([1, 9, 0]);
    expect(() => propose(given, { goal: 'split-budget', budget: 1 })).toThrow('need at least 2 channels');
  });
});
