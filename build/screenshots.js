// Regenerates the pictures in docs/images from the running application: npm run screenshots
import { chromium } from '@playwright/test';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { LAUNCH_OPTIONS } from '../test/support/browser.js';
import { scratchFolder, startServing } from '../test/support/program.js';
import { clickOn, openExample } from '../test/support/window.js';
import { ROOT } from './freshness.js';

const folder = scratchFolder();
const server = await startServing(folder);
const browser = await chromium.launch(LAUNCH_OPTIONS);
try {
  const page = await browser.newPage({ viewport: { width: 1280, height: 760 }, deviceScaleFactor: 1.5 });
  const capture = async (name) => {
    await page.waitForTimeout(600);
    await page.screenshot({ path: join(ROOT, 'docs/images', `${name}.png`) });
  };
  await page.goto(server.url);
  await openExample(page, 'The flow in the middle');
  await clickOn(page, 'link:middle');
  await capture('plan');
} finally {
  await browser.close();
  await server.stop();
  rmSync(folder, { recursive: true, force: true });
}
