import { chooseFromMenu, enter, inspectorOf, openExample, openTable, rowOf, totalsOf } from '../support/window.js';
import { expect, test } from './fixtures.js';

test('a town gets a growth schedule in carriers, follows it, and lets calls overflow', async ({ page }) => {
  await openExample(page, "A town's cells");
  await enter(page, 'Growth a year', '15');
  await inspectorOf(page).getByLabel('Use the carriers of').selectOption('gsm');
  await enter(page, 'Most carriers', '6');
  await expect(inspectorOf(page)).toContainText('Sizes: 7, 14, 22, 29, 37, 44 channels.');

  await page.getByRole('tab', { name: 'Growth' }).click();
  const schedule = page.getByRole('table', { name: 'What to add' });
  await expect(schedule.getByRole('row').nth(1)).toContainText(/Now\s*Market\s*1 carrier\s*29\s*37/);
  await expect(page.getByRole('tabpanel')).toContainText('need new sites, the first in year 3');
  await page.getByRole('button', { name: 'Add what is due' }).click();
  await expect(totalsOf(page)).toContainText('Load carried');

  await inspectorOf(page).getByLabel('Calls overflow').check();
  const cells = await openTable(page, 'Cells');
  await expect(cells).toContainText('Overflow');
  await rowOf(cells, 'College').getByRole('button', { name: 'College' }).click();
  await expect(inspectorOf(page)).toContainText(/Passes its target\s*In 5 months/);
  await expect(inspectorOf(page)).toContainText('Passed to neighbours');
});

test("a call centre's quarter-hours become one cell with the busy hour", async ({ page }) => {
  const rows = [60, 120, 110, 95, 80, 70].map(
    (calls, k) => `2026-01-26 ${9 + (k >> 2)}:${15 * (k % 4) || '00'},15,${calls},420`,
  );
  const buffer = Buffer.from(['interval_start,interval_minutes,volume,aht_seconds', ...rows].join('\n'));
  const choosing = page.waitForEvent('filechooser');
  await chooseFromMenu(page, 'File', 'Import…');
  await (await choosing).setFiles({ name: 'calls.csv', mimeType: 'text/plain', buffer });
  const dialog = page.getByRole('dialog');
  await dialog.getByLabel('Repeated cells').selectOption('highest');
  await expect(dialog).toContainText('1 node and 1 cell');
  await dialog.getByRole('button', { name: 'Import', exact: true }).click();
  await expect(rowOf(await openTable(page, 'Cells'), 'Busy hour')).toContainText('47.3');
});
