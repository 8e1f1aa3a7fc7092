import { expect, test } from 'vitest';
import { emptyPlan } from '../../src/core/plan/parse';
import { htmlReport } from '../../src/report/report';
import { example } from '../support/plans.js';

const EXAMPLES = ['town-cells', 'flow-in-the-middle', 'busy-tone-chain', 'multichannel-hall'];

test.each(EXAMPLES)('the report of %s draws the plan and names every result', (name) => {
  const plan = example(name);
  const html = htmlReport({ plan, title: 'T' });
  expect(html).toContain('<svg');
  for (const item of [...plan.links, ...plan.cells, ...plan.groups]) expect(html).toContain(`>${item.name}</td>`);
  expect(html).not.toMatch(/NaN|undefined|\d\.\d{7}/);
});

test.each(EXAMPLES)('names in %s stay text', (name) => {
  const hostile = '"><script>x</script>';
  const plan = example(name);
  const renamed = { ...plan, description: hostile };
  for (const list of ['nodes', 'links', 'cells', 'groups'])
    renamed[list] = plan[list].map((record) => ({ ...record, name: hostile }));
  const html = htmlReport({ plan: renamed, title: hostile, versionName: hostile, baseline: { name: hostile, plan } });
  expect(html).not.toContain('<script');
  expect(html).toContain('&quot;&gt;&lt;script&gt;x');
});

test('an empty plan has a report too', () => {
  expect(htmlReport({ plan: emptyPlan(), title: 'T' })).toContain('no items');
});
