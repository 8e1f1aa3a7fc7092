import { unzlibSync } from 'fflate';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { coverageMap, coverageMapInSteps } from '../../../src/core/analysis/maps/coverage-map';
import { mapDifference } from '../../../src/core/analysis/maps/difference';
import { LayerCache, Layers } from '../../../src/core/analysis/maps/layers';
import { gridOver } from '../../../src/core/analysis/maps/map-grid';
import { Association } from '../../../src/core/analysis/users/association';
import { seededRandom } from '../../../src/core/numeric/random';
import { setThreadPool } from '../../../src/core/numeric/threads/pool';
import { deviceLevelDbm } from '../../../src/core/plan/device-level';
import { moveItemsBy, switchItems, updateRecord } from '../../../src/core/plan/edits';
import { userProfileOf } from '../../../src/core/plan/kinds/user-area';
import { forEachPixel, pixelAt } from '../../../src/core/radio/pixel-grid';
import { SignalField } from '../../../src/core/radio/signal-field';
import { mapLayer, readOut } from '../../../src/report/scene/map-layer';
import { finish, lendHelpers } from '../../support/helper-threads.js';
import { emptyFloor, office, rectangle } from '../../support/wifi-floors.js';

const GRID = gridOver({ west: 0, south: 0, east: 40, north: 24 }, 0.5);
const valueAt = (map, x, y) => map.values[pixelAt(map.grid, { x, y })];

/** The share of pixels at which each radio's layer is what a ray to that pixel gives. */
function agreements(plan, floor) {
  const layers = new Layers(plan, GRID, floor);
  return layers.field.transmitters.map((radio) => {
    const levels = layers.levelsDbm(radio);
    let same = 0;
    forEachPixel(layers.grid, (centre, pixel) => {
      const exact = deviceLevelDbm(plan, layers.field, radio, centre);
      if (Math.abs(Math.max(-100, exact) - Math.max(-100, levels[pixel])) < 0.05) same++;
    });
    return same / levels.length;
  });
}

/** Three floors with walls of any height, clutter, beams, and radios on and off the map. */
function seededBuilding(seed) {
  const random = seededRandom(seed);
  const spot = () => [50 * random() - 5, 34 * random() - 5];
  const floor = (k) => `f${k % 3}`;
  const nodes = Array.from({ length: 6 }, (_, k) => {
    const [x, y] = spot();
    return {
      id: `n${k}`,
      x,
      y,
      floor: floor(k),
      heightM: k < 3 ? 2.7 : 0.8,
      ...(k === 1 && { beamwidthDeg: 70, azimuthDeg: 100, tiltDeg: 10 }),
    };
  });
  return emptyFloor({
    hearing: { model: 'path-loss', exponent: 2 },
    floors: [0, 1, 2].map((k) => ({ id: floor(k), lossDb: 4 })),
    nodes,
    radios: nodes.flatMap(({ id }) => ['1', '36'].map((channel) => ({ id: `${id}-${channel}`, node: id, channel }))),
    walls: Array.from({ length: 30 }, (_, k) => ({
      id: `w${k}`,
      floor: floor(k),
      points: [spot(), spot(), spot()],
      material: k % 2 ? 'glass' : 'drywall',
      ...(k % 4 === 0 && { heightM: 1 + 1.5 * random() }),
    })),
    attenuationAreas: [{ id: 'shelves', floor: 'f1', corners: rectangle(8, 6, 10, 10), lossDbPerM: 1 }],
  });
}

describe("a radio's layer", () => {
  test.each([1, 2, 3])('is what a ray to each pixel gives, but for the edges of shadows (building %i)', (seed) => {
    expect(Math.min(...agreements(seededBuilding(seed), `f${seed - 1}`))).toBeGreaterThan(0.98);
  });

  test.each([
    ['on a wall', 20, 7],
    ['in a corner', 20, 12],
    ["at a pixel's centre", 10.25, 6.25],
  ])('holds for an antenna %s of square rooms', (_, x, y) => {
    const walls = [0, 20].map((west) => ({
      id: `w${west}`,
      points: [...rectangle(20, 12, west), [west, 0]],
      lossDb: 5,
    }));
    const plan = emptyFloor({ walls, nodes: [{ id: 'a', x, y }], radios: [{ id: 'r', node: 'a' }] });
    expect(agreements(plan)[0]).toBeGreaterThan(0.985);
  });
});

