// Sweeps and reports, as whole commands: start-up, reading the plan and writing the result count.
import { statSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { scatter } from '../../core/contention/plans.js';
import { readPdf } from '../../support/pdf.js';
import { runProgram, scratchFolder } from '../../support/program.js';
import { ms, row, skip, timeOnce } from '../measure.js';

const RUNS = 3;
const folder = scratchFolder();

function run(...args) {
  let output;
  const elapsed = timeOnce(() => (output = runProgram(folder, args)));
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
const sweep = (jobs) => run('sweep', 'thirty.json', '--vary', 'payloadBytes=301:1300:1000', '--jobs', jobs, '--json');
const rounds = Array.from({ length: RUNS }, () => [sweep('1'), sweep('2')]);
const [one, two] = [0, 1].map((side) => best(rounds.map((round) => round[side])));
row('1,000 points of a 30-link plan, two cores', ms(two), '10 s', two <= 10_000);
if (availableParallelism() < 2) skip('the gain over one core', 'there is only one');
else
  row('the gain over one core', `${(one / two).toFixed(2)} times (${ms(one)} on one)`, '1.6 times', one / two >= 1.6);
const outputs = new Set(rounds.flat().map(({ stdout }) => stdout));
row('different outputs among all these runs', String(outputs.size), '1', outputs.size === 1);

writeFileSync(join(folder, 'large.json'), JSON.stringify(scatter({ count: 2000, degree: 3, lengthM: 40 })));
for (const [name, flags, mostMs] of [
  ['a 2,000-link PDF', [], 10_000],
  ['the same with every row', ['--all-rows']],
]) {
  const elapsed = best(Array.from({ length: RUNS }, () => run('report', 'large.json', '--out', 'large.pdf', ...flags)));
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
