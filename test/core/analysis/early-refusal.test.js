import { describe, expect, it } from 'vitest';
import { leastMultiRateSteps } from '../../../src/core/analysis/cells/cell-work';
import { loadCells } from '../../../src/core/analysis/cells/analyze-cells';
import { evaluateGroup } from '../../../src/core/analysis/cells/cell-groups';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { studyCaveat } from '../../../src/core/analysis/present/study-tables';
import { runStudy } from '../../../src/core/analysis/studies/result';
import { solveBatch } from '../../../src/core/analysis/studies/run';
import { solveCases } from '../../../src/core/analysis/studies/schedule';
import { leastSteps } from '../../../src/core/numeric/forecast';
import { seededRandom } from '../../../src/core/numeric/random';
import { charge, WorkBudget } from '../../../src/core/numeric/work-budget';
import { parsePlan } from '../../../src/core/plan/parse';
import { AWKWARD_PLANS, cells, pairs } from '../../bench/awkward-plans.js';

const LIMIT = 2e9;

describe('a forecast', () => {
  const random = seededRandom(5);
  const scaledTo = (total, costs) => {
    const sum = costs.reduce((a, b) => a + b);
    return costs.map((cost) => Math.floor((cost * total) / sum));
  };
  const shapes = {
    equal: () => 1,
    uniform: () => random(),
    'heavy-tailed': () => random() ** -1.5,
    'half free': () => (random() < 0.5 ? 1e-9 : 1),
    'a tenth free': () => (random() < 0.1 ? 1e-9 : 1),
    'a few heavy': () => (random() < 0.02 ? 1 : 1e-6),
  };

  it.each(Object.entries(shapes))('never refuses %s tasks that just fit', (_, draw) => {
    for (const count of [1, 3, 10, 50, 300, 2000])
      for (let trial = 0; trial < 30; trial++)
        expect(leastSteps(scaledTo(LIMIT, Array.from({ length: count }, draw)), charge, LIMIT)).toBeLessThanOrEqual(
          LIMIT,
        );
  });

  it.each(['equal', 'uniform'])('refuses %s tasks at three times the limit, for a tenth of it', (shape) => {
    let spent = 0;
    const work = (cost) => {
      for (let part = 0; part < 10; part++, spent += cost / 10) charge(cost / 10);
    };
    expect(leastSteps(scaledTo(3 * LIMIT, Array.from({ length: 2000 }, shapes[shape])), work, LIMIT)).toBeGreaterThan(
      LIMIT,
    );
    expect(spent).toBeLessThan(LIMIT / 10);
  });
});

it('multi-rate cells take at least what is foreseen', () => {
  const random = seededRandom(6);
  for (let trial = 0; trial < 40; trial++) {
    const classes = [1, 1 + Math.floor(9 * random())].map((channelsPerCall, k) => ({
      id: `k${k}`,
      share: 0.1 + random(),
      channelsPerCall,
    }));
    const [channels, offeredErlangs] = [Math.ceil(300 * random() ** 2), 200 * random() ** 2];
    const cell = {
      model: 'multi-rate',
      classes,
      channels,
      offeredErlangs,
      targetBlocking: 0.001 + 0.5 * random() ** 3,
    };
    const [{ groups }, budget] = [loadCells(parsePlan(cells(1, () => cell))), new WorkBudget()];
    evaluateGroup(groups[0], budget);
    expect(leastMultiRateSteps(groups)).toBeLessThanOrEqual(budget.spent);
  }
});

// A refusal that came only with the end of the budget would name the cell that it had reached.
it.each(['2,000 huge cells, guard channels', 'a huge cell of 100 classes'])('%s: refused by forecast', (name) => {
  expect(() => evaluate(parsePlan(AWKWARD_PLANS[name]()))).toThrow(/^the plan's cells take more than the limit/);
});

describe('a sweep', () => {
  it('stops at the first point that is too much work, and keeps those before', async () => {
    const plan = parsePlan(pairs(5200, (k) => [300 * k, 0]));
    const vary = [{ input: 'rangeM', values: [50, 1e8, 60] }];
    const result = await runStudy(plan, { id: 's', type: 'sweep', vary });
    expect(result.points.map(({ reason }) => reason?.slice(0, 9))).toEqual([
      undefined,
      expect.any(String),
      'not tried',
    ]);
    expect(studyCaveat(result)).toMatch(/stopped with 2 unanswered.* too many radios/);
  });

  it('has the same points on any lanes, and waits for none that come later', async () => {
    const cases = Array.from({ length: 60 }, (_, k) => ({ at: [k] }));
    const solve = ({ at }) => ({
      at,
      values: [at[0] === 7 || at[0] >= 20 ? null : at[0]],
      ...(at[0] === 7 && { reason: 'invalid' }),
      ...(at[0] >= 20 && { reason: 'too much', stopsStudy: true }),
    });
    const lane = (ms) => (batch) =>
      new Promise((resolve) => batch[0].at[0] > 20 || setTimeout(() => resolve(solveBatch(solve, batch)), ms));
    const alone = await solveCases(cases, [lane(0)]);
    expect(alone.slice(0, 21)).toEqual(cases.slice(0, 21).map(solve));
    expect(alone.slice(21).every(({ reason }) => reason.startsWith('not tried'))).toBe(true);
    expect(await solveCases(cases, [lane(20), lane(0), lane(3)])).toEqual(alone);
  });
});
