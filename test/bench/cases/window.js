// The interface in a real browser, drawn in software: opening, panning, and pauses while results arrive.
import { chromium } from '@playwright/test';
import { LAUNCH_OPTIONS } from '../../support/browser.js';
import { enter, openTable } from '../../support/window.js';
import { ms, row, skip } from '../measure.js';
import { framesPerSecondPanning, settled, town, withProject } from '../window.js';

/** A grid of 4 m rooms, with a row of links across it. */
function building(segments) {
  const side = Math.ceil(Math.sqrt(segments / 2));
  const walls = Array.from({ length: segments }, (_, index) => {
    const [x, y] = [4 * ((index >> 1) % side), 4 * Math.floor(index / 2 / side)];
    const material = ['drywall', 'glass', 'brick', 'concrete'][index % 4];
    return { id: `w${index}`, material, points: [[x, y], index % 2 ? [x, y + 4] : [x + 3, y]] };
  });
  const { nodes, links } = town(40);
  const hearing = { model: 'path-loss', environment: 'indoor-walls' };
  const placed = nodes.map(({ id }, index) => ({ id, x: 30 * (index >> 1) + 1 + 5 * (index % 2), y: 2 * side + 1 }));
  return { format: 'cellwright-plan', version: 1, hearing, nodes: placed, links, walls };
}

/** The longest task on the page's thread from just after an edit that changes every result, until all have arrived. */
async function longestPause(page, rangeM) {
  await page.evaluate(() => {
    window.pauses = [];
    window.observer?.disconnect();
    window.observer = new PerformanceObserver((list) =>
      window.pauses.push(...list.getEntries().map(({ duration }) => duration)),
    );
    window.observer.observe({ type: 'longtask' });
  });
  await enter(page, 'Carrier-sense range', String(rangeM));
  await page.waitForTimeout(100);
  await settled(page);
  await page.waitForTimeout(500);
  return Math.max(0, ...(await page.evaluate(() => window.pauses)));
}

if (!LAUNCH_OPTIONS.executablePath) skip('The window', 'no Chromium, Chrome or Edge is installed');
else {
  const browser = await chromium.launch(LAUNCH_OPTIONS);
  try {
    await withProject(browser, town(2000), (_page, { usableMs, resultsMs }) =>
      row(
        '2,000 nodes, launch to usable',
        `${ms(usableMs)} (all results ${ms(resultsMs)})`,
        'at most 3 s',
        usableMs <= 3000,
      ),
    );
    await withProject(browser, town(5000), async (page) => {
      await openTable(page, 'Links');
      for (const [index, name] of ['whole plan', 'a district', 'a street'].entries()) {
        const rate = await framesPerSecondPanning(page);
        row(`5,000 nodes, panning ${name}`, `${rate.toFixed(0)} frames a second`, 'at least 30', rate >= 30);
        const pause = await longestPause(page, 95 - 5 * index);
        row(`5,000 nodes, longest pause on ${name}`, pause ? ms(pause) : 'under 50 ms', 'at most 100 ms', pause <= 100);
        for (let step = 0; step < 2; step++)
          await page.getByRole('button', { name: 'Zoom in' }).click({ clickCount: 2 });
        await page.waitForTimeout(600);
      }
    });
    await withProject(browser, building(50_000), async (page) => {
      for (const name of ['the whole floor', 'a wing', 'some rooms']) {
        const rate = await framesPerSecondPanning(page);
        row(`50,000 walls, panning ${name}`, `${rate.toFixed(0)} frames a second`, 'at least 30', rate >= 30);
        for (let step = 0; step < 2; step++)
          await page.getByRole('button', { name: 'Zoom in' }).click({ clickCount: 2 });
        await page.waitForTimeout(600);
      }
    });
  } finally {
    await browser.close();
  }
}
