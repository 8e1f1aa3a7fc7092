import { chooseFromMenu, openExample, totalsOf, undoAll } from '../support/window.js';
import { expect, test } from './fixtures.js';

const dialogOf = (page) => page.getByRole('dialog', { name: 'Optimize' });
const applyButtonOf = (page) => dialogOf(page).getByRole('button', { name: 'Apply proposal' });

test('size the cells of a town, as one step that can be undone', async ({ page }) => {
  await openExample(page, "A town's cells");
  const totals = await totalsOf(page).textContent();
  await chooseFromMenu(page, 'Tools', 'Optimize…');
  // The Erlang B table at 1% gives 35, 27, 13, 11, 22, 12 and 19 channels.
  await expect(dialogOf(page)).toContainText('With 139 channels, all 7 cells meet their target.');
  await expect(dialogOf(page)).toContainText('Optimal');
  await applyButtonOf(page).click();
  await expect(totalsOf(page)).toContainText(/Worst blocking\s*0\.\d+%/);
  expect(await undoAll(page)).toBe(1);
  await expect(totalsOf(page)).toHaveText(totals);
});
