import { InputError } from '../../core/input/input-error';
import { isRecord } from '../../core/input/validate';
import { MAX_ZOOM, tileFormatOf, tileKey, type TileReply, type TileSource } from '../../report/base-map/tiles';
import { describeMbtiles, readMbtiles } from '../../store/mbtiles';
import { archiveInfo, unpacked } from './archive';

function attempt<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}

export function openMbtiles(path: string): TileSource {
  const { metadata, zooms, firstTile } = describeMbtiles(path, MAX_ZOOM);
  if (!zooms.length) throw new InputError(path, 'this archive holds no tiles');
  if (firstTile && !tileFormatOf(attempt(() => unpacked(firstTile)) ?? new Uint8Array()))
    throw new InputError(path, 'its tiles are not PNG, JPEG, WebP or Mapbox vector tiles');
  const more = attempt((): unknown => JSON.parse(String(metadata.json)));
  const edges = String(metadata.bounds).split(',').map(Number);
  // The standard counts rows from the south. A few tools say that they have not.
  const rowOf = (z: number, y: number): number => (metadata.scheme === 'xyz' ? y : 2 ** z - 1 - y);
  return {
    info: archiveInfo(path, { ...(isRecord(more) && more), ...metadata }, [zooms[0], Math.max(...zooms)], edges),
    read: async (tiles) =>
      readMbtiles(
        path,
        tiles.map(({ z, x, y }) => [z, x, rowOf(z, y)]),
      ).map((bytes, index): TileReply => {
        if (!bytes) return null;
        const content = attempt(() => unpacked(bytes));
        return content ? { content } : { problem: `${path}: tile ${tileKey(tiles[index])} is damaged` };
      }),
  };
}
