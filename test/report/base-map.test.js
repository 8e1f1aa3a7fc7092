import jpeg from 'jpeg-js';
import { readFileSync, rmSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { describe, expect, test } from 'vitest';
import { project } from '../../src/core/plan/geography';
import { parsePlan } from '../../src/core/plan/parse';
import { plainText } from '../../src/host/base-map/archive';
import { decodeImage } from '../../src/host/base-map/images';
import { openMap } from '../../src/host/base-map/open-map';
import { exportPlan } from '../../src/host/export-plan';
import { writeReportJob } from '../../src/host/write-report';
import { BaseMap } from '../../src/report/base-map/base-map';
import { coverageProblem } from '../../src/report/base-map/coverage';
import { PENS } from '../../src/report/base-map/style';
import { decodeVectorTile } from '../../src/report/base-map/vector-tile';
import {
  centreOf,
  planAt,
  pngOf,
  pondTiles,
  spotPixels,
  square,
  tilesAround,
  vectorTile,
  webpOf,
  writeMbtiles,
  writePmtiles,
} from '../support/map-archives.js';
import { readPdf } from '../support/pdf.js';
import { testFolder } from '../support/scratch.js';

const OSLO = { lat: 59.9139, lon: 10.7522 };
const inFolder = (name) => join(testFolder(), name);
const archive = (path) => ({ choice: { type: 'archive', path } });
const spots = (place, z, encode = pngOf, size = 256) => tilesAround(place, z, (x, y) => encode(spotPixels(x, y, size)));

/** A view in which a node at `place` is drawn at `NODE`. */
const NODE = { x: 131, y: 87 };
async function drawAround(path, origin, place, scale) {
  const { x, y } = project(origin, place);
  const view = { width: 300, height: 220, scale, pan: { x: NODE.x - x * scale, y: NODE.y + y * scale } };
  const map = new BaseMap(await openMap(archive(path)), decodeImage);
  return map.draw({ origin, view, density: 1, theme: 'light', patienceMs: Infinity });
}
const offNode = ({ x, y }) => Math.hypot(x - NODE.x, y - NODE.y);
const spotIn = ({ picture }) => centreOf(picture, (red, _green, _blue, alpha) => (alpha && red < 200 ? 200 - red : 0));

function pondIn({ paths }) {
  const numbers = paths
    .find(({ colour }) => colour === PENS.water.light)
    .data.match(/-?[\d.]+/g)
    .map(Number);
  const [x, y] = [0, 1]
    .map((axis) => numbers.filter((_, index) => index % 2 === axis))
    .map((all) => (Math.min(...all) + Math.max(...all)) / 2);
  return { x, y };
}

describe('a place on the map lies under a node at its coordinates', () => {
  test.each([
    ['at the origin', OSLO, OSLO, 14, 0.2],
    ['enlarged beyond the highest zoom', OSLO, OSLO, 14, 0.8],
    ['in the south and west', { lat: -34.6, lon: -58.4 }, { lat: -34.62, lon: -58.37 }, 14, 0.1],
    ['5,900 km from the origin', OSLO, { lat: 40.7128, lon: -74.006 }, 14, 0.12],
    ['on the 180th meridian', { lat: -16.8, lon: 179.95 }, { lat: -16.79, lon: -179.9999 }, 13, 0.05],
    ['in the far north', { lat: 78.2, lon: 15.6 }, { lat: 81.6, lon: -16.7 }, 9, 0.02],
    ['at the scale of a continent', OSLO, { lat: 36.1, lon: -5.35 }, 4, 1.2e-4],
  ])('%s', async (_, origin, place, z, scale) => {
    const raster = writeMbtiles(inFolder('a.mbtiles'), spots(place, z));
    expect(offNode(spotIn(await drawAround(raster, origin, place, scale)))).toBeLessThan(0.3);
    const vector = await drawAround(writePmtiles(inFolder('a.pmtiles'), pondTiles(place, z)), origin, place, 2 * scale);
    expect(offNode(pondIn(vector))).toBeLessThan(0.5);
    expect(offNode(vector.names.find(({ text }) => text === 'Pondville'))).toBeLessThan(0.5);
  });

  test('in JPEG, in WebP of 512 pixels and in vector MBTiles', async () => {
    const webp = tilesAround(OSLO, 13, (x, y) => spotPixels(x, y, 512)).slice(4, 5);
    webp[0][3] = await webpOf(webp[0][3]);
    for (const tiles of [webp, spots(OSLO, 14, (pixels) => jpeg.encode(pixels, 80).data)])
      expect(
        offNode(spotIn(await drawAround(writePmtiles(inFolder('a.pmtiles'), tiles), OSLO, OSLO, 0.2))),
      ).toBeLessThan(0.3);
    const packed = pondTiles(OSLO, 14).map(([z, x, y, bytes]) => [z, x, y, gzipSync(bytes)]);
    expect(
      offNode(pondIn(await drawAround(writeMbtiles(inFolder('a.mbtiles'), packed), OSLO, OSLO, 0.4))),
    ).toBeLessThan(0.5);
  });

  test('where a tile is lacking and one of a lower zoom stands in', async () => {
    const path = writeMbtiles(inFolder('a.mbtiles'), [...spots(OSLO, 12), [14, 0, 0, pngOf(spotPixels(0, 0))]]);
    expect(offNode(spotIn(await drawAround(path, OSLO, OSLO, 0.2)))).toBeLessThan(0.3);
    expect((await drawAround(path, OSLO, OSLO, 1e-4)).remark).toBe('a.mbtiles shows only at a closer zoom.');
  });
});

test('the present and earlier Protomaps schemas and OpenMapTiles mean the same', () => {
  const [point, line, area] = [
    [[0.5, 0.5]],
    [
      [0, 0],
      [1, 1],
    ],
    square(0.5, 0.5, 0.1),
  ].map((part, index) => ({ type: ['point', 'line', 'area'][index], parts: [part] }));
  const meanings = (layers) => decodeVectorTile(vectorTile(layers)).map(({ drawn, named }) => drawn ?? named);
  const expected = ['green', 'river', 'main-road', 'rail', 'city'];
  const city = { ...point, name: 'Oslo' };
  expect(
    meanings({
      landuse: [{ ...area, kind: 'wood' }],
      water: [{ ...line, kind: 'river' }],
      roads: [
        { ...line, kind: 'major_road' },
        { ...line, kind: 'rail' },
        { ...line, kind: 'ferry' },
      ],
      places: [{ ...city, kind: 'locality', kind_detail: 'city' }],
    }),
  ).toEqual(expected);
  const old = (shape, kind) => [{ ...shape, 'pmap:kind': kind }];
  expect(
    meanings({
      natural: old(area, 'wood'),
      physical_line: old(line, 'waterway'),
      roads: old(line, 'medium_road'),
      transit: old(line, 'rail'),
      places: old({ ...city, 'pmap:kind_detail': 'city' }, 'locality'),
    }),
  ).toEqual(expected);
  expect(
    meanings({
      landcover: [{ ...area, class: 'wood' }],
      waterway: [line],
      transportation: [
        { ...line, class: 'primary' },
        { ...line, class: 'rail' },
      ],
      place: [{ ...city, class: 'city' }],
    }),
  ).toEqual(expected);
});

test('an attribution is reduced to its text', () => {
  expect(plainText('<a href="x">&copy; Open&#83;treetMap</a>, A &amp; B &#x110000;\u0000')).toBe(
    '© OpenStreetMap, A & B',
  );
});

const parsedAt = (origin) => parsePlan(planAt(origin));
const report = (path, format, plan = parsedAt(OSLO)) =>
  writeReportJob({ plan, title: 'T', baseMap: archive(path) }, format);
const textOf = ({ bytes }) => Buffer.from(bytes).toString();

test('bounds may cross the 180th meridian', () => {
  const info = { name: 'fiji', bounds: { west: 177, south: -19, east: -178, north: -16 } };
  const problemAt = (lon) => coverageProblem(info, parsedAt({ lat: -17, lon }), { lat: -17, lon });
  expect([problemAt(179), problemAt(-179)]).toEqual([undefined, undefined]);
  expect(problemAt(0.5)).toMatch(/does not cover this plan.*19.00° S, 177.00° E to 16.00° S, 178.00° W/);
});

describe('on paper', () => {
  const metadata = { attribution: '<a href="x">&copy; Pond &lt;script&gt; makers</a>' };

  test('a web page has the map, its names in any script and its attribution, as text', async () => {
    const file = await report(
      writePmtiles(inFolder('a.pmtiles'), pondTiles(OSLO, 14, 'กรุงเทพ<b>'), { metadata }),
      'html',
    );
    for (const text of ['กรุงเทพ&lt;b&gt;', 'High Street', 'Map: © Pond &lt;script&gt; makers'])
      expect(textOf(file)).toContain(text);
    expect(file.warnings).toEqual([]);
  });

  test('a PDF has them too, in English where its fonts lack the script', async () => {
    const { bytes, warnings } = await report(
      writePmtiles(inFolder('a.pmtiles'), pondTiles(OSLO, 14, 'กรุงเทพ'), { metadata }),
      'pdf',
    );
    expect((await readPdf(bytes)).text).toMatch(/Pond Town.*Map: © Pond <script> makers/);
    expect(warnings).toEqual([expect.stringContaining('lack the script')]);
  });

  test('a PNG has the place midway between the nodes on either side of it', async () => {
    const tiles = tilesAround(OSLO, 14, (x, y) => {
      const pixels = spotPixels(x, y);
      return pngOf({ ...pixels, data: pixels.data.map((value, index) => (index % 4 ? value : 255)) });
    });
    const baseMap = archive(writeMbtiles(inFolder('a.mbtiles'), tiles));
    const { bytes } = await exportPlan({ plan: parsedAt(OSLO), format: 'png', options: { width: 932 }, baseMap });
    const spot = centreOf(PNG.sync.read(Buffer.from(bytes)), (red, green) => red - green > 100);
    // The drawing is 900 by 520, inside a margin of 16.
    expect(Math.hypot(spot.x - 466, spot.y - 276)).toBeLessThan(0.5);
  });

  const overwrite = (path, at) => writeFileSync(path, readFileSync(path).fill(7, at, at + 30));
  const pm = (options) => writePmtiles(inFolder('a.pmtiles'), pondTiles(OSLO, 14), options);
  const mb = (tiles = spots(OSLO, 14)) => writeMbtiles(inFolder('a.mbtiles'), tiles);
  test.each([
    ['is missing', pm, rmSync, /left out.*a.pmtiles: no such file/],
    ['is empty', pm, (path) => truncateSync(path, 0), /not a PMTiles or MBTiles/],
    ['is cut short', pm, (path) => truncateSync(path, 900), /cut short, at \d+%/],
    ['has half a header', pm, (path) => truncateSync(path, 50), /damaged \(its index/],
    ['has a damaged index', pm, (path) => overwrite(path, 135), /damaged \(its index/],
    [
      'has a damaged tile',
      () => writePmtiles(inFolder('a.pmtiles'), pondTiles(OSLO, 14).slice(3, 6)),
      (path) => overwrite(path, readFileSync(path).length - 30),
      /has gaps.*tile 14\/\d+\/\d+/,
    ],
    [
      'has other layers',
      () => pm({ metadata: { vector_layers: [{ id: 'parcels' }] } }),
      null,
      /layers \(parcels\) are not/,
    ],
    [
      'is of another town',
      () => writePmtiles(inFolder('a.pmtiles'), pondTiles({ lat: 1, lon: 1 }, 14), { bounds: [0, 0, 2, 2] }),
      null,
      /does not cover this plan/,
    ],
    ['is half a database', mb, (path) => truncateSync(path, 6000), /damaged or cut short/],
    ['has no tiles', () => mb([]), null, /holds no tiles/],
    [
      'has broken pictures',
      () => mb(spots(OSLO, 14, (pixels) => pngOf(pixels).subarray(0, 60))),
      null,
      /left out.*is damaged/,
    ],
  ])('a report is written, with one warning, if the archive %s', async (_, make, spoil, warning) => {
    const path = make();
    spoil?.(path);
    const file = await report(path, 'html');
    expect(file.warnings).toEqual([expect.stringMatching(warning)]);
    expect(textOf(file)).toContain('Drawing of the plan');
    expect(textOf(file)).not.toContain(path);
  });

  test('a plan with no place on Earth is told how to get one', async () => {
    expect((await report(pm(), 'html', parsedAt(undefined))).warnings).toEqual([
      expect.stringContaining('a latitude and a longitude'),
    ]);
  });
});
