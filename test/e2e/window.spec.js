import { chooseFromMenu, inspectorOf, openExample, openTable } from '../support/window.js';
import { expect, test } from './fixtures.js';

test('Help opens the manual, which can be searched and followed', async ({ page }) => {
  await chooseFromMenu(page, 'Help', 'Manual');
  const article = page.getByRole('article');
  await expect(article.getByRole('heading', { level: 1 })).toHaveText('A ten-minute tutorial');
  await expect
    .poll(() =>
      article
        .getByRole('img')
        .first()
        .evaluate((img) => img.naturalWidth),
    )
    .toBeGreaterThan(0);
  await page.getByLabel('Search the manual').fill('fuses asar');
  await page.keyboard.press('Enter');
  await expect(article.getByRole('heading', { level: 1 })).toHaveText('Security');
  await article.getByRole('link', { name: 'what has been run' }).click();
  await expect(article.getByRole('heading', { name: 'What has been run' })).toBeInViewport();
});

test('a plan of cells in a small window', async ({ page }) => {
  await page.setViewportSize({ width: 1024, height: 700 });
  await openExample(page, "A town's cells");
  await expect(inspectorOf(page).getByText(/Propagation|Standard|Channel width/)).toHaveCount(0);

  const table = await openTable(page, 'Cells');
  await expect(table.getByRole('row').nth(1)).toContainText('Station');
  await expect(table.getByRole('columnheader').last()).toBeInViewport({ ratio: 1 });

  const sections = inspectorOf(page).locator('.sections');
  await table.getByRole('button', { name: 'Station' }).click();
  await sections.evaluate((element) => element.scrollTo(0, 200));
  expect(await sections.evaluate((element) => element.scrollTop)).toBeGreaterThan(0);
  await table.getByRole('button', { name: 'Market' }).click();
  expect(await sections.evaluate((element) => element.scrollTop)).toBe(0);

  // The report is held back for longer than a notice lasts.
  await page.clock.install();
  const held = new Promise((resolve) => page.route('**/exportReport', resolve));
  await page.keyboard.press('ControlOrMeta+e');
  const request = await held;
  await page.clock.fastForward(60_000);
  await expect(page.getByRole('progressbar', { name: /^Writing .*pdf/ })).toBeVisible();
  await Promise.all([page.waitForEvent('download'), request.continue()]);
  await expect(page.getByRole('progressbar')).toHaveCount(0);
});
