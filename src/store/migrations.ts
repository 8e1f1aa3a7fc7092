import type { Database } from 'better-sqlite3';
import projectsAndVersions from '../../migrations/001-projects-and-versions.sql?raw';
import studiesAndHeadlines from '../../migrations/002-studies-and-headlines.sql?raw';
import { InputError } from '../core/input/input-error';

/** Step n takes a file from format n - 1 to format n. A released step is never edited: add another. */
export const MIGRATIONS: readonly string[] = [projectsAndVersions, studiesAndHeadlines];

/** Brings the file up to date in one transaction, so it is never left between two formats. */
export function migrate(database: Database, steps = MIGRATIONS): void {
  const formatOf = (): number => Number(database.pragma('user_version', { simple: true }));
  const format = formatOf();
  if (format > steps.length)
    throw new InputError('', `this project has format ${format}, which needs a newer Cellwright`);
  if (format === steps.length) return;
  const upgrade = database.transaction(() => {
    // Read again under the lock: another process may have upgraded the file meanwhile.
    for (const step of steps.slice(formatOf())) database.exec(step);
    database.pragma(`user_version = ${steps.length}`);
  });
  upgrade.immediate();
}
