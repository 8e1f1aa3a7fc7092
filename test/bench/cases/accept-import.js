// Accepting 100,000 rows in the window: its longest pause, from the click until they are stored and evaluated. Wall times.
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
const degrees = (from, index, stride) => (from + ((index * stride) % 100_003) / 1e5).toFixed(6);

function writeSectors(folder) {
  const rows = Array.from({ length: ROWS }, (_, k) => [
    ...[`c${k}`, `Sector ${k}`, degrees(48, k, 7919), degrees(9, k, 104_729)],
    ...[(k % 3) * 120, 20, (k % 97) / 8],
  ]);
  const path = join(folder, 'sectors.csv');
  writeFileSync(path, ['id,name,lat,lon,azimuth,channels,traffic', ...rows].join('\n'));
  return path;
}

const previewed = (page) => page.getByRole('dialog').getByRole('status').filter({ hasText: '100,000' }).waitFor();

async function accept(page, name) {
  const button = page.getByRole('dialog').getByRole('button', { name: 'Import', exact: true });
  const start = performance.now();
  const timeUntil = (locator) => locator.waitFor().then(() => ms(performance.now() - start));
  const pauses = await pausesDuring(page, async () => {
    await button.click();
    row(`${name}, shown`, await timeUntil(page.getByText(/100,000 cells/).and(page.locator('header p'))));
    row(`${name}, stored`, await timeUntil(savedStateOf(page).filter({ hasNotText: 'Saving' })));
    row(`${name}, evaluated`, await timeUntil(page.locator('footer[aria-busy=false]')));
  });
  row(`${name}, longest pauses of the page`, pauses.slice(0, 5).map(ms).join(', ') || 'under 50 ms');
}

if (!hasBrowser) skip('A browser', 'no Chromium, Chrome or Edge is installed');
else
  await withPage(emptyPlan(), async (page, folder) => {
    const choosing = page.waitForEvent('filechooser');
    await chooseFromMenu(page, 'File', 'Import…');
    await (await choosing).setFiles(writeSectors(folder));
    await previewed(page);
    await accept(page, 'in a browser');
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
    await app.evaluate(importFromMenu, writeSectors(folder));
    await previewed(page);
    await app.evaluate(watchMainProcess);
    await accept(page, 'on the desktop');
    row('on the desktop, longest pause of the main process', ms(await app.evaluate(() => globalThis.longestPause)));
  } finally {
    await app.close();
    rmSync(folder, { recursive: true, force: true });
  }
}
