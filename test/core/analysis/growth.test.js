import { describe, expect, test } from 'vitest';
import { analyzeCells } from '../../../src/core/analysis/cells/analyze-cells';
import { growthSchedule, withAdditions } from '../../../src/core/analysis/cells/schedule';
import { comparePlans } from '../../../src/core/analysis/compare';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { scheduleSentence } from '../../../src/core/analysis/present/growth-tables';
import { headlinesOf } from '../../../src/core/analysis/present/headlines';
import { versionFiguresOf } from '../../../src/core/analysis/present/version-figures';
import { headroomSentence } from '../../../src/core/analysis/present/verdict-text';
import { proposeRemedy } from '../../../src/core/analysis/remedies/propose-remedy';
import { planOfCase } from '../../../src/core/analysis/studies/plan-subject';
import { runStudy } from '../../../src/core/analysis/studies/result';
import { runToEnd } from '../../../src/core/numeric/steps';
import { CellSizes } from '../../../src/core/plan/carriers';
import { makePlan } from '../contention/plans.js';

const GSM = { step: 8, signalling: 1, signallingEvery: 2 };
const planOf = (cells, fields) =>
  makePlan({
    nodes: cells.map((_, k) => ({ id: `n${k}`, x: 400 * k, y: 0 })),
    cells: cells.map((cell, k) => ({
      id: `c${k}`,
      node: `n${k}`,
      channels: 14,
      offeredErlangs: 4,
      radiusM: 500,
      ...cell,
    })),
    growthPerYear: 0.15,
    ...fields,
  });
const evaluated = (plan) => ({ plan, evaluation: evaluate(plan) });
const after = (plan, years) => analyzeCells(planOfCase(plan, [{ input: 'years' }], { at: [years] })).cells;
const AREA = {
  id: 'a',
  busyHourErlangs: 3,
  corners: [
    [-100, -100],
    [900, -100],
    [900, 100],
    [-100, 100],
  ],
};
const MODELS = [
  {},
  { model: 'engset', sources: 40 },
  { model: 'engset', sources: 6 },
  { model: 'retries' },
  { model: 'guard-channels' },
  { model: 'queueing' },
  { model: 'queueing', patienceS: 60 },
  {
    model: 'multi-rate',
    offeredErlangs: 2,
    classes: [
      { id: 'v', share: 9, channelsPerCall: 1 },
      { id: 'w', share: 1, channelsPerCall: 3 },
    ],
  },
];

