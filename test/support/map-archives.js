// Writes small map archives from the formats' specifications. It shares no code with the product's projections.
import { nativeBinding } from '#sqlite-compat';
import encodeWebp, { init as initWebp } from '@jsquash/webp/encode.js';
import Sqlite from 'better-sqlite3';
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { gzipSync } from 'node:zlib';
import { PbfWriter } from 'pbf';
import { zxyToTileId } from 'pmtiles';
import { PNG } from 'pngjs';

/** Where a place lies at a zoom, in tiles (the OpenStreetMap wiki's "Slippy map tilenames"). */
export function inTiles({ lat, lon }, z) {
  const phi = (lat * Math.PI) / 180;
  return [((lon + 180) / 360) * 2 ** z, ((1 - Math.log(Math.tan(phi) + 1 / Math.cos(phi)) / Math.PI) / 2) * 2 ** z];
}

const EXTENT = 4096;
const GEOMETRY_TYPES = { point: 1, line: 2, area: 3 };

function commandsOf(type, parts) {
  const zigzag = (value) => (value << 1) ^ (value >> 31);
  let [x, y] = [0, 0];
  const step = ([across, down]) => {
    const [dx, dy] = [Math.round(across * EXTENT) - x, Math.round(down * EXTENT) - y];
    [x, y] = [x + dx, y + dy];
    return [zigzag(dx), zigzag(dy)];
  };
  return parts.flatMap(([first, ...rest]) => [
    ...[9, ...step(first)],
    ...(rest.length ? [2 + 8 * rest.length, ...rest.flatMap(step)] : []),
    ...(type === 'area' ? [15] : []),
  ]);
}

/** `layers` maps a name to features of `{ type, parts, ...properties }`, with points from 0 to 1 across the tile. */
export function vectorTile(layers) {
  const pbf = new PbfWriter();
  const writeLayer = ([name, features]) => {
    const [keys, values] = [new Map(), new Map()];
    const indexIn = (known, item) => known.get(item) ?? known.set(item, known.size).size - 1;
    pbf.writeVarintField(15, 2);
    pbf.writeStringField(1, name);
    for (const { type, parts, ...properties } of features)
      pbf.writeMessage(2, () => {
        pbf.writePackedVarint(
          2,
          Object.entries(properties).flatMap(([key, value]) => [indexIn(keys, key), indexIn(values, value)]),
        );
        pbf.writeVarintField(3, GEOMETRY_TYPES[type]);
        pbf.writePackedVarint(4, commandsOf(type, parts));
      });
    for (const key of keys.keys()) pbf.writeStringField(3, key);
    for (const value of values.keys())
      pbf.writeMessage(4, () =>
        typeof value === 'string' ? pbf.writeStringField(1, value) : pbf.writeDoubleField(3, value),
      );
    pbf.writeVarintField(5, EXTENT);
  };
  for (const layer of Object.entries(layers)) pbf.writeMessage(3, writeLayer, layer);
  return Buffer.from(pbf.finish());
}

export const square = (x, y, half) => [
  [x - half, y - half],
  [x + half, y - half],
  [x + half, y + half],
  [x - half, y + half],
];

/** White, with a black disc around x, y, which count from 0 to 1 across the tile. */
export function spotPixels(x, y, size = 256, radius = 5) {
  const data = Buffer.alloc(4 * size * size, 255);
  const near = (middle) =>
    Array.from({ length: size }, (_, at) => at).filter((at) => Math.abs(at - middle * size) < radius + 2);
  for (const row of near(y))
    for (const column of near(x)) {
      const [outside, at] = [
        Math.hypot(column + 0.5 - x * size, row + 0.5 - y * size) - radius,
        4 * (row * size + column),
      ];
      if (outside < 0.5) data.fill(255 * Math.max(0, outside + 0.5), at, at + 3);
    }
  return { width: size, height: size, data };
}

export const pngOf = (pixels) => PNG.sync.write(pixels, { filterType: 0, deflateLevel: 1 });

export async function webpOf(pixels) {
  const encoder = createRequire(import.meta.url).resolve('@jsquash/webp/codec/enc/webp_enc_simd.wasm');
  await initWebp({ wasmBinary: readFileSync(encoder) });
  return Buffer.from(await encodeWebp(pixels, { method: 0 }));
}

/** The 3 by 3 tiles around a place, as `[z, x, y, bytes]`. `make` gets the place's position from each tile's corner. */
export function tilesAround(place, z, make) {
  const [[x, y], count] = [inTiles(place, z), 2 ** z];
  return [-1, 0, 1].flatMap((dx) =>
    [-1, 0, 1].map((dy) => {
      const [column, row] = [Math.floor(x) + dx, Math.floor(y) + dy];
      return [z, (column + count) % count, row, make(x - column, y - row)];
    }),
  );
}

