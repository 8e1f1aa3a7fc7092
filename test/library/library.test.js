import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from '../../build/freshness.js';
import { typeErrorsIn, writeConsumer } from '../support/consumer.js';
import { examplePath, runForJson } from '../support/program.js';
import { testFolder } from '../support/scratch.js';

const { calc, compare, evaluate, InputError, optimize, parsePlan, runStudy } = createRequire(import.meta.url)(
  'cellwright',
);
const VALUES = ['InputError', 'calc', 'compare', 'evaluate', 'growthSchedule', 'optimize', 'parsePlan', 'runStudy'];
const TYPES = `Calculation CellResult Comparison DemandResult EvaluateOptions Evaluation Finding GroupResult InputChange
  LinkResult OptimizeRequest Plan PlanCell PlanGroup PlanJson PlanLink PlanNode Proposal ResultChange Study StudyResult
  GrowthSchedule Headroom LoadVerdict RadioResult UserAreaResult Verdict`.split(/\s+/);

const jsonOf = (name) => JSON.parse(readFileSync(examplePath(name), 'utf8'));
const asJson = (value) => JSON.parse(JSON.stringify(value));
const oneCell = (cell) => ({
  format: 'cellwright-plan',
  version: 1,
  hearing: { model: 'range', rangeM: 120 },
  nodes: [{ id: 'a', x: 0, y: 0 }],
  cells: [{ id: 'north', node: 'a', channels: 2, offeredErlangs: 1, ...cell }],
});

/** A project whose node_modules holds the library and nothing else: no SQLite, no zod, no Node types. */
function bareProject() {
  const folder = testFolder();
  for (const file of ['package.json', 'dist/library.cjs', 'dist/library.d.cts'])
    cpSync(join(ROOT, file), join(folder, 'node_modules/cellwright', file));
  return folder;
}

