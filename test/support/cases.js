import { readFileSync } from 'node:fs';
import { expect } from 'vitest';

export const referenceCases = (name) =>
  JSON.parse(readFileSync(new URL(`../reference/${name}.json`, import.meta.url), 'utf8'));

/** `expected` is a subset of `actual`; numbers may differ by abs + rel × |expected|. */
export function expectClose(actual, expected, { rel = 1e-9, abs = 0 } = {}, path = 'result') {
  if (typeof expected === 'number') {
    expect(actual, path).toBeTypeOf('number');
    expect(Math.abs(actual - expected), `${path} is ${actual}, not ${expected}`).toBeLessThanOrEqual(
      abs + rel * Math.abs(expected),
    );
  } else if (expected !== null && typeof expected === 'object') {
    if (Array.isArray(expected)) expect(actual, path).toHaveLength(expected.length);
    for (const key of Object.keys(expected)) expectClose(actual?.[key], expected[key], { rel, abs }, `${path}.${key}`);
  } else expect(actual, path).toBe(expected);
}
