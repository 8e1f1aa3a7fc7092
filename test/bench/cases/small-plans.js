// A study evaluates a small plan a thousand times, so this is CPU time once the code is compiled, without a cache.
import { evaluate } from '../../../src/core/analysis/evaluate';
import { makePlan, readReference, scatter } from '../../core/contention/plans.js';
import { ms, row } from '../measure.js';

const RUNS = 200;
const PLANS = {
  'random-30-a54': makePlan(readReference('ns3-scenarios').find(({ id }) => id === 'random-30-a54').plan),
  '30 long links, with hidden senders': scatter({ count: 30, degree: 5, lengthM: 90 }),
};

for (const [name, plan] of Object.entries(PLANS)) {
  for (let run = 0; run < RUNS; run++) evaluate(plan);
  const before = process.cpuUsage();
  for (let run = 0; run < RUNS; run++) evaluate({ ...plan });
  const { user, system } = process.cpuUsage(before);
  const each = (user + system) / 1000 / RUNS;
  row(name, `${ms(each)} of CPU`, 'within 10 ms', each <= 10);
}
