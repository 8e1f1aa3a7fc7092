// 5,000 nodes over a dense vector map, drawn in software. The pan is wide enough to need new tiles and paintings.
import { chromium } from '@playwright/test';
import { statSync } from 'node:fs';
import { join } from 'node:path';
import { drawnMaps, openDialog } from '../../support/base-map-window.js';
import { LAUNCH_OPTIONS } from '../../support/browser.js';
import { runProgram } from '../../support/program.js';
import { writeCityArchive } from '../city-archive.js';
import { ms, row, skip } from '../measure.js';
import { framesPerSecondPanning, town, withProject } from '../window.js';

const ORIGIN = { lat: 48.12, lon: 11.54 };
const MIDDLE = { lat: 48.143, lon: 11.574 };
const PAN_PIXELS = 400;

async function measure(page, { folder }) {
  writeCityArchive(join(folder, 'city.pmtiles'), MIDDLE);
  const bare = await framesPerSecondPanning(page, PAN_PIXELS);
  row('5,000 nodes without a map, panning whole plan', `${bare.toFixed(0)} frames a second`, 'at least 30', bare >= 30);
  await openDialog(page);
  let start = performance.now();
  await page.getByRole('button', { name: 'Show the map' }).click();
  await drawnMaps(page).waitFor();
  const firstMs = performance.now() - start;
  row('A city, from choosing its map to seeing it', ms(firstMs), 'at most 3 s', firstMs <= 3000);
  for (const name of ['whole plan', 'a district', 'a street']) {
    const rate = await framesPerSecondPanning(page, PAN_PIXELS);
    row(
      `5,000 nodes over a vector map, panning ${name}`,
      `${rate.toFixed(0)} frames a second`,
      'at least 30',
      rate >= 30,
    );
    for (let step = 0; step < 2; step++) await page.getByRole('button', { name: 'Zoom in' }).click({ clickCount: 2 });
    await page.waitForTimeout(600);
  }
  start = performance.now();
  runProgram(folder, [
    'report',
    'town.cellwright',
    '--sections',
    'drawing',
    '--base-map',
    'city.pmtiles',
    '--out',
    'a.pdf',
  ]);
  const [pdfMs, { size }] = [performance.now() - start, statSync(join(folder, 'a.pdf'))];
  row('Its drawings as a PDF', `${ms(pdfMs)}, ${(size / 1e6).toFixed(1)} MB`, 'at most 20 s', pdfMs <= 20_000);
}

if (!LAUNCH_OPTIONS.executablePath) skip('The base map', 'no Chromium, Chrome or Edge is installed');
else {
  const browser = await chromium.launch(LAUNCH_OPTIONS);
  try {
    await withProject(browser, { ...town(5000), origin: ORIGIN }, measure);
  } finally {
    await browser.close();
  }
}
