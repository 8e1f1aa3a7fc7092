import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dialogOf, drawnMaps, switchServerOn } from '../support/base-map-window.js';
import { expect, test } from '../support/desktop.js';
import { planAt, pngOf, pondTiles, spotPixels, writePmtiles } from '../support/map-archives.js';
import { networkEventsIn } from '../support/net-log.js';
import { readPdf } from '../support/pdf.js';
import { startTileServer } from '../support/tile-server.js';

const OSLO = { lat: 59.9139, lon: 10.7522 };
const metadata = { attribution: '© Pond makers' };

test('the desktop shows an archive, prints it, and asks before it uses a server', async ({ desktop }) => {
  const path = (name) => join(desktop.folder, name);
  writeFileSync(path('plan.json'), JSON.stringify(planAt(OSLO)));
  writePmtiles(path('town.pmtiles'), pondTiles(OSLO, 14), { metadata });
  const page = await desktop.launch(`--log-net-log=${path('net.json')}`, path('plan.json'));
  await desktop.chooseFromMenu('base-map', path('town.pmtiles'));
  await page.getByRole('button', { name: 'Choose a file…' }).click();
  await page.getByRole('button', { name: 'Show the map' }).click();
  await expect(drawnMaps(page)).toHaveCount(1);
  await desktop.chooseFromMenu('save-pdf', path('a.pdf'));
  await expect(page.getByText(/^Wrote /)).toBeVisible({ timeout: 30_000 });
  expect((await readPdf(readFileSync(path('a.pdf')))).text).toMatch(/Pondville.*Map: © Pond makers/);

  const tile = pngOf(spotPixels(0.5, 0.5));
  const tiles = await startTileServer((response) => response.end(tile));
  try {
    for (const response of [0, 1]) {
      expect(tiles.requests).toEqual([]);
      await desktop.app.evaluate(({ dialog }, answer) => void (dialog.showMessageBox = async () => answer), {
        response,
      });
      await switchServerOn(page, tiles);
      await expect(dialogOf(page)).toBeHidden();
      await expect(drawnMaps(page)).toHaveCount(1);
    }
    expect(tiles.requests).not.toEqual([]);
    await desktop.closeWindows();
    expect(networkEventsIn(path('net.json'))).toEqual([]);
  } finally {
    tiles.stop();
  }
});
