import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { studyCaveat, studyConclusion, studyTable } from '../../../src/core/analysis/present/study-tables';
import { modelInputs, modelMeasures } from '../../../src/core/analysis/studies/model-subject';
import { PLAN_INPUTS } from '../../../src/core/analysis/studies/plan-inputs';
import { planOfCase } from '../../../src/core/analysis/studies/plan-subject';
import { prepareStudy } from '../../../src/core/analysis/studies/prepare';
import { runStudy } from '../../../src/core/analysis/studies/result';
import { localLane, solveStudy } from '../../../src/core/analysis/studies/schedule';
import { firstStudy, measuresFor } from '../../../src/core/analysis/studies/suggestions';
import { CATALOG } from '../../../src/core/models/catalog';
import { parsePlan } from '../../../src/core/plan/parse';
import { PALETTES } from '../../../src/report/charts/palette';
import { drawStudy } from '../../../src/report/charts/study/study-charts';
import { channelsFor, erlangB, worstBlocking } from '../../support/erlang.js';
import { example } from '../../support/plans.js';
import { emptyFloor, rectangle } from '../../support/wifi-floors.js';
import { makePlan, scatter, sum } from '../contention/plans.js';

const [town, flow, hall] = ['town-cells', 'flow-in-the-middle', 'multichannel-hall'].map(example);
const study = (type, vary, ...measures) => ({
  id: 's',
  type,
  vary,
  measures: measures.map((measure) => (typeof measure === 'string' ? { measure } : measure)),
});
const sweep = (...parts) => study('sweep', ...parts);
const only = (kind, ...ids) => ids.map((id) => ({ kind, id }));
const oneCell = (offeredErlangs, channels, more) =>
  makePlan({ nodes: [{ id: 'n', x: 0, y: 0 }], cells: [{ id: 'c', node: 'n', offeredErlangs, channels, ...more }] });

