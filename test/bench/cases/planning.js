// Automatic planning: its time on a large floor, and its count against brute force on small ones.
import { optimize } from '../../../src/core/analysis/optimize/optimize';
import { sum } from '../../../src/core/numeric/distribution';
import { rangeOf } from '../../../src/core/numeric/range';
import { runToEnd } from '../../../src/core/numeric/steps';
import { bareOffice, fewestByBruteForce, smallFloor } from '../../support/office-floors.js';
import { rectangle } from '../../support/wifi-floors.js';
import { ms, row, timeOnce } from '../measure.js';

const planned = (plan, preset) => runToEnd(optimize(plan, { goal: 'plan-wifi', preset }));

/** Rooms of 3 by 4 m, drawn a metre or less at a time, as they come from a CAD file: 2,000 walls. */
function smallRooms(width, depth) {
  const walls = [];
  for (let x = 0; x < width; x += 3)
    for (let y = 0; y < depth; y += 4)
      for (let k = 0; k < 4; k++) {
        const material = (x + y) % 5 ? 'drywall' : 'brick';
        walls.push({ material, points: [[x, y + k], [x, y + k + 1]] }); // prettier-ignore
        walls.push({ material: 'glass', points: [[x + k / 2, y], [x + k / 2 + 0.5, y]] }); // prettier-ignore
      }
  return walls.map((wall, k) => ({ id: `w${k}`, ...wall }));
}

const walls = smallRooms(75, 40);
const userAreas = Array.from({ length: 50 }, (_, k) => ({
  id: `a${k}`,
  corners: rectangle(7.5, 8, 7.5 * (k % 10), 8 * Math.floor(k / 10)),
  users: 8 + (k % 11),
  downMbps: 2 + (k % 2),
  upMbps: 0.5,
}));

for (const [name, plan, preset, isFeasible = true] of [
  ['250 users', bareOffice(75, 40, { users: 250 }), 'ap-tri-band'],
  ['500 users, two bands', bareOffice(75, 40, { users: 500 }), 'ap-dual-band'],
  ['500 users, 2,000 walls', bareOffice(75, 40, { users: 500, upMbps: 0.5 }, { walls }), 'ap-tri-band'],
  ['50 user areas, 2,000 walls', bareOffice(75, 40, {}, { walls, userAreas }), 'ap-tri-band'],
  ['1,500 users, too many to carry', bareOffice(75, 40, { users: 1500, upMbps: 0.5 }), 'ap-tri-band', false],
]) {
  const steps = optimize(plan, { goal: 'plan-wifi', preset });
  const times = [];
  let step;
  do times.push(timeOnce(() => (step = steps.next())));
  while (!step.done);
  const { after, unmet } = step.value;
  const [seconds, longest] = [sum(times) / 1000, rangeOf(times)[1]];
  const figures = `${seconds.toFixed(1)} s; ${after.accessPoints} access points, ${Math.round(100 * after.busiest)}% busy`;
  row(`3,000 m², ${name}`, figures, '10 s', seconds <= 10 && (!isFeasible || !unmet.length));
  row('the longest that a cancel waits', ms(longest), '500 ms', longest <= 500);
}

const floors = Array.from({ length: 20 }, (_, k) => smallFloor(k + 1));
const counts = floors.map((floor) => [planned(floor, 'ap-dual-band').after.accessPoints, fewestByBruteForce(floor)]);
const excess = counts.map(([found, fewest]) => found - fewest);
row(
  '20 small floors against brute force',
  `the same count on ${excess.filter((more) => !more).length}; ${counts.map((pair) => pair.join('/')).join(' ')}`,
  'never over by 2',
  excess.every((more) => more === 0 || more === 1),
);
