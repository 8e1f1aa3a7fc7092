import { expect, test } from 'vitest';
import { comparePlans } from '../../../src/core/analysis/compare';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { CATALOG } from '../../../src/core/models/catalog';
import { emptyPlan, parsePlan } from '../../../src/core/plan/parse';
import { htmlReport } from '../../../src/report/report';

const planWith = (model, input) => parsePlan({ ...emptyPlan(), calculations: [{ id: 'k', model, input }] });
const evaluated = (plan) => ({ plan, evaluation: evaluate(plan) });

test('a comparison names the input that changed and the outputs that moved', () => {
  const [before, after] = [1, 2].map((channels) => evaluated(planWith('erlang-b', { load: 1, channels })));
  const { changes, results } = comparePlans(before, after);
  expect(changes).toMatchObject([{ kind: 'calculation', fields: [{ label: 'Channels', before: 1, after: 2 }] }]);
  expect(results[0]).toMatchObject({ kind: 'calculation', metric: 'blocking', before: 0.5, after: 0.2 });
});

test.each([
  ['erlang-b', { load: -1, channels: 1 }, 'Offered traffic: must be at least 0'],
  ['from-a-later-release', {}, 'unknown model'],
])('a calculation of %s that cannot run has a reason, and the plan still has a report', (model, input, reason) => {
  expect(evaluate(planWith(model, input)).calculations).toMatchObject([
    { output: null, reason: expect.stringContaining(reason) },
  ]);
  expect(htmlReport({ plan: planWith(model, input), title: 'T' })).toContain(reason);
});

test.each(CATALOG)('$id is reported with its figures, and with no raw value', ({ id, example }) => {
  const html = htmlReport({ plan: planWith(id, example), title: 'T' });
  expect(html).toContain('<svg');
  expect(html).not.toMatch(/NaN|undefined|\[object/);
  expect(html.replace(/<[^>]*>/g, ' ')).not.toMatch(/\.\d{11}/);
});

test('names in plots and diagrams stay text', () => {
  const name = '</text><script>x';
  const plan = planWith('markov-chain', {
    kind: 'ctmc',
    transitions: [
      [name, '__proto__', 1],
      ['__proto__', name, 2],
    ],
  });
  const html = htmlReport({ plan, title: 'T' });
  expect(html).toContain('&lt;script&gt;');
  expect(html).not.toContain('<script');
});