describe('a sweep', () => {
  test('of growth and of one cell’s channels gives Erlang B at each point', async () => {
    const vary = [
      { input: 'growth', from: -0.5, to: 0.5, steps: 11 },
      { input: 'channels', items: only('cell', 'market'), values: [20, 40] },
    ];
    const { points } = await runStudy(
      town,
      sweep(vary, 'worstBlocking', { measure: 'worstBlocking', items: only('cell', 'market') }),
    );
    expect(points.slice(0, 11).map(({ at }) => at[0])).toEqual([
      -0.5, -0.4, -0.3, -0.2, -0.1, 0, 0.1, 0.2, 0.3, 0.4, 0.5,
    ]);
    expect(points).toHaveLength(22);
    for (const {
      at: [growth, channels],
      values,
      method,
    } of points) {
      const cells = town.cells.map((cell) => (cell.id === 'market' ? { ...cell, channels } : cell));
      expect(values[0]).toBeCloseTo(worstBlocking(cells, growth), 12);
      expect(values[1]).toBeCloseTo(erlangB(24 * (1 + growth), channels), 12);
      expect(method).toBe('exact');
    }
  });

  const mixed = parsePlan({
    ...flow,
    hearing: { model: 'path-loss', environment: 'outdoor' },
    gatewayMbps: 2,
    nodes: [
      ...flow.nodes.map((node, index) => ({ ...node, gateway: index === 0, txPowerDbm: index === 2 ? 3 : undefined })),
      ...hall.nodes,
    ],
    links: flow.links.map((link, index) =>
      index ? link : { ...link, offeredMbps: 4, radio: { rateMbps: 6, payloadBytes: 200 } },
    ),
    groups: hall.groups.map((group) => ({ ...group, offeredMbps: 1 })),
    cells: [{ id: 'c', node: 'west-ap', channels: 9, offeredErlangs: 3, backhaul: 'b' }],
    backhauls: [{ id: 'b', channels: 8 }],
    areas: [
      {
        id: 'a',
        users: 100,
        corners: [
          [0, 0],
          [90, 0],
          [90, 90],
        ],
      },
    ],
  });
  const modern = parsePlan({ ...flow, radio: { standard: '802.11ac' } });
  const room = emptyFloor({
    radio: { standard: '802.11ax' },
    nodes: [{ id: 'ap', x: 3, y: 3 }],
    radios: [{ id: 'r', node: 'ap', channel: '36' }],
    userAreas: [{ id: 'u', corners: rectangle(6, 6), users: 2, downMbps: 1, upMbps: 1 }],
  });
  const set = (list, fields) => (plan) => ({ ...plan, [list]: plan[list].map((record) => ({ ...record, ...fields })) });
  const setRadio = (radio) => (plan) => ({
    ...plan,
    links: plan.links.map((link) => ({ ...link, radio: { ...link.radio, ...radio } })),
  });
  const moved = (fields) => (plan) => ({
    ...plan,
    nodes: plan.nodes.map((node) => (node.id === 'middle-ap' ? { ...node, ...fields } : node)),
  });
  const doubled = (plan) => ({
    ...set('areas', { users: 200 })(set('cells', { offeredErlangs: 6 })(set('groups', { offeredMbps: 2 })(plan))),
    gatewayMbps: 4,
    links: plan.links.map((link) => ({ ...link, offeredMbps: link.offeredMbps && 8 })),
  });
  const BY_HAND = {
    growth: [1, doubled],
    users: [3, set('userAreas', { users: 3 }), room],
    downMbps: [5, set('userAreas', { downMbps: 5 }), room],
    upMbps: [5, set('userAreas', { upMbps: 5 }), room],
    widthMhz: [40, set('radios', { radio: { widthMhz: 40 } }), room],
    channels: [4, set('cells', { channels: 4 })],
    addedChannels: [-2, set('cells', { channels: 7 })],
    addedCarriers: [1, set('cells', { channels: 12 }), { ...mixed, carriers: { step: 3 } }],
    years: [
      1,
      (plan) => set('areas', { users: 200 })(set('cells', { offeredErlangs: 6 })(plan)),
      { ...mixed, growthPerYear: 1 },
    ],
    growthPerYear: [0.2, (plan) => ({ ...plan, growthPerYear: 0.2 })],
    offeredErlangs: [7, set('cells', { offeredErlangs: 7 })],
    radiusM: [20, set('cells', { radiusM: 20 })],
    backhaulChannels: [3, set('backhauls', { channels: 3 })],
    payloadBytes: [700, setRadio({ payloadBytes: 700 })],
    rateMbps: [12, setRadio({ rateMbps: 12 })],
    mcs: [2, setRadio({ mcs: 2 }), modern],
    aggregateFrames: [3, setRadio({ aggregateFrames: 3 }), modern],
    offeredMbps: [2, set('links', { offeredMbps: 2 })],
    accessIntensity: [0.5, set('links', { accessIntensity: 0.5 })],
    rangeM: [60, (plan) => ({ ...plan, hearing: { model: 'range', rangeM: 60 } }), flow],
    txPowerDbm: [12, set('nodes', { txPowerDbm: 12 })],
    carrierSenseDbm: [-70, set('nodes', { carrierSenseDbm: -70 })],
    antennaGainDbi: [6, set('nodes', { antennaGainDbi: 6 })],
    dataChannels: [1, set('groups', { dataChannels: 1 })],
    attemptProbability: [0.01, set('groups', { attemptProbability: 0.01 })],
    groupMbps: [0.2, set('groups', { offeredMbps: 0.2 })],
    x: [400, moved({ x: 400 })],
    y: [400, moved({ y: 400 })],
  };

  test.each(PLAN_INPUTS.map(({ field, needsSelection }) => [field.key, needsSelection]))(
    'of %s evaluates the plan that one would have written by hand',
    async (input, needsSelection) => {
      const [value, edit, plan = mixed] = BY_HAND[input];
      const axis = { input, items: needsSelection && only('node', 'middle-ap') };
      const results = (some) =>
        (({ links, cells, groups, demands, userAreas }) => ({ links, cells, groups, demands, userAreas }))(
          evaluate(some),
        );
      const opened = results(planOfCase(plan, [axis], { at: [value] }));
      expect(opened).toEqual(results(parsePlan(edit(plan))));
      expect(opened).not.toEqual(results(plan));
      const { points } = await runStudy(plan, sweep([axis]));
      expect(points.filter(({ reason }) => reason)).toEqual([]);
    },
  );

  test('reads each measure as the evaluation has it', async () => {
    const plan = { ...mixed, groups: mixed.groups.slice(0, 1) };
    const { totals, verdict, links, cells, areas, demands, groups } = evaluate(plan);
    const keys = measuresFor(plan).map(({ key }) => key);
    const { points } = await runStudy(plan, sweep([{ input: 'growth', values: [0] }], ...keys));
    const routed = demands.filter(({ path }) => path.length).map(({ throughputMbps }) => throughputMbps);
    expect(Object.fromEntries(keys.map((key, index) => [key, points[0].values[index]]))).toEqual({
      throughputMbps: totals.throughputMbps,
      worstBlocking: totals.worstBlocking,
      fairness: totals.fairness,
      unmetLoads: verdict.items.filter(({ status }) => status === 'unmet').length,
      cellsOverTarget: Number(cells[0].blocking > 0.01),
      carriedErlangs: cells[0].carriedErlangs,
      channelsNeeded: cells[0].channelsNeeded,
      uncoveredErlangs: areas[0].uncoveredErlangs,
      worstLinkMbps: Math.min(...links.map((link) => link.throughputMbps)),
      worstAirtime: Math.min(...links.map((link) => link.airtime)),
      connectedDemands: routed.length,
      demandMbps: sum(routed),
      slowestDemandMbps: Math.min(...routed),
      groupDelaySlots: groups[0].meanDelaySlots,
    });
  });

  test('lets growth scale a load that the other input sets, in either order', async () => {
    const vary = [
      { input: 'growth', values: [1] },
      { input: 'offeredErlangs', values: [5] },
    ];
    for (const axes of [vary, [...vary].reverse()])
      expect((await runStudy(oneCell(1, 12), sweep(axes))).points[0].values[0]).toBeCloseTo(erlangB(10, 12), 12);
  });

  test('adds channels to those that the other input sets', async () => {
    const vary = [
      { input: 'addedChannels', values: [10] },
      { input: 'channels', values: [5] },
    ];
    expect((await runStudy(oneCell(10, 1), sweep(vary))).points[0].values[0]).toBeCloseTo(erlangB(10, 15), 12);
  });

  test('keeps going past a point that has no answer, and says why', async () => {
    const result = await runStudy(
      oneCell(4, 5, { model: 'engset', sources: 10 }),
      sweep([{ input: 'growth', values: [0, 2] }]),
    );
    expect(result.points.map(({ values }) => values[0] === null)).toEqual([false, true]);
    expect(studyCaveat(result)).toMatch(
      /1 without an answer, such as traffic growth 200%: .*10 callers cannot offer 12 Erl/,
    );
  });

  test('gives the same numbers however its points are spread, sampled ones too', async () => {
    const plan = scatter({ count: 14, degree: 5, lengthM: 60, link: (random) => ({ offeredMbps: 1 + 9 * random() }) });
    const definition = sweep(
      [
        { input: 'growth', steps: 5 },
        { input: 'rangeM', values: [80, 100, 120] },
      ],
      'throughputMbps',
      'worstAirtime',
    );
    const { outline } = prepareStudy(plan, definition);
    const slowLane = (pauseMs) => {
      const lane = localLane(prepareStudy(plan, definition));
      return (cases) => new Promise((resume) => setTimeout(resume, pauseMs)).then(() => lane(cases));
    };
    const progress = [];
    const spread = await solveStudy(outline, [0, 7, 30].map(slowLane), (done, total) => progress.push([done, total]));
    expect(spread).toEqual((await runStudy(plan, definition)).points);
    expect(progress.at(-1)).toEqual([15, 15]);
  });

  test.each([
    [{ from: 1, to: 1000, steps: 4, scale: 'log' }, [1, 10, 100, 1000]],
    [{ from: 1000, to: 1, steps: 4, scale: 'log' }, [1000, 100, 10, 1]],
    [{ from: 3, to: 6 }, [3, 4, 5, 6]],
    [{ from: 3, to: 5, steps: 9 }, [3, 4, 5]],
    [{ values: [9, 2, 9] }, [9, 2]],
  ])('over %j takes %j', (span, values) => {
    expect(prepareStudy(town, sweep([{ input: 'channels', ...span }])).outline.inputs[0].values).toEqual(values);
  });

  test('says where the target is passed', async () => {
    const result = await runStudy(oneCell(10, 20), sweep([{ input: 'growth', from: 0, to: 0.5, steps: 6 }]));
    expect(studyConclusion(result)).toBe(
      'The load is not carried from traffic growth 30% upwards; cell c is the worst there. With traffic growth from 0% to 50%, worst blocking rises from 0.187% to 4.56%, and passes its target of 1% between 20% and 30%.',
    );
  });
});

