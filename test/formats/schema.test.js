import Ajv from 'ajv/dist/2020';
import { expect, test } from 'vitest';
import published from '../../docs/plan.schema.json';
import { writePlanJson } from '../../src/formats/plan-json';
import { planJsonSchema } from '../../src/formats/plan-json-schema';
import { example } from '../support/plans.js';
import { planOf, SAMPLES } from './sources.js';

test('the published schema is current ("npm run schema" writes it)', () => {
  expect(published).toEqual(JSON.parse(JSON.stringify(planJsonSchema())));
});

test('another validator accepts our plans by it, and refuses a broken one', async () => {
  const isValid = new Ajv({ strictTuples: false }).compile(published);
  const plans = [
    example('town-cells'),
    example('multichannel-hall'),
    await planOf(SAMPLES.cells),
    await planOf(SAMPLES.komondor),
  ];
  for (const plan of plans) expect(isValid(JSON.parse(writePlanJson(plan)))).toBe(true);
  expect(isValid({ ...plans[0], nodes: [{ id: 'a', x: '1', y: 0 }] })).toBe(false);
});
