import { clickOn, enter, goTo, inspectorOf, openExample, saveVersion } from '../support/window.js';
import { runForJson } from '../support/program.js';
import { expect, test } from './fixtures.js';

const resultsOf = (page) => page.getByRole('region', { name: 'Model results' });
const formOf = (page) => page.getByRole('form', { name: 'Model inputs' });
const choose = (page, id) => page.locator(`[data-model="${id}"]`).click();

async function openModel(page, id) {
  await page.getByRole('button', { name: 'Calculators and models' }).click();
  await choose(page, id);
}

test('every preset gives results and a figure', async ({ page, folder }) => {
  test.slow();
  await openModel(page, 'erlang-b');
  for (const { id, title } of runForJson(folder, 'calc')) {
    await choose(page, id);
    await expect(formOf(page).getByRole('heading'), id).toHaveText(title);
    await expect(resultsOf(page).locator('figure svg').first(), id).toBeVisible();
    await expect(resultsOf(page).locator('dl, table').first(), id).toContainText(/\d/);
    await expect(page.getByRole('alert'), id).toHaveCount(0);
    await expect(resultsOf(page), id).not.toContainText(/NaN|undefined|\[object/);
  }
});

test('results follow typing, and a kept calculation is versioned and reported', async ({ page }) => {
  await openModel(page, 'erlang-b');
  const load = formOf(page).getByLabel('Offered traffic');
  await formOf(page).getByLabel('Channels').fill('1');
  await load.fill('');
  await load.pressSequentially('1.0');
  await expect(resultsOf(page)).toContainText('50%');
  await expect(load).toHaveValue('1.0');

  await page.getByRole('button', { name: 'Keep in project' }).click();
  await formOf(page).getByLabel('Name').fill('Trunk');
  await saveVersion(page, 'One line');
  await formOf(page).getByLabel('Channels').fill('2');
  await goTo(page, 'Versions');
  await expect(page.getByRole('table', { name: 'Inputs that changed' })).toContainText('Channels: 1 → 2');
  await expect(page.getByRole('row', { name: /Trunk Calculation Blocking/ })).toContainText('20%');
  await goTo(page, 'Report');
  await expect(page.frameLocator('iframe').getByRole('heading', { name: 'Calculation: Trunk' })).toBeVisible();
});

test('the list is searched, a table is edited, and a fault names its row', async ({ page }) => {
  await openModel(page, 'erlang-b');
  await page.getByLabel('Search models').fill('kaufman');
  await expect(page.locator('[data-model]')).toHaveCount(1);
  await choose(page, 'kaufman-roberts');
  await page.getByRole('button', { name: /^Add a row/ }).click();
  await formOf(page).getByLabel('Class, row 3').fill('bulk');
  await expect(resultsOf(page).getByRole('row', { name: /^bulk/ })).toBeVisible();
  await formOf(page).getByLabel('Class, row 3').fill('voice');
  await expect(resultsOf(page).getByRole('alert')).toContainText(/row 3, Class: repeated id/);
});

test('overload is an answer, and a simulation stands beside the model', async ({ page }) => {
  await openModel(page, 'erlang-c');
  await page.getByRole('button', { name: 'Simulate' }).click();
  await expect(page.getByRole('table', { name: 'Model and simulation' })).toContainText('±');
  await formOf(page).getByLabel('Offered traffic').fill('500');
  await expect(resultsOf(page).getByRole('note')).toContainText('without limit');
  await expect(page.getByRole('table', { name: 'Model and simulation' })).toBeHidden();
});

test('a proposal restores product form', async ({ page }) => {
  await openModel(page, 'partial-balance');
  const verdict = resultsOf(page).getByRole('definition').first();
  await expect(verdict).toHaveText('No');
  await page
    .getByRole('button', { name: /^Apply/ })
    .first()
    .click();
  await expect(verdict).toHaveText('Yes');
});

test('a proposal for the tandem is carried over to the model that can hold it', async ({ page }) => {
  await openModel(page, 'tandem-lattice');
  await page
    .getByRole('button', { name: /^Apply/ })
    .first()
    .click();
  await expect(formOf(page).getByRole('heading')).toContainText('Partial balance');
  await expect(resultsOf(page).getByRole('definition').first()).toHaveText('Yes');
});

test('a cell takes another traffic model', async ({ page }) => {
  await openExample(page, "A town's cells");
  await clickOn(page, 'cell:market', [20, -20]);
  await inspectorOf(page).getByLabel('Traffic model').selectOption('engset');
  for (const [label, text] of [
    ['Channels', '12'],
    ['Busy-hour traffic', '8'],
    ['Callers', '60'],
  ])
    await enter(page, label, text);
  await expect(inspectorOf(page)).toContainText('4.44%');
  await enter(page, 'Callers', '5');
  await expect(inspectorOf(page).getByRole('alert')).toContainText('5 callers cannot offer 8 Erl');
  await inspectorOf(page).getByLabel('Traffic model').selectOption('multi-rate');
  await expect(inspectorOf(page)).toContainText('Blocking of video');
});

test('a group compares every access method under its load', async ({ page }) => {
  await openExample(page, 'A multichannel hall');
  await clickOn(page, 'group:stands');
  await enter(page, 'Offered load', '3');
  const methods = page.getByRole('table', { name: 'Access methods compared' });
  await expect(methods.getByRole('row')).toHaveCount(7);
  await expect(methods.getByRole('row', { name: /Tree algorithm/ })).toContainText(/2\.16.*Overload/);
  await methods.getByRole('button', { name: 'Tree algorithm' }).click();
  await expect(page.getByRole('list', { name: 'Findings' })).toContainText('Group overloaded');
});
