// Accepting 100,000 rows in the window: its longest pause, from the click until they are stored and evaluated. Wall times.
// IMPORT_ONLY=cells, nodes or links picks one kind.
import { _electron as electron } from '@playwright/test';
import { rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { ROOT } from '../../../build/freshness.js';
import { installedElectron } from '../../../src/cli/electron-binary';
import { emptyPlan } from '../../../src/core/plan/parse';
import { environmentFor, scratchFolder } from '../../support/program.js';
import { chooseFromMenu, savedStateOf } from '../../support/window.js';
import { ms, row, skip } from '../measure.js';
import { hasBrowser, pausesDuring, withPage } from '../page.js';

const ROWS = 100_000;
const MAX_PAUSE_MS = 200;
const degrees = (from, index, stride) => (from + ((index * stride) % 100_003) / 1e5).toFixed(6);

const place = (k) => [degrees(48, k, 7919), degrees(9, k, 104_729)];

function writeTable(folder, heading, rowOf) {
  const path = join(folder, 'rows.csv');
  writeFileSync(path, [heading, ...Array.from({ length: ROWS }, (_, k) => rowOf(k))].join('\n'));
  return path;
}

/** Each link is 30 m long, and on a square grid with 500 m between neighbours. */
function linkRow(k) {
  const [x, y] = [500 * (k % 316), 500 * Math.floor(k / 316)];
  return [`l${k}`, x, y, x + 30, y];
}

const WRITERS = {
  cells: (folder) =>
    writeTable(folder, 'id,name,lat,lon,azimuth,channels,traffic', (k) => [
      ...[`c${k}`, `Sector ${k}`, ...place(k)],
      ...[(k % 3) * 120, 20, (k % 97) / 8],
    ]),
  nodes: (folder) => writeTable(folder, 'id,name,lat,lon', (k) => [`n${k}`, `Node ${k}`, ...place(k)]),
  links: (folder) => writeTable(folder, 'id,x1,y1,x2,y2', linkRow),
};

const previewed = (page) => page.getByRole('dialog').getByRole('status').filter({ hasText: '100,000' }).waitFor();

async function accept(page, name) {
  const button = page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true });
  const start = performance.now();
  const timeUntil = (locator) => locator.waitFor().then(() => ms(performance.now() - start));
  const pauses = await pausesDuring(page, async () => {
    await button.click();
    row(`${name}, shown`, await timeUntil(page.getByText(/100,000/).and(page.locator('header p'))));
    row(`${name}, stored`, await timeUntil(savedStateOf(page).filter({ hasNotText: 'Saving' })));
    row(`${name}, evaluated`, await timeUntil(page.locator('footer[aria-busy=false]')));
    // Results are drawn after they have come.
    await page.waitForTimeout(2000);
  });
  const longest = pauses.slice(0, 5).map(ms).join(', ') || 'under 50 ms';
  row(`${name}, longest pauses of the page`, longest, ms(MAX_PAUSE_MS), !(pauses[0] > MAX_PAUSE_MS));
}

if (!hasBrowser) skip('A browser', 'no Chromium, Chrome or Edge is installed');
else
  for (const [kind, write] of Object.entries(WRITERS).filter(([kind]) => kind.includes(process.env.IMPORT_ONLY ?? '')))
    await withPage(emptyPlan(), async (page, folder) => {
      const choosing = page.waitForEvent('filechooser');
      await chooseFromMenu(page, 'File', 'Import…');
      await (await choosing).setFiles(write(folder));
      await previewed(page);
      await accept(page, `${kind} in a browser`);
    });

/** In the main process: the longest that a timer of 10 ms has been late. */
function watchMainProcess() {
  let last = Date.now();
  globalThis.longestPause = 0;
  setInterval(() => {
    globalThis.longestPause = Math.max(globalThis.longestPause, Date.now() - last - 10);
    last = Date.now();
  }, 10);
}

function importFromMenu({ Menu, dialog }, path) {
  dialog.showOpenDialog = async () => ({ canceled: false, filePaths: [path] });
  Menu.getApplicationMenu().getMenuItemById('import').click();
}

const hasDisplay = process.platform !== 'linux' || process.env.DISPLAY;
if (!installedElectron(createRequire(import.meta.url)) || !hasDisplay)
  skip('The desktop', 'it needs an Electron binary and a display');
else {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(emptyPlan()));
  const app = await electron.launch({ args: [ROOT, join(folder, 'plan.json')], env: environmentFor(folder) });
  try {
    const page = await app.firstWindow();
    await page.locator('footer[aria-busy=false]').waitFor();
    page.setDefaultTimeout(120_000);
    await app.evaluate(importFromMenu, WRITERS.cells(folder));
    await previewed(page);
    await app.evaluate(watchMainProcess);
    await accept(page, 'cells on the desktop');
    row('on the desktop, longest pause of the main process', ms(await app.evaluate(() => globalThis.longestPause)));
  } finally {
    await app.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
