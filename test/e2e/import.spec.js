import AxeBuilder from '@axe-core/playwright';
import { readFileSync } from 'node:fs';
import { townMeshviewer } from '../support/meshviewer.js';
import { chooseFromMenu, drawn, inspectorOf, openExample, openTable, rowOf } from '../support/window.js';
import { expect, test } from './fixtures.js';

const SITES = 'Cell ID;Name;Latitude;Longitude\n007;Hill;48,1;9,2\n7;Vale;48,11;9,21\nlost;Mill;;';

const dialogOf = (page) => page.getByRole('dialog');
const accept = (page) => dialogOf(page).getByRole('button', { name: 'Import', exact: true }).click();
const filesOf = (texts) =>
  Object.entries(texts).map(([name, text]) => ({ name, mimeType: 'text/plain', buffer: Buffer.from(text) }));

async function choose(page, texts, open = () => chooseFromMenu(page, 'File', 'Import…')) {
  const choosing = page.waitForEvent('filechooser');
  await open();
  await (await choosing).setFiles(filesOf(texts));
}

function drop(page, name, text) {
  return page.evaluate(
    (file) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([file.text], file.name));
      document.body.dispatchEvent(new DragEvent('drop', { dataTransfer, bubbles: true, cancelable: true }));
    },
    { name, text },
  );
}

function paste(page, text) {
  return page.evaluate((pasted) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData('text/plain', pasted);
    document.body.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
  }, text);
}

async function expectAccessible(page) {
  const { violations } = await new AxeBuilder({ page }).include('dialog').analyze();
  expect(violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
}

test('an imported mesh opens on the town, with a result for every link', async ({ page }) => {
  await choose(page, { 'town.json': JSON.stringify(townMeshviewer()) });
  const dialog = dialogOf(page);
  await expect(dialog.getByRole('status')).toHaveText('41 nodes, 21 links and 1 trunk 7 records skipped');
  await expectAccessible(page);
  await dialog.getByRole('tab', { name: 'Columns' }).press('ArrowLeft');
  await expect(dialog.getByRole('table', { name: 'Far positions' })).toContainText('<b>far</b>');
  await page.keyboard.press('ArrowLeft');
  await expect(dialog.getByRole('table', { name: 'Skipped records' })).toContainText('it joins a node to itself');
  await expectAccessible(page);
  await accept(page);

  await expect(inspectorOf(page).getByLabel('Propagation model')).toHaveValue('path-loss');
  const links = await openTable(page, 'Links');
  await expect(links).toHaveAttribute('aria-rowcount', '22');
  const [first, last] = [await drawn(page, 'node:000'), await drawn(page, 'node:039')];
  expect([first.inView, last.inView]).toEqual([true, true]);
  expect(last.x - first.x).toBeGreaterThan(400);
  await page.getByLabel('Filter results').fill('far');
  await expect(rowOf(links, '<b>far</b> → router-7')).toContainText('%');
});

test('installed sites are the default, and rows can be filtered and a gateway named', async ({ page }) => {
  await choose(page, {
    'sites.csv':
      'id,lat,lon,status\nHill,48,9,Installed\nMill,48.001,9,Installed\nFarm,48,9.001,Interested\nQuay,48.001,9.001,',
    'links.csv': 'from,to,type\nHill,Mill,vpn',
  });
  const dialog = dialogOf(page);
  await expect(dialog.getByRole('status')).toHaveText('2 nodes and 1 trunk 2 records skipped');
  await dialog.getByLabel('Filter rows by').selectOption('status (sites.csv)');
  await dialog.getByRole('checkbox', { name: 'Empty' }).uncheck();
  await expect(dialog.getByRole('status')).toHaveText('3 nodes and 1 trunk 1 record skipped');
  await dialog.getByLabel('Gateways').fill('Hill');
  await dialog.getByLabel('Gateways').blur();
  await expect(dialog.getByRole('status')).toContainText('3 nodes');
  await expectAccessible(page);
  await accept(page);
  await expect(await openTable(page, 'Demands')).toContainText('Mill');
});

test('a dropped table is added, then replaces the plan, each as one undo step', async ({ page }) => {
  await openExample(page, 'The flow in the middle');
  for (const [destination, keepsPlan] of [
    ['Add to this plan', true],
    ['Replace this plan', false],
  ]) {
    await drop(page, 'sites.csv', SITES);
    await expect(dialogOf(page).getByLabel('Delimiter')).toContainText('Semicolon (detected)');
    await dialogOf(page).getByLabel(destination).check();
    await accept(page);
    await expect.poll(() => drawn(page, 'node:007')).toBeTruthy();
    expect(Boolean(await drawn(page, 'link:middle'))).toBe(keepsPlan);
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(() => drawn(page, 'node:007')).toBeUndefined();
    expect(await drawn(page, 'link:middle')).toBeTruthy();
  }
});

test('pasted traffic is joined onto the cells of the open plan', async ({ page }) => {
  await choose(page, { 'sites.csv': SITES });
  await dialogOf(page).getByLabel('Channels a cell').fill('31');
  await page.keyboard.press('Tab');
  await dialogOf(page).getByRole('tab', { name: 'Assumed' }).click();
  await expect(dialogOf(page)).toContainText('Each cell is assumed to have 31 channels.');
  await accept(page);
  const cells = await openTable(page, 'Cells');
  await paste(page, 'Cell\tErlang\n007\t23.5\n07\t1');
  await expect(dialogOf(page).getByRole('status')).toHaveText('Traffic for 1 cell 1 record skipped');
  await accept(page);
  await expect(rowOf(cells, 'Hill')).toContainText('23.5');
});

test('an ambiguity is settled with the control that it marks', async ({ page }) => {
  await choose(page, { 'masts.csv': 'name;where;coordinates\nHill;x;48.1, 9.2\nVale;y;48.2, 9.3' });
  const dialog = dialogOf(page);
  await expect(dialog.getByRole('alert')).toContainText('either number could be the latitude');
  await expect(dialog.getByRole('button', { name: 'Import', exact: true })).toBeDisabled();
  await expectAccessible(page);
  await dialog.locator('[aria-invalid=true]').selectOption('lat-lon');
  await dialog.getByLabel('Read where as').selectOption('id');
  await choose(page, { 'links.csv': 'from,to\nx,y' }, () =>
    dialog.getByRole('button', { name: 'Add a file…' }).click(),
  );
  await expect(dialog.getByRole('status')).toHaveText('2 nodes and 1 link');
});

test('a grid is searched for, and what is not used is shown', async ({ page }) => {
  await choose(page, { 'sites.csv': 'cell,lat,lon\nBase,54.6832,-1.215' });
  await accept(page);
  await openTable(page, 'Cells');
  await drop(
    page,
    'masts.csv',
    'Cell,Easting,Northing,Calls per day,AHT,Power (W),Azimuth (magnetic),Owner\nMast,450984,532501,2000,3:00,900,40,Us',
  );
  const dialog = dialogOf(page);
  await expect(dialog.getByRole('alert')).toContainText('in EPSG:27700');
  await dialog.getByLabel('Grid or datum').fill('british');
  await expect(dialog.getByRole('option', { name: /^OSGB36 \/ British National Grid/ })).toBeVisible();
  await expectAccessible(page);
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('row', { name: /Calls per day/ })).toContainText('Looks like traffic');
  await dialog.getByRole('tab', { name: 'Not used' }).click();
  await dialog.getByLabel('Busy-hour share').fill('12.5');
  await page.keyboard.press('Tab');
  await expect(dialog.getByRole('tab', { name: 'Not used' })).toHaveText('Not used 2');
  await dialog.getByRole('tab', { name: 'Implausible' }).click();
  await expect(dialog.getByRole('tabpanel')).toContainText('"Power (W)" is implausibly high');
  await accept(page);
  await expect(rowOf(await openTable(page, 'Cells'), 'Mast')).toContainText('12.5');
});

