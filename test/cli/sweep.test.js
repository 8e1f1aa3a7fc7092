import { spawnSync } from 'node:child_process';
import { copyFileSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { onPath } from '../../build/find-browser.js';
import { ROOT } from '../../build/freshness.js';
import { scatter } from '../core/contention/plans.js';
import { erlangB } from '../support/erlang.js';
import { environmentFor, examplePath, runForJson, runProgram } from '../support/program.js';
import { testFolder } from '../support/scratch.js';

const TOWN = examplePath('town-cells');
const GRID = ['--vary', 'rangeM=80:140:4', '--vary', 'payloadBytes=300,900,1500'];

function meshFolder() {
  const folder = testFolder();
  writeFileSync(join(folder, 'mesh.json'), JSON.stringify(scatter({ count: 12, degree: 5, lengthM: 60 })));
  return folder;
}

test('one core and three print the same bytes', () => {
  const folder = meshFolder();
  for (const flags of [GRID, ['--failure'], ['--goal', '--vary', 'payloadBytes', '--measure', 'throughputMbps=50']]) {
    const [one, three] = ['1', '3'].map((jobs) =>
      runProgram(folder, ['sweep', 'mesh.json', ...flags, '--jobs', jobs, '--json']),
    );
    expect(JSON.parse(one.stdout).points.length).toBeGreaterThan(11);
    expect(three.stdout).toBe(one.stdout);
  }
});

test('a kept study, a study file and flags give the same points', () => {
  const folder = testFolder();
  const json = (...args) => runForJson(folder, ...args);
  json('import', TOWN, '--out', 'town.cellwright');
  const flags = [
    '--vary',
    'growth=0:50%:3',
    '--only',
    'market',
    '--measure',
    'worstBlocking=2%',
    '--of',
    'cell:market',
  ];
  const { points, measures } = json('sweep', 'town.cellwright', ...flags, '--keep', 'Market growth');
  expect(points.map(({ values }) => values[0])).toEqual(
    [24, 30, 36].map((load) => expect.closeTo(erlangB(load, 29), 12)),
  );
  expect(measures).toMatchObject([{ label: 'Worst blocking of Market', target: 0.02 }]);
  expect(json('sweep', 'town.cellwright').points).toEqual(points);

  runProgram(folder, ['export', 'town.cellwright', '--out', 'town.json']);
  writeFileSync(
    join(folder, 'study.json'),
    JSON.stringify(JSON.parse(readFileSync(join(folder, 'town.json'), 'utf8')).studies[0]),
  );
  expect(json('sweep', TOWN, '--study', 'study.json').points).toEqual(points);
  runProgram(folder, ['export', 'town.cellwright', '--out', 'town.xlsx']);
  json('import', 'town.xlsx', '--out', 'again.json');
  runProgram(folder, ['sweep', 'again.json', '--study', 'Market growth', '--out', 'points.csv']);
  const [header, first] = readFileSync(join(folder, 'points.csv'), 'utf8').split('\r\n');
  expect(header).toContain('Traffic growth of Market (fraction),Worst blocking of Market (fraction)');
  expect(first).toBe(`0,${points[0].values[0]},Missed,Exact`);
});

test.skipIf(!onPath('parallel') && !process.env.CELLWRIGHT_REQUIRE_DESKTOP)(
  'GNU parallel runs the shards, and their merge equals one run',
  () => {
    const folder = meshFolder();
    const command = [
      process.execPath,
      join(ROOT, 'bin/cellwright.js'),
      'sweep',
      'mesh.json',
      ...GRID,
      '--jobs',
      '1',
      '--shard',
      '{}/5',
      '--out',
      'part-{}.json',
    ];
    const { status, stderr } = spawnSync('parallel', ['--quote', ...command, ':::', ...'12345'], {
      cwd: folder,
      env: { ...environmentFor(folder), PARALLEL_HOME: folder },
      encoding: 'utf8',
    });
    expect(status, stderr).toBe(0);
    const parts = [...'31524'].map((number) => `part-${number}.json`);
    expect(runForJson(folder, 'sweep', '--merge', ...parts)).toEqual(runForJson(folder, 'sweep', 'mesh.json', ...GRID));
  },
);

test('a merge names the shards that are missing, cut short or from another run', () => {
  const folder = testFolder();
  const shard = (number, ...flags) =>
    runProgram(folder, [
      'sweep',
      TOWN,
      '--failure',
      '--jobs',
      '1',
      '--shard',
      `${number}/9`,
      '--out',
      `${number}.json`,
      ...flags,
    ]);
  const refusal = (...numbers) => {
    const { status, stdout, stderr } = runProgram(folder, [
      'sweep',
      '--merge',
      ...numbers.map((number) => `${number}.json`),
    ]);
    expect([status, stdout]).toEqual([2, '']);
    return stderr;
  };
  for (const number of [1, 3, 9]) shard(number);
  expect(refusal(1, 3, 9)).toContain('missing shards 2, 4-8 of 9');
  writeFileSync(join(folder, '2.json'), readFileSync(join(folder, '1.json')).subarray(0, 90));
  expect(refusal(1, 2, 3, 4)).toMatch(/missing shards 2, 4-9 of 9; 2\.json: .*; 4\.json: no such file/);
  rmSync(join(folder, '2.json'));
  copyFileSync(join(folder, '1.json'), join(folder, '2.json'));
  expect(refusal(1, 2, 3)).toContain('missing shards 2, 4-9 of 9');
  shard(2, '--measure', 'worstBlocking');
  expect(refusal(1, 2)).toContain('2.json: is from another plan, study, release or number of shards than 1.json');
});

test.each([
  [[TOWN], 'say what to run'],
  [[TOWN, '--vary', 'growth=a:b'], '--vary growth: "a" is not a number'],
  [[TOWN, '--vary', 'channels=1,000'], 'write 1000 and not 1,000'],
  [[TOWN, '--vary', 'channels', '--of', 'nowhere'], '--of: no cell has the id'],
  [[TOWN, '--vary', 'channels', '--only', 'nowhere'], '--only: no cell has the id "nowhere"'],
  [[TOWN, '--vary', 'growth', '--shard', '0/4'], 'K from 1 to N'],
  [[TOWN, '--vary', 'growth', '--goal', '--shard', '1/4'], 'cannot be cut up'],
  [[TOWN, '--vary', 'growth', '--out', TOWN], 'one of the inputs'],
  [[TOWN, '--vary', 'growth', '--keep', 'x'], 'needs a project'],
  [['--study', 'typo.json'], 'typo.json: vary[0]: has no field "step"'],
])('sweep %j is refused', (args, message) => {
  const folder = testFolder();
  writeFileSync(join(folder, 'typo.json'), '{"vary": [{"input": "growth", "step": 3}]}');
  const { status, stderr } = runProgram(folder, ['sweep', ...args]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
