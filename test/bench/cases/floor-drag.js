// An access point of the HCXY building, with 500 users, dragged with the pointer in a real browser. Wall times.
import { quantile } from '../../../src/core/numeric/quantile';
import { drawn } from '../../support/window.js';
import { hasSurveys, hcxyWithUsers, SURVEYS } from '../hcxy.js';
import { ms, row, skip } from '../measure.js';
import { hasBrowser, pausesDuring, withPage } from '../page.js';

const STEPS = 30;

/** In the page: after each move of the pointer, `window.answers` resolves to the times until the map and the results follow. */
function timeAnswers() {
  let onResults;
  // Two first answers can look alike, so they are timed as they come from the worker, once the page has taken them in.
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (request) {
    const resolve = onResults;
    const listen = ({ data }) => {
      if (data.result ?? data.progress?.partial) resolve?.(performance.now());
      if (data.type !== 'progress') this.removeEventListener('message', listen);
    };
    if (['firstAnswer', 'evaluate'].includes(request.task)) this.addEventListener('message', listen);
    postMessage.call(this, request);
  };
  const nextMap = () =>
    new Promise((resolve) => {
      const observer = new MutationObserver((changes) => {
        if (!changes.some(({ target }) => target.alt?.startsWith('Map: '))) return;
        observer.disconnect();
        resolve(performance.now());
      });
      observer.observe(document.body, { subtree: true, attributeFilter: ['src'] });
    });
  const follow = ({ timeStamp }) => {
    const answers = [nextMap(), new Promise((resolve) => (onResults = resolve))];
    window.answers = Promise.all(answers).then((times) => times.map((time) => time - timeStamp));
  };
  addEventListener('pointermove', follow, true);
}

function timesRow(name, times, targetMs) {
  const [median, slow] = [0.5, 0.9].map((share) => quantile(times, share));
  row(name, `median ${ms(median)}, nine in ten within ${ms(slow)}`, `${targetMs} ms`, median <= targetMs);
}

if (!hasSurveys) skip('HCXY', `there is no ${SURVEYS}`);
else if (!hasBrowser) skip('The window', 'no Chromium, Chrome or Edge is installed');
else {
  const plan = hcxyWithUsers();
  await withPage(plan, async (page) => {
    await page.getByRole('img', { name: /^Map: / }).waitFor();
    await page.locator('footer[aria-busy=false] dd').first().waitFor();
    const { x, y } = await drawn(page, `node:${plan.nodes[30].id}`);
    await page.mouse.move(x, y);
    await page.mouse.down();
    const times = [];
    const pauses = await pausesDuring(page, async () => {
      await page.mouse.move(x + 10, y);
      await page.evaluate(timeAnswers);
      for (let step = 1; step <= STEPS; step++) {
        await page.mouse.move(x + 10 + 4 * step, y + 2 * step);
        times.push(await page.evaluate(() => window.answers));
      }
      // Back again without a rest, and then the drop.
      await page.mouse.move(x + 10, y + 10, { steps: 120 });
      await page.mouse.up();
      await page.locator('footer[aria-busy=false]').waitFor();
    });
    timesRow('from a move to its map', times.map(([map]) => map), 50); // prettier-ignore
    timesRow('from a move to its capacity', times.map(([, results]) => results), 250); // prettier-ignore
    const longest = pauses.length ? `${ms(pauses[0])}, and ${pauses.length} over 50 ms` : 'under 50 ms';
    row('the longest pause of the page', longest, '50 ms', !pauses.length);
  });
}
