import { expect, test } from 'vitest';
import { compareAccess, evaluateGroup, groupFindings } from '../../../src/core/analysis/groups/evaluate-group';
import { expectClose } from '../../support/cases.js';

const groupOf = (members, fields) => ({
  id: 'g',
  nodes: Array.from({ length: members }, (_, index) => `${index}`),
  ...fields,
});

test.each([
  // N p (1 - p)^(N - 1) with p = 1 / N.
  [10, { protocol: 'slotted-aloha', rateMbps: 2 }, { capacityMbps: 2 * 0.9 ** 9 }],
  // Simulated delay 1.194 slots; the approximation gives 1.202.
  [
    2,
    { protocol: 'buffered-aloha', rateMbps: 10, offeredMbps: 1 },
    { capacityMbps: 5, throughputMbps: 1, meanDelaySlots: 1.202 },
  ],
  [50, { protocol: 'tree', offeredMbps: 0.3 }, { capacityMbps: 0.360177, meanDelaySlots: 10.883 }],
  // 12,000 bits in an exchange of 1,669 µs and a mean backoff of 310 µs.
  [1, { protocol: 'dcf', rateMbps: 11 }, { throughputMbps: 6.063 }],
])('%d members with %j give the known figures', (members, fields, expected) => {
  expectClose(evaluateGroup(groupOf(members, fields)), expected, { rel: 1e-3 });
});

test('no method carries more than is offered, at any load', () => {
  for (const offeredMbps of [0, 1e-6, 0.3, 5, 1e9])
    for (const { throughputMbps, reason } of compareAccess(groupOf(12, { protocol: 'tree', offeredMbps }))) {
      expect(reason).toBeUndefined();
      expect(throughputMbps).toBeGreaterThanOrEqual(0);
      expect(throughputMbps).toBeLessThanOrEqual(offeredMbps * (1 + 1e-9));
    }
});

test('overload is a finding whose remedy names a method that copes', () => {
  const group = groupOf(10, { protocol: 'tree', offeredMbps: 0.6 });
  const result = evaluateGroup(group);
  expect(result).toMatchObject({ overloaded: true, meanDelaySlots: null });
  const [{ kind, remedy }] = groupFindings(group, result);
  expect(kind).toBe('group-overloaded');
  expect(remedy).toMatch(/would carry it on 1 channel/);
});
