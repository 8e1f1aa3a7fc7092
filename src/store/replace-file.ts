import { randomBytes } from 'node:crypto';
import { chmodSync, closeSync, fsyncSync, openSync, realpathSync, renameSync, rmSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { InputError } from '../core/input/input-error';
import { onFile } from './file-errors';

/** Has `write` fill a temporary file, then moves it into place: a failure leaves any earlier file intact. */
export function replaceFile<T>(path: string, write: (temporary: string) => T): T {
  return onFile(path, () => {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (existing && !existing.isFile()) throw new InputError('', 'this is not an ordinary file');
    const target = existing ? realpathSync(path) : path;
    const temporary = join(dirname(target), `.cellwright-${randomBytes(6).toString('hex')}.tmp`);
    const handle = openSync(temporary, 'wx');
    try {
      let written: T;
      try {
        written = write(temporary);
        fsyncSync(handle);
      } finally {
        closeSync(handle);
      }
      if (existing) chmodSync(temporary, existing.mode);
      renameSync(temporary, target);
      return written;
    } finally {
      rmSync(temporary, { force: true });
    }
  });
}
