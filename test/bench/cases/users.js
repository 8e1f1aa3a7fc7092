// Wi-Fi users: the model against our simulator, and its speed. Times are CPU time.
import { evaluate } from '../../../src/core/analysis/evaluate';
import { createLinkCache } from '../../../src/core/analysis/links/analyze-links';
import { moveNodeTo } from '../../../src/core/plan/edits';
import {
  differences,
  emptyFloor,
  gridOver,
  rectangle,
  seededFloor,
  withAccessPoints,
} from '../../support/wifi-floors.js';
import { row } from '../measure.js';

const FLOORS = 12;
const SIMULATED_SECONDS = 60;
/** A floor is full if one of its radios is this busy. */
const FULL = 0.9;

function cpuSeconds(work) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

const [roomy, full] = [[], []];
for (let seed = 1; roomy.length < FLOORS; seed++) {
  const radios = differences(seededFloor(seed), SIMULATED_SECONDS);
  (radios.some(({ busy }) => busy >= FULL) ? full : roomy).push(radios);
}
for (const [name, floors] of Object.entries({ 'floors with room': roomy, 'full floors': full }))
  for (const [key, what, limit] of [
    ['utilization', 'utilization', 5],
    ['delivered', 'delivered load', 5],
    ['doubled', 'twice the places', 2],
  ]) {
    const points = floors.flat().map((radio) => 100 * radio[key]);
    const [mean, worst] = [points.reduce((a, b) => a + b) / points.length, Math.max(...points)];
    const measured = `${points.length} radios, mean ${mean.toFixed(1)} and worst ${worst.toFixed(1)} points`;
    row(`${floors.length} ${name}, ${what}`, measured, floors === roomy && `${limit} points`, worst <= limit);
  }

const userAreas = [{ id: 'all', corners: rectangle(112, 64), users: 500, downMbps: 2, upMbps: 0.5 }];
const large = withAccessPoints(emptyFloor({ userAreas }), gridOver(112, 64, 7, 4));
const cache = createLinkCache();
const drags = Array.from({ length: 21 }, (_, step) => {
  const moved = moveNodeTo(large, 'AP11', { x: 56 + step / 4, y: 24 });
  return cpuSeconds(() => evaluate(moved, { cache, headroom: false }));
});
const median = 1000 * drags.sort((a, b) => a - b)[10];
row('500 users, 28 access points, one moved', `median ${Math.round(median)} ms`, '250 ms', median <= 250);
