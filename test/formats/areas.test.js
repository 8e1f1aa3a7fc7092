import geographiclib from 'geographiclib-geodesic';
import { describe, expect, test } from 'vitest';
import { evaluate } from '../../src/core/analysis/evaluate';
import { seededRandom } from '../../src/core/numeric/random';
import { assumedRadii } from '../../src/formats/assemble/assumed-radii';
import { exportPlan } from '../../src/host/export-plan';
import { writeReport } from '../../src/report/report';
import { census, collection, polygon, ringOf, siteList, squareOf } from '../support/towns.js';
import { listed, planOf, read, readAll, zipOf } from './sources.js';
import { sheetsOf } from './workbook.js';

const total = (values) => values.reduce((a, b) => a + b, 0);
const KM = squareOf(0, 0, 1000);
const only = async (content, options) => evaluate(await planOf(content, options)).areas[0];
const coast = ringOf(
  Array.from({ length: 4000 }, (_, at) =>
    [Math.cos, Math.sin].map((part) => part(at / 636.62) * (2000 + 200 * Math.sin(at / 5.0526))),
  ),
);
const ISLANDS = collection({
  type: 'Feature',
  properties: { name: 'Islands', population: 8000 },
  geometry: {
    type: 'MultiPolygon',
    coordinates: [[coast, squareOf(-500, -500, 1000)], [squareOf(-100, -100, 200)], [squareOf(3000, 0, 500).reverse()]],
  },
});

function geodesicKm2(polygons) {
  const sizeOf = (ring) => {
    const sum = geographiclib.Geodesic.WGS84.Polygon(false);
    for (const [lon, lat] of ring.slice(1)) sum.AddPoint(lat, lon);
    return Math.abs(sum.Compute(false, true).area) / 1e6;
  };
  return total(polygons.map(([outer, ...holes]) => sizeOf(outer) - total(holes.map(sizeOf))));
}