describe('a goal seek', () => {
  test('finds the growth at which a cell reaches its target, and the channels that bring it there', async () => {
    await fc.assert(
      fc.asyncProperty(fc.integer({ min: 4, max: 60 }), fc.integer({ min: 1, max: 10 }), async (channels, percent) => {
        const [load, target] = [0.6 * channels, percent / 100];
        const until = { measure: 'worstBlocking', target };
        const { goal } = await runStudy(oneCell(load, channels), study('goal', [{ input: 'growth' }], until));
        expect(goal.last.values[0]).toBeLessThanOrEqual(target);
        expect(erlangB(load * (1 + goal.first.at[0]), channels) / target).toBeCloseTo(1, 5);
        const fewest = await runStudy(
          oneCell(load, 1),
          study('goal', [{ input: 'channels', from: 0, to: 500 }], until),
        );
        expect(fewest.goal.first.at).toEqual([channelsFor(load, target)]);
      }),
      { seed: 1, numRuns: 15 },
    );
  });

  test('agrees with the published table: 20 channels carry 12.03 Erl at 1%', async () => {
    const result = await runStudy(oneCell(10, 20), study('goal', [{ input: 'growth' }]));
    expect(studyConclusion(result)).toBe('Traffic can grow by 20.3%; then cell c fails first.');
    expect(studyTable(result).rows.length).toBeLessThan(20);
  });

  test('holds each cell to its own target where they differ', async () => {
    const cells = [
      { id: 'a', offeredErlangs: 10, targetBlocking: 0.01 },
      { id: 'b', offeredErlangs: 12, targetBlocking: 0.02 },
    ];
    const plan = { ...town, cells: cells.map((cell) => ({ ...cell, node: 'market-mast', channels: 20 })) };
    const { goal } = await runStudy(plan, study('goal', [{ input: 'growth' }]));
    expect(erlangB(12 * (1 + goal.first.at[0]), 20)).toBeCloseTo(0.02, 6);
  });

  test('runs as it starts on a plan of links', async () => {
    expect((await runStudy(flow, firstStudy(flow, { id: 's', type: 'goal' }))).goal.outcome).toBe('found');
  });

  test('finds a jump: where the middle link walks out of its neighbours’ hearing', async () => {
    const vary = [{ input: 'y', items: only('node', 'middle-ap', 'middle-client'), from: 40, to: 300 }];
    const { goal } = await runStudy(flow, study('goal', vary, { measure: 'worstAirtime', target: 0.5 }));
    // Its client follows 40 m behind, and is the last to leave.
    expect(goal.first.at[0]).toBeCloseTo(40 + 40 + Math.sqrt(100 ** 2 - 80 ** 2), 4);
  });

  test('finds a target that is passed just before the model stops giving values', async () => {
    const definition = {
      ...study('goal', [{ input: 'load', from: 1, to: 400 }], { measure: 'waitProbability', target: 0.99 }),
      model: 'erlang-c',
    };
    const { goal } = await runStudy(town, { ...definition, input: { channels: 10 } });
    const [load] = goal.first.at;
    const blocked = erlangB(load, 10);
    expect(blocked / (1 - (load / 10) * (1 - blocked))).toBeCloseTo(0.99, 5);
  });

  test.each([
    [town, {}, "already overloaded: 2 of 7 loads are not met. Only 78% of today's traffic fits"],
    [town, { from: 0, to: 1 }, 'never meets its target of 1% for traffic growth from 0% to 100%'],
    [oneCell(1, 99), { from: 0, to: 1 }, 'stays within its target of 1%'],
  ])('says so when there is no room or no limit', async (plan, span, text) => {
    expect(studyConclusion(await runStudy(plan, study('goal', [{ input: 'growth', ...span }])))).toContain(text);
  });
});

