import { statSync } from 'node:fs';
import { InputError } from '../../core/input/input-error';
import type { TileSource } from '../../report/base-map/tiles';
import { onFile } from '../../store/file-errors';
import type { MapLocation } from './choice';
import { openMbtiles } from './mbtiles';
import { openPmtiles, readPart } from './pmtiles';
import { openTileServer } from './tile-server';

/** Reads an archive's index. A server is not contacted until a tile is read. */
export async function openMap({ choice, dataFolder }: MapLocation): Promise<TileSource> {
  if (choice.type === 'server') return openTileServer(choice, dataFolder);
  const { path } = choice;
  const start = onFile(path, () => statSync(path).isFile()) ? String.fromCharCode(...readPart(path, 0, 16)) : '';
  if (start.startsWith('PM')) return openPmtiles(path);
  if (start.startsWith('SQLite format 3')) return openMbtiles(path);
  throw new InputError(path, 'this is not a PMTiles or MBTiles archive');
}
