import { readFileSync } from 'node:fs';
import { readPdf } from '../support/pdf.js';
import { census, siteList } from '../support/towns.js';
import {
  canvasOf,
  chooseFromMenu,
  clickOn,
  drag,
  drawn,
  enter,
  goTo,
  inspectorOf,
  openTable,
  totalsOf,
} from '../support/window.js';
import { expect, test } from './fixtures.js';

/** What the served areas look like, as a number that changes with any pixel. */
const groundOf = (page) =>
  page.locator('canvas[data-regions]').evaluate((canvas) => {
    const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
    return data.reduce((sum, value, at) => (at % 4 === 3 ? sum + value : sum), 0);
  });

test('a town is planned, from a site list and a population file to the PDF with its growth schedule', async ({
  page,
}) => {
  test.slow();
  const dialog = page.getByRole('dialog');
  const legend = page.getByRole('group', { name: 'Legend' });
  async function choose(name, text) {
    const choosing = page.waitForEvent('filechooser');
    await chooseFromMenu(page, 'File', 'Import…');
    await (await choosing).setFiles({ name, mimeType: 'text/plain', buffer: Buffer.from(text) });
  }
  const accept = () => dialog.getByRole('button', { name: 'Import', exact: true }).click();

  await test.step('the sites have no verdict', async () => {
    await page.getByRole('button', { name: 'New plan' }).click();
    await choose('sites.csv', siteList(21, 1200));
    await expect(dialog.getByRole('status')).toContainText('7 nodes and 21 cells');
    await expect(dialog.getByLabel('Radius (m)')).toHaveAttribute('placeholder', 'Up to its neighbours');
    await accept();
    await expect(legend).toContainText('Traffic assumed');
    await expect(totalsOf(page)).toContainText(/cannot say/i);
  });

  await test.step('the population replaces the assumed traffic', async () => {
    await choose('districts.geojson', JSON.stringify(census(3, 1500, (distance) => (distance ? 2000 : 4000))));
    await expect(dialog.getByLabel('Read POP2020 as')).toHaveValue('population');
    await dialog.getByLabel('Subscribers (% of people)').fill('40');
    await page.keyboard.press('Tab');
    await dialog.getByRole('tab', { name: 'Notes' }).click();
    await expect(dialog).toContainText('20,000 people and 200 Erl in all');
    await accept();
    for (const words of ['Over target', 'No coverage']) await expect(legend).toContainText(words);
    await expect(legend).not.toContainText('Traffic assumed');
    await expect(await openTable(page, 'Areas')).toContainText('District 5');
  });

  await test.step('a cell is picked by its ground, which follows a dragged site', async () => {
    await clickOn(page, 'cell:S1A');
    await expect(inspectorOf(page).locator('header')).toContainText('S1A');
    const [before, site] = [await groundOf(page), await drawn(page, 'node:S6')];
    await drag(page, 'node:S6', { boundingBox: () => ({ x: site.x + 40, y: site.y + 15, width: 0, height: 0 }) });
    await expect.poll(() => groundOf(page)).not.toBe(before);
    await page.keyboard.press('ControlOrMeta+z');
    await expect.poll(async () => Math.abs((await groundOf(page)) / before - 1)).toBeLessThan(0.002);
  });

  await test.step('growth and the report', async () => {
    await canvasOf(page).press('Escape');
    await enter(page, 'Growth a year', '15');
    await goTo(page, 'Report');
    await expect(page.frameLocator('iframe').getByRole('heading', { name: 'Growth schedule' })).toBeVisible({
      timeout: 60_000,
    });
    const downloading = page.waitForEvent('download', { timeout: 60_000 });
    await page.getByRole('button', { name: 'Save as PDF…' }).click();
    const { text } = await readPdf(readFileSync(await (await downloading).path()));
    for (const words of [
      /Growth schedule/,
      /growth of 15% a year, add \d+ channels/,
      /40% of the people as subscribers/,
      /No coverage/,
    ])
      expect(text).toMatch(words);
  });
});
