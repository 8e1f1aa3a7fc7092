import { expect, test } from 'vitest';
import { evaluate } from '../../src/core/analysis/evaluate';
import { readPlanJson, writePlanJson } from '../../src/formats/plan-json';
import { townMeshviewer } from '../support/meshviewer.js';
import { example } from '../support/plans.js';
import { listed, planOf, read, readAll, SAMPLES, zipOf } from './sources.js';

const importJson = (json, as) => read(json, { as });

test('every record of a mesh is either imported or listed with its reason', async () => {
  const source = townMeshviewer();
  const { plan, skipped } = await importJson(source);
  expect(plan.nodes.length + plan.links.length + plan.trunks.length + skipped.length).toBe(
    source.nodes.length + source.links.length,
  );
  expect(listed(skipped)).toEqual([
    'nodes[41] ("nowhere"): it has no position',
    'nodes[42] ("null-island"): it has no position (0, 0 is a placeholder)',
    'nodes[43] ("000"): it repeats nodes[0] ("000") in every column',
    'links[21]: an earlier record already joins these two nodes',
    'links[22]: it joins a node to itself',
    'links[23]: one of its ends has no position',
    'links[24]: one of its ends is not in the file',
  ]);
});

test('ids stay text, an outlier distorts nothing, and observed links are in range', async () => {
  const { plan, far } = await importJson(townMeshviewer());
  expect(far.map(({ id }) => id)).toEqual(['far']);
  expect(plan.nodes[7]).toMatchObject({ id: '007', lat: 48 });
  // A thousandth of a degree of latitude is 111.2 m there.
  expect(plan.nodes[8].y - plan.nodes[0].y).toBeCloseTo(111.2, 1);
  expect(evaluate(plan).findings.map(({ kind }) => kind)).not.toContain('out-of-range');
});

test('a mesh without positions is laid out, with explicit hearing', async () => {
  const nodes = ['a', 'b', 'c'].map((id) => ({ node_id: id }));
  const { plan } = await importJson({ nodes, links: [{ type: 'wifi', source: 'a', target: 'b' }] });
  expect(plan.hearing).toEqual({
    model: 'explicit',
    hears: [
      ['a', 'b'],
      ['b', 'a'],
    ],
  });
  expect(new Set(plan.nodes.map(({ x, y }) => `${x},${y}`)).size).toBe(3);
});

