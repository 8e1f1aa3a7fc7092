import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { InputError } from '../../src/core/input/input-error';
import { emptyPlan, parsePlan } from '../../src/core/plan/parse';
import { areaWithin } from '../../src/core/plan/rings';
import { cornersOf } from '../../src/core/plan/shapes';
import { SignalField } from '../../src/core/radio/signal-field';
import { centreLines } from '../../src/formats/building/wall-faces';
import { exportPlan } from '../../src/host/export-plan';
import { box, dxf, entity, line, ROOMS } from '../support/drawings.js';
import { EKAHAU, ekahau, ekahauFiles } from './buildings.js';
import { edits, mutate } from './damage.js';
import { fixture, listed, planOf, read, zipOf } from './sources.js';

const lengthOf = ({ points: [[x, y], [toX, toY]] }) => Math.hypot(toX - x, toY - y);
const totalLength = ({ walls }) => walls.reduce((total, wall) => total + lengthOf(wall), 0);
const linesOf = ({ walls }) => walls.map(({ points }) => points.map(String).sort().join(' ')).sort();
const openIntentOf = async (plan, extension) => (await exportPlan({ plan, format: 'openintent', extension })).bytes;

describe('Ekahau', () => {
  test('gives floors, walls, radios and users in metres, and lists the rest', async () => {
    const { plan, skipped, unused } = await read(ekahau());
    expect(plan.floors).toMatchObject([
      { id: 'Lower', elevationM: 0, underlay: { west: 0, north: 10, widthM: 20, heightM: 10 } },
      { id: 'Upper', elevationM: 3.4, lossDb: 20 },
    ]);
    expect(plan.images).toMatchObject([{ type: 'image/png' }]);
    expect(plan.walls).toMatchObject([{ floor: 'Lower', lossDb: 9, points: [[1, 8], [11, 8]] }]); // prettier-ignore
    // It hangs on the alignment point, which the lower floor has at 5, 5.
    expect(plan.nodes).toEqual([{ id: 'Hall', x: 5, y: 5, floor: 'Upper', heightM: 2.4 }]);
    expect(plan.radios).toMatchObject([
      { channel: '40', txPowerDbm: 14, radio: { standard: '802.11ax', widthMhz: 40, streams: 4 } },
      { channel: '6g-5', enabled: false, tiltDeg: -90 },
    ]);
    expect(plan.userAreas).toMatchObject([{ users: 12, downMbps: 2.1, upMbps: 0.1, minSignalDbm: -65, streams: 1 }]);
    expect(plan.attenuationAreas).toMatchObject([{ lossDbPerM: 5, heightM: 2 }]);
    expect(plan.noMountAreas).toHaveLength(1);
    expect(skipped.map(({ where }) => where)).toEqual(['wallSegments[1]', 'simulatedRadios[2]']);
    expect(unused).toMatchObject([{ name: 'notes.json' }]);
  });

  test('an exclusion area is cut out of a user area', async () => {
    const [{ floorPlanId, area }] = EKAHAU.areas;
    const inner = area.map(({ x, y }) => ({ x: 10 + x / 2, y: 10 + y / 2 }));
    const [whole, cut] = await Promise.all(
      [[], [{ floorPlanId, area: inner }]].map((exclusionAreas) => planOf(ekahau({ ...EKAHAU, exclusionAreas }))),
    );
    const sizeOf = ({ userAreas }) => areaWithin(cornersOf(userAreas[0]));
    expect(sizeOf(cut) / sizeOf(whole)).toBeCloseTo(0.75, 3);
  });

  test('a ceiling antenna points at the floor', async () => {
    const field = new SignalField(await planOf(ekahau()));
    const [below, above] = [0.4, 4.4].map((heightM) =>
      field.levelDbm(field.transmitters[0], field.locate({ x: 5, y: 5, floor: 'Upper', heightM })),
    );
    expect(below - above).toBeCloseTo(15);
  });

  test('a floor without a scale asks for its width', async () => {
    const file = ekahau({ floorPlans: [{ ...EKAHAU.floorPlans[1], metersPerUnit: undefined }] });
    await expect(read(file)).rejects.toThrow(/floorPlans\[0\].*no scale/);
    expect((await planOf(file, { drawingWidth: 50 })).floors[0].underlay.heightM).toBe(25);
  });
});

