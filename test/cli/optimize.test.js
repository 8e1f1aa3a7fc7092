import { copyFileSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { examplePath, runForJson, runProgram, scratchFolder } from '../support/program.js';

const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));
const [TOWN, CHAIN] = ['town-cells', 'flow-in-the-middle'].map(examplePath);

test('prints before and after, and writes nothing unless asked', () => {
  copyFileSync(TOWN, join(folder, 'town.json'));
  const { status, stdout } = runProgram(folder, [
    'optimize',
    'town.json',
    '--target',
    '5%',
    '--only',
    'market,station',
  ]);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Market\s+24\s+5%\s+29\s+30\s+5\.22%/);
  expect(stdout).not.toContain('Harbour');
  expect(readdirSync(folder).filter((name) => name !== '.data')).toEqual(['town.json']);
  expect(readFileSync(join(folder, 'town.json'))).toEqual(readFileSync(TOWN));
});

test('writes a project that evaluates as proposed, and starts from a version', () => {
  const proposal = runForJson(folder, 'optimize', CHAIN, '--channels', '2', '--out', 'better.cellwright');
  expect(proposal).toMatchObject({ goal: 'assign-channels', quality: 'optimal', feasible: true, changed: true });
  expect(runForJson(folder, 'evaluate', 'better.cellwright').totals.throughputMbps).toBe(proposal.after.totalMbps);
  runProgram(folder, ['version', 'save', 'better.cellwright', 'apart']);
  expect(runForJson(folder, 'optimize', 'better.cellwright', '--version', 'apart').changed).toBe(false);
});

test('infeasible targets are a result, not an error', () => {
  const proposal = runForJson(folder, 'optimize', CHAIN, '--airtime', '0.6', '--airtime', 'east=10%');
  expect(proposal).toMatchObject({ goal: 'target-airtime', feasible: false, unmet: ['west', 'middle'] });
});

test.each([
  [[TOWN, '--target', '2'], 'such as 0.02 or 2%'],
  [[TOWN, '--budget', '-3'], '--budget: must be at least 0, not -3'],
  [[TOWN, '--goal', 'split-budget', '--channels', '3'], '--channels: does not go with --goal split-budget'],
  [[TOWN, '--channels', '1,6,11'], 'town-cells.json: the plan has no links'],
  [[CHAIN, '--airtime', 'north=0.2'], 'no link with the id "north"'],
  [[CHAIN, '--out', 'plan.txt'], 'must end in .json or .cellwright'],
])('refuses %j', (args, message) => {
  const { status, stdout, stderr } = runProgram(folder, ['optimize', ...args]);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(message);
});
