import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { workbookOf } from '../formats/workbook.js';
import { expect, test } from '../support/desktop.js';
import { examplePath, runForJson } from '../support/program.js';
import {
  clickOn,
  drag,
  drawn,
  enter,
  inspectorOf,
  openExample,
  openTable,
  rowOf,
  savedStateOf,
  saveVersion,
} from '../support/window.js';

test('edit, save, close with a field half entered, and reopen', async ({ desktop }) => {
  const project = join(desktop.folder, 'office.cellwright');
  let page = await desktop.launch();
  await openExample(page, 'The flow in the middle');
  await saveVersion(page, 'Start');
  await desktop.chooseFromMenu('save-as', join(desktop.folder, 'office'));
  await expect(savedStateOf(page)).toHaveText('Saved');

  const before = await drawn(page, 'node:west-client');
  await drag(page, 'node:west-client', [0.2, 0.5]);
  expect((await drawn(page, 'node:west-client')).x).toBeGreaterThan(before.x + 20);
  await clickOn(page, 'link:middle');
  await enter(page, 'Channel', '40');
  await expect(rowOf(await openTable(page, 'Links'), 'Middle')).toContainText('30.5');
  await desktop.chooseFromMenu('save-report', join(desktop.folder, 'report.html'));
  await expect(page.getByText(/^Wrote /)).toBeVisible();
  expect(readFileSync(join(desktop.folder, 'report.html'), 'utf8')).toContain('30.5 Mbit/s');

  await inspectorOf(page).getByLabel('Name').fill('Lobby');
  await desktop.closeWindows();
  const changed = runForJson(desktop.folder, 'compare', `${project}@Start`, project).changes;
  expect(changed.map(({ id }) => id)).toEqual(['west-client', 'middle']);

  page = await desktop.launch(project);
  await expect(rowOf(await openTable(page, 'Links'), 'Lobby')).toContainText('30.5');
  await desktop.chooseFromMenu('show-Versions');
  await expect(page.getByRole('list', { name: 'Versions' })).toContainText('Start');
});

test('the page is sandboxed, and reaches only files that the user chose', async ({ desktop }) => {
  const page = await desktop.launch();
  await expect(page.getByRole('button', { name: 'New plan' })).toBeVisible();
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  const plan = examplePath('town-cells');
  expect(await page.evaluate((path) => window.cellwright.call('openProject', { path }), plan)).toMatchObject({
    ok: false,
    message: expect.stringContaining('was not chosen in a file dialog'),
  });
  await desktop.chooseFromMenu('open', plan);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText("A town's cells");
  await desktop.chooseFromMenu('show-Report');
  await expect(page.frameLocator('iframe').getByRole('heading', { level: 1 })).toHaveText("A town's cells");
});

test('a workbook is imported through the native dialog, and exported as a workbook and a picture', async ({
  desktop,
}) => {
  writeFileSync(
    join(desktop.folder, 'sites.xlsx'),
    await workbookOf({
      Sites: [
        ['Cell', 'Lat', 'Lon'],
        ['007', 48.1, 9.2],
      ],
    }),
  );
  const page = await desktop.launch();
  await desktop.chooseFromMenu('import', join(desktop.folder, 'sites.xlsx'));
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  for (const [format, extension] of [
    ['Excel workbook', 'xlsx'],
    ['PNG picture', 'png'],
  ]) {
    await desktop.chooseFromMenu('export', join(desktop.folder, 'out'));
    await page.getByLabel(format).check();
    await page.keyboard.press('Enter');
    await expect(page.getByText(`out.${extension}.`)).toBeVisible();
  }
  expect(runForJson(desktop.folder, 'import', 'out.xlsx', '--out', 'back.json').cells).toBe(1);
  expect(readFileSync(join(desktop.folder, 'out.png'), 'latin1').slice(1, 4)).toBe('PNG');
});
