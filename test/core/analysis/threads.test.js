import { afterEach, describe, expect, it, vi } from 'vitest';
import { evaluateInSteps } from '../../../src/core/analysis/evaluate';
import { createLinkCache } from '../../../src/core/analysis/links/cache';
import { InputError } from '../../../src/core/input/input-error';
import { mapSteps, runToEnd } from '../../../src/core/numeric/steps';
import { setThreadPool } from '../../../src/core/numeric/threads/pool';
import { spread } from '../../../src/core/numeric/threads/spread';
import { charge, WorkBudget } from '../../../src/core/numeric/work-budget';
import { parsePlan } from '../../../src/core/plan/parse';
import { districts } from '../../bench/awkward-plans.js';
import { finish, lendHelpers, nextTurn } from '../../support/helper-threads.js';

/** Lets a small plan run out of work, and notes what had been spent at each cluster's turn. */
const effort = vi.hoisted(() => ({ scale: 1, spent: [] }));
vi.mock('../../../src/core/analysis/budgets', async (load) => {
  const budgets = await load();
  const mustReduceEffort = (spent, ...rest) => {
    effort.spent.push(spent);
    return budgets.mustReduceEffort(effort.scale * spent, ...rest);
  };
  return { ...budgets, mustReduceEffort };
});

// Brief runs differ as surely as long ones would.
vi.mock('../../../src/core/simulation/dcf/simulate', async (load) => {
  const simulator = await load();
  const simulateDcf = (plan, network, options) => simulator.simulateDcf(plan, network, { ...options, seconds: 0.05 });
  return { ...simulator, simulateDcf };
});

afterEach(() => setThreadPool(null));

describe('an evaluation has the same numbers and budget on any count of threads', () => {
  const loaded = (_, random) => ({ offeredMbps: 0.1 + 4 * random() });
  const byLevel = { hearing: { model: 'path-loss', environment: 'outdoor', interference: 'sinr' } };
  it.each([
    ['with hidden nodes, loads and headroom', districts(5, 4, 4, 70, loaded), {}, 1],
    ['by level', districts(6, 6, 2, 20, undefined, byLevel), { refine: false }, 1],
    ['simulated', districts(5, 3, 4, 90, undefined, { radio: { rtsCts: true } }), { reduced: true }, 1],
    ['when the work runs out', districts(8, 14, 3, 90, () => ({ accessIntensity: 2 }), { protocol: 'btma' }), {}, 5000],
  ])('%s', async (_, json, options, scale) => {
    const plan = parsePlan(json);
    const run = async (cache) => {
      Object.assign(effort, { scale, spent: [] });
      return { evaluation: await finish(evaluateInSteps(plan, { ...options, cache })), spent: effort.spent };
    };
    const alone = await run();
    if (scale > 1) expect(alone.evaluation.reducedEffort.links).toSatisfy((links) => links > 0 && links < 100);
    const [{ tally }, cache] = [lendHelpers(3), createLinkCache()];
    expect(await run(cache)).toEqual(alone);
    expect(tally).toEqual({ answered: expect.toSatisfy((count) => count > 0), failed: 0 });
    const { misses } = cache.outcomes;
    expect(await run(cache)).toEqual(alone);
    expect(cache.outcomes.misses).toBe(misses);
  });
});

it('writes up no partial result for a caller that reads none, and ends the same', () => {
  const plan = parsePlan(districts(1, 12, 4, 20, () => ({ accessIntensity: 2 })));
  const run = (options) => {
    let partials = 0;
    const steps = mapSteps(evaluateInSteps(plan, options), ({ partial }) => partial && partials++);
    return [runToEnd(steps), partials > 0];
  };
  const [evaluation, hasPartials] = run({ exactBudget: 0 });
  expect(hasPartials).toBe(true);
  expect(run({ exactBudget: 0, partials: false })).toEqual([evaluation, false]);
});

describe('spread', () => {
  const scaling = {
    name: 'scaling',
    *run(value, factor) {
      for (const end = Date.now() + 1; Date.now() <= end;);
      if (value < 0) throw new InputError(`value ${value}`, 'is negative');
      yield charge(value);
      return factor * value;
    },
  };
  const values = Array.from({ length: 20 }, (_, k) => k);

  it.each([
    [0, false],
    [1, false],
    [4, false],
    [2, true],
  ])('gives results in order and charges their steps, with %i helpers (lost: %s)', async (count, isLost) => {
    const { tally } = lendHelpers(count, { jobs: [scaling], isLost });
    const budget = new WorkBudget();
    expect(await finish(budget.run(spread(scaling, values, 3)))).toEqual(values.map((value) => 3 * value));
    expect([budget.spent, tally.answered > 0]).toEqual([190, count > 0 && !isLost]);
  });

  it('throws the first error in order', async () => {
    lendHelpers(2, { jobs: [scaling] });
    await expect(finish(spread(scaling, [...values, -1, -2], 3))).rejects.toThrow('value -1: is negative');
  });

  it('stops its helpers when cancelled, and serves the next round', async () => {
    const endless = {
      name: 'endless',
      *run(value) {
        for (;;) yield (turns[value] = (turns[value] ?? 0) + 1);
      },
    };
    const turns = [];
    const { pool } = lendHelpers(1, { jobs: [endless, scaling] });
    for (const steps = spread(endless, values); !turns[1]; await nextTurn()) steps.next();
    pool.drop();
    const before = turns[1];
    expect(await finish(spread(scaling, values, 2))).toEqual(values.map((value) => 2 * value));
    expect(turns[1]).toBe(before);
  });
});
