import { randomUUID } from 'node:crypto';
import { mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import * as z from 'zod';
import { onFile } from '../store/file-errors';
import { PROJECT_EXTENSION } from '../store/project-file';
import { replaceFile } from '../store/replace-file';
import type { RecentProject } from './api';

const MOST_RECENT_FILES = 10;
const recentSchema = z.array(z.object({ path: z.string(), name: z.string() }));
type Entry = z.infer<typeof recentSchema>[number];

export function defaultDataFolder(): string {
  const { CELLWRIGHT_DATA_DIR, APPDATA, XDG_DATA_HOME } = process.env;
  if (CELLWRIGHT_DATA_DIR) return resolve(CELLWRIGHT_DATA_DIR);
  if (process.platform === 'win32' && APPDATA) return join(APPDATA, 'Cellwright');
  if (process.platform === 'darwin') return join(homedir(), 'Library', 'Application Support', 'Cellwright');
  return join(XDG_DATA_HOME || join(homedir(), '.local', 'share'), 'cellwright');
}

/** The user's untitled projects and the list of recent ones. */
export class UserData {
  private readonly untitledFolder: string;
  private readonly recentFile: string;

  constructor(folder: string) {
    this.untitledFolder = join(folder, 'untitled');
    this.recentFile = join(folder, 'recent.json');
  }

  newUntitledPath(): string {
    onFile(this.untitledFolder, () => mkdirSync(this.untitledFolder, { recursive: true, mode: 0o700 }));
    return join(this.untitledFolder, randomUUID() + PROJECT_EXTENSION);
  }

  isUntitled(path: string): boolean {
    return dirname(path) === this.untitledFolder;
  }

  /** Newest first. Projects whose files are gone are left out. */
  recent(): RecentProject[] {
    return this.readEntries().flatMap((entry) => {
      try {
        return [
          { ...entry, untitled: this.isUntitled(entry.path), changedAt: statSync(entry.path).mtime.toISOString() },
        ];
      } catch {
        return [];
      }
    });
  }

  remember(entry: Entry): void {
    let files = 0;
    // An untitled project has no other way back, so it never drops off the list.
    const others = this.recent()
      .filter(({ path, untitled }) => path !== entry.path && (untitled || ++files < MOST_RECENT_FILES))
      .map(({ path, name }) => ({ path, name }));
    try {
      mkdirSync(dirname(this.recentFile), { recursive: true });
      replaceFile(this.recentFile, (temporary) => writeFileSync(temporary, JSON.stringify([entry, ...others])));
    } catch {
      // The list is a convenience: failing to keep it must not stop a project from opening.
    }
  }

  private readEntries(): Entry[] {
    try {
      return recentSchema.parse(JSON.parse(readFileSync(this.recentFile, 'utf8')));
    } catch {
      return [];
    }
  }
}
