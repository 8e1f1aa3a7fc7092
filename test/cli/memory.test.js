import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { ROOT } from '../../build/freshness.js';
import { evaluate } from '../../src/core/analysis/evaluate';
import { parsePlan } from '../../src/core/plan/parse';
import { grid, withGateways } from '../bench/awkward-plans.js';
import { environmentFor, runProgram, scratchFolder } from '../support/program.js';

const folder = scratchFolder();
afterAll(() => rmSync(folder, { recursive: true }));

const chain = () => JSON.stringify(grid(60_000, 1));

test.each([
  ['reading it', ['evaluate'], () => `{"nodes":[${'{},'.repeat(2e6)}{}]}`],
  ['evaluating it', ['evaluate'], chain],
  ['exporting it', ['export', '--out', 'out.xlsx'], chain],
  ['importing 100,000 rows', ['import', '--out', 'out.json'], () => `id,x,y\n${'a,1,2\n'.repeat(1e5)}`],
])('%s is refused where the heap is too small', (task, [command, ...flags], make) => {
  writeFileSync(join(folder, 'big'), make());
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=100', join(ROOT, 'bin/cellwright.js'), command, 'big', ...flags],
    { cwd: folder, env: environmentFor(folder), encoding: 'utf8' },
  );
  expect(stderr).toMatch(
    new RegExp(`^cellwright: big: ${task} needs about [\\d,.]+ MB of memory, over .* limit of \\d+`),
  );
  expect(status).toBe(2);
});

test('JSON written in pieces is the JSON of the whole', () => {
  const plan = withGateways(grid(300, 1), 300);
  writeFileSync(join(folder, 'chain.json'), JSON.stringify(plan));
  const { stdout } = runProgram(folder, ['evaluate', 'chain.json', '--json']);
  expect(stdout.length).toBeGreaterThan(2 ** 20);
  expect(stdout === `${JSON.stringify(evaluate(parsePlan(plan)), null, 2)}\n`).toBe(true);
});