describe('polygons', () => {
  test.each([
    [{ population: 4000 }, 30],
    [{ Tot_P_P: '4,000', AREASQKM: 1 }, 30],
    [{ POP2010: 1, POP2020: 4000, pop_20_24: 7 }, 30],
    [{ B01003_001E: 4000 }, 30],
    [{ Einwohner: 4000, Einwohnerdichte: 9 }, 30],
    [{ 常住人口: 4000 }, 30],
    [{ pop_density: 4000 }, 30],
    [{ 'Persons per hectare': 40 }, 30],
    [{ POP_SQMI: 10_359.95 }, 30],
    [{ subscribers: 400, population: 4000 }, 10],
    [{ erlangs: 12, population: 4000 }, 12],
    [{ 'Traffic (mErl)': 12_000 }, 12],
    [{ erlangsPerKm2: 7 }, 7],
  ])('%o on a square kilometre is %d Erl', async (properties, erlangs) => {
    expect((await only(collection(polygon(properties, KM)))).offeredErlangs).toBeCloseTo(erlangs, 2);
  });

  test('an unknown property is asked for, and what turns people into traffic is chosen and shown as assumed', async () => {
    const file = collection(polygon({ T001: 1000, households: 400 }, KM));
    await expect(read(file)).rejects.toThrow(/"T001" and "households"; settle it with --column population=/);
    const { plan } = await read(file, {
      columns: [{ role: 'population', column: 'T001' }],
      subscriberShare: 50,
      subscriberTraffic: 0.04,
    });
    const { areas, assumptions } = evaluate(plan);
    expect(areas[0].offeredErlangs).toBeCloseTo(20, 9);
    expect(assumptions[0]).toMatch(/50% of the people as subscribers and 40 mErl a subscriber/);
  });

  test('a bad value or outline is listed, and the rest is kept', async () => {
    const { plan, skipped, ignored } = await read(
      collection(
        polygon({ pop: -666_666_666 }, KM),
        polygon({ pop: 5 }, KM.slice(0, 2)),
        polygon({ pop: 5 }, [...KM, [10, 'x']]),
        polygon({ pop: 7 }, KM),
      ),
    );
    expect(plan.areas.map(({ users }) => users)).toEqual([undefined, 7]);
    expect(listed(ignored)).toEqual([expect.stringMatching(/^features\[0\]: "pop" must be from 0/)]);
    expect(listed(skipped).sort()).toEqual([
      expect.stringMatching(/\[1\]: .*encloses nothing/),
      expect.stringMatching(/\[2\]: a corner \(x, 10\)/),
    ]);
  });

  test('corners on a grid are converted, and refused without one', async () => {
    const ring = [[500_000, 5_780_000], [501_000, 5_780_000], [501_000, 5_781_000], [500_000, 5_781_000]]; // prettier-ignore
    const file = collection(polygon({ pop: 1 }, ring));
    await expect(read(file)).rejects.toThrow(/--crs/);
    const named = { ...file, crs: { type: 'name', properties: { name: 'urn:ogc:def:crs:EPSG::25832' } } };
    // UTM shrinks its central meridian by 0.9996.
    for (const area of [await only(named), await only(file, { crs: 'EPSG:25832' })])
      expect(area.areaKm2).toBeCloseTo(1 / 0.9996 ** 2, 4);
  });

  test('KMZ gives holes, a point for the label, and attributes in a description', async () => {
    const boundary = (side, ring) =>
      `<${side}BoundaryIs><LinearRing><coordinates>${ring.join(' ')}</coordinates></LinearRing></${side}BoundaryIs>`;
    const kml = `<kml><Placemark><name>Old town</name><description><![CDATA[<table><tr><td>POP20</td><td>4000</td></tr></table>]]></description>
      <MultiGeometry><Point><coordinates>${KM[0]}</coordinates></Point><Polygon>${boundary('outer', KM)}${boundary('inner', squareOf(100, 100, 500))}</Polygon></MultiGeometry></Placemark></kml>`;
    const plan = await planOf(zipOf({ 'doc.kml': kml }));
    expect([plan.nodes, plan.areas]).toMatchObject([[], [{ name: 'Old town', users: 4000 }]]);
    expect(evaluate(plan).areas[0].areaKm2).toBeCloseTo(0.75, 4);
  });

  test('parts, holes and thousands of corners have their true size, and come back whole from every export', async () => {
    const [plan, size] = [await planOf(ISLANDS), geodesicKm2(ISLANDS.features[0].geometry.coordinates)];
    expect(evaluate(plan).areas[0].areaKm2 / size).toBeCloseTo(1, 4);
    for (const format of ['geojson', 'kml', 'csv', 'xlsx']) {
      const { bytes } = await exportPlan({ plan, format });
      expect((await planOf(bytes)).areas).toEqual(plan.areas);
      if (format !== 'geojson') continue;
      const { coordinates } = JSON.parse(Buffer.from(bytes)).features[0].geometry;
      expect(coordinates.map(({ length }) => length)).toEqual([2, 1, 1]);
      expect(geodesicKm2(coordinates) / size).toBeCloseTo(1, 4);
    }
  });
});

