// Opens a project in a real browser, and pans it.
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { seededRandom } from '../../src/core/numeric/random';
import { runForJson, scratchFolder, startServing } from '../support/program.js';
import { canvasOf } from '../support/window.js';

/** Short links scattered evenly, each sender with about three others in hearing. */
export function town(nodeCount) {
  const random = seededRandom(1);
  const side = 100 * Math.sqrt((Math.PI * nodeCount) / 2 / 3);
  const [nodes, links] = [[], []];
  for (let pair = 0; pair < nodeCount / 2; pair++) {
    const [x, y] = [Math.round(side * random()), Math.round(side * random())];
    nodes.push({ id: `s${pair}`, x, y }, { id: `r${pair}`, x: x + 15, y: y + 15 });
    links.push({ id: `l${pair}`, from: `s${pair}`, to: `r${pair}` });
  }
  return { format: 'cellwright-plan', version: 1, hearing: { model: 'range', rangeM: 100 }, nodes, links };
}

export const settled = (page) =>
  page.locator('footer[aria-busy=false]').filter({ hasText: 'Throughput' }).waitFor({ timeout: 120_000 });

export async function withProject(browser, plan, use) {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'town.json'), JSON.stringify(plan));
  runForJson(folder, 'import', 'town.json', '--out', 'town.cellwright');
  const page = await browser.newPage({ viewport: { width: 1280, height: 720 } });
  const start = performance.now();
  const server = await startServing(folder, ['serve', 'town.cellwright']);
  try {
    await page.goto(server.url);
    await canvasOf(page).waitFor();
    await page.evaluate(() => new Promise((drawn) => requestAnimationFrame(() => requestAnimationFrame(drawn))));
    const usableMs = performance.now() - start;
    await settled(page);
    await use(page, { usableMs, resultsMs: performance.now() - start, folder });
  } finally {
    await page.close();
    await server.stop();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Moves a held pointer once a frame, so that the frame rate is the page's own and not the test driver's. */
export async function framesPerSecondPanning(page, reach = 120, { from = [300, 200], button = 'middle' } = {}) {
  const { x, y } = await canvasOf(page).boundingBox();
  await page.mouse.move(x + from[0], y + from[1]);
  await page.mouse.down({ button });
  const rate = await canvasOf(page).evaluate(
    async (canvas, [left, top, across, buttons]) => {
      const [frames, start] = [120, performance.now()];
      for (let frame = 1; frame <= frames; frame++) {
        const at = { clientX: left + across * Math.sin(frame / 10), clientY: top + 80 * Math.sin(frame / 7) };
        canvas.dispatchEvent(new PointerEvent('pointermove', { bubbles: true, buttons, ...at }));
        await new Promise(requestAnimationFrame);
      }
      return (1000 * frames) / (performance.now() - start);
    },
    [x + from[0], y + from[1], reach, button === 'left' ? 1 : 4],
  );
  await page.mouse.up({ button });
  return rate;
}
