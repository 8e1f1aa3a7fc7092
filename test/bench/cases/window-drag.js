// From the pointer to a drawn result, while a node is dragged in a real browser that draws in software.
import { evaluate } from '../../../src/core/analysis/evaluate';
import { quantile } from '../../../src/core/numeric/quantile';
import { referenceLayout, withDerivedIntensities } from '../../core/contention/plans.js';
import { canvasOf, drawn, openTable } from '../../support/window.js';
import { ms, row, skip } from '../measure.js';
import { importMesh, LARGE_MESHES } from '../meshes.js';
import { hasBrowser, withPage } from '../page.js';

const settled = (page) => page.locator('footer[aria-busy=false] dd').first().waitFor();

/** Runs in the page. Moves the held pointer once a frame, and times each first answer from the move that it is for. */
async function dragAround(canvas, { x, y }) {
  const [inWorker, toScreen] = [[], []];
  let movedAt;
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message) {
    const [since, sentAt] = [movedAt, performance.now()];
    const { onmessage } = this;
    if (message.task === 'firstAnswer')
      this.onmessage = (event) => {
        inWorker.push(performance.now() - sentAt);
        this.onmessage = onmessage;
        onmessage(event);
        requestAnimationFrame(() => setTimeout(() => toScreen.push(performance.now() - since)));
      };
    postMessage.call(this, message);
  };
  const [frames, start] = [90, performance.now()];
  for (let frame = 1; frame <= frames; frame++) {
    movedAt = performance.now();
    const at = { clientX: x + 80 * Math.sin(frame / 10), clientY: y + 50 * Math.sin(frame / 7) };
    canvas.dispatchEvent(new PointerEvent('pointermove', { bubbles: true, buttons: 1, ...at }));
    await new Promise(requestAnimationFrame);
  }
  Worker.prototype.postMessage = postMessage;
  return { inWorker, toScreen, seconds: (performance.now() - start) / 1000, frames };
}

async function timeDrag(page, name, table, filter) {
  await settled(page);
  // A row selects its item and frames it.
  const rows = await openTable(page, table);
  await page.getByRole('searchbox', { name: 'Filter results' }).fill(filter);
  await rows.getByRole('cell').first().click();
  await page.waitForTimeout(1000);
  const id = await page.locator('[data-cytoscape]').evaluate(({ _cyreg: { cy } }) => {
    const fromCentre = (node) =>
      Math.hypot(node.renderedPosition('x') - cy.width() / 2, node.renderedPosition('y') - cy.height() / 2);
    return cy
      .nodes('[id ^= "node:"]')
      .filter((node) => node.degree())
      .min(fromCentre)
      .ele.id();
  });
  const at = await drawn(page, id);
  await page.mouse.click(at.x, at.y);
  await page.mouse.down();
  const { inWorker, toScreen, seconds, frames } = await canvasOf(page).evaluate(dragAround, at);
  const restedAt = performance.now();
  await settled(page);
  const finalMs = performance.now() - restedAt;
  await page.mouse.up();
  const [median, slow] = [0.5, 0.9].map((share) => quantile(toScreen, share));
  row(`${name}: pointer to drawn first answer`, `median ${ms(median)}, nine in ten within ${ms(slow)}`);
  row('  of that, from asking to the reply', `median ${ms(quantile(inWorker, 0.5))}`);
  row('  a second', `${Math.round(toScreen.length / seconds)} answers, ${Math.round(frames / seconds)} frames`);
  row('  from rest to the final answer', ms(finalMs));
}

if (!hasBrowser) skip('A drag in the window', 'no Chromium, Chrome or Edge is installed');
else {
  const town = withDerivedIntensities(referenceLayout('town-1000').plan);
  await withPage(town, (page) => timeDrag(page, 'town-1000', 'Links', town.links[500].id));
  for (const [name, files] of Object.entries(LARGE_MESHES)) {
    const plan = await importMesh(files);
    if (!plan) {
      skip(name, 'not in the data folder');
      continue;
    }
    const served = evaluate(plan, { headroom: false }).demands.find(({ path }) => path.length === 3);
    await withPage(plan, (page) => timeDrag(page, name, 'Demands', served.name));
  }
}
