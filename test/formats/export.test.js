import fc from 'fast-check';
import readWorkbook from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { evaluate } from '../../src/core/analysis/evaluate';
import { unproject } from '../../src/core/plan/geography';
import { emptyPlan, parsePlan } from '../../src/core/plan/parse';
import { walkXml } from '../../src/formats/read/xml';
import { exportPlan } from '../../src/host/export-plan';
import { townMeshviewer } from '../support/meshviewer.js';
import { example } from '../support/plans.js';
import { listed, planOf, read, SAMPLES } from './sources.js';

const FORMATS = [['plan'], ['csv'], ['csv', 'tsv'], ['xlsx'], ['geojson'], ['kml'], ['kml', 'kmz'], ['netjson']].map(
  ([format, extension = format]) => [extension, format],
);
const bytesOf = async (plan, format, options, extension) =>
  (await exportPlan({ plan, format, options, extension })).bytes;
const textOf = async (...request) => Buffer.from(await bytesOf(...request)).toString();

const AWKWARD = [
  '=1+1',
  '-82.5',
  '+49 30',
  '@x',
  "'=1",
  "'",
  '007',
  '7',
  '1,234',
  'true',
  'null',
  'a;b',
  ' padded ',
  '"',
  '<b>&amp;]]>',
  'two\r\nlines',
  '\tx',
  '_x0041_',
  '1E5',
  'kind',
  '__proto__',
  'constructor',
  '\uFFFD',
  '東京 🗼',
];
const text = fc.oneof(
  fc.constantFrom(...AWKWARD),
  fc.string({ minLength: 1 }),
  fc.string({ unit: 'grapheme', minLength: 1, maxLength: 5 }),
);
const between = (min, max) => fc.integer({ min: 1000 * min, max: 1000 * max }).map((value) => value / 1000);
const some = (fields, requiredKeys = []) => fc.record(fields, { requiredKeys, noNullPrototype: true });
const items = (fields, required, minLength = 0) =>
  fc.uniqueArray(some({ id: text, name: text, enabled: fc.boolean(), ...fields }, ['id', ...required]), {
    selector: ({ id }) => id,
    minLength,
    maxLength: 5,
  });

const plans = items(
  { x: between(-500, 500), y: between(-500, 500), txPowerDbm: between(-60, 30), gateway: fc.boolean() },
  ['x', 'y'],
  2,
).chain((nodes) => {
  const ids = nodes.map(({ id }) => id);
  const ends = fc.shuffledSubarray(ids, { minLength: 2, maxLength: 2 });
  const withEnds = (list) => list.map(({ ends: [from, to], ...item }) => ({ ...item, from, to }));
  return some(
    {
      name: text,
      origin: some({ lat: between(-80, 80), lon: between(-179, 179) }, ['lat', 'lon']),
      protocol: fc.constantFrom('csma', 'btma'),
      hearing: fc.oneof(
        between(0, 300).map((rangeM) => ({ model: 'range', rangeM })),
        fc.array(ends, { maxLength: 4 }).map((hears) => ({ model: 'explicit', hears })),
      ),
      links: items(
        {
          ends,
          channel: fc.constantFrom('36', '007', '=A1'),
          offeredMbps: between(0.01, 30),
          radio: fc.constant({ rtsCts: true }),
          assumed: fc.constant(['channel']),
        },
        ['ends'],
      ).map(withEnds),
      cells: items(
        {
          node: fc.constantFrom(...ids),
          channels: fc.nat(50),
          offeredErlangs: between(0, 40),
          azimuthDeg: between(-360, 360),
          targetBlocking: between(0.001, 0.5),
        },
        ['node', 'channels', 'offeredErlangs'],
      ),
      demands: items({ ends }, ['ends']).map(withEnds),
      areas: items(
        {
          corners: fc.constant([
            [0, 0],
            [0, 90],
            [50.5, 0],
          ]),
          users: fc.nat(100),
        },
        ['corners'],
      ),
    },
    ['hearing', 'links', 'cells'],
  ).map((plan) =>
    parsePlan({
      ...emptyPlan(),
      ...plan,
      nodes: nodes.map((node) => ({ ...node, ...(plan.origin && unproject(plan.origin, node)) })),
    }),
  );
});

test.each(FORMATS)('any plan comes back unchanged from %s', { timeout: 60_000 }, async (extension, format) => {
  await fc.assert(
    fc.asyncProperty(plans, async (plan) => {
      const { plan: back, skipped } = await read(await bytesOf(plan, format, {}, extension));
      expect(skipped).toEqual([]);
      expect(back).toEqual(plan);
    }),
    { seed: 6, numRuns: Number(process.env.PROPERTY_RUNS ?? 30) },
  );
});

test.each(FORMATS)('an example with groups comes back unchanged from %s', async (extension, format) => {
  const plan = example('multichannel-hall');
  expect(await planOf(await bytesOf(plan, format, {}, extension))).toEqual(plan);
});

