import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { townMeshviewer } from '../support/meshviewer.js';
import { examplePath, runForJson } from '../support/program.js';
import { chooseFromMenu, drawn, enter, openExample, openTable, rowOf, savedStateOf } from '../support/window.js';
import { expect, test } from './fixtures.js';

async function importText(page, name, text) {
  const choosing = page.waitForEvent('filechooser');
  await chooseFromMenu(page, 'File', 'Import…');
  await (await choosing).setFiles({ name, mimeType: 'application/json', buffer: Buffer.from(text) });
}

async function nameFile(page, name) {
  await page.getByLabel('File name').fill(name);
  await page.keyboard.press('Enter');
}

test('an imported mesh opens on the town, with a result for every link', async ({ page }) => {
  await importText(page, 'town.json', JSON.stringify(townMeshviewer()));
  await expect(page.getByRole('dialog')).toContainText('41 nodes and 21 links');
  await expect(page.getByRole('dialog')).toContainText('8 records skipped');
  await page.getByRole('dialog').getByRole('button', { name: 'Import' }).click();

  const links = await openTable(page, 'Links');
  await expect(links).toHaveAttribute('aria-rowcount', '22');
  const [first, last] = [await drawn(page, 'node:000'), await drawn(page, 'node:039')];
  expect([first.inView, last.inView, Boolean((await drawn(page, 'node:far'))?.inView)]).toEqual([true, true, false]);
  expect(last.x - first.x).toBeGreaterThan(400);

  await page.getByLabel('Filter results').fill('far');
  await expect(rowOf(links, '<b>far</b> → router-7')).toContainText('%');
});

test('bad files are refused by name, and the open plan stays', async ({ page, folder }) => {
  await openExample(page, 'The flow in the middle');
  await importText(page, 'broken.json', '{\n  "nodes": [,]\n}');
  await expect(page.getByRole('dialog')).toContainText('broken.json: line 2, column 13: not JSON');
  await page.keyboard.press('Escape');

  writeFileSync(join(folder, 'letter.cellwright'), 'Dear colleague');
  await chooseFromMenu(page, 'File', 'Open…');
  await nameFile(page, 'letter.cellwright');
  await expect(page.getByRole('dialog')).toContainText('letter.cellwright: not a Cellwright project');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('The flow in the middle');
  expect(readFileSync(join(folder, 'letter.cellwright'), 'utf8')).toBe('Dear colleague');
});

test('an edited draft is offered again; an untouched example is not', async ({ page }) => {
  await openExample(page, 'A multichannel hall');
  await chooseFromMenu(page, 'File', 'Close project');
  await openExample(page, "A town's cells");
  await enter(page, 'Name', 'My town');
  await chooseFromMenu(page, 'File', 'Close project');
  const recent = page.getByRole('list', { name: 'Recent projects' }).getByRole('button');
  await expect(recent).toHaveCount(1);
  await recent.click();
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('My town');
});

for (const [mishap, cause, happen] of [
  ['the file is removed', 'moved or removed', (folder) => rmSync(join(folder, 'a.cellwright'))],
  [
    'another program changes the file',
    'another window or program',
    (folder) => runForJson(folder, 'import', examplePath('town-cells'), '--out', 'a.cellwright'),
  ],
]) {
  test(`when ${mishap}, the window says so and Save as rescues the work`, async ({ page, folder }) => {
    await openExample(page, 'The flow in the middle');
    await page.keyboard.press('ControlOrMeta+s');
    await nameFile(page, 'a');
    await expect(savedStateOf(page)).toHaveText('Saved');
    happen(folder);
    await enter(page, 'Hearing range', '50');
    await expect(savedStateOf(page)).toHaveText('Not saved');
    await expect(page.getByRole('alert')).toContainText(cause);
    await page.getByRole('alert').getByRole('button', { name: 'Save as…' }).click();
    await nameFile(page, 'b');
    await expect(savedStateOf(page)).toHaveText('Saved');
    expect(runForJson(folder, 'evaluate', 'b.cellwright').links.map(({ contenders }) => contenders)).toEqual([0, 0, 0]);
  });
}
