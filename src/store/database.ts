import { nativeBinding } from '#sqlite-compat';
import Sqlite, { type Database } from 'better-sqlite3';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../core/input/input-error';
import { damaged } from './file-errors';
import { migrate } from './migrations';

/** "CWRT", in the header of every project. */
const APPLICATION_ID = 0x43575254;
const SQLITE_MAGIC = 'SQLite format 3\0';

/**
 * Tells a project from other files without letting SQLite touch them. Closing this handle would drop the locks of
 * an open transaction, but ours are all synchronous, so none is open when this runs.
 */
export function sniffFile(path: string): 'project' | 'foreign-database' | 'other' {
  // Reading from a pipe would use its bytes up.
  if (!statSync(path).isFile()) return 'other';
  const header = Buffer.alloc(100);
  const handle = openSync(path, 'r');
  try {
    readSync(handle, header);
  } finally {
    closeSync(handle);
  }
  if (header.toString('latin1', 0, SQLITE_MAGIC.length) !== SQLITE_MAGIC) return 'other';
  return header.readUInt32BE(68) === APPLICATION_ID ? 'project' : 'foreign-database';
}

function connect(path: string, prepare: (database: Database) => void): Database {
  const database = new Sqlite(path, { fileMustExist: true, nativeBinding: nativeBinding() });
  try {
    database.pragma('trusted_schema = OFF');
    // The journal stays in SQLite's default DELETE mode, not WAL: people copy the main file alone.
    database.pragma('synchronous = EXTRA');
    prepare(database);
    migrate(database);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Makes the empty file at `path` a project. */
export function createDatabase(path: string): Database {
  return connect(path, (database) => database.pragma(`application_id = ${APPLICATION_ID}`));
}

export function openDatabase(path: string): Database {
  if (sniffFile(path) !== 'project') throw new InputError('', 'not a Cellwright project');
  return connect(path, (database) => {
    const verdict = String(database.pragma('quick_check', { simple: true }));
    if (verdict !== 'ok') throw damaged('it fails its integrity check');
    if (Number(database.pragma('user_version', { simple: true })) < 1) throw damaged('it has no format number');
    // We never create these, and they would run a stranger's SQL on each edit.
    if (database.prepare("SELECT 1 FROM sqlite_schema WHERE type IN ('trigger', 'view')").get())
      throw damaged('it holds triggers or views');
  });
}
