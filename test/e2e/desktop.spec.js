import { _electron as electron, expect, test } from '@playwright/test';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../../build/freshness.js';
import { installedElectron } from '../../src/cli/electron-binary.ts';
import { workbookOf } from '../formats/workbook.js';
import { environmentFor, examplePath, runForJson, scratchFolder } from '../support/program.js';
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

const executablePath = installedElectron(createRequire(import.meta.url));
const canRun = executablePath && (process.platform !== 'linux' || process.env.DISPLAY);
test.skip(!canRun && !process.env.CELLWRIGHT_REQUIRE_DESKTOP, 'Needs an Electron binary and a display');

let folder;
let app;
test.beforeEach(() => void (folder = scratchFolder()));
test.afterEach(async () => {
  await app?.close();
  rmSync(folder, { recursive: true, force: true });
});

async function launch(...args) {
  app = await electron.launch({ args: [ROOT, ...args], env: environmentFor(folder) });
  return app.firstWindow();
}

/** Native dialogs cannot be driven, so the next one is answered in the main process. */
async function chooseNativeMenu(id, path) {
  const isEnabled = () =>
    app.evaluate(({ Menu }, item) => Menu.getApplicationMenu()?.getMenuItemById(item)?.enabled, id);
  await expect.poll(isEnabled).toBe(true);
  await app.evaluate(
    ({ Menu, dialog }, [item, filePath]) => {
      dialog.showSaveDialog = async () => ({ canceled: false, filePath });
      dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [filePath] });
      Menu.getApplicationMenu().getMenuItemById(item).click();
    },
    [id, path],
  );
}

test('edit, save, close with a field half entered, and reopen', async () => {
  const project = join(folder, 'office.cellwright');
  let page = await launch();
  await openExample(page, 'The flow in the middle');
  await saveVersion(page, 'Start');
  await chooseNativeMenu('save-as', join(folder, 'office'));
  await expect(savedStateOf(page)).toHaveText('Saved');

  const before = await drawn(page, 'node:west-client');
  await drag(page, 'node:west-client', [0.2, 0.5]);
  expect((await drawn(page, 'node:west-client')).x).toBeGreaterThan(before.x + 20);
  await clickOn(page, 'link:middle');
  await enter(page, 'Channel', '40');
  await expect(rowOf(await openTable(page, 'Links'), 'Middle')).toContainText('30.5');
  await chooseNativeMenu('save-report', join(folder, 'report.html'));
  await expect(page.getByText(/^Wrote /)).toBeVisible();
  expect(readFileSync(join(folder, 'report.html'), 'utf8')).toContain('30.5 Mbit/s');

  await inspectorOf(page).getByLabel('Name').fill('Lobby');
  const closed = app.waitForEvent('close');
  await app.evaluate(({ BrowserWindow }) => BrowserWindow.getAllWindows()[0].close());
  await closed;
  const changed = runForJson(folder, 'compare', `${project}@Start`, project).changes;
  expect(changed.map(({ id }) => id)).toEqual(['west-client', 'middle']);

  page = await launch(project);
  await expect(rowOf(await openTable(page, 'Links'), 'Lobby')).toContainText('30.5');
  await chooseNativeMenu('show-Versions');
  await expect(page.getByRole('list', { name: 'Versions' })).toContainText('Start');
});

test('the page is sandboxed, and reaches only files that the user chose', async () => {
  const page = await launch();
  await expect(page.getByRole('button', { name: 'New plan' })).toBeVisible();
  expect(await page.evaluate(() => [typeof require, typeof process])).toEqual(['undefined', 'undefined']);
  const plan = examplePath('town-cells');
  expect(await page.evaluate((path) => window.cellwright.call('openProject', { path }), plan)).toMatchObject({
    ok: false,
    message: expect.stringContaining('was not chosen in a file dialog'),
  });
  await chooseNativeMenu('open', plan);
  await expect(page.getByRole('heading', { level: 1 })).toHaveText("A town's cells");
  await chooseNativeMenu('show-Report');
  await expect(page.frameLocator('iframe').getByRole('heading', { level: 1 })).toHaveText("A town's cells");
});

test('a workbook is imported through the native dialog, and exported as a workbook and a picture', async () => {
  writeFileSync(
    join(folder, 'sites.xlsx'),
    await workbookOf({
      Sites: [
        ['Cell', 'Lat', 'Lon'],
        ['007', 48.1, 9.2],
      ],
    }),
  );
  const page = await launch();
  await chooseNativeMenu('import', join(folder, 'sites.xlsx'));
  await page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true }).click();
  for (const [format, extension] of [
    ['Excel workbook', 'xlsx'],
    ['PNG picture', 'png'],
  ]) {
    await chooseNativeMenu('export', join(folder, 'out'));
    await page.getByLabel(format).check();
    await page.keyboard.press('Enter');
    await expect(page.getByText(`out.${extension}.`)).toBeVisible();
  }
  expect(runForJson(folder, 'import', 'out.xlsx', '--out', 'back.json').cells).toBe(1);
  expect(readFileSync(join(folder, 'out.png'), 'latin1').slice(1, 4)).toBe('PNG');
});
