import fc from 'fast-check';
import { expect, test } from 'vitest';
import { crossCheck } from '../../../src/core/analysis/cross-check';
import { maximalCliques } from '../../../src/core/analysis/demands/cliques';
import { maxMinShares } from '../../../src/core/analysis/demands/max-min';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { runToEnd } from '../../../src/core/numeric/steps';
import { addRecord, updateRecord } from '../../../src/core/plan/edits';
import { chain } from '../../../src/core/plan/generators/link-layouts';
import { expectClose } from '../../support/cases.js';

const ALONE_MBPS = 30.496;
const chainOf = (fields, rangeM = 120) => ({ ...chain.generate(fields), hearing: { model: 'range', rangeM } });
const endToEnd = (hops, fields, rangeM) =>
  addRecord(chainOf({ hops, ...fields }, rangeM), 'demand', { id: 'd', from: `N${hops + 1}`, to: 'N1' });

test.each([
  [1, {}, 120, 1],
  [2, {}, 120, 2],
  [6, {}, 120, 3],
  [6, {}, 220, 4],
  [5, {}, 600, 5],
  [6, { channels: ['36', '40', '44'] }, 120, 1],
])('%d hops with %j and a range of %d m get the air of one link over %d', (hops, fields, rangeM, turns) => {
  const [demand] = evaluate(endToEnd(hops, fields, rangeM)).demands;
  expectClose(demand.throughputMbps, ALONE_MBPS / turns, { rel: 1e-3 });
  expect(demand.path).toEqual(Array.from({ length: hops }, (_, hop) => `L${hops - hop}`));
});

test.each([
  ['without hidden senders, nine tenths', 600, 0.9, false],
  ['with hidden senders, three fifths', 120, 0.6, true],
])('the packet simulator carries, %s of the fair rates', (_name, rangeM, part, hasHiddenSenders) => {
  const plan = chainOf({ hops: 5, gateway: true }, rangeM);
  const { demands } = evaluate(plan);
  expect(demands.at(-1).hasHiddenSenders).toBe(hasHiddenSenders);
  const loadOf = (id) =>
    demands.reduce((total, { path, throughputMbps }) => total + part * throughputMbps * path.includes(id), 0);
  const loaded = { ...plan, links: plan.links.map((link) => ({ ...link, offeredMbps: loadOf(link.id) })) };
  const { links } = runToEnd(crossCheck(loaded, evaluate(loaded), { seconds: 20 }));
  expectClose(
    links.map(({ simulatedMbps }) => simulatedMbps),
    loaded.links.map(({ offeredMbps }) => offeredMbps),
    { rel: 0.05 },
  );
});

test('nodes use their nearest gateway, in the direction asked for', () => {
  const plan = updateRecord(chainOf({ hops: 5, gateway: true }), 'node', 'N6', { gateway: true });
  const ends = (gatewayTraffic) => evaluate({ ...plan, gatewayTraffic }).demands.map(({ from, to }) => `${from}>${to}`);
  expect([ends('download'), ends('upload'), ends('none')]).toEqual([
    ['N1>N2', 'N1>N3', 'N6>N4', 'N6>N5'],
    ['N2>N1', 'N3>N1', 'N4>N6', 'N5>N6'],
    [],
  ]);
});

test('two fast hops are preferred to one slow one', () => {
  const plan = addRecord(endToEnd(2, {}, 600), 'link', { id: 'slow', from: 'N1', to: 'N3', radio: { rateMbps: 6 } });
  expect(evaluate(plan).demands[0].path).toEqual(['L2', 'L1']);
});

test('a link out of range or a node switched off leaves no path, which is a finding', () => {
  for (const plan of [endToEnd(3, {}, 50), updateRecord(endToEnd(3), 'node', 'N2', { enabled: false })]) {
    const { demands, findings } = evaluate(plan);
    expect(demands[0]).toMatchObject({ throughputMbps: 0, path: [] });
    expect(findings.filter(({ kind }) => kind === 'no-path').map(({ subjects }) => subjects)).toEqual([['d']]);
  }
});

test('max-min rates fit, and each flow is content or the largest in a full resource', () => {
  const resource = fc
    .array(fc.nat(4), { minLength: 5, maxLength: 5 })
    .map((parts) => new Map([...parts.entries()].filter(([, part]) => part)));
  const wishes = fc.array(fc.constantFrom(0, 0.01, 0.1, 5), { minLength: 5, maxLength: 5 });
  const property = fc.property(wishes, fc.array(resource, { maxLength: 5 }), (wanted, resources) => {
    const shares = maxMinShares(
      wanted,
      resources.map((each) => ({ lanes: [...each.keys()], weights: [...each.values()], scale: 1 })),
      { paths: wanted.map((_, flow) => [flow]), weights: wanted.map(() => 1), costs: wanted.map(() => 1) },
    );
    const use = resources.map((each) => [...each].reduce((total, [flow, part]) => total + part * shares[flow].rate, 0));
    expect(Math.max(...use)).toBeLessThan(1 + 1e-9);
    shares.forEach(({ rate, limitedBy }, flow) => {
      if (limitedBy === null) return expect(rate).toBe(wanted[flow]);
      expect(use[limitedBy]).toBeCloseTo(1, 9);
      for (const other of resources[limitedBy].keys()) expect(shares[other].rate).toBeLessThan(rate + 1e-9);
    });
  });
  fc.assert(property, { seed: 1 });
});

test('the cliques found are those of a search through every subset', () => {
  const property = fc.property(fc.array(fc.tuple(fc.nat(6), fc.nat(6)), { maxLength: 30, size: 'max' }), (edges) => {
    const neighbours = Array.from({ length: 7 }, () => new Set());
    for (const [a, b] of edges.filter(([from, to]) => from !== to)) {
      neighbours[a].add(b);
      neighbours[b].add(a);
    }
    const subsets = Array.from({ length: 128 }, (_, bits) =>
      [...neighbours.keys()].filter((vertex) => (bits >> vertex) & 1),
    );
    const joinsAll = (vertex, members) =>
      members.every((member) => member === vertex || neighbours[vertex].has(member));
    const maximal = subsets.filter((members) =>
      [...neighbours.keys()].every((vertex) => members.includes(vertex) === joinsAll(vertex, members)),
    );
    expect(
      maximalCliques(neighbours)
        .cliques.map((clique) => clique.sort().join())
        .sort(),
    ).toEqual(maximal.map(String).sort());
  });
  fc.assert(property, { seed: 1 });
});