describe('years to target', () => {
  test('follow from the Erlang B table: 20 channels take 12.0306 Erl at 1%', () => {
    const [{ yearsToTarget }] = evaluate(planOf([{ channels: 20, offeredErlangs: 8 }])).cells;
    expect(yearsToTarget).toBeCloseTo(Math.log(12.0306 / 8) / Math.log(1.15), 4);
  });

  test('are 0 over target, null with a reason if never, and absent without growth', () => {
    const cells = [
      { offeredErlangs: 20, growthPerYear: -0.2 },
      { growthPerYear: 0 },
      { growthPerYear: -0.1 },
      { offeredErlangs: 0 },
      { offeredErlangs: 20, assumed: ['offeredErlangs'] },
    ];
    expect(evaluate(planOf(cells)).cells.map((cell) => cell.yearsToTarget ?? cell.yearsReason)).toEqual([
      0,
      'its traffic does not grow',
      'its traffic falls',
      'it has no traffic',
      'its traffic is only assumed',
    ]);
    expect(evaluate(planOf([{}], { growthPerYear: undefined })).cells[0]).not.toHaveProperty('yearsToTarget');
  });

  const behind = [{ backhaul: 'b' }, { backhaul: 'b', offeredErlangs: 3, model: 'retries' }, { backhaul: 'b' }];
  const backhauls = [{ id: 'b', channels: 26 }];
  test.each([
    ['every traffic model', planOf(MODELS.filter(({ sources }) => sources !== 6))],
    ['area traffic', planOf([{}, { growthPerYear: 0.3 }, { assumed: ['offeredErlangs'] }], { areas: [AREA] })],
    ['a backhaul', planOf(behind, { backhauls })],
    [
      'a backhaul that others fill',
      planOf(
        behind.map((cell, k) => ({ ...cell, growthPerYear: [0, 0.4, 0.1][k] })),
        { backhauls },
      ),
    ],
    ['overflow', planOf([{}, { offeredErlangs: 6, growthPerYear: 0.3 }, {}], { overflow: true })],
    ['overflow and a backhaul', planOf(behind, { backhauls, overflow: true })],
  ])('bring each cell just to its target, with %s', (_, plan) => {
    evaluate(plan).cells.forEach(({ yearsToTarget }, k) =>
      expect(after(plan, yearsToTarget)[k].blocking).toBeCloseTo(0.01, 5),
    );
  });

  test('in a large group are interpolated closely', () => {
    const plan = planOf(
      Array.from({ length: 16 }, (_, k) => ({ offeredErlangs: 2 + (k % 5) })),
      { overflow: true },
    );
    evaluate(plan).cells.forEach(({ yearsToTarget }, k) =>
      expect(after(plan, yearsToTarget)[k].blocking).toBeCloseTo(0.01, 3),
    );
  });

  test('the headroom of cells behind a backhaul is that of all growing together', () => {
    const plan = planOf(behind, { backhauls });
    const { growth } = evaluate(plan).verdict.headroom;
    expect(Math.max(...after(plan, Math.log1p(growth) / Math.log(1.15)).map(({ blocking }) => blocking))).toBeCloseTo(
      0.01,
      8,
    );
  });

  test('show in the verdict, a finding and a comparison', () => {
    const [before, faster] = [0.15, 0.3].map((growthPerYear) =>
      evaluated(planOf([{ offeredErlangs: 7 }, {}], { growthPerYear })),
    );
    expect(headroomSentence(before)).toContain(
      'the first cell to pass its target is c0, in 4 months; 1 more follows within 5 years.',
    );
    expect(before.evaluation.findings).toMatchObject([
      { kind: 'growth-over-target', severity: 'warning', subjects: ['c0', 'c1'] },
    ]);
    expect(comparePlans(before, faster).results[0]).toMatchObject({
      kind: 'plan',
      metric: 'yearsToTarget',
      verdict: 'worse',
    });
    expect(runToEnd(proposeRemedy(before.plan, before.evaluation.findings[0])).cures).toBe(true);
  });
});

describe('the schedule', () => {
  const behind = [{ backhaul: 'b', offeredErlangs: 9 }, { backhaul: 'b' }, {}];
  const backhauls = [{ id: 'b', channels: 24, channelStep: 24 }];
  test.each([
    [
      'single channels',
      planOf(
        MODELS.filter(({ sources }) => sources !== 6),
        { areas: [AREA] },
      ),
    ],
    ['carriers and a backhaul', planOf(behind, { backhauls, carriers: GSM })],
    ['overflow', planOf(behind, { backhauls, carriers: GSM, overflow: true })],
  ])('meets every target in every year, and adds nothing early, with %s', (_, plan) => {
    const schedule = runToEnd(growthSchedule(plan));
    const overTarget = (built, year) =>
      after(withAdditions(plan, schedule, built), year)
        .filter(({ blocking }) => blocking > 0.01)
        .map(({ id }) => id);
    expect(schedule.additions.length).toBeGreaterThan(2);
    for (const { year, overTargetUnchanged } of schedule.years) {
      const enlarged = schedule.additions.filter((each) => each.year === year && each.kind === 'cell');
      expect(overTarget(year, year)).toEqual([]);
      expect(overTarget(year - 1, year)).toEqual(expect.arrayContaining(enlarged.map(({ id }) => id)));
      expect(overTarget(-1, year)).toHaveLength(overTargetUnchanged);
    }
    if (plan.carriers)
      for (const { kind, channels } of schedule.additions)
        expect(kind === 'cell' ? [22, 29, 37] : [48, 72]).toContain(channels);
  });

  test('says when a cell needs a new site: at 2%, 14 and 22 channels take 8.2 and 14.9 Erl', () => {
    const plan = planOf([{ offeredErlangs: 7, targetBlocking: 0.02 }], {
      growthPerYear: 0.25,
      carriers: { ...GSM, max: 3 },
    });
    const schedule = runToEnd(growthSchedule(plan));
    expect(schedule.additions).toMatchObject([{ year: 1, channelsBefore: 14, channels: 22, unitsAdded: 1 }]);
    expect(schedule.newSites).toMatchObject([{ year: 4, id: 'c0', channels: 22 }]);
    expect(schedule.newSites[0].finalExcessErlangs).toBeCloseTo(7 * 1.25 ** 5 - 14.896, 2);
    expect(scheduleSentence(plan, schedule)).toContain(
      'c0 outgrows its most carriers in year 4, and needs a new site.',
    );
  });

  test('leaves out assumed traffic, and cannot help behind a backhaul that is off', () => {
    const plan = planOf([{ offeredErlangs: 30, assumed: ['offeredErlangs'] }, { backhaul: 'b' }], {
      backhauls: [{ id: 'b', channels: 9, enabled: false }],
    });
    const schedule = runToEnd(growthSchedule(plan));
    expect(schedule).toMatchObject({ cellsLeftOut: 1, additions: [], newSites: [] });
    expect(scheduleSentence(plan, schedule)).toContain('1 cell stays over target behind a backhaul');
  });
});

