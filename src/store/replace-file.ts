import { randomBytes } from 'node:crypto';
import {
  accessSync,
  chmodSync,
  closeSync,
  constants,
  fsyncSync,
  openSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../core/input/input-error';
import { onFile } from './file-errors';
import { hasEnded, THIS_PROCESS } from './processes';

const TEMPORARY_NAME = /^\.cellwright-([0-9a-f]{8}-\d+)-[0-9a-f]{12}\.tmp$/;

export function isWritable(path: string): boolean {
  try {
    accessSync(path, constants.W_OK);
    return true;
  } catch {
    return false;
  }
}

function removeLeftovers(folder: string): void {
  try {
    for (const name of readdirSync(folder)) {
      const [, writer] = TEMPORARY_NAME.exec(name) ?? [];
      if (writer && hasEnded(writer)) rmSync(join(folder, name));
    }
  } catch {
    // They only take up room, which is no reason to refuse a save.
  }
}

/** Until its folder is on the disk, a power cut could take a new name back. */
function syncFolder(folder: string): void {
  let handle: number | undefined;
  try {
    handle = openSync(folder, 'r');
    fsyncSync(handle);
  } catch {
    // Windows and some network drives cannot sync a folder.
  } finally {
    if (handle !== undefined) closeSync(handle);
  }
}

/** Has `write` fill a temporary file, then moves it into place: a failure leaves any earlier file intact. */
export function replaceFile<T>(
  path: string,
  write: (temporary: string) => T,
  move: (temporary: string, target: string) => void = renameSync,
): T {
  return onFile(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new InputError('', 'this is not an ordinary file');
    // A rename asks only the folder's permission.
    if (existing && !isWritable(path)) throw new InputError('', 'the file is read-only');
    const target = existing ? realpathSync(path) : path;
    const folder = dirname(target);
    removeLeftovers(folder);
    const temporary = join(folder, `.cellwright-${THIS_PROCESS}-${randomBytes(6).toString('hex')}.tmp`);
    const handle = openSync(temporary, 'wx', existing && 0o600);
    try {
      let written: T;
      try {
        written = write(temporary);
        fsyncSync(handle);
      } finally {
        closeSync(handle);
      }
      if (existing) chmodSync(temporary, existing.mode);
      move(temporary, target);
      syncFolder(folder);
      return written;
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
