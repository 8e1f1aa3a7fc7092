import { renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { dialogOf, drawnMaps, noticeOf, openDialog, switchServerOn } from '../support/base-map-window.js';
import {
  centreOf,
  planAt,
  pngOf,
  pondTiles,
  spotPixels,
  tilesAround,
  writeMbtiles,
  writePmtiles,
} from '../support/map-archives.js';
import { startTileServer } from '../support/tile-server.js';
import { canvasOf, chooseFromMenu, clickOn, drawn, enter, goTo, saveVersion } from '../support/window.js';
import { expect, test } from './fixtures.js';

const OSLO = { lat: 59.9139, lon: 10.7522 };
const POND = { lat: 59.9112, lon: 10.7575 };
const CREDIT = 'Map: © Pond makers';
const metadata = { attribution: '<a href="x">&copy; Pond makers</a>' };

async function openPlan(page, folder, plan) {
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(plan));
  await chooseFromMenu(page, 'File', 'Open…');
  await page.getByRole('button', { name: 'plan.json' }).dblclick();
  await canvasOf(page).waitFor();
}

/** How many pixels the middle of the map's mark is from node a, on the screen. */
async function offNode(page, isMark) {
  const node = await drawn(page, 'node:a');
  const clip = { x: Math.round(node.x) - 50, y: Math.round(node.y) - 50, width: 100, height: 100 };
  const shot = await page.screenshot({ clip, style: '[data-base-map] ~ * { display: none }' });
  const { x, y } = centreOf(PNG.sync.read(shot), isMark);
  return Math.hypot(clip.x + x - node.x, clip.y + y - node.y);
}

test('a node typed at a place lies on it, and the map is in comparisons, reports and the next visit', async ({
  page,
  folder,
}) => {
  writeMbtiles(
    join(folder, 'spot.mbtiles'),
    tilesAround(POND, 14, (x, y) => pngOf(spotPixels(x, y))),
  );
  writePmtiles(join(folder, 'town.pmtiles'), pondTiles(POND, 14), { metadata });
  await openPlan(page, folder, planAt(undefined));
  await openDialog(page);
  await expect(dialogOf(page)).toContainText('Give one of its nodes a latitude and a longitude');
  await page.keyboard.press('Escape');
  await clickOn(page, 'node:a');
  await enter(page, 'Latitude', String(POND.lat));
  await enter(page, 'Longitude', String(POND.lon));

  for (const [name, isMark] of [
    ['spot.mbtiles', (red) => red < 160],
    ['town.pmtiles', (red, green) => red > 190 && green - red > 10],
  ]) {
    await openDialog(page);
    await dialogOf(page).getByRole('combobox').selectOption({ label: name });
    await page.getByRole('button', { name: 'Show the map' }).click();
    await expect(dialogOf(page)).toBeHidden();
    await expect.poll(() => offNode(page, isMark)).toBeLessThan(1);
  }
  await expect(page.getByText(CREDIT)).toBeVisible();

  await saveVersion(page, 'First');
  await goTo(page, 'Versions');
  await expect(drawnMaps(page)).toHaveCount(2);
  await goTo(page, 'Report');
  await expect(page.frameLocator('iframe').getByText(CREDIT)).toBeVisible();

  renameSync(join(folder, 'town.pmtiles'), join(folder, 'moved'));
  await page.reload();
  await expect(noticeOf(page)).toContainText('town.pmtiles: no such file');
  renameSync(join(folder, 'moved'), join(folder, 'town.pmtiles'));
  await page.getByRole('button', { name: 'Try again' }).click();
  await expect(drawnMaps(page)).toHaveCount(1);
  await expect(noticeOf(page)).toBeHidden();
});

test('a dead tile server gives a message, and its map comes by itself once it answers', async ({
  page,
  folder,
  server,
}) => {
  const tiles = await startTileServer((response) => response.destroy());
  const asked = [];
  page.on('request', (request) => asked.push(request.url()));
  try {
    await openPlan(page, folder, planAt(OSLO));
    await switchServerOn(page, tiles);
    await expect(noticeOf(page)).toContainText('does not answer');
    const tile = pngOf(spotPixels(0.5, 0.5));
    tiles.answer = (response) => response.end(tile);
    await expect(drawnMaps(page)).toHaveCount(1, { timeout: 20_000 });
    await expect(noticeOf(page)).toBeHidden();
    expect(asked.filter((url) => !url.startsWith(new URL(server.url).origin))).toEqual([]);
  } finally {
    tiles.stop();
  }
});
