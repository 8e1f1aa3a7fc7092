// Sweeps and reports, as whole commands: start-up, reading the plan and writing the result count.
import { spawnSync } from 'node:child_process';
import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { onPath } from '../../../build/find-browser.js';
import { ROOT } from '../../../build/freshness.js';
import { median } from '../../../src/core/numeric/quantile';
import { scatter } from '../../core/contention/plans.js';
import { readPdf } from '../../support/pdf.js';
import { scratchFolder } from '../../support/program.js';
import { ms, row, skip, timeOnce } from '../measure.js';

const [SWEEP_RUNS, RUNS] = [7, 3];
const folder = scratchFolder();

function run(args, prefix = []) {
  const [command, ...rest] = [...prefix, process.execPath, join(ROOT, 'bin/cellwright.js'), ...args];
  let output;
  const elapsed = timeOnce(() => (output = spawnSync(command, rest, { cwd: folder, encoding: 'utf8' })));
  if (output.status !== 0) throw new Error(output.stderr);
  return { elapsed, stdout: output.stdout };
}
const best = (runs) => Math.min(...runs.map(({ elapsed }) => elapsed));

// Links long enough to have hidden senders, and no two points alike, so that nothing comes from the cache.
const loaded = (random) => (random() < 0.5 ? { offeredMbps: 1 + 5 * random() } : {});
writeFileSync(
  join(folder, 'thirty.json'),
  JSON.stringify(scatter({ count: 30, degree: 5, lengthM: 60, link: loaded })),
);
const SWEEP = ['sweep', 'thirty.json', '--vary', 'payloadBytes=301:1300:1000', '--json'];
// With --jobs 1 alone, V8's compiler and collector still use a second core.
const cores =
  process.platform === 'linux' && /Cpus_allowed_list:\s*(\d+)[-,](\d+)/.exec(readFileSync('/proc/self/status', 'utf8'));
const canPin = cores && onPath('taskset');
const pinned = (list, jobs) => run([...SWEEP, '--jobs', jobs], canPin ? ['taskset', '-c', list] : []);
const rounds = Array.from({ length: SWEEP_RUNS }, () => [
  pinned(cores?.[1], '1'),
  pinned(`${cores?.[1]},${cores?.[2]}`, '2'),
  run([...SWEEP, '--jobs', '1']),
]);
const [one, two, oneJob] = [0, 1, 2].map((side) => median(rounds.map((round) => round[side].elapsed)));
row('1,000 points of a 30-link plan, two cores', ms(two), '10 s', two <= 10_000);
if (!canPin) skip('the gain over one core', 'it needs two cores and taskset');
else
  row('the gain over one core', `${(one / two).toFixed(2)} times (${ms(one)} on one)`, '1.6 times', one / two >= 1.6);
row('the gain over one job with a core to spare', `${(oneJob / two).toFixed(2)} times (${ms(oneJob)})`);
const outputs = new Set(rounds.flat().map(({ stdout }) => stdout));
row('different outputs among all these runs', String(outputs.size), '1', outputs.size === 1);

writeFileSync(join(folder, 'large.json'), JSON.stringify(scatter({ count: 2000, degree: 3, lengthM: 40 })));
for (const [name, flags, mostMs] of [
  ['a 2,000-link PDF', [], 10_000],
  ['the same with every row', ['--all-rows']],
]) {
  const elapsed = best(
    Array.from({ length: RUNS }, () => run(['report', 'large.json', '--out', 'large.pdf', ...flags])),
  );
  const path = join(folder, 'large.pdf');
  const { pages } = await readPdf(readFileSync(path));
  row(
    name,
    `${ms(elapsed)}, ${pages.length} pages, ${Math.round(statSync(path).size / 1000)} kB`,
    mostMs && '10 s',
    elapsed <= mostMs,
  );
}
rmSync(folder, { recursive: true });
