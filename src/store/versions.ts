import type { Database } from 'better-sqlite3';
import { createHash } from 'node:crypto';
import { InputError, locateErrors } from '../core/input/input-error';
import { isRecord } from '../core/input/validate';
import type { Plan } from '../core/plan/schema';
import { listInWords } from '../core/text/format';
import { planFromRows, type Row } from './rows';
import { versionTotalsSchema, type VersionInfo, type VersionTotals } from './version-info';

const LONGEST_NAME = 200;

/** Equal for equal plans, whatever the order of their keys. */
function fingerprintOf(plan: Plan): string {
  const sortKeys = (_key: string, value: unknown): unknown =>
    isRecord(value) ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))) : value;
  // Format 1 had no list of studies, and its fingerprints must still match.
  const content = { ...plan, studies: plan.studies.length ? plan.studies : undefined };
  return createHash('sha256').update(JSON.stringify(content, sortKeys)).digest('hex');
}

function numberOf(database: Database, name: string): number | undefined {
  return database.prepare<[string], number>('SELECT number FROM version WHERE name = ?').pluck().get(name.trim());
}

/** They can be worked out again, so unreadable ones are no reason to refuse a project. */
function readTotals(json: string | null): Pick<VersionInfo, 'totals'> {
  try {
    return json === null ? {} : { totals: versionTotalsSchema.parse(JSON.parse(json)) };
  } catch {
    return {};
  }
}

/** Oldest first. */
export function listVersions(database: Database): VersionInfo[] {
  return database
    .prepare<[], Omit<VersionInfo, 'totals'> & { totals: string | null }>(
      'SELECT name, note, saved_at AS savedAt, totals FROM version ORDER BY number',
    )
    .all()
    .map(({ totals, ...version }) => ({ ...version, ...readTotals(totals) }));
}

export function readVersion(database: Database, name: string): Plan {
  const number = numberOf(database, name);
  const place = `version ${JSON.stringify(name)}`;
  if (number === undefined) {
    const names = listVersions(database).map((version) => JSON.stringify(version.name));
    throw new InputError(place, `no such version; the project has ${listInWords(names, 8) || 'none yet'}`);
  }
  const rows = database
    .prepare<{ number: number }, Row>(
      `SELECT kind, id, position, body FROM version_record
       WHERE since_version <= :number AND (until_version IS NULL OR until_version > :number) ORDER BY position`,
    )
    .all({ number });
  return locateErrors(place, () => planFromRows(rows));
}

/** Saves the stored working copy, which is `plan`, under a new name. Call it inside a transaction. */
export function addVersion(
  database: Database,
  plan: Plan,
  givenName: string,
  note: string,
  totals?: VersionTotals,
): VersionInfo {
  const name = givenName.trim();
  if (!name || name.length > LONGEST_NAME)
    throw new InputError('', `a version needs a name of 1 to ${LONGEST_NAME} characters`);
  if (numberOf(database, name) !== undefined)
    throw new InputError('', `a version named ${JSON.stringify(name)} already exists; choose another name`);
  const savedAt = new Date().toISOString();
  const { lastInsertRowid: number } = database
    .prepare('INSERT INTO version (name, note, saved_at, fingerprint, totals) VALUES (?, ?, ?, ?, ?)')
    .run(name, note, savedAt, fingerprintOf(plan), totals ? JSON.stringify(totals) : null);
  database
    .prepare(
      `UPDATE version_record AS old SET until_version = ? WHERE until_version IS NULL AND NOT EXISTS
       (SELECT 1 FROM record WHERE (kind, id, position, body) = (old.kind, old.id, old.position, old.body))`,
    )
    .run(number);
  database
    .prepare(
      `INSERT INTO version_record (kind, id, position, body, since_version)
       SELECT kind, id, position, body, ? FROM record AS new WHERE NOT EXISTS
       (SELECT 1 FROM version_record WHERE kind = new.kind AND id = new.id AND until_version IS NULL)`,
    )
    .run(number);
  return { name, note, savedAt, ...(totals && { totals }) };
}

/** Saves the working copy before a restore replaces it, unless some version already holds it. */
export function keepIfUnsaved(database: Database, plan: Plan, restoring: string): VersionInfo | null {
  if (database.prepare('SELECT 1 FROM version WHERE fingerprint = ?').get(fingerprintOf(plan))) return null;
  const stem = `Before restoring ${restoring.slice(0, LONGEST_NAME - 40)}`.trim();
  let name = stem;
  for (let copy = 2; numberOf(database, name) !== undefined; copy++) name = `${stem} (${copy})`;
  return addVersion(database, plan, name, 'The working copy, kept automatically.');
}
