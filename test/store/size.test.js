import { statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ProjectFile, withProject } from '../../src/store/project-file';
import { testFolder } from '../support/scratch.js';
import { planOfLinks, saveVersions, SMALL_EDITS } from './small-edits.js';

const plan = planOfLinks(2000);
const VERSIONS = 5;

// 500 versions in 50 MB leave each 100 kB. The benchmark "versions" saves all 500.
test.each(Object.keys(SMALL_EDITS))('a version of 2,000 links after %s costs under 20 kB', (edit) => {
  const project = ProjectFile.create(join(testFolder(), 'a.cellwright'), plan);
  project.saveVersion('Start');
  const { size } = statSync(project.path);
  saveVersions(project, [SMALL_EDITS[edit]], VERSIONS);
  project.close();
  expect((statSync(project.path).size - size) / VERSIONS).toBeLessThan(20_000);
  const readBack = withProject(project.path, (again) =>
    ['Start', `Version ${VERSIONS}`].map((name) => again.readVersion(name)),
  );
  expect(readBack).toEqual([plan, project.plan]);
});
