import { expect, test } from 'vitest';
import { evaluate } from '../../src/core/analysis/evaluate';
import { importSources } from '../../src/formats/import';
import { readPlanJson, writePlanJson } from '../../src/formats/plan-json';
import { townMeshviewer } from '../support/meshviewer.js';
import { example } from '../support/plans.js';

const importJson = (json, role) =>
  importSources([{ name: 'town.json', bytes: Buffer.from(JSON.stringify(json)) }], role);

test('every record of a mesh is either imported or listed with its reason', () => {
  const source = townMeshviewer();
  const { plan, skipped } = importJson(source);
  expect(plan.nodes.length + plan.links.length + skipped.length).toBe(source.nodes.length + source.links.length);
  expect(skipped.map(({ where, reason }) => `${where}: ${reason}`)).toEqual([
    'nodes[41] ("nowhere"): it has no position',
    'nodes[42] ("null-island"): it has no position (0, 0 is a placeholder)',
    'nodes[43] ("000"): it repeats the id of nodes[0] ("000")',
    'links[21]: an earlier record already joins these two nodes',
    'links[22]: it joins a node to itself',
    'links[23]: one of its ends has no position',
    'links[24]: one of its ends is not in the file',
    'links[25]: it is not a radio link (type vpn)',
  ]);
});

test('ids stay text, an outlier distorts nothing, and observed links are in range', () => {
  const { plan } = importJson(townMeshviewer());
  expect(plan.nodes[7]).toMatchObject({ id: '007', lat: 48 });
  // A thousandth of a degree of latitude is 111.2 m there.
  expect(plan.nodes[8].y - plan.nodes[0].y).toBeCloseTo(111.2, 1);
  expect(evaluate(plan).findings.map(({ kind }) => kind)).not.toContain('out-of-range');
});

test('a mesh without positions is laid out, with explicit hearing', () => {
  const nodes = ['a', 'b', 'c'].map((id) => ({ node_id: id }));
  const { plan } = importJson({ nodes, links: [{ type: 'wifi', source: 'a', target: 'b' }] });
  expect(plan.hearing).toEqual({
    model: 'explicit',
    hears: [
      ['a', 'b'],
      ['b', 'a'],
    ],
  });
  expect(new Set(plan.nodes.map(({ x, y }) => `${x},${y}`)).size).toBe(3);
});

test('located records can become cells or access points', () => {
  expect(importJson(townMeshviewer(), 'cells').plan).toMatchObject({ cells: { length: 41 }, links: [] });
  expect(importJson(townMeshviewer(), 'access-points').plan).toMatchObject({
    nodes: { length: 82 },
    links: { length: 41 },
  });
});

test.each([
  ['UTF-8', (text) => Buffer.from(text)],
  ['UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)],
  ['UTF-16', (text) => Buffer.from(`\uFEFF${text}`, 'utf16le')],
  ['big-endian UTF-16 without a mark', (text) => Buffer.from(text, 'utf16le').swap16()],
])('a plan survives being written and read as %s', (_name, encode) => {
  const plan = { ...example('multichannel-hall'), name: 'Größe 東京' };
  expect(readPlanJson(encode(writePlanJson(plan)))).toEqual(plan);
});

test.each([
  ['', 'not JSON: it is empty'],
  ['{\n "a": 1\n "b": 2 }', 'line 3, column 2: not JSON: comma expected'],
  ['{"a": [1,', 'the text ends too early'],
  ['{\n"a": "Gr\xf6\xdfe"}', 'line 2: not JSON: this is not UTF-8 text'],
  ['[1]', 'neither a Cellwright plan'],
])('%j is refused with its cause', (text, cause) => {
  expect(() => importSources([{ name: 'x.json', bytes: Buffer.from(text, 'latin1') }])).toThrow(cause);
});