describe('OpenIntent', () => {
  test('access points come with their places, channels and powers', async () => {
    const { nodes, radios } = await planOf(fixture('openintent-two-aps.json'));
    expect(nodes).toMatchObject([5, 17].map((x) => ({ x, y: 5, heightM: 2.5 })));
    expect(radios).toMatchObject(['36', '44'].map((channel) => ({ channel, txPowerDbm: 12 })));
  });

  test('pixels and feet become metres, and the chains add up', async () => {
    const dimensions = [{ width: 1000, length: 500, unit: 'pixels' }, { width: 100, length: 50, unit: 'feet' }]; // prettier-ignore
    const wall = { wall_type: 'Block', start_point: { x: 0, y: 0 }, end_point: { x: 1000, y: 0 } };
    const radio = { band: 'FREQ_6GHZ', channel: 21, channel_width: '320_MHz', transmit_power: 10, mimo_chains: 4 };
    const { plan, ignored } = await read({
      openintent_version: '2.0.1',
      floorplans: [{ name: 'g', dimensions, wall_segments: [wall], map_uri: 'file://images/g.png' }],
      wall_materials: [{ name: 'Block', thickness_m: 0.2, rf_properties: { attenuation_per_m: 40 } }],
      accesspoints: [
        { name: 'A', dot11_radios: [radio], coordinates: [{ coordinate_xyz: { x: 500, y: 100, unit: 'pixels' } }] },
      ],
    });
    expect(plan.nodes).toMatchObject([{ x: 15.24, y: 3.048 }]);
    expect(plan.walls).toMatchObject([{ lossDb: 8, points: [[0, 0], [30.48, 0]] }]); // prettier-ignore
    expect(plan.radios).toMatchObject([{ channel: '6g-21', txPowerDbm: 16.02, radio: { widthMhz: 160 } }]);
    expect(listed(ignored).join()).toMatch(/picture is left out.*320 MHz/);
  });

  test.each(['zip', 'json'])('a building comes back from %s', async (extension) => {
    const plan = await planOf(ekahau());
    const { plan: back, skipped, unused } = await read(await openIntentOf(plan, extension));
    expect([skipped, unused]).toEqual([[], []]);
    for (const list of ['nodes', 'walls', 'images', 'noMountAreas']) expect(back[list]).toEqual(plan[list]);
    expect(plan.floors).toMatchObject(back.floors);
    expect(back.attenuationAreas).toMatchObject(plan.attenuationAreas);
    expect(back.radios).toMatchObject(
      plan.radios.map(({ channel, radio: { widthMhz } }) => ({
        channel,
        radio: { widthMhz },
        txPowerDbm: 14,
        antennaGainDbi: 5,
      })),
    );
  });
});

