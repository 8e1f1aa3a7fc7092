import {
  clickOn,
  drawn,
  goTo,
  inspectorOf,
  openTable,
  rowOf,
  runCommand,
  saveVersion,
  totalsOf,
  useTool,
} from '../support/window.js';
import { expect, test } from './fixtures.js';

const PATIENT = { timeout: 60_000 };

test('a mesh gains a backbone link and a gateway, is compared, and loses a gateway', async ({ page }) => {
  test.slow();
  await page.getByRole('button', { name: 'Valley mesh' }).click();
  await expect(totalsOf(page)).toContainText('Load not carried', PATIENT);
  await saveVersion(page, 'As found');
  const starved = await drawn(page, 'node:orchard');
  expect(starved.colour).not.toBe((await drawn(page, 'node:bakery')).colour);

  await test.step('a long link is offered dishes, and routes take it', async () => {
    await useTool(page, 'Link');
    await clickOn(page, 'node:library');
    await clickOn(page, 'node:hill');
    await expect(inspectorOf(page)).toContainText('Margin, dB');
    await inspectorOf(page).getByRole('button', { name: 'Fit these dishes' }).click();
    await expect(rowOf(await openTable(page, 'Demands'), 'Gateway → Orchard')).toContainText(
      'Library → Hill farm → Orchard',
      PATIENT,
    );
  });

  await test.step('with a second gateway the load is carried', async () => {
    await useTool(page, 'Select');
    await clickOn(page, 'node:mill');
    await inspectorOf(page).getByLabel('Gateway', { exact: true }).check();
    await expect(rowOf(await openTable(page, 'Demands'), 'Gateway → Ford')).toContainText('Mill → Ford', PATIENT);
    await expect(totalsOf(page)).toContainText('Load carried', PATIENT);
    await expect.poll(async () => (await drawn(page, 'node:orchard')).colour).not.toBe(starved.colour);
  });

  await test.step('the comparison calls it better', async () => {
    await goTo(page, 'Versions');
    await page.getByLabel('Before').selectOption({ label: 'As found' });
    await expect(page.getByRole('row', { name: /Slowest end-to-end rate/ })).toContainText('Better', PATIENT);
    await goTo(page, 'Plan');
  });

  await test.step('without the first gateway, only the houses on its sector and cable are cut off', async () => {
    await clickOn(page, 'node:library');
    await inspectorOf(page).getByRole('button', { name: 'Switch off' }).click();
    const demands = await openTable(page, 'Demands');
    await expect(rowOf(demands, 'Gateway → Orchard')).toContainText('Mill → Chapel → Hill farm → Orchard', PATIENT);
    await expect(rowOf(demands, 'Gateway → Bakery')).toContainText('No path');
    await expect(totalsOf(page)).toContainText('Load not carried');
  });
});

test('every tool is in view in a small window', async ({ page }) => {
  await page.getByRole('button', { name: 'New plan' }).click();
  await page.setViewportSize({ width: 1024, height: 700 });
  await expect(page.getByRole('toolbar', { name: 'Tools' }).getByRole('button').last()).toBeInViewport({ ratio: 1 });
});

test('an upgrade can be read in full', async ({ page }) => {
  await page.getByRole('button', { name: 'Valley mesh' }).click();
  await page.getByRole('application', { name: 'Plan canvas' }).waitFor();
  await runCommand(page, 'Optimize');
  const first = page.getByRole('table', { name: 'Upgrades' }).getByRole('cell').first();
  await expect(first).toContainText('1. ', PATIENT);
  expect(await first.evaluate((cell) => cell.scrollWidth - cell.clientWidth)).toBe(0);
});
