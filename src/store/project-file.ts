import type { Database } from 'better-sqlite3';
import { existsSync } from 'node:fs';
import { InputError } from '../core/input/input-error';
import type { Plan } from '../core/plan/schema';
import { createDatabase, openDatabase } from './database';
import { damaged, onFile } from './file-errors';
import { replaceFile } from './replace-file';
import type { VersionInfo, VersionTotals } from './version-info';
import { addVersion, keepIfUnsaved, listVersions, readVersion } from './versions';
import { readRevision, readWorkingCopy, startWorkingCopy, writeWorkingCopy, type WorkingCopy } from './working-copy';

export const PROJECT_EXTENSION = '.cellwright';

/** An open project: a working copy and its named versions, in one SQLite file. Each change is one transaction. */
export class ProjectFile {
  private constructor(
    readonly path: string,
    private readonly database: Database,
    private working: WorkingCopy,
  ) {}

  static open(path: string): ProjectFile {
    return onFile(path, () => {
      const database = openDatabase(path);
      try {
        const read = database.transaction(() => (listVersions(database), readWorkingCopy(database)));
        return new ProjectFile(path, database, read());
      } catch (error) {
        database.close();
        throw error instanceof Error && 'code' in error && error.code === 'SQLITE_ERROR'
          ? damaged(error.message)
          : error;
      }
    });
  }

  /** Writes a new project at `path`, in place of any file there. */
  static create(path: string, plan: Plan): ProjectFile {
    const working = replaceFile(path, (temporary) => {
      const database = createDatabase(temporary);
      try {
        return database.transaction(() => writeWorkingCopy(database, startWorkingCopy(database, plan), plan))();
      } finally {
        database.close();
      }
    });
    return onFile(path, () => new ProjectFile(path, openDatabase(path), working));
  }

  get plan(): Plan {
    return this.working.plan;
  }

  get revision(): number {
    return this.working.revision;
  }

  /** Whether the file is still where it was, and nobody else has changed its working copy. */
  isCurrent(): boolean {
    return existsSync(this.path) && onFile(this.path, () => readRevision(this.database)) === this.revision;
  }

  /** Makes `plan`, which must be valid, the working copy. */
  write(plan: Plan): void {
    this.working = this.change(() => writeWorkingCopy(this.database, this.working, plan));
  }

  versions(): VersionInfo[] {
    return onFile(this.path, () => listVersions(this.database));
  }

  readVersion(name: string): Plan {
    return onFile(this.path, () => readVersion(this.database, name));
  }

  saveVersion(name: string, note = '', totals?: VersionTotals): VersionInfo {
    return this.change(() => addVersion(this.database, this.plan, name, note, totals));
  }

  /** Returns the version made to keep the former working copy, if no other held it. */
  restoreVersion(name: string): VersionInfo | null {
    const { kept, working } = this.change(() => {
      const plan = readVersion(this.database, name);
      return {
        kept: keepIfUnsaved(this.database, this.plan, name),
        working: writeWorkingCopy(this.database, this.working, plan),
      };
    });
    this.working = working;
    return kept;
  }

  /** Copies the project with all its versions, in place of any file at `path`. */
  copyTo(path: string): void {
    replaceFile(path, (temporary) => this.database.prepare('VACUUM INTO ?').run(temporary));
  }

  close(): void {
    this.database.close();
  }

  private change<T>(work: () => T): T {
    const transaction = this.database.transaction(() => {
      if (readRevision(this.database) !== this.working.revision)
        throw new InputError('', 'another window or program has changed this project since it was opened');
      return work();
    });
    return onFile(this.path, () => transaction.immediate());
  }
}

/** Opens the project for the length of `use`. */
export function withProject<T>(path: string, use: (project: ProjectFile) => T): T {
  const project = ProjectFile.open(path);
  try {
    return use(project);
  } finally {
    project.close();
  }
}