describe('DXF', () => {
  test('the two faces of a wall count once, and the walls meet', async () => {
    const { plan, skipped, unused } = await read(dxf(ROOMS));
    expect(linesOf(plan)).toEqual([
      '0.15,0.15 0.15,9.85',
      '0.15,0.15 19.85,0.15',
      '0.15,9.85 19.85,9.85',
      '19.85,0.15 19.85,9.85',
      '8.05,0.15 8.05,9.85',
    ]);
    expect(listed(skipped).join()).toMatch(/TEXT.*door.*door/);
    expect(unused).toMatchObject([{ name: 'layer Desks' }]);
  });

  test('a wall of any direction and thickness becomes its centre line', () => {
    const wall = [fc.nat(359), fc.integer({ min: 5, max: 49 }), fc.integer({ min: 1, max: 50 })];
    const property = fc.property(...wall, (degrees, thicknessCm, length) => {
      const [cos, sin, half] = [Math.cos(degrees), Math.sin(degrees), thicknessCm / 200];
      const corners = [[0, half], [length, half], [length, -half], [0, -half]].map(([x, y]) => ({ x: x * cos - y * sin, y: x * sin + y * cos })); // prettier-ignore
      const sides = corners.map((from, at) => ({ from, to: corners[(at + 1) % 4] }));
      const ends = centreLines(sides, 0.5, length).flatMap(({ from, to }) => [from, to]);
      expect(ends.map(({ x, y }) => Math.hypot(x, y)).sort((a, b) => a - b)).toEqual([
        expect.closeTo(0),
        expect.closeTo(length),
      ]);
    });
    fc.assert(property, { seed: 1 });
  });

  test('arcs, bulges and blocks are drawn where they lie', async () => {
    const ring = [5, 5.2].map((radius) => entity('CIRCLE', 'Wall', 10, 0, 20, 0, 40, radius));
    expect(totalLength(await planOf(dxf(ring)))).toBeCloseTo(2 * Math.PI * 5.1, 0);
    const bow = await planOf(dxf([entity('LWPOLYLINE', 'Wall', 10, 0, 20, 0, 42, 1, 10, 10, 20, 0)]));
    expect(Math.min(...bow.walls.map(({ points }) => points[0][1]))).toBe(-5);
    const blocks = [entity('BLOCK', '0', 2, 'B', 10, 1, 20, 0), line('0', 1, 0, 4, 0), [0, 'ENDBLK']];
    const insert = entity('INSERT', 'Brick wall', 2, 'B', 10, 10, 20, 0, 41, 2, 50, 90, 230, -1);
    const placed = await planOf(dxf([insert], { blocks }));
    expect([linesOf(placed), placed.walls[0].material]).toEqual([['-10,0 -10,6'], 'brick']);
    await expect(read(dxf([insert], { blocks: [blocks[0], insert, blocks[2]] }))).rejects.toThrow(
      /line \d+.*contains itself/,
    );
  });

  test('a plainly wrong unit asks for a known length', async () => {
    const file = dxf([box('0', 0, 0, 800, 400)], { units: 4 });
    await expect(read(file)).rejects.toThrow(/0.8 by 0.4 m.*8 by 4 m in centimetres.*--drawing-width/);
    expect(totalLength(await planOf(file, { drawingWidth: 16 }))).toBe(48);
    expect(totalLength(await planOf(file, { drawingUnit: 'cm' }))).toBe(24);
  });

  test('walls that are added to a blank plan count', async () => {
    const { hearing } = await planOf(dxf(ROOMS), {}, emptyPlan());
    expect(hearing).toMatchObject({ model: 'path-loss', environment: 'indoor-walls' });
  });

  test('the chosen layers go onto the chosen floor', async () => {
    const base = await planOf(ekahau());
    const options = { layers: ['desks'], drawingUnit: 'm', material: 'wood' };
    const { walls } = await planOf(dxf(ROOMS), { ...options, floor: 'Upper' }, base);
    expect(walls.slice(1)).toMatchObject(Array(4).fill({ floor: 'Upper', material: 'wood' }));
    await expect(read(dxf(ROOMS), { floor: 'Attic' }, base)).rejects.toThrow(/no floor "Attic"/);
  });
});

test('rows as radios give access points without clients', async () => {
  const table = `Name,BSSID,x (m),y (m),Floor,Channel,Width (MHz),Tx power (dBm)
Hall,02:00:00:00:00:01,5,5,2,6,20,10
Hall,02:00:00:00:00:02,5,5,2,36,80,17
Lab,02:00:00:00:00:03,25,5,1,44,40,14
Lost,02:00:00:00:00:04,,,1,1,20,14`;
  const { plan, skipped } = await read(table, { as: 'radios' });
  expect(plan).toMatchObject({ links: [], floors: [{ id: '1' }, { id: '2' }], hearing: { interference: 'sinr' } });
  expect(plan.nodes).toMatchObject([{ id: 'Hall', floor: '2' }, { id: 'Lab', floor: '1' }]); // prettier-ignore
  expect(plan.radios).toMatchObject([
    { node: 'Hall', channel: '6', txPowerDbm: 10, bssid: '02:00:00:00:00:01' },
    { node: 'Hall', channel: '36', txPowerDbm: 17, radio: { widthMhz: 80 } },
    { node: 'Lab', channel: '44' },
  ]);
  expect(skipped).toHaveLength(1);
});

describe('a mangled file gives a valid plan or a located error', async () => {
  const files = ekahauFiles();
  const names = Object.keys(files);
  const openIntent = await openIntentOf(await planOf(zipOf(files)), 'json');
  test.each([
    ['Ekahau', (changes, name) => zipOf({ ...files, [name]: mutate(files[name], changes) })],
    ['OpenIntent', (changes) => mutate(openIntent, changes)],
    ['DXF', (changes) => mutate(dxf(ROOMS), changes)],
  ])(
    '%s',
    async (format, damaged) => {
      const property = fc.asyncProperty(edits, fc.constantFrom(...names), async (changes, name) => {
        const { plan, skipped, error } = await read(damaged(changes, name)).catch((error) => ({ error }));
        if (error) return void expect(error instanceof InputError && error.place, error.stack).toMatch(/^file/);
        parsePlan(JSON.parse(JSON.stringify(plan)));
        const lost = skipped.filter(({ where }) => where.startsWith('simulatedRadios')).length;
        if (format === 'Ekahau' && name !== 'simulatedRadios.json') expect((plan.radios?.length ?? 0) + lost).toBe(3);
      });
      await fc.assert(property, { seed: 15, numRuns: 200 });
    },
    60_000,
  );
});
