// Large plans as whole commands, on every core beside one, and the steps around the solver.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../../build/freshness.js';
import { median } from '../../../src/core/numeric/quantile';
import { extractFragment } from '../../../src/core/plan/fragment';
import { parsePlan } from '../../../src/core/plan/parse';
import { resolveNetwork } from '../../../src/core/radio/network';
import { scratchFolder } from '../../support/program.js';
import { AWKWARD_PLANS, districts } from '../awkward-plans.js';
import { ms, row, timeOnce } from '../measure.js';

const folder = scratchFolder();

function run(...args) {
  let output;
  const command = [join(ROOT, 'bin/cellwright.js'), ...args];
  const elapsed = timeOnce(() => (output = spawnSync(process.execPath, command, { cwd: folder, maxBuffer: 2 ** 28 })));
  return { ...output, elapsed, digest: createHash('sha256').update(output.stdout).digest('hex') };
}

function onEveryCore(name, plan, mostMs) {
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(plan));
  const [all, one] = [[], ['--jobs', '1']].map((flags) => run('evaluate', 'plan.json', '--json', ...flags));
  const reduced = JSON.parse(all.stdout).reducedEffort?.links ?? 0;
  const measured = `${ms(all.elapsed)} (${ms(one.elapsed)} on one thread), ${reduced} reduced`;
  row(name, measured, mostMs && `${mostMs / 1000} s, none reduced`, all.elapsed <= mostMs && !reduced);
  row(
    '  its output on one thread',
    all.digest === one.digest ? 'the same' : 'differs',
    'the same',
    all.digest === one.digest,
  );
}

onEveryCore('a city of 100,000 links', AWKWARD_PLANS['100,000 links in a city'](), 8000);
onEveryCore('300 hard clusters of 160', AWKWARD_PLANS['300 hard clusters of 160']());
onEveryCore(
  '10,000 loaded links, with headroom',
  districts(1, 1e4, 3, 20, (_, random) => ({ offeredMbps: 0.1 + 3 * random() })),
);

writeFileSync(join(folder, 'plan.json'), JSON.stringify(AWKWARD_PLANS['2,000 huge cells, Engset']()));
const sweep = run('sweep', 'plan.json', '--vary', 'growth=0:10%:50');
row(
  'a sweep of 50 points that are all too much',
  ms(sweep.elapsed),
  'refused in 2 s',
  sweep.status === 2 && sweep.elapsed <= 2000,
);
rmSync(folder, { recursive: true });

const text = JSON.stringify(districts(1, 25_000, 3, 20));
const plans = [];
const typical = (work) => median([0, 1, 2, 3, 4].map((turn) => timeOnce(() => work(turn))));
const parsing = typical(() => plans.push(parsePlan(JSON.parse(text))));
row(
  'reading 50,000 nodes and their links',
  `${ms(parsing)}; JSON.parse alone ${ms(typical(() => JSON.parse(text)))}`,
  '200 ms',
  parsing <= 200,
);
row('resolving their network', ms(typical((turn) => resolveNetwork(plans[turn]))));
const copying = typical((turn) => extractFragment(plans[0], [{ kind: 'link', id: `l${turn}` }]));
row('copying one link among them', ms(copying), '10 ms', copying <= 10);
