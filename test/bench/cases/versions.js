// 500 versions of a plan of 2,000 links, each a small edit. Times are CPU times, so they leave out waits for the disk.
import { rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { bundleWithSqlite } from '../../store/bundle.js';
import { planOfLinks, saveVersions, SMALL_EDITS } from '../../store/small-edits.js';
import { scratchFolder } from '../../support/program.js';
import { ms, row } from '../measure.js';

const VERSIONS = 500;

function cpuMs(work) {
  const start = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1000;
}

const folder = scratchFolder();
try {
  const store = await bundleWithSqlite('src/store/project-file.ts', folder);
  const { ProjectFile, withProject } = createRequire(import.meta.url)(store);
  for (const [name, edits] of [
    ['six kinds of edit in turn', Object.values(SMALL_EDITS)],
    ['all inserted in one gap', [SMALL_EDITS['an insertion in one gap']]],
  ]) {
    const project = ProjectFile.create(join(folder, 'a.cellwright'), planOfLinks(2000));
    const saving = cpuMs(() => saveVersions(project, edits, VERSIONS)) / VERSIONS;
    project.close();
    const megabytes = statSync(project.path).size / 1e6;
    const listing = cpuMs(() => withProject(project.path, (again) => again.versions()));
    row(`${VERSIONS} versions, ${name}`, `${megabytes.toFixed(1)} MB`, '50 MB', megabytes < 50);
    row('  opening the file and listing them', ms(listing), '1 s', listing < 1000);
    row('  an edit and its version', ms(saving));
  }
} finally {
  rmSync(folder, { recursive: true });
}
