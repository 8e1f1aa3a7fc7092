// A region of 5,504 sectors under 2,500 districts, in a real browser that draws in software. Wall times.
import { evaluate } from '../../../src/core/analysis/evaluate';
import { layoutScene } from '../../../src/report/scene/layout';
import { readAll } from '../../formats/sources.js';
import { census, siteList } from '../../support/towns.js';
import { canvasOf } from '../../support/window.js';
import { ms, row, skip, timeOnce } from '../measure.js';
import { framesPerSecond, hasBrowser, withPage } from '../page.js';

const { plan } = await readAll([siteList(5504, 40_000), census(50, 40_000, (distance) => 6e7 / (4000 + distance))]);
row('5,504 sectors, dividing 2,500 districts among them', ms(timeOnce(() => evaluate(plan))));
row('5,504 sectors, outlining what each serves', ms(timeOnce(() => layoutScene(plan).regions.forEach(({ rings }) => rings()))));

if (!hasBrowser) skip('The window', 'no Chromium, Chrome or Edge is installed');
else
  await withPage(plan, async (page) => {
    const settled = () => page.locator('footer[aria-busy=false] dd').first().waitFor();
    await settled();
    for (const name of ['the region', 'a town', 'a district']) {
      const { width, height } = await canvasOf(page).boundingBox();
      const dragging = await framesPerSecond(page, [width / 2, height / 2], 'left');
      const panning = await framesPerSecond(page, [300, 200], 'middle');
      row(`5,504 sectors, panning ${name}`, `${panning.toFixed(0)} frames a second`, 'at least 30', panning >= 30);
      row(`5,504 sectors, dragging a site in ${name}`, `${dragging.toFixed(0)} frames a second`);
      await page.keyboard.press('ControlOrMeta+z');
      await page.getByRole('button', { name: 'Zoom in' }).click({ clickCount: 4 });
      await page.waitForTimeout(600);
      await settled();
    }
  });