describe('a town', () => {
  const [sites, people] = [siteList(60, 2000), census(8, 2400, () => 1000)];
  const loads = (plan) => evaluate(plan).cells.map(({ offeredErlangs }) => offeredErlangs);

  test('has the traffic of its people and no placeholder, whichever file comes first', async () => {
    const plans = [
      (await readAll([sites, people])).plan,
      await planOf(people, {}, await planOf(sites)),
      await planOf(sites, {}, await planOf(people)),
    ];
    for (const plan of plans) {
      const { areas, assumptions } = evaluate(plan);
      expect(total(loads(plan)) + total(areas.map(({ uncoveredErlangs }) => uncoveredErlangs))).toBeCloseTo(
        64_000 * 0.3 * 0.025,
        6,
      );
      expect(assumptions[0]).not.toMatch(/busy-hour traffic/);
    }
    const finely = loads({ ...plans[0], areas: plans[0].areas.map((area) => ({ ...area, quickDivision: false })) });
    expect(plans[0].areas[0].quickDivision).toBe(true);
    loads(plans[0]).forEach((load, at) => expect(Math.abs(load / finely[at] - 1)).toBeLessThan(0.02));
  });

  test('has its worst cell and its largest gap first among the findings', async () => {
    const { cells, areas, findings } = evaluate(
      (await readAll([sites, census(3, 3000, (distance) => 9000 + distance)])).plan,
    );
    const first = (kind) => findings.find((finding) => finding.kind === kind).subjects[0];
    const most = (results, key) => results.reduce((a, b) => (b[key] > a[key] ? b : a)).id;
    expect([first('cell-over-target'), first('uncovered-traffic')]).toEqual([
      most(cells, 'blocking'),
      most(areas, 'uncoveredErlangs'),
    ]);
  });

  test('gets no verdict for the cells that keep the placeholder', async () => {
    const { cells, verdict } = evaluate((await readAll([sites, collection(polygon({ pop: 4000 }, KM))])).plan);
    const bare = cells.filter(({ areaErlangs }) => !areaErlangs);
    expect(new Set(bare.map(({ offeredErlangs }) => offeredErlangs))).toEqual(new Set([10]));
    expect(verdict.items.filter(({ status }) => status === 'uncertain').map(({ id }) => id)).toEqual(
      bare.map(({ id }) => id),
    );
  });

  test('takes its traffic from a table, whichever file comes first', async () => {
    const [list, table] = [siteList(6, 500), 'Cell ID,Erlangs\nS0A,1\nS0B,2\nS0C,3\nS1A,4\nS1B,5'];
    for (const plan of [
      await planOf(table, {}, await planOf(list)),
      await planOf(list, {}, await planOf(table)),
      (await readAll([table, list])).plan,
    ]) {
      expect(
        plan.cells.map(({ offeredErlangs, assumed }) => (assumed.includes('offeredErlangs') ? null : offeredErlangs)),
      ).toEqual([1, 2, 3, 4, 5, null]);
      expect(new Set(plan.cells.map(({ radiusM, beamwidthDeg }) => `${radiusM} ${beamwidthDeg}`)).size).toBe(1);
      expect(plan.nodes.every(({ lat, assumed }) => lat > 52 && !assumed)).toBe(true);
    }
  });

  test('has site ids and coordinates in both workbooks', async () => {
    const { plan } = await readAll([siteList(6, 500), census(1, 500, () => 100)], { assumeRadius: 900 });
    const { id, lat, lon, x } = plan.nodes[1];
    expect(plan.cells.map(({ radiusM }) => radiusM)).toEqual(Array(6).fill(900));
    const recordIn = ([header, ...rows], name) =>
      Object.fromEntries(rows.find((row) => row.includes(name)).map((value, at) => [header[at], value]));
    const report = await sheetsOf((await writeReport({ plan, title: 'Town' }, 'xlsx')).bytes);
    expect(recordIn(report.Cells, 'S1B')).toMatchObject({
      Id: 'S1B',
      'Site id': id,
      Latitude: lat,
      Longitude: lon,
      'East (m)': x,
    });
    expect(recordIn(report.Areas, 'District 1')).toMatchObject({ Id: '0100', Latitude: expect.closeTo(52.2, 4) });
    const exported = await sheetsOf((await exportPlan({ plan, format: 'xlsx' })).bytes);
    expect(recordIn(exported.Cells, 'S1B')).toMatchObject({ node: id, siteLat: lat, siteLon: lon });
  });
});

describe('assumed radii', () => {
  const random = seededRandom(5);
  const around = (count, spread) =>
    Array.from({ length: count }, () => {
      const [distance, angle] = [spread(random()), 2 * Math.PI * random()];
      return { x: distance * Math.cos(angle), y: distance * Math.sin(angle) };
    });
  const even = around(150, (share) => 2000 * Math.sqrt(share));

  test.each([
    ['an even scatter', even],
    ['a dense centre with a sparse edge', around(300, (share) => 3000 * share ** 2)],
    ['several rows on each mast', even.flatMap(({ x, y }) => [0, 0, 3, 8].map((off) => ({ x: x + off, y: y - off })))],
  ])('cover the ground between the sites of %s', (_, sites) => {
    const radii = assumedRadii(sites);
    const bare = around(2000, (share) => 1700 * Math.sqrt(share)).filter(({ x, y }) =>
      sites.every((site, at) => Math.hypot(site.x - x, site.y - y) > radii[at]),
    );
    expect(bare.length).toBeLessThanOrEqual(10);
    expect(Math.max(...radii)).toBeLessThan(1500);
  });

  test('are not swayed by a stray site, and reach half way along a road', () => {
    const [before, after] = [even, [...even, { x: 300_000, y: 0 }]].map(assumedRadii);
    expect(after.slice(0, -1)).toEqual(before);
    expect(after.at(-1)).toBeLessThan(500);
    expect(assumedRadii([0, 1000, 3000].map((x) => ({ x, y: 0 })))).toEqual([600, 1200, 1200]);
    expect(assumedRadii([even[0], even[0]])).toBeUndefined();
  });
});