function printedBy(folder, script) {
  const { stdout, stderr } = spawnSync(process.execPath, ['--input-type=module', '-e', script], {
    cwd: folder,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return JSON.parse(stdout);
}

test('import and require give the same few names, and loading leaves no trace', () => {
  const seen = printedBy(
    bareProject(),
    `import { createRequire } from 'node:module';
    const state = () => [Reflect.ownKeys(globalThis).map(String), process.eventNames().map(String)];
    const before = state();
    const imported = await import('cellwright');
    const required = createRequire(process.cwd() + '/')('cellwright');
    const names = Object.keys(required).sort();
    console.log(JSON.stringify({ before, after: state(), names, same: names.every((name) => imported[name] === required[name]) }));`,
  );
  expect(seen).toMatchObject({ names: VALUES, same: true, after: seen.before });
  const declared = readFileSync(join(ROOT, 'dist/library.d.cts'), 'utf8').match(
    /(?<=^export (declare \w+|interface|type) )\w+/gm,
  );
  expect(declared.sort()).toEqual([...VALUES, ...TYPES].sort());
});

test.each(['bin/cellwright.js', 'dist/cli.cjs', 'dist/main.cjs', 'dist/renderer/index.html', 'package.json'])(
  'the deep path %s resolves',
  (path) => expect(createRequire(import.meta.url).resolve(`cellwright/${path}`)).toBe(join(ROOT, path)),
);

test.each(['flow-in-the-middle', 'town-cells', 'multichannel-hall'])('%s evaluates as on the command line', (name) => {
  const json = jsonOf(name);
  const printed = runForJson(testFolder(), 'evaluate', examplePath(name));
  expect(asJson(evaluate(json))).toEqual(printed);
  expect(asJson(evaluate(parsePlan(json)))).toEqual(printed);
  expect(json).toEqual(jsonOf(name));
});

test('a plan that is edited in place is evaluated afresh', () => {
  const plan = parsePlan(jsonOf('multichannel-hall'));
  const [before] = evaluate(plan).groups;
  plan.groups[0].nodes.pop();
  expect(evaluate(plan).groups[0].members).toBe(before.members - 1);
});

test('calc and compare give the Erlang B values worked out by hand', () => {
  // 1 Erl on two channels: (1/2) / (1 + 1 + 1/2). On three: (1/6) / (8/3).
  expect(calc('erlang-b', { load: 1, channels: 2 })).toMatchObject({
    blocking: expect.closeTo(0.2, 12),
    method: 'exact',
  });
  const { changes, results } = compare(oneCell(), oneCell({ channels: 3 }));
  expect(changes).toMatchObject([{ kind: 'cell', id: 'north', change: 'changed' }]);
  expect(results.find(({ kind }) => kind === 'cell')).toMatchObject({
    metric: 'blocking',
    before: expect.closeTo(0.2, 12),
    after: expect.closeTo(1 / 16, 12),
  });
});

test('a study is given outright, or by its name in the plan', async () => {
  const study = {
    type: 'sweep',
    vary: [{ input: 'channels', values: [2, 3] }],
    measures: [{ measure: 'worstBlocking' }],
  };
  const { points } = await runStudy(oneCell(), study);
  expect(points.map(({ values }) => values[0])).toEqual([expect.closeTo(0.2, 12), expect.closeTo(1 / 16, 12)]);
  const keeping = { ...oneCell(), studies: [{ ...study, id: 's1', name: 'More channels' }] };
  expect((await runStudy(keeping, 'More channels')).points).toEqual(points);
  await expect(runStudy(keeping, 'Other')).rejects.toThrow('study: the plan keeps none called "Other"');
  await expect(runStudy(keeping, { type: 'guess' })).rejects.toThrow(InputError);
});

test('optimize returns the better plan', () => {
  const given = oneCell();
  // Three channels block 1/16, and four 1/65.
  const { plan, quality } = optimize(given, { goal: 'fewest-channels', target: 0.02 });
  expect([plan.cells[0].channels, quality]).toEqual([4, 'optimal']);
  expect(evaluate(plan).cells[0].blocking).toBeCloseTo(1 / 65, 12);
  expect(given).toEqual(oneCell());
});

test('the options reach the solver, and warnings the caller', () => {
  const sampled = (seed) => evaluate(jsonOf('flow-in-the-middle'), { exactBudget: 0, seed }).links[0];
  expect(sampled(1).method).not.toBe('exact');
  expect(sampled(1)).toEqual(sampled(1));
  const warnings = [];
  parsePlan(oneCell({ owner: 'us' }), (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringContaining('owner: unknown field')]);
});

test.each([
  ['not a Cellwright plan', () => evaluate()],
  ['not a Cellwright plan', () => evaluate('plan.json')],
  ['cells[0] ("north").node: unknown node "b"', () => evaluate(oneCell({ node: 'b' }))],
  ['offeredErlangs: must be a number, not NaN', () => evaluate(oneCell({ offeredErlangs: NaN }))],
  ['options: seed: must be at least 0', () => evaluate(oneCell(), { seed: -1 })],
  ['options: has no field "sead"', () => evaluate(oneCell(), { sead: 1 })],
  ['after: not a Cellwright plan', () => compare(oneCell(), {})],
  ['goal: must be', () => optimize(oneCell(), { goal: 'best' })],
  ['unknown model "erlang-z"', () => calc('erlang-z', {})],
  ['erlang-b: channels: is missing', () => calc('erlang-b', { load: 1 })],
  ['erlang-b: must be an object', () => calc('erlang-b', 5)],
])('bad input is an InputError: %s', (message, work) => {
  expect(work).toThrow(InputError);
  expect(work).toThrow(message);
});

test.each(['nodenext', 'bundler'])('a project without our tools type-checks with %s resolution', (resolution) => {
  const folder = bareProject();
  expect(typeErrorsIn(writeConsumer(folder), resolution)).toEqual([]);
});

test('the published types are those of the source', () => {
  const file = join(bareProject(), 'same.mts');
  const source = JSON.stringify(join(ROOT, 'src/library/index'));
  const pairs = [
    ...TYPES.map((name) => `published.${name}, source.${name}`),
    ...VALUES.filter((name) => name !== 'InputError').map((name) => `typeof published.${name}, typeof source.${name}`),
  ];
  writeFileSync(
    file,
    `import type * as published from 'cellwright';
    import type * as source from ${source};
    type Filled<T> = T extends object ? { [Key in keyof T]-?: Filled<T[Key]> } : T;
    type Fits<A, B> = [A, Filled<A>] extends [B, Filled<B>] ? true : false;
    type Same<A, B> = Fits<A, B> | Fits<B, A>;
    ${pairs.map((pair, index) => `const same${index}: true = null as unknown as Same<${pair}>;`).join('\n')}`,
  );
  expect(typeErrorsIn([file], 'bundler', { skipLibCheck: true })).toEqual([]);
});
