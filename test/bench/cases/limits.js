// Awkward plans through the command line under a heap of 512 MB: each must be solved, or refused with exit code 2.
// LIMITS_ONLY=text picks those whose name holds the text.
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../build/freshness.js';
import { environmentFor, scratchFolder } from '../../support/program.js';
import { AWKWARD_PLANS } from '../awkward-plans.js';
import { row } from '../measure.js';

const LIMITS = { seconds: 60, megabytes: 1024, refusalSeconds: 2 };
const REPORT_USAGE =
  'data:text/javascript,process.on("exit",()=>console.error(JSON.stringify(process.resourceUsage())))';
const folder = scratchFolder();

function run(name, ...args) {
  const startedAt = performance.now();
  const { status, stderr } = spawnSync(
    process.execPath,
    ['--max-old-space-size=512', '--import', REPORT_USAGE, join(ROOT, 'bin/cellwright.js'), ...args],
    {
      cwd: folder,
      env: environmentFor(folder),
      encoding: 'utf8',
      stdio: ['ignore', 'ignore', 'pipe'],
      timeout: 300_000,
    },
  );
  const elapsed = (performance.now() - startedAt) / 1000;
  const target = `${LIMITS.seconds} s of CPU, ${LIMITS.megabytes} MB`;
  if (status !== 0 && status !== 2) return row(name, 'crashed or hung', target, false);
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(stderr.trim().split('\n').at(-1));
  const [seconds, megabytes] = [(userCPUTime + systemCPUTime) / 1e6, maxRSS / 1024];
  const memory = `${Math.round(megabytes)} MB`;
  if (status === 0)
    return row(
      name,
      `solved in ${seconds.toFixed(1)} s, ${memory}`,
      target,
      seconds <= LIMITS.seconds && megabytes <= LIMITS.megabytes,
    );
  const holds = elapsed <= LIMITS.refusalSeconds && megabytes <= LIMITS.megabytes;
  row(
    name,
    `refused after ${elapsed.toFixed(1)} s by the clock, ${memory}`,
    `${LIMITS.refusalSeconds} s, ${LIMITS.megabytes} MB`,
    holds,
  );
}

/** These also go through a project and the other commands. */
const THOROUGH = ['50,000 at one spot', '50,000 from one sender, listed', '2,000 wide cells over an area'];

for (const [name, make] of Object.entries(AWKWARD_PLANS)) {
  if (!name.includes(process.env.LIMITS_ONLY ?? '')) continue;
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(make()));
  run(name, 'evaluate', 'plan.json', '--json');
  if (!THOROUGH.includes(name)) continue;
  rmSync(join(folder, 'plan.cellwright'), { force: true });
  run('  imported into a project', 'import', 'plan.json', '--out', 'plan.cellwright');
  run('  evaluated from it, as text', 'evaluate', 'plan.cellwright');
  run('  simulated', 'simulate', 'plan.cellwright');
  run('  exported', 'export', 'plan.cellwright', '--out', 'plan.csv');
  run('  compared', 'compare', 'plan.json', 'plan.cellwright');
}
rmSync(folder, { recursive: true });
