import { expect, test } from 'vitest';
import { distanceBetween } from '../../src/core/plan/geography';
import { writePlanJson } from '../../src/formats/plan-json';
import { example } from '../support/plans.js';
import { listed, planOf, read, readAll } from './sources.js';

const SITES = 'id,name,lat,lon\n007,Hill,48.1,9.2\n7,Vale,48.11,9.2\nC,Mill,48.12,9.2';
const cells = () => planOf(SITES, { as: 'cells' });

test('traffic is joined by id, or else by name, and is then no longer assumed', async () => {
  const { plan, joined, skipped } = await read('Cell;Erlang;Channels\n007;4,5;9\nMill;2;\n07;1;1', {}, await cells());
  expect(plan.cells).toMatchObject([
    { id: '007', offeredErlangs: 4.5, channels: 9, assumed: ['radiusM'] },
    { id: '7', offeredErlangs: 10, assumed: ['channels', 'offeredErlangs', 'radiusM'] },
    { id: 'C', offeredErlangs: 2, assumed: ['channels', 'radiusM'] },
  ]);
  expect([joined, listed(skipped)]).toEqual([2, ['line 4: no cell has the id "07"']]);
});

test('a plan among the sources is joined onto as well', async () => {
  expect((await readAll(['id,traffic\n7,3', writePlanJson(await cells())])).plan.cells[1].offeredErlangs).toBe(3);
});

test('a table with positions is joined only when asked to be', async () => {
  const table = 'id,lat,lon,traffic\n7,48.11,9.2,3';
  expect((await planOf(table, {}, await cells())).cells).toHaveLength(4);
  expect((await planOf(table, { as: 'traffic' }, await cells())).cells).toMatchObject([{}, { offeredErlangs: 3 }, {}]);
  await expect(read(table, { as: 'traffic' })).rejects.toThrow('--onto');
});

test('several rows for one cell need a rule', async () => {
  const [hours, base] = ['cell,traffic\n7,3\n7,8\n7,5', await cells()];
  await expect(read(hours, {}, base)).rejects.toThrow(
    'line 3: cell "7" already has other values in line 2; settle it with --repeats',
  );
  for (const [repeats, offeredErlangs] of [
    ['highest', 8],
    ['sum', 16],
    ['first', 3],
  ])
    expect((await planOf(hours, { repeats }, base)).cells[1]).toMatchObject({ offeredErlangs });
});

test.each([
  ['a table', async (text) => text],
  ['a plan file', async (text) => writePlanJson(await planOf(text))],
])('adding %s projects it about the origin of the plan, under free ids', async (_source, make) => {
  const base = await planOf(SITES);
  const plan = await planOf(await make('id,lat,lon\nC,48.13,9.2\nD,48.5,9.9\nE,48.6,9.9'), {}, base);
  expect(plan.origin).toEqual(base.origin);
  expect(plan.nodes.slice(0, 3)).toEqual(base.nodes);
  expect(plan.nodes[3]).toMatchObject({ id: 'C-2', lat: 48.13, lon: 9.2 });
  expect(distanceBetween(plan.nodes[2], plan.nodes[3])).toBeCloseTo(1112, 0);
});

test('links and cells may name the nodes that the plan already has', async () => {
  const linked = await planOf('from,to\n007,Mill', {}, await planOf(SITES));
  expect(linked).toMatchObject({ nodes: { length: 3 }, links: [{ from: '007', to: 'C' }] });
  await expect(read('from,to\n007,C', {}, linked)).rejects.toThrow('the plan already has this link');
  expect((await planOf('cell,site,traffic\nx,7,2', {}, linked)).cells).toMatchObject([{ id: 'x', node: '7' }]);
});

test('a plan keeps its own settings when something is added', async () => {
  const base = example('flow-in-the-middle');
  const { hearing, radio, assumed } = await planOf('name,x,y\nnew,5,5', { as: 'access-points' }, base);
  expect({ hearing, radio, assumed }).toEqual({ hearing: base.hearing, radio: base.radio, assumed: undefined });
});