describe('a failure study', () => {
  test('ranks the relays of a chain by the nodes that they cut off', async () => {
    const ids = ['gate', 'a', 'b', 'c'];
    const plan = makePlan({
      nodes: [...ids, 'idle'].map((id, index) => ({ id, x: 80 * index, y: 0, gateway: index === 0 })).reverse(),
      links: ids.slice(1).map((id, index) => ({ id, from: ids[index], to: id })),
    });
    const result = await runStudy(plan, study('failure'));
    expect(Object.fromEntries(result.ranking.map(({ node, damage }) => [node, damage[0]]))).toEqual({
      gate: 3,
      a: 3,
      b: 2,
      c: 1,
    });
    expect(result.ranking.map(({ node }) => node).slice(2)).toEqual(['b', 'c']);
    expect(studyConclusion(result)).toContain('demands with a path would go from 3 to 0');
  });

  test('equals deleting each node by hand', async () => {
    const { ranking } = await runStudy(flow, study('failure', undefined, 'throughputMbps'));
    for (const { node, damage } of ranking) {
      const links = flow.links.filter(({ from, to }) => from !== node && to !== node);
      expect(damage[0]).toBeCloseTo(
        evaluate(flow).totals.throughputMbps - evaluate({ ...flow, links }).totals.throughputMbps,
        6,
      );
    }
    expect(ranking.at(-1)).toMatchObject({
      node: expect.stringContaining('middle'),
      damage: [expect.toSatisfy((loss) => loss < 0)],
    });
  });
});