describe('the words of the verdict', () => {
  const guess = { offeredErlangs: 30, assumed: ['offeredErlangs'] };
  const worstShown = (evaluation) => headlinesOf(evaluation).find(({ label }) => label === 'Worst blocking')?.value;

  test('give findings and the worst blocking only of cells whose traffic is known', () => {
    const [guessed, mixed] = [[guess], [guess, {}]].map((cells) => evaluate(planOf(cells)));
    expect(worstShown(guessed)).toBeUndefined();
    expect(guessed.findings).toEqual([]);
    expect(versionFiguresOf(guessed).worstBlocking).toBeNull();
    expect(worstShown(mixed)).toBe(mixed.cells[1].blocking);
  });

  test('name the area that loses most traffic for want of a cell', () => {
    const areas = [1, 9, 3].map((busyHourErlangs, k) => ({ ...AREA, id: `a${k}`, busyHourErlangs }));
    const plan = planOf([{ radiusM: 50 }], { areas });
    expect(headroomSentence(evaluated(plan))).toContain('would not be enough for area a1.');
  });
});

describe('carriers', () => {
  test('of GSM give the usual traffic channels', () => {
    expect(new CellSizes({ channels: 1, carriers: GSM }).between(0, 60)).toEqual([7, 14, 22, 29, 37, 44, 52, 59]);
    expect(new CellSizes({ channels: 1, carriers: { step: 2, signalling: 4, max: 5 } }).between(0, 60)).toEqual([
      2, 4, 6,
    ]);
  });

  test("round up the channels needed, and a cell's own replace the plan's field by field", () => {
    const cells = [{ offeredErlangs: 9 }, { offeredErlangs: 0 }, { offeredErlangs: 9, carriers: { max: 1 } }];
    const { cells: results, findings } = evaluate(planOf(cells, { carriers: { ...GSM, min: 2 } }));
    expect(results.map(({ channelsNeeded, maxChannels }) => [channelsNeeded, maxChannels])).toEqual([
      [22, undefined],
      [14, undefined],
      [22, 7],
    ]);
    expect(findings[0].remedy).toContain('With 3 carriers (22 channels)');
    expect(findings[1].remedy).toContain('new site');
    expect(() => planOf([{ carriers: { min: 3, max: 2 } }])).toThrow('the fewest carriers must not exceed the most');
  });

  test('bind remedies and goal seeks', async () => {
    const remedyOf = (plan) => runToEnd(proposeRemedy(plan, evaluate(plan).findings[0])).label;
    const plan = planOf([{ offeredErlangs: 9 }], { carriers: GSM });
    expect(remedyOf(plan)).toBe('Give c0 3 carriers (22 channels)');
    expect(remedyOf(planOf([{ offeredErlangs: 9 }], { carriers: { ...GSM, max: 2 } }))).toContain(
      'two sectors of 14 channels',
    );
    for (const [input, value] of [
      ['channels', 22],
      ['addedChannels', 8],
      ['addedCarriers', 1],
    ]) {
      const { goal } = await runStudy(plan, { id: 'g', type: 'goal', vary: [{ input, from: 0, to: 40 }] });
      expect(goal.first.at).toEqual([value]);
    }
  });
});
