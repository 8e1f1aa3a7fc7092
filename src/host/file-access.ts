import { existsSync, readdirSync, realpathSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../core/input/input-error';
import { onFile } from '../store/file-errors';
import type { FilePurpose } from './api';

/** Decides which files the page may touch. */
export interface FileAccess {
  folder: string | null;
  /** The absolute path, or an `InputError` if the page may not use it. */
  permit(path: string): string;
  /** Whether a project from an earlier launch may be offered again. */
  mayReopen(path: string): boolean;
  /** Empty if the user cancels. Only an import takes several. */
  choose(purpose: FilePurpose, suggestedName?: string): Promise<string[]>;
  list(): string[];
}

/** For the browser: only what lies in one folder. */
export function folderAccess(givenFolder: string): FileAccess {
  const folder = onFile(givenFolder, () => realpathSync(givenFolder));
  const isInside = (path: string): boolean => {
    const route = relative(folder, path);
    return route !== '' && route.split(sep)[0] !== '..' && !isAbsolute(route);
  };
  // Symbolic links are followed first, so that none leads out of the folder.
  const real = (path: string): string =>
    existsSync(path) ? realpathSync(path) : join(real(dirname(path)), basename(path));
  return {
    folder,
    permit(path) {
      const target = real(resolve(folder, path));
      if (!isInside(target)) throw new InputError(path, `is outside the served folder, ${folder}`);
      return target;
    },
    mayReopen: isInside,
    choose: () => Promise.resolve([]),
    list: () => readdirSync(folder, { withFileTypes: true }).flatMap((entry) => (entry.isFile() ? [entry.name] : [])),
  };
}

/** For the desktop: only what the user picked in a dialog. */
export function dialogAccess(showDialog: FileAccess['choose']): FileAccess {
  const chosen = new Set<string>();
  return {
    folder: null,
    permit(path) {
      if (!chosen.has(path)) throw new InputError(path, 'was not chosen in a file dialog');
      return path;
    },
    mayReopen: () => true,
    async choose(purpose, suggestedName) {
      const paths = await showDialog(purpose, suggestedName);
      for (const path of paths) chosen.add(path);
      return paths;
    },
    list: () => [],
  };
}