test.each(
  CATALOG.filter((model) => modelInputs(model).length && modelMeasures(model).length).map((model) => [model.id, model]),
)('the study that %s starts with runs and is drawn', async (id, model) => {
  const first = firstStudy(town, { id: 's', type: 'sweep', model: id, input: model.example });
  const result = await runStudy(town, { ...first, vary: [{ ...first.vary[0], steps: 3 }] });
  const answered = result.points.filter(({ values }) => values[0] !== null);
  expect(answered.length).toBeGreaterThan(1);
  const { at, values } = answered[0];
  expect(values[0]).toBe(model.run({ ...model.example, [first.vary[0].input]: at[0] })[first.measures[0].measure]);
  const [chart] = drawStudy(result, PALETTES.light, 600);
  expect(chart.svg.source).not.toMatch(/NaN|undefined/);
  expect(chart.spots.every(({ x, y }) => x > 0 && x < 600 && y > 0 && y < 280)).toBe(true);
});

test.each([
  [sweep([{ input: 'grow' }]), 'unknown input "grow"; there are growth, users, downMbps, upMbps, widthMhz, channels'],
  [sweep([{ input: 'growth' }], 'speed'), 'unknown measure "speed"'],
  [sweep([{ input: 'growth', from: -2 }]), 'Traffic growth: must be at least -100, not -200'],
  [sweep([{ input: 'channels', values: [2.5] }]), 'Cell channels: must be a whole number'],
  [sweep([{ input: 'channels', values: [2], to: 4 }]), 'either a list of values or a range'],
  [sweep([{ input: 'growth', from: 0, scale: 'log' }]), 'needs both ends above 0'],
  [sweep([{ input: 'channels', items: only('cell', 'gone') }]), 'the plan has no cell "gone"'],
  [sweep([{ input: 'channels', items: only('node', 'market-mast') }]), 'does not apply to the node'],
  [sweep([{ input: 'x' }]), 'it needs a selected node'],
  [sweep([{ input: 'txPowerDbm' }]), 'Transmit power: the plan has no links'],
  [sweep([{ input: 'growth' }], 'fairness'), 'Fairness: there is no link to measure'],
  [sweep([{ input: 'growth' }, { input: 'growth' }]), 'would overwrite the first'],
  [
    sweep([
      { input: 'growth', steps: 9999 },
      { input: 'offeredErlangs', steps: 9999 },
    ]),
    'over the limit of 1,000,000 points',
  ],
  [sweep([]), 'a sweep needs an input'],
  [study('goal', [{ input: 'growth' }], 'carriedErlangs'), 'a goal seek needs a target'],
  [{ ...sweep([{ input: 'load' }]), model: 'erlang-b' }, 'no point has an answer: Channels: is missing'],
])('a study that cannot run is refused: %j', async (definition, message) => {
  await expect(runStudy(town, definition)).rejects.toThrow(message);
});
