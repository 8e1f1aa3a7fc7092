import AxeBuilder from '@axe-core/playwright';
import {
  canvasOf,
  chooseFromMenu,
  clickOn,
  findingsOf,
  generate,
  goTo,
  inspectorOf,
  openExample,
  runCommand,
  saveVersion,
  useTool,
  drag,
} from '../support/window.js';
import { expect, test } from './fixtures.js';

async function seriousViolations(page) {
  // Faded results are meant to be hard to read, so wait for fresh ones. The report's sandbox keeps axe out.
  await expect(page.locator('.stale:visible')).toHaveCount(0);
  const { violations } = await new AxeBuilder({ page }).setLegacyMode().options({ iframes: false }).analyze();
  return violations
    .filter(({ impact }) => impact === 'serious' || impact === 'critical')
    .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`));
}

for (const colorScheme of ['light', 'dark']) {
  test(`no screen has a serious violation in ${colorScheme}`, async ({ page }) => {
    test.slow();
    await page.emulateMedia({ colorScheme });
    const check = async (screen) => expect.soft(await seriousViolations(page), screen).toEqual([]);
    await expect(page.getByRole('button', { name: 'New plan' })).toBeVisible();
    await check('welcome');
    await openExample(page, 'The flow in the middle');
    await saveVersion(page, 'Start');
    await clickOn(page, 'link:middle');
    await check('link');
    await findingsOf(page).getByRole('button', { name: 'Fix…' }).click();
    await expect(page.getByRole('dialog').getByRole('table')).toBeVisible();
    await check('remedy');
    await page.getByRole('button', { name: 'Apply' }).click();
    await useTool(page, 'Area');
    await drag(page, [0.3, 0.3], [0.7, 0.7]);
    await generate(page, 'Hexagonal cells');
    for (const tab of ['Links', 'Cells', 'Simulation']) {
      await page.getByRole('tab', { name: tab }).click();
      await check(tab);
    }
    for (const [menu, item] of [
      ['Edit', 'Edit presets…'],
      ['Tools', 'Chain…'],
      ['Help', 'Keyboard shortcuts…'],
      ['Help', 'Manual'],
      ['View', 'Search items and commands…'],
      ['File', 'Save as…'],
    ]) {
      await chooseFromMenu(page, menu, item);
      await expect(page.getByRole('dialog')).toBeVisible();
      await check(item);
      await page.keyboard.press('Escape');
    }
    await runCommand(page, 'markov-chain');
    await expect(page.locator('figure svg').first()).toBeVisible();
    await check('models');
    await goTo(page, 'Studies');
    await check('no studies');
    await page.getByRole('button', { name: 'New sweep' }).click();
    await expect(page.getByRole('img', { name: /^Chart of/ }).first()).toBeVisible();
    await check('study');
    await page
      .getByRole('img', { name: /^Chart of/ })
      .first()
      .click();
    await expect(page.getByRole('dialog').getByRole('table')).toBeVisible();
    await check('a point of a study');
    await page.keyboard.press('Escape');
    await goTo(page, 'Versions');
    await expect(page.getByRole('table').first()).toBeVisible();
    await check('versions');
    await goTo(page, 'Report');
    const report = await page.locator('iframe').getAttribute('srcdoc');
    await check('report screen');
    await page.goto('about:blank');
    await page.setContent(report);
    await check('report');
  });
}

test('the flow in the middle is drawn and cured, and an area covered, by keyboard alone', async ({ page }) => {
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  const tabTo = async (target) => {
    while (!(await target.evaluate((element) => element === document.activeElement))) await press('Tab');
  };
  await tabTo(page.getByRole('button', { name: 'New plan' }));
  await press('Enter');
  await expect(canvasOf(page)).toBeVisible();
  // The textbook case has a fixed range, the first of the choices.
  const propagation = inspectorOf(page).getByLabel('Propagation model');
  await tabTo(propagation);
  await press('Home');
  await expect(propagation).toHaveValue('range');
  await tabTo(canvasOf(page));

  await press('l');
  for (let link = 0; link < 3; link++)
    await press('Enter', 'Shift+ArrowDown', 'Enter', 'Shift+ArrowUp', 'Shift+ArrowRight', 'Shift+ArrowRight');
  await press('Escape', 'Escape', ']');
  await expect(inspectorOf(page).getByRole('heading')).toHaveText('N1');
  await press('Shift+F10');
  await expect(page.getByRole('menu', { name: 'Canvas' })).toBeVisible();
  await press('Escape');

  const fix = findingsOf(page).getByRole('button', { name: 'Fix…' });
  await expect(fix).toBeEnabled();
  await tabTo(fix);
  await press('Enter');
  await expect(page.getByRole('button', { name: 'Apply' })).toBeEnabled();
  await tabTo(page.getByRole('button', { name: 'Apply' }));
  await press('Enter');
  await expect(page.getByRole('tabpanel')).toContainText('No problem found');

  await press('a', 'Enter', 'Shift+ArrowUp', 'Enter', 'Shift+ArrowLeft', 'Enter', 'ControlOrMeta+Enter');
  await expect(findingsOf(page)).toContainText(['has no cell']);
  await press('c', 'Enter');
  await expect(findingsOf(page)).toContainText(['Cell C1 blocks']);
});
