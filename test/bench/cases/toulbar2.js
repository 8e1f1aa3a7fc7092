// Against toulbar2, a general exact solver, which gives only the normalizing sum. We give every airtime.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { ROOT } from '../../../build/freshness.js';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { median } from '../../../src/core/numeric/quantile';
import { referenceLayout } from '../../core/contention/plans.js';
import { firstAndBest, ms, row, skip, time, timeOnce } from '../measure.js';

/** The plan as a Markov network in the UAI format: a weight for each link, and a veto for each blocking pair. */
function toUai({ nodes, links, hearing }) {
  const senders = links.map((link) => nodes.find((node) => node.id === link.from));
  const pairs = senders.flatMap((a, i) =>
    senders.flatMap((b, j) => (i < j && Math.hypot(a.x - b.x, a.y - b.y) <= hearing.rangeM ? `2 ${i} ${j}` : [])),
  );
  return [
    `MARKOV ${links.length} ${'2 '.repeat(links.length)} ${links.length + pairs.length}`,
    ...links.map((_, i) => `1 ${i}`),
    ...pairs,
    ...links.map((link) => `2 1 ${link.accessIntensity}`),
    ...pairs.map(() => '4 1 1 1 0'),
    '',
  ].join('\n');
}

/** The solve time that toulbar2 itself reports, in milliseconds; null if it is not installed. */
function peerMs(plan) {
  const folder = mkdtempSync(join(tmpdir(), 'cellwright-bench-'));
  writeFileSync(join(folder, 'plan.uai'), toUai(plan));
  const { error, stdout } = spawnSync('toulbar2', ['plan.uai', '-logz'], { cwd: folder, encoding: 'utf8' });
  rmSync(folder, { recursive: true });
  if (error) return null;
  const seconds = /Log\(Z\).* ([\d.]+) seconds/.exec(stdout)?.[1];
  if (!seconds) throw new Error(`toulbar2 gave no result:\n${stdout}`);
  return 1000 * Number(seconds);
}

/** The median time of a whole Node process. */
function processMs(args, env) {
  const run = () => {
    const { status, stderr } = spawnSync(process.execPath, args, { env, encoding: 'utf8' });
    if (status !== 0) throw new Error(stderr);
  };
  return median(Array.from({ length: 15 }, () => timeOnce(run)));
}

const { plan } = referenceLayout('dense-100');
const ours = time(() => evaluate(plan), 30);
row('dense-100, Cellwright', firstAndBest(ours));

const folder = mkdtempSync(join(tmpdir(), 'cellwright-bench-'));
writeFileSync(join(folder, 'plan.json'), JSON.stringify(plan));
const command = [join(ROOT, 'bin/cellwright.js'), 'evaluate', join(folder, 'plan.json'), '--json'];
// With this set, Node reads all its certificates before it starts any program.
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;
const whole = processMs(command, env);
row('the whole process', `${ms(whole)}, of which Node's own start is ${ms(processMs(['-e', '0'], env))}`);
row('  without the code cache', ms(processMs(command, { ...env, CELLWRIGHT_NO_CODE_CACHE: '1' })));
if (NODE_EXTRA_CA_CERTS) row('  with NODE_EXTRA_CA_CERTS, as is set here', ms(processMs(command, process.env)));
rmSync(folder, { recursive: true });

const peer = peerMs(plan);
if (peer === null) skip('dense-100, toulbar2', 'it is not installed');
else {
  row(
    'dense-100, toulbar2 -logz',
    `${ms(peer)}: ${Math.round(peer / ours.best)} times ours`,
    '100 times',
    peer >= 100 * ours.best,
  );
  row('  against our whole process', `${(peer / whole).toFixed(1)} times`, '8 times', peer >= 8 * whole);
}
