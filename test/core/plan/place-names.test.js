import { expect, test } from 'vitest';
import { placeName } from '../../../src/core/plan/place-names';
import { parsePlan } from '../../../src/core/plan/parse';
import { withNoun } from '../../../src/core/text/format';
import { rectangle } from '../../support/wifi-floors.js';

const planOf = (nodes, more) =>
  parsePlan({ format: 'cellwright-plan', version: 1, hearing: { model: 'range', rangeM: 100 }, nodes, ...more });
const town = { id: 'a1', name: 'Old Town', corners: rectangle(4000, 4000) };

test.each([
  [{ x: 1000, y: 1656 }, '660 m north of Town Hall'],
  [{ x: 900, y: 900 }, '140 m south-west of Town Hall'],
  [{ x: 0, y: 3900 }, '100 m south of node 274176'],
  [{ x: 1001, y: 1000 }, 'beside Town Hall'],
  [{ x: 4000, y: 1760 }, '1.2 km south of mast'],
])('%o is %s', (place, name) => {
  const nodes = [
    { id: 'n1', name: 'Town Hall', x: 1000, y: 1000 },
    { id: '274176', x: 0, y: 4000 },
    { id: 'mast', x: 4000, y: 3000 },
    { id: 'relay', x: 1000, y: 1600, assumed: ['x', 'y'] },
  ];
  expect(placeName(planOf(nodes), place, town)).toBe(name);
});

test('with no node on its floor, a place is a part of its area', () => {
  const plan = planOf([{ id: 'below', x: 100, y: 2000 }], { floors: [{ id: 'ground' }, { id: 'first' }] });
  const upstairs = { ...town, floor: 'first' };
  expect(placeName(plan, { x: 100, y: 2000 }, upstairs)).toBe('in the west of Old Town');
  expect(placeName(plan, { x: 2100, y: 2000 }, upstairs)).toBe('in the middle of Old Town');
});

test.each([
  ['area', 'Area 1', 'Area 1'],
  ['user area', 'Waiting area', 'Waiting area'],
  ['Cell', 'cell-7', 'cell-7'],
  ['Cell', 'Cellar', 'Cell Cellar'],
  ['Link', 'D', 'Link D'],
])('%s and %s read as %s', (noun, name, text) => expect(withNoun(noun, name)).toBe(text));
