// A region of 5,504 sectors under 2,500 districts, in a real browser that draws in software. Wall times.
import { evaluate } from '../../../src/core/analysis/evaluate';
import { layoutScene } from '../../../src/report/scene/layout';
import { readAll } from '../../formats/sources.js';
import { census, siteList } from '../../support/towns.js';
import { canvasOf, inspectorOf } from '../../support/window.js';
import { ms, row, skip, timeOnce } from '../measure.js';
import { hasBrowser, withPage } from '../page.js';
import { framesPerSecondPanning } from '../window.js';

const { plan } = await readAll([siteList(5504, 40_000), census(50, 40_000, (distance) => 6e7 / (4000 + distance))]);
row('5,504 sectors, dividing 2,500 districts', ms(timeOnce(() => evaluate(plan))));
row('5,504 sectors, outlining each', ms(timeOnce(() => layoutScene(plan).regions.forEach(({ rings }) => rings()))));

if (!hasBrowser) skip('The window', 'no Chromium, Chrome or Edge is installed');
else
  await withPage(plan, async (page) => {
    async function settle() {
      await page.locator('footer[aria-busy=false] dd').first().waitFor();
      await page.evaluate(() => new Promise((idle) => setTimeout(() => requestIdleCallback(idle), 500)));
    }
    for (const name of ['the region', 'a town']) {
      await settle();
      // The sites are densest in the middle, so a press there lands on one.
      const { width, height } = await canvasOf(page).boundingBox();
      const dragging = await framesPerSecondPanning(page, 120, { from: [width / 2, height / 2], button: 'left' });
      await inspectorOf(page).getByLabel('Latitude').waitFor();
      row(`5,504 sectors, dragging a site in ${name}`, `${dragging.toFixed(0)} frames a second`);
      await page.keyboard.press('ControlOrMeta+z');
      await settle();
      const panning = await framesPerSecondPanning(page);
      row(`5,504 sectors, panning ${name}`, `${panning.toFixed(0)} frames a second`, 'at least 30', panning >= 30);
      await page.keyboard.press('Escape');
      await page.keyboard.press('f');
      await page.getByRole('button', { name: 'Zoom in' }).click({ clickCount: 4 });
    }
  });
