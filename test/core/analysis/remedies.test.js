import { expect, test } from 'vitest';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { proposeRemedy } from '../../../src/core/analysis/remedies/propose-remedy';
import { runToEnd } from '../../../src/core/numeric/steps';
import { applyDiff } from '../../../src/core/plan/diff';
import { addRecord, removeItems, updateRecord, updateRecords } from '../../../src/core/plan/edits';
import { chain } from '../../../src/core/plan/generators/link-layouts';
import { example } from '../../support/plans.js';

const [flow, town] = [example('flow-in-the-middle'), example('town-cells')];
const gatewayChain = chain.generate({ hops: 2, gateway: true });
const behindBackhaul = updateRecords(
  addRecord(town, 'backhaul', { id: 'b', channels: 30 }),
  'cell',
  ['market', 'station'],
  () => ({ backhaul: 'b' }),
);

test.each([
  ['starved-link', flow],
  ['one-way-blocking', example('busy-tone-chain')],
  ['hidden-sender', chain.generate({ hops: 3 })],
  ['out-of-range', updateRecord(flow, 'node', 'west-client', { y: -500 })],
  ['out-of-range', { ...flow, hearing: { model: 'explicit', hears: [] } }],
  ['out-of-range', { ...flow, hearing: { model: 'path-loss', environment: 'indoor', txPowerDbm: 0 } }],
  ['unheard-receiver', { ...flow, hearing: { model: 'explicit', hears: [['west-client', 'west-ap']] } }],
  ['cell-over-target', town],
  ['cell-over-target', behindBackhaul],
  ['backhaul-congested', behindBackhaul],
  [
    'uncovered-traffic',
    addRecord(town, 'area', {
      id: 'a',
      corners: [
        [0, 0],
        [9000, 0],
        [0, 9000],
      ],
      users: 100,
    }),
  ],
  [
    'group-overloaded',
    updateRecord(example('multichannel-hall'), 'group', 'stands', { protocol: 'tree', offeredMbps: 3 }),
  ],
  ['no-path', removeItems(gatewayChain, [{ kind: 'link', id: 'L1' }])],
  ['demand-short', { ...gatewayChain, gatewayMbps: 12 }],
])('the remedy for %s clears it (%#)', (kind, plan) => {
  const isIt = (subject) => (each) => each.kind === kind && (subject === undefined || each.subjects[0] === subject);
  const finding = evaluate(plan).findings.find(isIt());
  const remedy = runToEnd(proposeRemedy(plan, finding));
  expect(remedy.cures).toBe(true);
  expect(evaluate(applyDiff(plan, remedy.diff)).findings.filter(isIt(finding.subjects[0]))).toEqual([]);
});

test('a remedy that reconnects only some of the nodes does not claim to cure', () => {
  const plan = removeItems(
    chain.generate({ hops: 5, gateway: true }),
    ['L1', 'L4'].map((id) => ({ kind: 'link', id })),
  );
  const finding = evaluate(plan).findings.find(({ kind }) => kind === 'no-path');
  const { cures, newFindings } = runToEnd(proposeRemedy(plan, finding));
  expect([cures, newFindings.filter(({ kind }) => kind === 'no-path')]).toEqual([false, []]);
});
