// A served page in a real browser, and the pauses of its thread.
import { chromium } from '@playwright/test';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { LAUNCH_OPTIONS } from '../support/browser.js';
import { scratchFolder, startServing } from '../support/program.js';
import { canvasOf } from '../support/window.js';

export const hasBrowser = Boolean(LAUNCH_OPTIONS.executablePath);

export async function withPage(plan, use) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(plan));
  const [browser, server] = await Promise.all([
    chromium.launch(LAUNCH_OPTIONS),
    startServing(folder, ['serve', 'plan.json']),
  ]);
  try {
    const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
    await page.goto(server.url);
    await canvasOf(page).waitFor();
    page.setDefaultTimeout(180_000);
    await use(page, folder);
  } finally {
    await Promise.all([browser.close(), server.stop()]);
    rmSync(folder, { recursive: true, force: true });
  }
}

/** The page's tasks of 50 ms or more during `work`, the longest first. */
export async function pausesDuring(page, work) {
  await page.evaluate(() => {
    window.pauses = [];
    window.observer = new PerformanceObserver((list) => window.pauses.push(...list.getEntries()));
    window.observer.observe({ type: 'longtask' });
  });
  await work();
  return page.evaluate(() => {
    window.pauses.push(...window.observer.takeRecords());
    window.observer.disconnect();
    return window.pauses.map(({ duration }) => duration).sort((a, b) => b - a);
  });
}
