import { InputError } from '../core/input/input-error';

const DAMAGED = 'this project is damaged';
const NO_SPACE = 'the disk is full';

/** By the start of a Node or SQLite error code; more specific codes come first. */
const CAUSES: [code: string, cause: string][] = [
  ['ENOENT', 'no such file or folder'],
  ['ENOTDIR', 'no such folder'],
  ['EISDIR', 'this is a folder, not a file'],
  ['EACCES', 'permission denied'],
  ['EPERM', 'permission denied'],
  ['EROFS', 'the disk is read-only'],
  ['ENAMETOOLONG', 'the name is too long'],
  ['ELOOP', 'its symbolic links form a loop'],
  ['ENOSPC', NO_SPACE],
  ['EDQUOT', NO_SPACE],
  ['EFBIG', NO_SPACE],
  ['SQLITE_FULL', NO_SPACE],
  ['SQLITE_READONLY_DBMOVED', 'the file was moved or removed while open'],
  ['SQLITE_READONLY', 'the file or its folder is read-only'],
  ['SQLITE_CANTOPEN', 'the file cannot be opened or created there'],
  ['SQLITE_BUSY', 'another program is using the file'],
  ['SQLITE_IOERR', 'the disk reported an error'],
  ['SQLITE_NOTADB', DAMAGED],
  ['SQLITE_CORRUPT', DAMAGED],
];

export function damaged(detail: string): InputError {
  return new InputError('', `${DAMAGED} (${detail})`);
}

/** Runs work on a file, turning what the user can mend (a missing file, a full disk) into an error that names it. */
export function onFile<T>(path: string, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) throw error.place.startsWith(path) ? error : error.within(path);
    const code = error instanceof Error && 'code' in error ? String(error.code) : '';
    const known = CAUSES.find(([start]) => code.startsWith(start));
    throw known ? new InputError(path, known[1]) : error;
  }
}
