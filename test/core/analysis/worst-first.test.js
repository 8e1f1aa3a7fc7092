import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { resultTables } from '../../../src/core/analysis/present/result-tables';
import { parsePlan } from '../../../src/core/plan/parse';

const example = (name) =>
  parsePlan(JSON.parse(readFileSync(new URL(`../../../assets/examples/${name}.json`, import.meta.url), 'utf8')));

function firstRows(plan) {
  const tables = resultTables({ plan, evaluation: evaluate(plan, { headroom: false }) });
  return Object.fromEntries(tables.map(({ title, rows }) => [title, rows.map(({ values }) => values[0])]));
}

test('tables start with what the examples are known to fail on', () => {
  expect(firstRows(example('town-cells')).Cells.slice(0, 3)).toEqual(['Station', 'Market', 'College']);
  const office = firstRows(example('office-floor'));
  expect([office['User areas'][0], office['Access points'][0]]).toEqual(['Training room', 'AP6 5 GHz']);
});

test('links that fall short come first, then saturated ones, then those whose load is carried', () => {
  const loads = { carried: 1, idle: 0, saturated: undefined, short: 40, shorter: 80 };
  const ids = Object.keys(loads);
  const plan = parsePlan({
    format: 'cellwright-plan',
    version: 1,
    hearing: { model: 'range', rangeM: 50 },
    nodes: ids.flatMap((id, k) => [0, 10].map((y) => ({ id: `${id}${y}`, x: 1000 * k, y }))),
    links: ids.map((id) => ({ id, from: `${id}0`, to: `${id}10`, offeredMbps: loads[id] })),
  });
  expect(firstRows(plan).Links).toEqual(['shorter', 'short', 'saturated', 'carried', 'idle']);
});
