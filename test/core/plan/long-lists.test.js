import { describe, expect, it } from 'vitest';
import { parsePlan } from '../../../src/core/plan/parse';
import { isNetworkKind, NETWORK_KINDS, RECORD_KINDS } from '../../../src/core/plan/records';

const RECORDS = {
  nodes: { y: 2, note: 'mine', x: 1, assumed: ['x'], txPowerDbm: 10 },
  links: { to: 'b', from: 'a', radio: { rtsCts: true, mine: 1 }, offeredMbps: 2 },
  cells: { node: 'a', channels: 10, offeredErlangs: 3, carriers: { min: 1, max: 2 } },
  walls: {
    points: [
      [0, 0],
      [1, 1],
    ],
    material: 'brick',
  },
};

function read(list, count, last) {
  const ends = ['a', 'b'].map((id) => ({ id, x: 0, y: 0 }));
  const records = Array.from({ length: count }, (_, k) => ({ ...RECORDS[list], id: `r${count - k}` }));
  Object.assign(records.at(-1), last);
  const plan = { format: 'cellwright-plan', version: 1, hearing: { model: 'range', rangeM: 100 }, nodes: ends };
  try {
    return JSON.stringify(parsePlan({ ...plan, [list]: [...(plan[list] ?? []), ...records] })[list].at(-1));
  } catch (error) {
    return `refused: ${error.message.replace(/\[\d+\]/, '')}`;
  }
}

describe('a long list, which compiled code checks, is read as a short one is', () => {
  it.each(Object.keys(RECORDS))('%s', (list) => {
    expect(read(list, 1)).toContain('"id":"r1"');
    expect(read(list, 1000)).toBe(read(list, 1));
  });

  it.each([
    ['nodes', { x: NaN }],
    ['nodes', { y: undefined }],
    ['links', { offeredMbps: -1 }],
    ['links', { radio: { rtsCts: 'yes' } }],
    ['cells', { carriers: { min: 3, max: 2 } }],
    ['walls', { points: [[0, 0]] }],
  ])('%s with %j', (list, fault) => {
    expect(read(list, 1, fault)).toContain('refused');
    expect(read(list, 1000, fault)).toBe(read(list, 1, fault));
  });
});

it('lists as the network just the kinds that can be switched off', () => {
  expect(NETWORK_KINDS).toEqual(RECORD_KINDS.filter(isNetworkKind));
});
