// The calculators at their largest, against Octave's queueing package (Debian's octave-queueing) where it is installed.
import { spawnSync } from 'node:child_process';
import { CATALOG, findModel } from '../../../src/core/models/catalog';
import { firstAndBest, ms, row, skip, time } from '../measure.js';

const RUNS = 20;
const OCTAVE_RUNS = 5;

const solving = (id, input) => () => findModel(id).run(input);

/** The best time of a statement that sets `answer`, measured inside Octave, so without its start. Null if it failed. */
function timeInOctave(statement) {
  const script = `pkg load queueing; best = Inf;
    for run = 1:${OCTAVE_RUNS} tic; ${statement}; best = min(best, toc); end
    printf("%.17g %.17g", 1000 * best, answer);`;
  const { stdout } = spawnSync('octave-cli', ['--quiet', '--eval', script], { encoding: 'utf8' });
  const [best, answer] = (stdout ?? '').split(' ').map(Number);
  return best > 0 ? { best, answer } : null;
}

/** Octave is given the fastest of its functions that finds the same answer. */
function race(name, work, statements) {
  const ours = time(work, RUNS);
  row(name, firstAndBest(ours));
  const rivals = Object.entries(statements).map(([label, statement]) => ({ label, ...timeInOctave(statement) }));
  if (rivals.some(({ best }) => best === undefined))
    return skip('  against Octave', 'octave-queueing is not installed');
  const agrees = ({ answer }) => Math.abs(answer / work() - 1) < 1e-8;
  for (const { label, best, answer } of rivals.filter((rival) => !agrees(rival)))
    row(`  Octave ${label}`, `${ms(best)}, but it answers ${answer}`);
  const [fastest] = rivals.filter(agrees).sort((a, b) => a.best - b.best);
  if (!fastest) return row('  against Octave', 'the answers differ', 'the same answer', false);
  const ratio = fastest.best / ours.best;
  row(
    `  Octave ${fastest.label}`,
    `${ms(fastest.best)}, ${Math.round(ratio)} times as long`,
    'at least 10 times',
    ratio >= 10,
  );
}

for (const arrivalRate of [0.36, 0.365]) {
  const tree = time(solving('tree-access', { n: 1e7, erlangPhases: 100, arrivalRate }), RUNS);
  row(`Tree at ${arrivalRate}, n = 10^7, all three results`, firstAndBest(tree), 'within 50 ms', tree.best <= 50);
}

const erlang = solving('erlang-b', { load: 1e5, channels: 1e5 });
race('Erlang B, 100,000 channels', () => erlang().blocking, { erlangb: 'answer = erlangb(1e5, 1e5)' });

const stations = Array.from({ length: 50 }, (_, k) => ({ id: `s${k}`, serviceTimeS: (k + 1) / 1000 }));
const network = solving('closed-network', { stations, population: 10_000 });
const inOctave = (solver) => `[U R Q X] = ${solver}(10000, (1:50) / 1000, ones(1, 50)); answer = Q(50)`;
race('Closed network, 50 stations, 10,000 customers', () => network().stations[49].meanCustomers, {
  qncsmva: inOctave('qncsmva'),
  qncsconv: inOctave('qncsconv'),
});

const [slowest] = CATALOG.map((model) => ({
  id: model.id,
  ...time(() => model.explain(model.example, model.run(model.example)), RUNS),
})).sort((a, b) => b.best - a.best);
row(
  'Slowest example, with its figures',
  `${slowest.id}: ${firstAndBest(slowest)}`,
  'within 100 ms',
  slowest.best <= 100,
);
