import { nativeBinding } from '#sqlite-compat';
import Sqlite, { type Database } from 'better-sqlite3';
import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { InputError } from '../core/input/input-error';
import { realPathOf } from './file-identity';
import { migrate, MIGRATIONS } from './migrations';

/** "CWRT", in the header of every project. */
const APPLICATION_ID = 0x43575254;
const SQLITE_MAGIC = 'SQLite format 3\0';
/** Two bytes of the header that are 1 for a rollback journal and 2 for WAL. */
const JOURNAL_KIND_OFFSET = 18;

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

/**
 * better-sqlite3 trims the name it is given, and reads ":memory:" and "file:" as more than names. An absolute path
 * has a safe start, and SQLite drops a closing "/." again.
 */
function literalName(path: string): string {
  const name = realPathOf(path);
  if (process.platform === 'win32' && /[\s.]$/.test(name))
    throw new InputError('', 'Windows cannot open a project whose name ends in a space or a dot; rename it');
  return name === name.trimEnd() ? name : `${name}/.`;
}

/** The file that `database` has open. */
export function fileOf(database: Database): string {
  return (database.pragma('database_list') as { file: string }[])[0].file;
}

function connect(source: string | Buffer, prepare?: (database: Database) => void): Database {
  const database = new Sqlite(source, { fileMustExist: true, nativeBinding: nativeBinding() });
  try {
    database.pragma('trusted_schema = OFF');
    // The journal stays in SQLite's default DELETE mode, not WAL: people copy the main file alone.
    database.pragma('synchronous = EXTRA');
    // On macOS a plain fsync leaves the data in the drive's cache. Other systems ignore this.
    database.pragma('fullfsync = ON');
    database.pragma('temp_store = MEMORY');
    prepare?.(database);
    return database;
  } catch (error) {
    database.close();
    throw error;
  }
}

/** Makes the empty file at `path`, or ":memory:", a project. */
export function createDatabase(path: string, format = MIGRATIONS.length): Database {
  return connect(path === ':memory:' ? path : literalName(path), (database) => {
    database.pragma(`application_id = ${APPLICATION_ID}`);
    migrate(database, MIGRATIONS.slice(0, format));
  });
}

/** SQLite first takes back any change that was cut short. The format stays as it is. */
export function openDatabase(path: string): Database {
  if (sniffFile(path) !== 'project') throw new InputError('', 'not a Cellwright project');
  return connect(literalName(path));
}

/** For a database that is not ours, such as a map. */
export function openForReading(path: string): Database {
  const database = new Sqlite(literalName(path), {
    readonly: true,
    fileMustExist: true,
    nativeBinding: nativeBinding(),
  });
  database.pragma('trusted_schema = OFF');
  return database;
}

export function copyIntoMemory(database: Database): Database {
  // Another tool may have switched the file to WAL, which a database in memory cannot use.
  return connect(database.serialize().fill(1, JOURNAL_KIND_OFFSET, JOURNAL_KIND_OFFSET + 2));
}

/** Closes `database` after `use`. */
export function withDatabase<T>(database: Database, use: (database: Database) => T): T {
  try {
    return use(database);
  } finally {
    database.close();
  }
}
