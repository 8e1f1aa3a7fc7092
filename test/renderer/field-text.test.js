import { expect, test } from 'vitest';
import { textOf, valueOf } from '../../renderer/forms/field-text';
import { describeFields } from '../../src/core/input/fields';
import { findModel } from '../../src/core/models/catalog';
import { cellSchema } from '../../src/core/plan/cell-schema';
import { axisSchema } from '../../src/core/plan/study-schema';

const { offeredErlangs, targetBlocking } = describeFields(cellSchema);

test.each([
  ['2.5', 2.5],
  [' 2,5 ', 2.5],
  ['0,125', 0.125],
  ['1e3', 1000],
])('%j is read as %d', (text, value) => {
  expect(valueOf(offeredErlangs, text)).toBe(value);
});

test.each(['', '-', '1e', '0x10', 'Infinity', '1,500', '1.2.3'])('%j is refused', (text) => {
  expect(() => valueOf(offeredErlangs, text)).toThrow(/needs a value|must be a number/);
});

test.each([
  ['1,000, 2,500', [1000, 2500]],
  ['2,000', [2000]],
  ['100,200,300', [100, 200, 300]],
])('the list %j is read as %j', (text, values) => {
  expect(valueOf(describeFields(axisSchema).values, text)).toEqual(values);
});

test('a percentage is typed as one and stored as a fraction', () => {
  expect([valueOf(targetBlocking, '0.7'), textOf(targetBlocking, 0.07), valueOf(targetBlocking, '')]).toEqual([
    0.007,
    '7',
    undefined,
  ]);
});

test.each([
  ['initial', 'down', 'down'],
  ['initial', '2', '2'],
  ['initial', 'up: 0.25, down: 0.75', { up: 0.25, down: 0.75 }],
  ['states', '1, 2', ['1', '2']],
  ['states', '0,0; 0,1', ['0,0', '0,1']],
  ['rewards', '1,0: -2; 0,1: 3', { '1,0': -2, '0,1': 3 }],
])('%s typed as %j takes the form that the model accepts, and shows the same', (key, text, value) => {
  const field = findModel('markov-chain').inputs.find((input) => input.key === key);
  expect([valueOf(field, text), textOf(field, value)]).toEqual([value, text]);
});
