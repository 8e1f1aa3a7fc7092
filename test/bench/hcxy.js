// The HCXY building of SODIndoorLoc: 56 radios and 2,444 walls.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export const SURVEYS = join(process.env.BENCH_DATA, 'surveys');
export const hasSurveys = existsSync(SURVEYS);

function recordsIn(name) {
  const [headings, ...rows] = readFileSync(join(SURVEYS, name), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(','));
  return rows
    .map((cells) => Object.fromEntries(headings.map((heading, k) => [heading, cells[k]])))
    .filter(({ site }) => site === 'HCXY');
}

export function hcxy() {
  const radios = recordsIn('sod-radios.csv');
  return {
    format: 'cellwright-plan',
    version: 1,
    radio: { standard: '802.11n' },
    hearing: { model: 'path-loss', environment: 'indoor', interference: 'sinr' },
    nodes: radios.map(({ radio, x, y }) => ({ id: radio, x: +x, y: +y, heightM: 2.5 })),
    radios: radios.map(({ radio, mhz }) => ({ id: radio, node: radio, channel: String((mhz - 2407) / 5) })),
    walls: recordsIn('sod-walls.csv').map(({ kind, x1, y1, x2, y2 }, k) => ({
      id: `w${k}`,
      material: kind === 'window' ? 'glass' : 'drywall',
      points: [
        [+x1, +y1],
        [+x2, +y2],
      ],
    })),
  };
}

/** With 500 users wherever there are walls. */
export function hcxyWithUsers() {
  const plan = hcxy();
  const points = plan.walls.flatMap((wall) => wall.points);
  const [[west, east], [south, north]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((extreme) => extreme(...points.map((point) => point[axis]))),
  );
  const corners = [[west, south], [east, south], [east, north], [west, north]]; // prettier-ignore
  return { ...plan, userAreas: [{ id: 'all', corners, users: 500, downMbps: 1, upMbps: 0.2 }] };
}