describe('the maps', () => {
  // In free space on channel 36, the first metre costs 46.73 dB, and the phone 6.
  const row = (channels) =>
    emptyFloor({
      hearing: { model: 'path-loss', exponent: 2, interference: 'sinr' },
      radio: { standard: '802.11ax', widthMhz: 20, streams: 2 },
      nodes: [0.25, 30.25].map((x, k) => ({ id: `n${k}`, x, y: 0.25 })),
      radios: channels.map((channel, k) => ({ id: `r${k}`, node: `n${k % 2}`, channel })),
    });
  const at = (plan, kind, rest) => valueAt(coverageMap(plan, { kind, grid: GRID, ...rest }), 10.25, 0.25);

  test('give the figures of a hand calculation', () => {
    const [shared, apart] = [row(['36', '36']), row(['36', '44'])];
    expect(at(shared, 'signal')).toBeCloseTo(20 - 46.73 - 20 - 6, 1);
    expect(at(shared, 'second-signal')).toBeCloseTo(20 - 46.73 - 26.02 - 6, 1);
    expect(at(shared, 'sinr')).toBeCloseTo(6.02, 1);
    expect(at(apart, 'sinr')).toBeCloseTo(-52.73 + 93.99, 1);
    expect([at(shared, 'overlap'), at(apart, 'overlap')]).toEqual([1, 0]);
    expect(at(apart, 'rate')).toBeCloseTo(286.8, 0);
  });

  test('take the second-best signal from another access point, and keep to a band', () => {
    const plan = row(['36', '44', '1']);
    expect(at(plan, 'second-signal')).toBeCloseTo(-58.8, 0);
    expect(at(plan, 'signal')).toBeCloseTo(-46.1, 1);
    expect(at(plan, 'signal', { band: '5' })).toBeCloseTo(-52.73, 1);
    expect(at(plan, 'second-signal', { band: '2.4' })).toBeNaN();
  });

  test('leave out radios that are off or only carry links, though the latter interfere', () => {
    const plan = row(['36', '36']);
    expect(at(switchItems(plan, [{ kind: 'node', id: 'n0' }], false), 'signal')).toBeCloseTo(-58.75, 1);
    const backhaul = updateRecord(plan, 'radio', 'r0', { servesUsers: false });
    expect([at(backhaul, 'signal'), at(backhaul, 'sinr')]).toEqual([
      expect.closeTo(-58.75, 1),
      expect.closeTo(-6.02, 1),
    ]);
  });

  test('show the radio that users join', () => {
    const plan = office({}, 'ap-tri-band');
    const map = coverageMap(plan, { kind: 'serving', stepM: 3 });
    const field = new SignalField(plan);
    const association = new Association(plan, field, userProfileOf(plan.userAreas[0]));
    const differences = [];
    forEachPixel({ ...map.grid, z: 1.5, storey: 0 }, (centre, pixel) => {
      const [first] = association.at(centre);
      differences.push(first ? Math.abs(first.signalDbm - map.values[pixel]) : Number(map.values[pixel] > -66.95));
    });
    expect(differences.filter((db) => db > 0.05).length).toBeLessThan(3);
  });

  test('give a user less where the others keep the radio busy', () => {
    const plan = office({ downMbps: 5 });
    const [alone, loaded] = [undefined, evaluate(plan, { headroom: false }).radios].map((radioResults) =>
      at(plan, 'throughput', { radioResults }),
    );
    expect(alone).toBeLessThan(at(plan, 'rate'));
    expect(loaded).toBeGreaterThan(0);
    expect(loaded).toBeLessThan(0.8 * alone);
  });

  test('recompute only a moved access point, and everything after a change of the site', () => {
    const [plan, cache] = [seededBuilding(1), new LayerCache()];
    const computed = vi.spyOn(SignalField.prototype, 'levelsDbm');
    const layersFor = (edited) => {
      computed.mockClear();
      const { values } = coverageMap(edited, { grid: GRID }, cache);
      const count = computed.mock.calls.length;
      expect(Buffer.from(values.buffer).equals(Buffer.from(coverageMap(edited, { grid: GRID }).values.buffer))).toBe(
        true,
      );
      return count;
    };
    const moved = moveItemsBy(plan, [{ kind: 'node', id: 'n0' }], { x: 1, y: 0 });
    expect([plan, moved, updateRecord(moved, 'wall', 'w0', { lossDb: 9 })].map(layersFor)).toEqual([12, 2, 12]);
    computed.mockRestore();
  });

  test('differ by what an edit changes', () => {
    const plan = row(['36', '44']);
    const louder = updateRecord(plan, 'radio', 'r0', { txPowerDbm: 23 });
    const change = (kind) => mapDifference(...[plan, louder].map((each) => coverageMap(each, { kind, grid: GRID })));
    expect([5, 30].map((x) => valueAt(change('signal'), x, 5))).toEqual([expect.closeTo(3), 0]);
    expect([5, 16, 30].map((x) => valueAt(change('serving'), x, 0.25))).toEqual([0, 1, 0]);
  });

  test('are drawn in the steps of their legend, and read out', () => {
    const map = coverageMap(row(['36']), { grid: GRID });
    const { rasters, legends } = mapLayer(map);
    const png = Buffer.from(rasters[0].url.split(',')[1], 'base64');
    const start = png.indexOf('IDAT') + 4;
    const rows = unzlibSync(png.subarray(start, start + png.readUInt32BE(start - 8)));
    const pixel = pixelAt(GRID, { x: 10.25, y: 0.25 });
    expect(legends[0].entries[rows[pixel + Math.floor(pixel / GRID.columns) + 1]].label).toBe('−60 to −50');
    expect(readOut(map, { x: 10.25, y: 0.25 })).toEqual({ value: '−53 dBm', radio: 'n0 5 GHz, channel 36' });
  });
});

