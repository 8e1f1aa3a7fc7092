/** What the two kinds of archive have in common. */
import { basename } from 'node:path';
import { brotliDecompressSync, gunzipSync, inflateSync } from 'node:zlib';
import { InputError } from '../../core/input/input-error';
import { isRecord } from '../../core/input/validate';
import { listInWords } from '../../core/text/format';
import { shorten } from '../../core/text/shorten';
import { LAYER_READERS } from '../../report/base-map/schema';
import { MAX_ZOOM, type MapInfo } from '../../report/base-map/tiles';

/** Packed or unpacked. Real tiles are a hundredth of this. */
export const MAX_TILE_BYTES = 16 * 2 ** 20;
const LIMIT = { maxOutputLength: MAX_TILE_BYTES };
const ENTITIES: Partial<Record<string, string>> = {
  copy: '©',
  reg: '®',
  trade: '™',
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  nbsp: ' ',
  ndash: '–',
  mdash: '—',
  middot: '·',
};

export const unbrotli = (bytes: Uint8Array): Uint8Array => brotliDecompressSync(bytes, LIMIT);

/** Undoes gzip or zlib, which show in the first bytes whatever the metadata says. */
export function unpacked(bytes: Uint8Array): Uint8Array {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return gunzipSync(bytes, LIMIT);
  return bytes[0] === 0x78 && (0x7800 + bytes[1]) % 31 === 0 ? inflateSync(bytes, LIMIT) : bytes;
}

/** An attribution is usually HTML, and we show only its text. */
export function plainText(html: string): string {
  const text = html
    .slice(0, 5000)
    .replace(/<\/?[a-z][^<>]*>/gi, ' ')
    .replace(/&(#x?)?(\w{1,8});/gi, (whole, numeric: string | undefined, name: string) => {
      const code = parseInt(name, numeric === '#' ? 10 : 16);
      return numeric ? (code <= 0x10ffff ? String.fromCodePoint(code) : '') : (ENTITIES[name] ?? whole);
    });
  return shorten(
    text
      .replace(/[\p{Cc}\p{Cs}\p{NChar}\s]+/gu, ' ')
      .replace(/ (?=[,.;)])/g, '')
      .trim(),
    300,
  );
}

function checkLayers(path: string, layers: unknown): void {
  const names = Array.isArray(layers) ? layers.filter(isRecord).map(({ id }) => String(id)) : [];
  if (names.length && !names.some((name) => LAYER_READERS.has(name)))
    throw new InputError(
      path,
      `its layers (${shorten(listInWords(names, 4), 120)}) are not those of a Protomaps or OpenMapTiles base map`,
    );
}

/** `edges` are west, south, east and north, and are ignored unless they make a box. */
export function archiveInfo(
  path: string,
  metadata: Record<string, unknown>,
  [minZoom, maxZoom]: number[],
  edges: number[],
): MapInfo {
  checkLayers(path, metadata.vector_layers);
  if (minZoom > Math.min(maxZoom, MAX_ZOOM))
    throw new InputError(path, 'this archive is damaged (its zooms make no range)');
  const [attribution, title] = [metadata.attribution, metadata.name].map((text) =>
    typeof text === 'string' ? plainText(text) : '',
  );
  const [west, south, east, north] = edges;
  const isBox = edges.length === 4 && edges.every(Number.isFinite) && south < north && west !== east;
  return {
    name: basename(path),
    attribution: attribution || title || basename(path),
    minZoom,
    maxZoom: Math.min(maxZoom, MAX_ZOOM),
    bounds: isBox && south >= -90 && north <= 90 ? { west, south, east, north } : undefined,
    isOnline: false,
  };
}