test('located records can become cells or access points', async () => {
  expect((await importJson(townMeshviewer(), 'cells')).plan).toMatchObject({ cells: { length: 42 }, links: [] });
  expect((await importJson(townMeshviewer(), 'access-points')).plan).toMatchObject({
    nodes: { length: 84 },
    links: { length: 42 },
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

test('a plan file is refused unless it is Unicode', () => {
  expect(() => readPlanJson(Buffer.from('{\n"a": "Gr\xf6\xdfe"}', 'latin1'))).toThrow(
    'line 2: not JSON: this is not UTF-8 text',
  );
});

test.each([
  ['', 'file: it is empty'],
  ['{\n "a": 1\n "b": 2 }', 'line 3, column 2: not JSON: comma expected'],
  ['{"a": [1,', 'the text ends too early'],
  ['{"a": 1}', 'neither a Cellwright plan'],
  ['<osm><node/></osm>', 'line 1: this is XML, but not KML'],
  ['<kml>\n<Placemark></kml>', 'line 2, column 17: not well-formed XML'],
  ['\xd0\xcf\x11\xe0', 'save it as .xlsx'],
  ['PK\x03\x04 and no more', 'the archive is damaged'],
  ['id,lat,lon\n', 'it holds no rows'],
  ['id,lat,lon\na,north,east', 'line 2: its position (north, east) is not a latitude and a longitude'],
])('%j is refused with its cause', async (text, cause) => {
  await expect(read(Buffer.from(text, 'latin1'))).rejects.toThrow(cause);
});

const nodes = [
  { id: 'a', name: 'Tower', coordinates: [9.18, 48.78, 250] },
  { id: 'b', coordinates: '9.182,48.781' },
];

test.each([
  ['GeoJSON', [SAMPLES.geoJson]],
  ['KML', [SAMPLES.kml]],
  ['prefixed KML', [SAMPLES.kml.replace(/<(\/?)(?=\w)/g, '<$1k:').replace('xmlns=', 'xmlns:k=')]],
  ['KML in UTF-16', [Buffer.from(`\uFEFF${SAMPLES.kml}`, 'utf16le')]],
  ['KMZ', [zipOf({ 'files/icon.png': 'x', 'map.kml': SAMPLES.kml })]],
  ['NetJSON', [SAMPLES.netJson]],
  ['a NetJSON collection', [{ type: 'NetworkCollection', collection: [JSON.parse(SAMPLES.netJson)] }]],
  ['two JSON lists', [nodes, [{ from: 'a', to: 'b', channel: 40 }]]],
  ['JSON lines and a table', [nodes.map((node) => JSON.stringify(node)).join('\n'), 'source,target,channel\na,b,40']],
  ['D3 indexes', [{ nodes, links: [{ source: 0, target: 1, channel: 40 }] }]],
  [
    'nodes keyed by id',
    [
      {
        graph: {
          nodes: Object.fromEntries(nodes.map(({ id, ...node }) => [id, node])),
          edges: [{ source: { id: 'a' }, target: { id: 'b' }, channel: '40' }],
        },
      },
    ],
  ],
  [
    'Cytoscape elements',
    [
      {
        elements: {
          nodes: nodes.map((data) => ({ data })),
          edges: [{ data: { source: 'a', target: 'b', channel: 40 } }],
        },
      },
    ],
  ],
  [
    'well-known text',
    [
      'WKT,id,name,channel\nPOINT (9.18 48.78),a,Tower,\nPOINT (9.182 48.781),b,,\n"LINESTRING (9.18 48.78, 9.182 48.781)",,,40',
    ],
  ],
])('%s gives the same two nodes and their link', async (_format, contents) => {
  const { plan, skipped } = await readAll(contents);
  expect(plan.nodes).toMatchObject([
    { id: 'a', name: 'Tower', lat: 48.78, lon: 9.18 },
    { id: 'b', lat: 48.781, lon: 9.182 },
  ]);
  expect(plan.links).toMatchObject([{ from: 'a', to: 'b', channel: '40', observed: true }]);
  expect(skipped).toEqual([]);
});

test('what a map holds beside points and lines is listed, and nothing is followed', async () => {
  const others =
    '<Placemark><Polygon/></Placemark><Placemark><name>x</name></Placemark><NetworkLink><Link><href>more.kml</href></Link></NetworkLink>';
  const { skipped } = await read(SAMPLES.kml.replace('</Folder>', `${others}</Folder>`));
  expect(skipped.map(({ reason }) => reason)).toEqual([
    'it points to another file, and nothing is fetched',
    'it is a polygon without a population or traffic',
    'it has no position',
  ]);
});

test('a line that misses a node by more than the snap gets an end of its own', async () => {
  expect((await planOf(SAMPLES.geoJson, { snap: 0.5 })).links[0].to).toBe('end-1');
});

test('GeoJSON in Web Mercator is brought back to degrees', async () => {
  const [node] = (
    await planOf({
      type: 'Point',
      coordinates: [1113194.9079, 6446275.841],
      crs: { properties: { name: 'EPSG:3857' } },
    })
  ).nodes;
  expect([node.lat, node.lon]).toEqual([expect.closeTo(50, 7), expect.closeTo(10, 7)]);
});

test('planned links are left out unless every status is wanted', async () => {
  const json = {
    nodes: [...nodes, { id: 'c', coordinates: [9.19, 48.79] }],
    links: [
      { from: 'a', to: 'b', status: 'Working' },
      { from: 'a', to: 'c', status: 'Planned' },
    ],
  };
  expect((await planOf(json, { inService: false })).links).toHaveLength(2);
  expect(listed((await read(json)).skipped)).toEqual(['links[1]: it is not in service (Planned)']);
});
