import { expect, test } from 'vitest';
import { comparePlans } from '../../../src/core/analysis/compare';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { addRecord, removeItems, updateRecord } from '../../../src/core/plan/edits';
import { emptyPlan } from '../../../src/core/plan/parse';
import { expectClose } from '../../support/cases.js';
import { example } from '../../support/plans.js';

const town = example('town-cells');
const evaluated = (plan) => ({ plan, evaluation: evaluate(plan) });

test('a cell gets the figures of the published Erlang B table', () => {
  // At 1% blocking, 20 channels carry 12.03 erlangs.
  const [cell] = evaluate(updateRecord(town, 'cell', 'market', { channels: 20, offeredErlangs: 12 })).cells;
  expectClose(cell, { blocking: 0.0098, channelsNeeded: 20, headroomErlangs: 0.03 }, { rel: 0.03 });
});

test('a cell without channels blocks all its calls, unless it has none', () => {
  const blocking = (offeredErlangs) =>
    evaluate(updateRecord(town, 'cell', 'market', { channels: 0, offeredErlangs })).cells[0].blocking;
  expect([blocking(1), blocking(0)]).toEqual([1, 0]);
});

test('following the remedy of each overloaded cell clears its finding', () => {
  const { findings, cells } = evaluate(town);
  expect(findings.map(({ kind, subjects }) => [kind, ...subjects])).toEqual([
    ['cell-over-target', 'station'],
    ['cell-over-target', 'market'],
  ]);
  expect(findings[1].remedy).toContain(`With ${cells[0].channelsNeeded} channels`);
  const cured = cells.reduce(
    (plan, { id, channelsNeeded }) => updateRecord(plan, 'cell', id, { channels: channelsNeeded }),
    town,
  );
  expect(evaluate(cured).findings).toEqual([]);
});

test("groups give Mo's worked examples", () => {
  const hall = example('multichannel-hall');
  const nodes = hall.nodes.map(({ id }) => id);
  const groups = [
    { id: 'a', nodes: nodes.slice(0, 20), protocol: 'dedicated', dataChannels: 2 },
    { id: 'b', nodes: nodes.slice(20), protocol: 'observe', dataChannels: 1 },
  ];
  expectClose(
    evaluate({ ...hall, groups }),
    { groups: [{ throughputMbps: 1.5242 }, { throughputMbps: 0.7375 }], totals: { throughputMbps: 2.2617 } },
    { abs: 1e-4 },
  );
});

test('a group too large to solve is a finding, and the others keep their results', () => {
  const { groups, findings } = evaluate(
    updateRecord(example('multichannel-hall'), 'group', 'cameras', { observeStages: 100 }),
  );
  expect(groups.map(({ throughputMbps }) => throughputMbps === null)).toEqual([false, true]);
  expect(findings.map(({ kind }) => kind)).toEqual(['group-not-solved']);
});

test('an empty plan has empty results', () => {
  expect(evaluate(emptyPlan())).toMatchObject({
    links: [],
    findings: [],
    productForm: { holds: true },
    totals: { worstBlocking: null, fairness: null },
  });
});

test('a comparison lists what was added, removed and changed, and only the results that moved', () => {
  let next = updateRecord(town, 'cell', 'harbour', { channels: 15 });
  next = addRecord(removeItems(next, [{ kind: 'cell', id: 'heights' }]), 'node', { id: 'new', x: 1, y: 1 });
  const { changes, results } = comparePlans(evaluated(town), evaluated(next));
  expect(changes.map(({ kind, id, change }) => `${kind} ${id} ${change}`)).toEqual([
    'node new added',
    'cell harbour changed',
    'cell heights removed',
  ]);
  expect(results.map(({ id, metric }) => `${id} ${metric}`)).toEqual(['harbour blocking', 'harbour headroomErlangs']);
});

test('reordering is no change', () => {
  const plan = example('flow-in-the-middle');
  expect(comparePlans(evaluated(plan), evaluated({ ...plan, links: [...plan.links].reverse() }))).toEqual({
    changes: [],
    results: [],
  });
});
