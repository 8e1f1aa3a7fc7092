import { expect, test } from 'vitest';
import { prepareStudy } from '../../../src/core/analysis/studies/prepare';
import { InputError } from '../../../src/core/input/input-error';
import { parsePlan } from '../../../src/core/plan/parse';
import { planRefusalInWords } from '../../../src/core/plan/refusal-text';

const plan = parsePlan({
  format: 'cellwright-plan',
  version: 1,
  hearing: { model: 'range', rangeM: 50 },
  nodes: [
    { id: 'a', x: 0, y: 0 },
    { id: 'b', x: 10, y: 0 },
  ],
  links: [{ id: 'l1', name: 'Uplink', from: 'a', to: 'b' }],
});

test.each([
  ['links[0] ("l1").radio.rateMbps', 'Link Uplink, Data rate: no'],
  ['links[0] ("l1")', 'Link Uplink: no'],
  ['radio.payloadBytes', 'Payload: no'],
  ['rateMbps', 'Data rate: no'],
  ['cell "north"', 'cell "north": no'],
  ['', 'no'],
])('a fault at %s', (place, text) => expect(planRefusalInWords(plan, new InputError(place, 'no'))).toBe(text));

test('a point of a study says why it has no answer without naming a field', () => {
  const study = prepareStudy(plan, { id: 's', type: 'sweep', vary: [{ input: 'rateMbps', values: [6, 7] }] });
  expect(study.solve({ at: [7] }).reason).toMatch(/^Data rate: 802.11a sends at .* not 7$/);
});
