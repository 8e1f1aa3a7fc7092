import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fileURLToPath } from 'node:url';

/** A file that the build copies to `copy` in dist/, out of a package that is not installed with the program. */
export function readCopiedFile(copy: string, inPackage: string): Buffer {
  const path = fileURLToPath(new URL(copy, import.meta.url));
  return readFileSync(existsSync(path) ? path : createRequire(import.meta.url).resolve(inPackage));
}
