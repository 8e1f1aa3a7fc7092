/**
 * A change that was cut short leaves a journal beside the file, with which SQLite takes the change back. SQLite finds
 * it by name alone, and needs to write to both.
 */
import type { Database } from 'better-sqlite3';
import { chmodSync, copyFileSync, existsSync, mkdtempSync, realpathSync, renameSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openDatabase, sniffFile, withDatabase } from './database';
import { codeOf } from './file-errors';

const JOURNAL = '-journal';
const CANNOT_TAKE_BACK = /^SQLITE_(READONLY|CANTOPEN|IOERR|FULL)/;

/** Runs `read` on the last whole state. Where the file cannot be put right in place, a private copy is. */
export function readWholeState<T>(path: string, read: (database: Database) => T): T {
  const readFile = (file: string): T => withDatabase(openDatabase(file), (open) => open.transaction(read)(open));
  try {
    return readFile(path);
  } catch (error) {
    if (!CANNOT_TAKE_BACK.test(codeOf(error)) || !existsSync(realpathSync(path) + JOURNAL)) throw error;
  }
  const folder = mkdtempSync(join(tmpdir(), 'cellwright-'));
  try {
    const copy = join(folder, 'project');
    for (const suffix of [JOURNAL, '']) {
      copyFileSync(realpathSync(path) + suffix, copy + suffix);
      chmodSync(copy + suffix, 0o600);
    }
    return readFile(copy);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Waits for any change in progress, and takes back one that was cut short. Undefined if there is nothing to lock. */
function lock(path: string): Database | undefined {
  if (!existsSync(path) || sniffFile(path) !== 'project') return undefined;
  let database: Database | undefined;
  try {
    database = openDatabase(path);
    database.pragma('journal_mode = DELETE');
    return database.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    database?.close();
    if (/^SQLITE_(CORRUPT|NOTADB|ERROR)/.test(codeOf(error))) return undefined;
    throw error;
  }
}

/** Renames a project over `target`, whose journal would otherwise be played into the new file and ruin it. */
export function moveProject(source: string, target: string): void {
  const former = lock(target);
  try {
    for (const suffix of [JOURNAL, '-wal', '-shm']) rmSync(target + suffix, { force: true });
    // Windows replaces no file that is open, which there does the lock's job.
    if (process.platform === 'win32') former?.close();
    renameSync(source, target);
  } finally {
    former?.close();
  }
}
