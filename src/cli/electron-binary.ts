import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** Where the Electron binary is, if it is there. Requiring the package would start a download instead. */
export function installedElectron(resolver: { resolve(id: string): string }): string | null {
  let folder = process.env.ELECTRON_OVERRIDE_DIST_PATH;
  let name = 'electron';
  try {
    const root = dirname(resolver.resolve('electron/package.json'));
    folder ||= join(root, 'dist');
    name = readFileSync(join(root, 'path.txt'), 'utf8');
  } catch {
    // No package, or one that has not fetched its binary; the override may still name one.
  }
  return folder && existsSync(join(folder, name)) ? join(folder, name) : null;
}
