import {
  canvasOf,
  chooseFromMenu,
  clickOn,
  contentsOf,
  drag,
  drawn,
  enter,
  generate,
  goTo,
  inspectorOf,
  openExample,
  openTable,
  rowOf,
  runCommand,
  savedStateOf,
  undoAll,
  useTool,
} from '../support/window.js';
import { expect, test } from './fixtures.js';

const fieldOf = (page, label) => inspectorOf(page).getByLabel(label, { exact: true });
const titleOf = (page) => inspectorOf(page).getByRole('heading');

async function selectInBox(page, from, to) {
  await page.keyboard.down('Shift');
  await drag(page, from, to);
  await page.keyboard.up('Shift');
}

test('a box selects, shared fields are edited together, and a copy goes to another project', async ({ page }) => {
  await openExample(page, 'The flow in the middle');
  await clickOn(page, 'link:west');
  await enter(page, 'Channel', '44');
  await selectInBox(page, [0.02, 0.2], [0.6, 0.85]);
  await expect(titleOf(page)).toHaveText('6 items');
  await expect(fieldOf(page, 'Channel')).toHaveAttribute('placeholder', 'Mixed');
  await enter(page, 'Offered load', '4');
  const links = await openTable(page, 'Links');
  await expect(links.locator('tbody td:nth-child(6)')).toHaveText(['Saturated', '4', '4']);

  await canvasOf(page).focus();
  await page.keyboard.press('ControlOrMeta+c');
  await page.keyboard.press('ControlOrMeta+d');
  expect(await contentsOf(page)).toBe('10 nodes and 5 links');
  await chooseFromMenu(page, 'File', 'New plan');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('Untitled plan');
  await page.keyboard.press('ControlOrMeta+v');
  await expect(rowOf(await openTable(page, 'Links'), 'West')).toContainText('44');
  expect(await undoAll(page)).toBe(1);
});

test('nudging, snapping, typed coordinates and the ruler', async ({ page }) => {
  await openExample(page, 'The flow in the middle');
  await useTool(page, 'Ruler');
  await drag(page, 'node:west-client', 'node:middle-client');
  await expect(canvasOf(page)).toContainText('80 m, 90°');
  await useTool(page, 'Select');

  await clickOn(page, 'node:west-ap');
  for (let repeat = 0; repeat < 3; repeat++) await page.keyboard.down('ArrowRight');
  await page.keyboard.up('ArrowRight');
  await expect(fieldOf(page, 'East')).toHaveValue('3');
  expect(await undoAll(page)).toBe(1);

  await page.getByRole('button', { name: 'Snap to the grid' }).click();
  await drag(page, 'node:west-ap', [0.213, 0.277]);
  for (const axis of ['East', 'North']) await expect(fieldOf(page, axis)).toHaveValue(/0$/);

  await enter(page, 'Latitude', '48');
  await enter(page, 'Longitude', '9');
  const north = Number(await fieldOf(page, 'North').inputValue());
  await enter(page, 'Latitude', '48.0001');
  expect(Number(await fieldOf(page, 'North').inputValue()) - north).toBeCloseTo(11.12, 1);
});

test('handles give a cell its radius and sector, and cells share a backhaul', async ({ page }) => {
  await openExample(page, "A town's cells");
  await clickOn(page, 'cell:market', [20, -20]);
  await drag(page, page.locator('[data-handle="Sector width"]'), 'node:station-mast');
  await expect(fieldOf(page, 'Sector width')).toHaveValue('145');
  await drag(page, page.locator('[data-handle="Radius and direction"]'), 'node:college-mast');
  expect(Number(await fieldOf(page, 'Radius').inputValue())).toBeCloseTo(904, -1.5);
  await expect(fieldOf(page, 'Direction')).toHaveValue('264');

  await page.keyboard.press('ControlOrMeta+a');
  await inspectorOf(page).getByRole('button', { name: 'New backhaul' }).click();
  await enter(page, 'Channels', '60');
  await expect(rowOf(await openTable(page, 'Cells'), 'Old Mill')).toContainText('Over target');
  await inspectorOf(page).getByRole('button', { name: 'Fix…' }).click();
  await page.getByRole('button', { name: 'Apply' }).click();
  await expect(rowOf(await openTable(page, 'Cells'), 'Old Mill')).toContainText('Within target');
});

