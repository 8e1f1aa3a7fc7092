import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runExchange } from '../../src/host/exchange';
import { dialogAccess } from '../../src/host/file-access';
import { createHost } from '../../src/host/host';
import { example } from '../support/plans.js';
import { examplePath } from '../support/program.js';
import { testFolder } from '../support/scratch.js';
import { pageOf } from './pages.js';
import { copyFixture, filesIn } from './projects.js';

test.each([
  ['openProject', 'old.cellwright'],
  ['readPlan', 'plan.json'],
  ['importFiles', 'plan.json', (path) => ({ sources: [{ path }], options: {} })],
  ['saveProjectAs', 'old.cellwright'],
  ['exportFile', 'plan.json', (path) => ({ path, format: 'plan', options: {} })],
  ['makeReport', 'report.html'],
  ['exportReport', 'report.pdf', (path) => ({ path, format: 'pdf' })],
])('%s refuses a file that the user did not choose', async (method, name, argumentsFor = (path) => ({ path })) => {
  const folder = testFolder();
  copyFixture('format-1', folder);
  copyFileSync(examplePath('town-cells'), join(folder, 'plan.json'));
  const files = filesIn(folder);
  const page = pageOf(createHost({ access: dialogAccess(), dataFolder: testFolder(), exchange: runExchange }));
  await page.call('createProject', { plan: example('flow-in-the-middle') });
  await expect(page.call(method, argumentsFor(join(folder, name)))).rejects.toThrow('was not chosen');
  expect(filesIn(folder)).toEqual(files);
});
