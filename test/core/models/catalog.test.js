import { describe, expect, test } from 'vitest';
import { InputError } from '../../../src/core/input/input-error';
import { CATALOG, findModel } from '../../../src/core/models/catalog';
import { expectClose, referenceCases } from '../../support/cases.js';

const cases = [
  ...referenceCases('teletraffic'),
  ...referenceCases('mac').filter(({ model }) => model.startsWith('multichannel')),
];

test.each(cases)('reference case $id', ({ model, input, refuse, expect: expected, rel = 0, abs }) => {
  const run = () => findModel(model).run(input);
  if (refuse) expect(run).toThrow(InputError);
  else expectClose(run(), expected, { rel, abs });
});

describe.each(CATALOG)('$id', (model) => {
  test('labels every input and every output of its example', () => {
    expect(model.inputs.filter(({ key, label }) => key === label)).toEqual([]);
    expect(Object.keys(model.outputs)).toEqual(expect.arrayContaining(Object.keys(model.run(model.example))));
  });

  test('refuses a misspelt field', () => {
    expect(() => model.run({ ...model.example, chanels: 3 })).toThrow(/^chanels: is not a field/);
  });

  test('answers without NaN, or refuses, at the edges of each number', () => {
    const numbersIn = (value) =>
      typeof value === 'object' && value
        ? Object.values(value).flatMap(numbersIn)
        : typeof value === 'number'
          ? [value]
          : [];
    for (const { key } of model.inputs.filter(({ kind }) => kind === 'number')) {
      for (const value of [0, 1e-300, 1e-9, 1 - 1e-12, 1, 2, 1e300]) {
        let result;
        try {
          result = model.run({ ...model.example, [key]: value });
        } catch (error) {
          expect(error, `${key} = ${value}`).toBeInstanceOf(InputError);
        }
        expect(
          numbersIn(result).filter((number) => !Number.isFinite(number)),
          `${key} = ${value}`,
        ).toEqual([]);
      }
    }
  });
});
