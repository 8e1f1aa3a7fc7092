import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { examplePath, runForJson, runProgram, scratchFolder } from '../support/program.js';

const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));
const TOWN = examplePath('town-cells');
const read = (name) => readFileSync(join(folder, name), 'utf8');

test('the schedule is the same in the command, the library and the report', () => {
  const flags = ['--rate', '15%', '--years', '3', '--carriers', 'gsm', '--max-carriers', '6', '--out', 'grown.json'];
  const schedule = runForJson(folder, 'growth', TOWN, ...flags);
  expect(schedule.newSites).toMatchObject([{ year: 3, id: 'market', channels: 44 }]);
  const grown = JSON.parse(read('grown.json'));
  const { cells } = JSON.parse(readFileSync(TOWN, 'utf8'));
  expect(createRequire(import.meta.url)('cellwright').growthSchedule({ ...grown, cells })).toEqual(schedule);

  expect(runProgram(folder, ['report', 'grown.json', '--out', 'report.html']).status).toBe(0);
  expect(read('report.html')).toContain('the first cell to pass its target is Market, in 2.2 years');
  expect(read('report.html')).toContain('Market outgrows its most carriers in year 3');
});

test('traffic that an area has replaced is not called assumed', () => {
  const corners = [
    [0, 0],
    [90, 0],
    [0, 90],
  ];
  const town = JSON.parse(readFileSync(TOWN, 'utf8'));
  const cells = [{ ...town.cells[0], radiusM: 9000, assumed: ['offeredErlangs', 'channels'] }];
  const areas = [{ id: 'a', corners, busyHourErlangs: 5 }];
  writeFileSync(join(folder, 'census.json'), JSON.stringify({ ...town, cells, areas }));
  const { stderr } = runProgram(folder, ['growth', 'census.json', '--rate', '5%']);
  expect(stderr).toContain('not taken from the source: the channels of 1 cell.');
});

test('the optimizer takes carriers as flags', () => {
  const { items } = runForJson(folder, 'optimize', TOWN, '--step', '8', '--signalling', '2', '--min-carriers', '2');
  expect(items.map(({ after }) => after.channels)).toEqual([38, 30, 14, 14, 22, 14, 22]);
});

test.each([
  [[], 'states no growth'],
  [['--rate', '15'], 'such as 0.15 or 15%'],
  [['--rate', '5%', '--step', '0'], '--step: '],
])('growth %j is refused', (flags, message) => {
  const { status, stderr } = runProgram(folder, ['growth', TOWN, ...flags]);
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
