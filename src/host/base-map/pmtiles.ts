import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { Compression, PMTiles, ResolvedValueCache, TileType, type DecompressFunc } from 'pmtiles';
import { InputError } from '../../core/input/input-error';
import { isRecord } from '../../core/input/validate';
import { tileKey, type TileId, type TileReply, type TileSource } from '../../report/base-map/tiles';
import { onFile } from '../../store/file-errors';
import { archiveInfo, MAX_TILE_BYTES, unbrotli, unpacked } from './archive';

const NO_ZSTD = 'it is compressed with zstd; only gzip and Brotli can be read';
const TILE_TYPES = [TileType.Unknown, TileType.Mvt, TileType.Png, TileType.Jpeg, TileType.Webp];

/** The file is not held open between reads, so that it can be moved or replaced. */
export function readPart(path: string, offset: number, length: number): Uint8Array<ArrayBuffer> {
  return onFile(path, () => {
    const [bytes, handle] = [new Uint8Array(length), openSync(path, 'r')];
    try {
      return bytes.slice(0, readSync(handle, bytes, 0, length, offset));
    } finally {
      closeSync(handle);
    }
  });
}

/** Version 3 of the format (github.com/protomaps/PMTiles, spec/v3). */
export async function openPmtiles(path: string): Promise<TileSource> {
  const version = readPart(path, 7, 1).at(0);
  if (version !== undefined && version !== 3) throw new InputError(path, 'only version 3 of PMTiles can be read');
  const decompress: DecompressFunc = async (buffer, compression) => {
    if (compression === Compression.Zstd) throw new InputError(path, NO_ZSTD);
    return new Uint8Array((compression === Compression.Brotli ? unbrotli : unpacked)(new Uint8Array(buffer))).buffer;
  };
  const getBytes = async (offset: number, length: number): Promise<{ data: ArrayBuffer }> => {
    if (length > MAX_TILE_BYTES) throw new RangeError('too long');
    return { data: readPart(path, offset, length).buffer };
  };
  const archive = new PMTiles(
    { getKey: () => path, getBytes },
    new ResolvedValueCache(100, true, decompress),
    decompress,
  );
  const damageIn = (part: string, error: unknown): InputError =>
    error instanceof InputError ? error : new InputError(path, `this archive is damaged (${part} cannot be read)`);

  const header = await archive.getHeader().catch((error: unknown) => Promise.reject(damageIn('its index', error)));
  const [size, fullSize] = [
    onFile(path, () => statSync(path).size),
    header.tileDataOffset + (header.tileDataLength ?? 0),
  ];
  if (size < fullSize)
    throw new InputError(
      path,
      `this archive is cut short, at ${Math.floor((100 * size) / fullSize)}% of its size; copy or download it again`,
    );
  if (!TILE_TYPES.includes(header.tileType))
    throw new InputError(path, 'its tiles are not PNG, JPEG, WebP or Mapbox vector tiles');
  if (header.tileCompression === Compression.Zstd) throw new InputError(path, NO_ZSTD);
  const metadata = header.jsonMetadataLength
    ? await archive.getMetadata().catch((error: unknown) => Promise.reject(damageIn('its metadata', error)))
    : {};

  const readTile = (tile: TileId): Promise<TileReply> =>
    archive.getZxy(tile.z, tile.x, tile.y).then(
      (found) => (found ? { content: new Uint8Array(found.data) } : null),
      (error: unknown) => ({ problem: damageIn(`tile ${tileKey(tile)}`, error).message }),
    );
  const { minZoom, maxZoom, minLon, minLat, maxLon, maxLat } = header;
  return {
    info: archiveInfo(path, isRecord(metadata) ? metadata : {}, [minZoom, maxZoom], [minLon, minLat, maxLon, maxLat]),
    async read(tiles) {
      // In turn, so that a directory is read once.
      const replies: TileReply[] = [];
      for (const tile of tiles) replies.push(await readTile(tile));
      return replies;
    },
  };
}
