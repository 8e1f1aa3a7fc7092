/** Reads MBTiles 1.3 (github.com/mapbox/mbtiles-spec). Its `tiles` and `metadata` may be tables or views. */
import type { Database } from 'better-sqlite3';
import { InputError } from '../core/input/input-error';
import { openForReading, withDatabase } from './database';
import { codeOf, onFile } from './file-errors';

export interface MbtilesContents {
  metadata: Record<string, unknown>;
  /** Those that have tiles, in order. The metadata's are often absent or wrong. */
  zooms: number[];
  firstTile?: Uint8Array;
}

function reading<Result>(path: string, read: (database: Database) => Result): Result {
  return onFile(path, () => {
    try {
      return withDatabase(openForReading(path), read);
    } catch (error) {
      if (/^SQLITE_(CORRUPT|NOTADB)/.test(codeOf(error)))
        throw new InputError(path, 'this archive is damaged or cut short');
      if (codeOf(error) === 'SQLITE_ERROR') throw new InputError(path, 'this database is not an MBTiles archive');
      throw error;
    }
  });
}

const bytesOf = (value: unknown): Uint8Array | undefined => (value instanceof Uint8Array ? value : undefined);

export function describeMbtiles(path: string, maxZoom: number): MbtilesContents {
  return reading(path, (database) => {
    // Asked zoom by zoom, since min() and max() over a view would read the whole archive.
    const hasZoom = database.prepare('SELECT 1 FROM tiles WHERE zoom_level = ? LIMIT 1');
    const hasMetadata = database.prepare("SELECT 1 FROM sqlite_master WHERE name = 'metadata'").get();
    const rows = hasMetadata ? database.prepare('SELECT name, value FROM metadata LIMIT 1000').raw().all() : [];
    return {
      metadata: Object.fromEntries(rows as [string, unknown][]),
      zooms: Array.from({ length: maxZoom + 1 }, (_, zoom) => zoom).filter((zoom) => hasZoom.get(zoom)),
      firstTile: bytesOf(database.prepare('SELECT tile_data FROM tiles LIMIT 1').pluck().get()),
    };
  });
}

/** Each tile is given by zoom, column and row, as the file counts them. */
export function readMbtiles(path: string, tiles: [number, number, number][]): (Uint8Array | undefined)[] {
  return reading(path, (database) => {
    const select = database
      .prepare('SELECT tile_data FROM tiles WHERE zoom_level = ? AND tile_column = ? AND tile_row = ?')
      .pluck();
    return tiles.map((tile) => bytesOf(select.get(...tile)));
  });
}
