import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { startServing } from '../support/program.js';
import { drawn, openTable, totalsOf } from '../support/window.js';
import { expect, test } from './fixtures.js';

const PATIENT = { timeout: 60_000 };

test('a drag in a slow plan shows first answers, and the final one when it rests', async ({ page, folder }) => {
  // A lone link, far from a crowd that takes long to solve.
  const nodes = [
    { id: 'near', x: -2000, y: 0 },
    { id: 'far', x: -2000, y: 95 },
  ];
  const links = [{ id: 'lone', from: 'near', to: 'far' }];
  for (let k = 0; k < 240; k++) {
    const [x, y] = [70 * (k % 60) + ((k * 37) % 40), 70 * Math.floor(k / 60) + ((k * 53) % 40)];
    nodes.push({ id: `s${k}`, x, y }, { id: `r${k}`, x: x + 20, y });
    links.push({ id: `l${k}`, from: `s${k}`, to: `r${k}` });
  }
  const plan = { format: 'cellwright-plan', version: 1, hearing: { model: 'range', rangeM: 100 }, nodes, links };
  writeFileSync(join(folder, 'plan.json'), JSON.stringify(plan));
  const server = await startServing(folder, ['serve', 'plan.json']);
  try {
    await page.goto(server.url);
    await expect(totalsOf(page)).toContainText('Airtime: exact', PATIENT);
    const table = await openTable(page, 'Links');
    await page.getByRole('searchbox', { name: 'Filter results' }).fill('lone');
    await table.getByRole('cell').first().click();
    await expect.poll(async () => (await drawn(page, 'node:near'))?.inView).toBe(true);
    await page.waitForTimeout(500);
    const [rows, { x, y }] = [await table.textContent(), await drawn(page, 'node:near')];

    await page.mouse.move(x, y);
    await page.mouse.down();
    // The pointer must not rest while the page is read, so the page moves it.
    const seen = await page.getByRole('application').evaluate(
      async (canvas, [clientX, clientY]) => {
        const textOf = (label) => document.querySelector(`[aria-label="${label}"]`).textContent;
        for (let frame = 0; ; frame++) {
          const at = { clientX: clientX + 300 + (frame % 40), clientY };
          canvas.dispatchEvent(new PointerEvent('pointermove', { bubbles: true, buttons: 1, ...at }));
          await new Promise(requestAnimationFrame);
          if (textOf('Totals').includes('First answer'))
            return {
              inspector: textOf('Inspector'),
              rows: document.querySelector('[role=tabpanel] table').textContent,
            };
        }
      },
      [x, y],
    );
    expect(seen.inspector).toMatch(/Mbit\/s delivered\s*0\s/);
    expect(seen.rows).toBe(rows);

    await expect(totalsOf(page)).toContainText('Airtime: exact', PATIENT);
    await expect(totalsOf(page)).not.toContainText('First answer');
    await expect(table).not.toHaveText(rows);
    await page.mouse.up();
  } finally {
    await server.stop();
  }
});
