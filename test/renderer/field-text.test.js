import { expect, test } from 'vitest';
import { textOf, valueOf } from '../../renderer/inspector/field-text';
import { describeFields } from '../../src/core/input/fields';
import { cellSchema } from '../../src/core/plan/schema';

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

test('a percentage is typed as one and stored as a fraction', () => {
  expect([valueOf(targetBlocking, '0.7'), textOf(targetBlocking, 0.07), valueOf(targetBlocking, '')]).toEqual([
    0.007,
    '7',
    undefined,
  ]);
});