test('a picture is laid under the plan, scaled by two points, stored and reported', async ({ page }) => {
  const buffer = await page.screenshot({ clip: { x: 0, y: 0, width: 400, height: 200 } });
  await page.getByRole('button', { name: 'New plan' }).click();
  const choosing = page.waitForEvent('filechooser');
  await inspectorOf(page).getByRole('button', { name: 'Add a picture…' }).click();
  await (await choosing).setFiles({ name: 'floor.png', mimeType: 'image/png', buffer });
  const picture = page.getByRole('img', { name: 'Under the plan' });
  const { width } = await picture.boundingBox();
  await clickOn(page, picture, [-width / 4, 0]);
  await clickOn(page, picture, [width / 4, 0]);
  await page.getByLabel('True distance').fill('30');
  await page.keyboard.press('Enter');
  await useTool(page, 'Node');
  await clickOn(page, picture);
  await expect(savedStateOf(page)).toContainText('Draft');

  await page.reload();
  await expect(picture).toBeVisible();
  expect(Number(await fieldOf(page, 'Width').inputValue())).toBeCloseTo(60, 0);
  await goTo(page, 'Report');
  await expect(page.frameLocator('iframe').locator('svg image')).toHaveCount(1);
});

test('sites on one spot stay selectable, by clicking again or from the context menu', async ({ page }) => {
  await openExample(page, 'The flow in the middle');
  await clickOn(page, 'node:middle-ap');
  await enter(page, 'East', '0');
  const titles = [];
  for (let click = 0; click < 2; click++) {
    await clickOn(page, 'node:west-ap');
    titles.push(await titleOf(page).textContent());
  }
  expect(titles.sort()).toEqual(['Middle AP', 'West AP']);
  const { x, y } = await drawn(page, 'node:west-ap');
  await page.mouse.click(x, y, { button: 'right' });
  await page.getByRole('menuitem', { name: 'Select West AP' }).click();
  await expect(titleOf(page)).toHaveText('West AP');
});

test('a table sorts, is edited in place, and is copied for a spreadsheet', async ({ page, context }) => {
  await context.grantPermissions(['clipboard-read']);
  await openExample(page, "A town's cells");
  const cells = await openTable(page, 'Cells');
  await rowOf(cells, 'Market').getByRole('button').click();
  await rowOf(cells, 'Market').getByRole('button', { name: '29' }).click();
  await page.keyboard.type('35');
  await page.keyboard.press('Enter');
  await expect(rowOf(cells, 'Market')).toContainText('Within target');
  await enter(page, 'Name', '=1+1');

  await cells.getByRole('button', { name: 'Channels', exact: true }).click();
  await expect(cells.getByRole('row').last()).toContainText('=1+1');
  await page.getByRole('button', { name: 'Copy the table' }).click();
  const lines = (await page.evaluate(() => navigator.clipboard.readText())).trim().split(/\r?\n/);
  expect([lines.length, ...lines.at(-1).split('\t').slice(0, 3)]).toEqual([8, "'=1+1", '24', '35']);
});

test('generators, presets and colouring', async ({ page }) => {
  await page.getByRole('button', { name: 'New plan' }).click();
  await generate(page, 'Access-point grid', { Channels: '36, 40, 44' });
  await page.getByLabel('Colour by').selectOption('channel');
  await expect(page.getByRole('group', { name: 'Legend' })).toContainText(/Link channel\s*36\s*40\s*44/);

  await runCommand(page, 'Edit presets');
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Name').fill('Slow');
  await dialog.getByLabel('Data rate').selectOption('6');
  await dialog.getByRole('button', { name: 'Close' }).click();
  await inspectorOf(page).getByLabel('Apply a radio preset').selectOption({ label: 'Slow' });
  await expect((await openTable(page, 'Links')).locator('tbody td:nth-child(6)')).toHaveText(new Array(6).fill('6'));

  await generate(page, 'Hexagonal cells', { Rings: '2' });
  expect(await contentsOf(page)).toBe('31 nodes, 6 links and 19 cells');
});

test('a refused value in a dialog is never applied in part', async ({ page }) => {
  await page.getByRole('button', { name: 'New plan' }).click();
  await page.getByRole('button', { name: 'Hexagonal cells…' }).click();
  const rings = page.getByLabel('Rings');
  await rings.pressSequentially('2,000');
  await rings.press('Enter');
  await expect(rings).toHaveValue('2,000');
  await expect(page.getByRole('dialog')).toContainText('Must be a number');
  await expect(page.getByRole('dialog')).toContainText('7 nodes and 7 cells');
});

test('a propagation model that is left keeps its settings, and a mixed field can be cleared', async ({ page }) => {
  await openExample(page, 'The flow in the middle');
  for (const model of ['explicit', 'range']) await fieldOf(page, 'Propagation model').selectOption(model);
  await expect(fieldOf(page, 'Carrier-sense range')).toHaveValue('100');
  await clickOn(page, 'link:west');
  await enter(page, 'Offered load', '4');
  await runCommand(page, 'Select all');
  await enter(page, 'Offered load', '');
  await expect(fieldOf(page, 'Offered load')).toHaveAttribute('placeholder', 'Saturated');
});
