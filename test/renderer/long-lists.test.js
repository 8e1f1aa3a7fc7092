import { expect, test } from 'vitest';
import { inParts, joiningParts } from '../../renderer/engine/long-lists';
import { writeJsonInTurns } from '../../renderer/host/json-in-turns';

const records = (count) => Array.from({ length: count }, (_, k) => ({ id: `"${k}"`, x: k / 7, none: undefined }));
const message = {
  type: 'done',
  left: undefined,
  result: { cells: records(10_001), few: records(3), verdict: { items: records(4000) }, levels: Float32Array.of(1) },
};

test('a message that goes in parts arrives whole and once, and is left as it was', () => {
  const [before, arrived] = [structuredClone(message), []];
  const take = joiningParts((whole) => arrived.push(whole));
  const parts = inParts(message);
  for (const part of [...parts, ...inParts({ type: 'cancel' })]) take(structuredClone(part));
  expect(parts).toHaveLength(9);
  expect(arrived).toStrictEqual([before, { type: 'cancel' }]);
  expect(message).toStrictEqual(before);
});

test.each([message, {}, { diff: { settings: null, records: records(5000) } }])(
  'JSON that is written in turns is the same text',
  async (value) => {
    let text = '';
    await writeJsonInTurns(value, (piece) => (text += piece));
    expect(text).toBe(JSON.stringify(value));
  },
);
