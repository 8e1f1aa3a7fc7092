// A vector archive of an invented city, as dense as the middle of a real one.
import { seededRandom } from '../../src/core/numeric/random';
import { inTiles, vectorTile, writePmtiles } from '../support/map-archives.js';

/** By zoom: the streets each way in a tile, its buildings, and how many tiles the city reaches from its middle. */
const ZOOMS = { 11: [40, 0, 2], 12: [50, 500, 2], 13: [40, 2500, 3], 14: [24, 4000, 3], 15: [12, 2000, 4] };

function cityTile(streets, buildings, random) {
  const ring = (radius, corners) => {
    const [x, y] = [random(), random()];
    return Array.from({ length: corners }, (_, index) => {
      const [angle, reach] = [(2 * Math.PI * index) / corners, radius * (0.7 + 0.3 * random())];
      return [x + reach * Math.cos(angle), y + reach * Math.sin(angle)];
    });
  };
  const areas = (count, kind, radius, corners) =>
    Array.from({ length: count }, () => ({ type: 'area', kind, parts: [ring(radius, corners)] }));
  const roads = Array.from({ length: 2 * streets }, (_, index) => {
    const line = Array.from({ length: 41 }, (__, step) => [
      step / 40,
      ((index >> 1) + 0.5) / streets + 0.002 * random(),
    ]);
    const parts = [index % 2 ? line : line.map(([x, y]) => [y, x])];
    return {
      type: 'line',
      kind: index % 10 < 2 ? 'major_road' : 'minor_road',
      name: `Street ${Math.floor(1e4 * random())}`,
      parts,
    };
  });
  return vectorTile({
    landuse: areas(150, 'park', 0.02, 40),
    water: areas(4, 'lake', 0.06, 300),
    buildings: areas(buildings, 'building', 0.3 / Math.sqrt(buildings), 8),
    roads,
    places: Array.from({ length: 6 }, () => ({
      type: 'point',
      kind: 'neighbourhood',
      name: `Quarter ${Math.floor(1e4 * random())}`,
      parts: [[[random(), random()]]],
    })),
  });
}

export function writeCityArchive(path, middle) {
  const random = seededRandom(1);
  const tiles = Object.entries(ZOOMS).flatMap(([zoom, [streets, buildings, reach]]) => {
    const [z, side] = [Number(zoom), 2 * reach + 1];
    const [x, y] = inTiles(middle, z).map((at) => Math.floor(at) - reach);
    const kinds = Array.from({ length: 3 }, () => cityTile(streets, buildings, random));
    return Array.from({ length: side * side }, (_, index) => [
      z,
      x + (index % side),
      y + Math.floor(index / side),
      kinds[index % kinds.length],
    ]);
  });
  return writePmtiles(path, tiles, { metadata: { attribution: 'An invented city' } });
}