test('a broken file is refused by name, and the open plan stays', async ({ page }) => {
  await openExample(page, 'The flow in the middle');
  await choose(page, { 'broken.json': '{\n  "nodes": [,]\n}' });
  await expect(dialogOf(page).getByRole('alert')).toContainText('broken.json: line 2, column 13: not JSON');
  await page.keyboard.press('Escape');
  await expect(page.getByRole('heading', { level: 1 })).toHaveText('The flow in the middle');
});

test('exports are downloaded, a map at the origin that is asked for', async ({ page }) => {
  await openExample(page, 'The flow in the middle');
  const exportAs = async (format, fill) => {
    await chooseFromMenu(page, 'File', 'Export…');
    await dialogOf(page).getByLabel(format).check();
    await fill();
    await expectAccessible(page);
    const downloading = page.waitForEvent('download');
    await page.keyboard.press('Enter');
    return readFileSync(await (await downloading).path());
  };
  const picture = await exportAs('PNG picture', () => page.getByLabel('Width (pixels)').fill('700'));
  expect(picture.readUInt32BE(16)).toBe(700);
  const map = await exportAs('GeoJSON', async () => {
    await page.getByLabel('Latitude (°)').fill('48');
    await page.getByLabel('Longitude (°)').fill('9');
  });
  const { features } = JSON.parse(map);
  expect(features[0].geometry.coordinates).toEqual([expect.closeTo(9, 1), expect.closeTo(48, 1)]);
  expect(features.at(-1).properties.throughputMbps).toBeGreaterThan(0);
});
