import { nativeBinding } from '#sqlite-compat';
import Sqlite from 'better-sqlite3';
import { copyFileSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { withProject } from '../../src/store/project-file';

export const fixturePath = (name) => new URL(`../fixtures/${name}`, import.meta.url);
export const fixturePlan = (name) => JSON.parse(readFileSync(fixturePath(`${name}.json`), 'utf8'));

export function copyFixture(name, folder, as = 'old.cellwright') {
  copyFileSync(fixturePath(`${name}.cellwright`), join(folder, as));
  return join(folder, as);
}

export function withSql(path, use) {
  const database = new Sqlite(path, { nativeBinding: nativeBinding() });
  try {
    return use(database);
  } finally {
    database.close();
  }
}

export const formatIn = (path) => withSql(path, (database) => database.pragma('user_version', { simple: true }));

/** The working copy, and each version's plan by name. */
export function contentsOf(path) {
  return withProject(path, (project) => ({
    plan: project.plan,
    versions: Object.fromEntries(project.versions().map(({ name }) => [name, project.readVersion(name)])),
  }));
}

/** Each file's bytes by name. */
export function filesIn(folder) {
  const files = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isFile());
  return Object.fromEntries(files.map(({ name }) => [name, readFileSync(join(folder, name), 'base64')]));
}
