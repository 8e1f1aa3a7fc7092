import { writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { districts } from '../bench/awkward-plans.js';
import { runForJson, startServing } from '../support/program.js';
import { enter, totalsOf } from '../support/window.js';
import { expect, test } from './fixtures.js';

test('a large plan uses helper threads, stops on request, and gets the numbers of one thread', async ({
  page,
  folder,
}) => {
  test.skip(availableParallelism() < 2, 'needs two cores');
  const plan = districts(16, 150, 12, 30);
  writeFileSync(join(folder, 'large.json'), JSON.stringify({ ...plan, hearing: { model: 'range', rangeM: 99 } }));
  writeFileSync(join(folder, 'wanted.json'), JSON.stringify(plan));
  const server = await startServing(folder, ['serve', 'large.json']);
  try {
    const started = page.waitForEvent('worker', (worker) => worker.url().includes('helper-worker'));
    await page.goto(server.url);
    const helper = await started;
    await page.getByRole('button', { name: 'Stop' }).click();
    await expect(page.getByText('Stopped before the results were final.')).toBeVisible();

    const answered = helper.evaluate(
      () =>
        new Promise((resolve) => {
          const post = self.postMessage;
          self.postMessage = (report) => (post(report), report.attempts?.every(Boolean) && resolve());
        }),
    );
    await enter(page, 'Carrier-sense range', '100');
    await answered;
    const { totals } = runForJson(folder, 'evaluate', 'wanted.json', '--jobs', '1');
    await expect(totalsOf(page)).toContainText(Math.round(totals.throughputMbps).toLocaleString('en-US'), {
      timeout: 60_000,
    });
  } finally {
    await server.stop();
  }
});
