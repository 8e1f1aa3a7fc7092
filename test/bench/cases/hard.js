// The layouts that strain exact elimination, and how well sampling stands in for it.
import { analyze, referenceLayout, sum } from '../../core/contention/plans.js';
import { ms, row, timeOnce } from '../measure.js';

for (const id of ['town-1000', 'city-10000', 'grid-16-two-phases', 'denser-300', 'dense-700']) {
  const { plan, airtimes } = referenceLayout(id);
  let links;
  const exactMs = timeOnce(() => ({ links } = analyze(plan)));
  row(id, `${ms(exactMs)}, ${[...new Set(links.map((link) => link.method))].join(' and ')}`);

  const sampledMs = timeOnce(() => ({ links } = analyze(plan, { exactBudget: 10 })));
  const sampled = links.flatMap((link, k) => (link.method === 'exact' ? [] : { ...link, truth: airtimes[k] }));
  const errors = sampled.map(({ airtime, truth }) => Math.abs(airtime - truth));
  const covered = sampled.filter(({ airtimeError }, k) => errors[k] <= airtimeError).length / sampled.length;
  const [off, bar] = [errors, sampled.map((link) => link.airtimeError)].map((all) =>
    (sum(all) / all.length).toFixed(4),
  );
  const measured = `${ms(sampledMs)}, off ${off}, bars ${bar}, cover ${(100 * covered).toFixed(1)}%`;
  row('  forced to sample', measured, '90%', covered >= 0.9);
}
