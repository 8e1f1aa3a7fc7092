export const dialogOf = (page) => page.getByRole('dialog', { name: 'Base map' });
export const noticeOf = (page) => page.getByRole('status', { name: 'Base map' });
export const drawnMaps = (page) => page.locator('[data-base-map=drawn]:visible');
export const openDialog = (page) => page.getByRole('button', { name: 'Base map…' }).first().click();

export async function switchServerOn(page, { address }) {
  await openDialog(page);
  await dialogOf(page).getByLabel('A tile server').check();
  await dialogOf(page).getByLabel('Tile address').fill(address);
  await dialogOf(page).getByLabel('Attribution').fill('© Pond makers');
  await page.getByRole('button', { name: 'Switch on' }).click();
}