function directoryOf(entries) {
  const pbf = new PbfWriter();
  pbf.writeVarint(entries.length);
  entries.forEach(({ id }, index) => pbf.writeVarint(id - (entries[index - 1]?.id ?? 0)));
  for (const field of ['run', 'length']) for (const entry of entries) pbf.writeVarint(entry[field]);
  for (const { offset } of entries) pbf.writeVarint(offset + 1);
  return gzipSync(pbf.finish());
}

/** With every tile behind a leaf directory, as in a large archive. */
export function writePmtiles(path, tiles, { metadata = {}, bounds = [-180, -85, 180, 85] } = {}) {
  const type = { 0x1a: 1, 0x89: 2, 0xff: 3, 0x52: 4 }[tiles[0][3][0]];
  const sorted = tiles
    .map(([z, x, y, bytes]) => ({ id: zxyToTileId(z, x, y), bytes: type === 1 ? gzipSync(bytes) : bytes }))
    .sort((a, b) => a.id - b.id);
  let end = 0;
  const leaf = directoryOf(
    sorted.map(({ id, bytes: { length } }) => ({ id, run: 1, length, offset: (end += length) - length })),
  );
  const root = directoryOf([{ id: sorted[0].id, run: 0, length: leaf.length, offset: 0 }]);
  const sections = [root, gzipSync(JSON.stringify(metadata)), leaf, Buffer.concat(sorted.map(({ bytes }) => bytes))];
  const header = Buffer.alloc(127);
  header.write('PMTiles\x03');
  let offset = header.length;
  sections.forEach(({ length }, index) => {
    header.writeBigUInt64LE(BigInt(offset), 8 + 16 * index);
    header.writeBigUInt64LE(BigInt(length), 16 + 16 * index);
    offset += length;
  });
  const zooms = tiles.map(([z]) => z);
  header.set([1, 2, type === 1 ? 2 : 1, type, Math.min(...zooms), Math.max(...zooms)], 96);
  bounds.forEach((degrees, index) => header.writeInt32LE(Math.round(degrees * 1e7), 102 + 4 * index));
  writeFileSync(path, Buffer.concat([header, ...sections]));
  return path;
}

/** With `tiles` as a view, and rows counted from the south. */
export function writeMbtiles(path, tiles, metadata = {}) {
  const database = new Sqlite(path, { nativeBinding: nativeBinding() });
  database.exec(`PRAGMA synchronous = OFF; CREATE TABLE metadata (name, value); CREATE TABLE stored (z, x, y, bytes);
    CREATE VIEW tiles AS SELECT z zoom_level, x tile_column, y tile_row, bytes tile_data FROM stored`);
  for (const [z, x, y, bytes] of tiles)
    database.prepare('INSERT INTO stored VALUES (?, ?, ?, ?)').run(z, x, 2 ** z - 1 - y, bytes);
  for (const row of Object.entries(metadata)) database.prepare('INSERT INTO metadata VALUES (?, ?)').run(row);
  database.close();
  return path;
}

/** A pond with a place's name at `place`, and a street south of it, in the Protomaps schema. */
export function pondTiles(place, z, name = 'Pondville') {
  return tilesAround(place, z, (x, y) =>
    vectorTile({
      water: [{ type: 'area', kind: 'lake', parts: [square(x, y, 0.02)] }],
      places: [
        { type: 'point', kind: 'locality', kind_detail: 'town', name, 'name:en': 'Pond Town', parts: [[[x, y]]] },
      ],
      roads: [
        {
          type: 'line',
          kind: 'major_road',
          name: 'High Street',
          parts: [
            [
              [-0.1, y + 0.15],
              [1.1, y + 0.15],
            ],
          ],
        },
      ],
    }),
  );
}

/** Two nodes, 500 m south-west and north-east of `origin`. */
export const planAt = (origin) => ({
  format: 'cellwright-plan',
  version: 1,
  origin,
  hearing: { model: 'range', rangeM: 100 },
  nodes: [
    { id: 'a', x: -500, y: -500 },
    { id: 'b', x: 500, y: 500 },
  ],
  links: [],
});

/** The middle of the pixels that `weightOf(red, green, blue, alpha)` picks. */
export function centreOf({ width, data }, weightOf) {
  let [x, y, total] = [0, 0, 0];
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    const weight = Number(weightOf(data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2], data[4 * pixel + 3]));
    x += weight * ((pixel % width) + 0.5);
    y += weight * (Math.floor(pixel / width) + 0.5);
    total += weight;
  }
  return { x: x / total, y: y / total };
}