test('in a spreadsheet a formula stays text, and a negative number a number', async () => {
  const plan = await planOf('id,name,lat,lon\na,=1+1,27.9,-82.5');
  expect(await textOf(plan, 'csv')).toContain("node,a,'=1+1,0,0,27.9,-82.5");
  expect((await readWorkbook(await bytesOf(plan, 'xlsx')))[0].data[1]).toEqual([
    'node',
    'a',
    '=1+1',
    0,
    0,
    27.9,
    -82.5,
  ]);
});

test('maps have the longitude first, and the results as properties of what is switched on', async () => {
  const imported = await planOf(SAMPLES.cells);
  const plan = { ...imported, cells: imported.cells.map((cell, index) => ({ ...cell, enabled: index > 0 })) };
  const cells = JSON.parse(await textOf(plan, 'geojson')).features.filter(
    ({ properties }) => properties.kind === 'cell',
  );
  expect(cells.map(({ properties }) => properties.blocking)).toEqual([
    undefined,
    ...evaluate(plan).cells.map(({ blocking }) => blocking),
  ]);
  expect(cells[0].geometry).toEqual({ type: 'Point', coordinates: [-4.142, 50.371] });
  expect(await textOf(plan, 'kml')).toContain('<Point><coordinates>-4.142,50.371</coordinates>');
});

test('NetJSON has the members that its specification requires', async () => {
  const plan = await planOf(SAMPLES.netJson);
  expect(JSON.parse(await textOf(plan, 'netjson'))).toMatchObject({
    type: 'NetworkGraph',
    protocol: 'static',
    version: null,
    metric: null,
    nodes: [{ id: 'a', label: 'Tower' }, { id: 'b' }],
    links: [
      { source: 'a', target: 'b', cost: 1, properties: { throughputMbps: evaluate(plan).links[0].throughputMbps } },
    ],
  });
});

test('a plan with no place on Earth is mapped with a warning, or at the origin given', async () => {
  const plan = example('flow-in-the-middle');
  expect((await exportPlan({ plan, format: 'kml' })).warnings[0]).toContain('no place on Earth');
  const { bytes, warnings } = await exportPlan({ plan, format: 'geojson', options: { origin: { lat: 48, lon: 9 } } });
  expect([warnings, JSON.parse(bytes).features[0].geometry.coordinates]).toEqual([
    [],
    [expect.closeTo(9, 1), expect.closeTo(48, 1)],
  ]);
});

test('an edited export follows its edits, and lists what they broke', async () => {
  const lines = (await textOf(await planOf(SAMPLES.cells), 'csv')).replace('50.38,', '50.39,').split('\r\n');
  const { plan, skipped } = await read(lines.filter((line) => !line.startsWith('node,007')).join('\n'));
  expect(plan.nodes[1].y).toBeCloseTo(1668.7, 0);
  expect(listed(skipped)).toEqual(['line 4: its node "007" is not in the file']);
});

test('one table, or a map that has lost the plan’s settings, is read by the general rules', async () => {
  const plan = await planOf(SAMPLES.cells);
  const essentials = ({ cells }) =>
    cells.map(({ id, name, channels, offeredErlangs, azimuthDeg, radiusM }) => [
      id,
      name,
      channels,
      offeredErlangs,
      azimuthDeg,
      radiusM,
    ]);
  const { cellwright, ...bare } = JSON.parse(await textOf(plan, 'geojson'));
  expect(cellwright).toHaveLength(1);
  for (const content of [await bytesOf(plan, 'csv', { table: 'cells' }), bare]) {
    const back = await planOf(content);
    expect([essentials(back), back.nodes.length]).toEqual([essentials(plan), 3]);
  }
});

test('drawings have the width asked for, and names stay text', async () => {
  const plan = await planOf('name,x,y\n<script>\x01&,0,0\nb,50,20');
  const texts = [];
  walkXml(await textOf(plan, 'svg'), { close: (path, content) => path.at(-1) === 'text' && texts.push(content) });
  expect(texts).toContain('<script>\uFFFD&');
  const png = Buffer.from(await bytesOf(plan, 'png', { width: 640 }));
  expect([png.toString('latin1', 1, 4), png.readUInt32BE(16)]).toEqual(['PNG', 640]);
});

test('a picture shows the town even if one link runs to the other side of the Earth', { timeout: 20_000 }, async () => {
  const town = await planOf(townMeshviewer());
  const near = { ...town, nodes: town.nodes.slice(0, -1), links: town.links.slice(0, -1) };
  const [withStray, without] = [await bytesOf(town, 'png', { width: 500 }), await bytesOf(near, 'png', { width: 500 })];
  // An empty frame would compress to a fraction of the size.
  expect(withStray.length).toBeGreaterThan(0.9 * without.length);
});
