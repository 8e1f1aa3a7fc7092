// Regenerates the pictures in docs/images from the running application: npm run screenshots
import { chromium } from '@playwright/test';
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { LAUNCH_OPTIONS } from '../test/support/browser.js';
import { scratchFolder, startServing } from '../test/support/program.js';
import {
  chooseFromMenu,
  clickOn,
  drag,
  enter,
  generate,
  goTo,
  inspectorOf,
  openTable,
  rowOf,
  runCommand,
  saveVersion,
  useTool,
} from '../test/support/window.js';
import { ROOT } from './freshness.js';

const folder = scratchFolder();
const server = await startServing(folder);
const browser = await chromium.launch(LAUNCH_OPTIONS);
try {
  const page = await browser.newPage({ viewport: { width: 1360, height: 900 } });
  page.setDefaultTimeout(120_000);
  const capture = async (name) => {
    await page.waitForTimeout(600);
    await page.screenshot({ path: join(ROOT, 'docs/images', `${name}.png`) });
  };
  const settled = () => page.locator('[aria-label="Totals"][aria-busy="false"]').waitFor();
  await page.goto(server.url);

  // The steps of docs/tutorial.md.
  const newPlan = async () => {
    await chooseFromMenu(page, 'File', 'New plan');
    await page.getByRole('heading', { name: 'Lay out a network' }).waitFor();
  };
  await page.getByRole('button', { name: 'Office floor' }).click();
  await page.getByText('Load not carried').first().waitFor();
  await settled();
  await clickOn(page, 'node:AP6');
  await page.mouse.move(0, 0);
  await capture('office');
  await saveVersion(page, 'As installed');
  await chooseFromMenu(page, 'Tools', 'Plan access points…');
  await page.getByRole('application', { name: 'The proposed plan' }).waitFor();
  await page.getByText('Saved version').waitFor({ state: 'hidden' });
  await capture('planning');
  await page.getByRole('button', { name: 'Apply proposal' }).click();
  await goTo(page, 'Versions');
  await page.getByRole('table', { name: 'Results that moved' }).waitFor();
  await page.getByText('Signal (dBm)').filter({ visible: true }).waitFor();
  await capture('versions');

  await newPlan();
  await generate(page, 'Hexagonal cells');
  await useTool(page, 'Area');
  await drag(page, [0.41, 0.33], [0.59, 0.67]);
  await enter(page, 'Users', '1500');
  await page.getByRole('tab', { name: 'Growth' }).click();
  await page.getByRole('tabpanel').getByLabel('Growth a year').fill('15');
  await page.keyboard.press('Enter');
  await page.getByRole('table', { name: 'What to add' }).waitFor();
  await clickOn(page, 'node:S4', [18, -18]);
  await capture('cells');

  await chooseFromMenu(page, 'File', 'Close project');
  await page.getByRole('button', { name: "A town's cells" }).click();
  await goTo(page, 'Studies');
  await page.getByRole('button', { name: 'Optimize…' }).click();
  await page.getByRole('button', { name: 'Apply proposal' }).click();
  await goTo(page, 'Studies');
  await page.getByRole('button', { name: 'New sweep' }).click();
  await page.getByRole('button', { name: 'Vary a second input' }).click();
  await page
    .getByRole('region', { name: 'Second input' })
    .getByLabel('Input', { exact: true })
    .selectOption('Channels added');
  await page.getByText('231 points, exact').waitFor();
  await page.locator('.notice p').waitFor({ state: 'hidden' });
  await capture('study');

  await newPlan();
  await generate(page, 'Chain');
  await page.keyboard.press('Escape');
  await page.keyboard.press('f');
  await clickOn(page, 'node:N1');
  await inspectorOf(page).getByLabel('Gateway').check();
  await rowOf(await openTable(page, 'Demands'), 'Gateway → N6').click();
  await settled();
  await capture('demands');

  await runCommand(page, 'partial-balance');
  await page.locator('figure svg').first().waitFor();
  await capture('models');
} finally {
  await browser.close();
  await server.stop();
  rmSync(folder, { recursive: true, force: true });
}