describe('a map that threads share', () => {
  afterEach(() => setThreadPool(null));
  const { attenuationAreas, ...walled } = seededBuilding(3);
  const bytesOf = ({ values, radioAt }) => Buffer.concat([values, radioAt].map(({ buffer }) => Buffer.from(buffer)));

  test.each([
    ['by tile', walled, { grid: gridOver({ west: 0, south: 0, east: 55, north: 25 }, 0.05) }, () => undefined],
    ['by radio', { ...walled, attenuationAreas }, { grid: GRID, kind: 'sinr' }, () => new LayerCache()],
  ])('%s has the same numbers on any count of them', async (_, plan, request, newCache) => {
    const alone = bytesOf(coverageMap(plan, request, newCache()));
    for (const helpers of [1, 3]) {
      const { tally } = lendHelpers(helpers);
      expect(bytesOf(await finish(coverageMapInSteps(plan, request, newCache()))).equals(alone)).toBe(true);
      expect(tally).toMatchObject({ answered: expect.toSatisfy((count) => count > 0), failed: 0 });
    }
  });

  test('has in each tile the level and the radio that a ray gives', () => {
    const grid = gridOver({ west: -30, south: -10, east: 70, north: 50 }, 0.1);
    const [map, { field }] = [coverageMap(walled, { grid, floor: 'f1' }), new Layers(walled, grid, 'f1')];
    const random = seededRandom(1);
    const isRight = Array.from({ length: 1000 }, () => {
      const [x, y] = [-29.95 + Math.floor(1000 * random()) / 10, -9.95 + Math.floor(600 * random()) / 10];
      const levelOf = (radio) => deviceLevelDbm(walled, field, radio, field.locate({ x, y, floor: 'f1' }));
      const [best] = [...field.transmitters].sort((a, b) => levelOf(b) - levelOf(a));
      const named = map.radios[map.radioAt[pixelAt(grid, { x, y })]];
      return named ? named.id === best.id && Math.abs(valueAt(map, x, y) - levelOf(best)) < 0.05 : levelOf(best) < -100;
    });
    expect(isRight.filter(Boolean).length).toBeGreaterThan(980);
  });
});
