// Sites of 50 access points and 1,000 users on each floor, built in different ways. Plain data, as a file holds it.

const rectangle = (x, y, width, depth) => [
  [x, y],
  [x + width, y],
  [x + width, y + depth],
  [x, y + depth],
];
const range = (count) => [...Array(count).keys()];

const FIVE_BY_40 = ['36', '44', '52', '60', '100', '108', '116', '124', '132'];
const BANDS = {
  2.4: { channels: ['1', '6', '11'], widthMhz: 20, txPowerDbm: 11 },
  5: { channels: FIVE_BY_40, widthMhz: 40, txPowerDbm: 17 },
  '5 narrow': { channels: ['36', '40', '44', '48'], widthMhz: 20, txPowerDbm: 17 },
  6: { channels: range(6).map((k) => `6g-${1 + 16 * k}`), widthMhz: 80, txPowerDbm: 18 },
};

/** Rooms of 5 by 8 m, back to back between corridors, each side a wall of its own; and a brick shell. */
function wallsOf(west, widthM, depthM) {
  const walls = [{ material: 'brick', points: [...rectangle(west, 0, widthM, depthM), [west, 0]] }];
  const add = (material, ...points) => walls.push({ material, points });
  for (let y = 2; y + 16 < depthM; y += 19)
    for (let x = west; x + 5 <= west + widthM; x += 5) {
      for (const south of [y, y + 8]) add('drywall', [x, south], [x, south + 8]);
      add('drywall', [x, y + 8], [x + 5, y + 8]);
      for (const front of [y, y + 16]) add('glass', [x, front], [x + 4, front]);
    }
  return walls;
}

/** `areas` are the columns and rows into which each floor's users are split. */
export function campus(floorCount, design = {}) {
  const { buildings = 1, widthM = 160, depthM = 80, bands = ['2.4', '5'], areas = [1, 1], hasWalls = true } = design;
  const { users = [{ downMbps: 2, upMbps: 0.5 }], interference = 'sinr' } = design;
  const plan = {
    format: 'cellwright-plan',
    version: 1,
    region: 'DE',
    floors: [],
    nodes: [],
    radios: [],
    userAreas: [],
  };
  plan.hearing = { model: 'path-loss', environment: hasWalls ? 'indoor-walls' : 'indoor', interference };
  const walls = [];
  const storeys = Math.ceil(floorCount / buildings);
  for (const number of range(floorCount)) {
    const [floor, storey, west] = [`f${number}`, number % storeys, (widthM + 30) * Math.floor(number / storeys)];
    plan.floors.push({ id: floor, elevationM: 4 * storey });
    walls.push(...wallsOf(west, widthM, depthM).map((wall, k) => ({ id: `${floor}w${k}`, floor, ...wall })));
    for (const k of range(50)) {
      const [node, column, row] = [`${floor}AP${k}`, k % 10, Math.floor(k / 10)];
      const [x, y] = [west + (widthM * (column + 0.5)) / 10, (depthM * (row + 0.5)) / 5];
      plan.nodes.push({ id: node, floor, x: x + Math.sin(k + number), y: y + Math.cos(k * number), heightM: 2.7 });
      for (const band of bands) {
        const { channels, widthMhz, txPowerDbm } = BANDS[band];
        const channel = channels[(column + (channels.length > 4 ? 3 : 2) * row + 4 * storey + (storey >> 1)) % channels.length]; // prettier-ignore
        const radio = { standard: '802.11ax', widthMhz, streams: 2 };
        plan.radios.push({ id: `${node}-${band}`, node, channel, radio, txPowerDbm, antennaGainDbi: 3 });
      }
    }
    const [columns, rows] = areas;
    const [areaWidthM, areaDepthM] = [widthM / columns, depthM / rows];
    for (const k of range(columns * rows))
      for (const [kind, traffic] of users.entries())
        plan.userAreas.push({
          id: `${floor}u${k}-${kind}`,
          floor,
          corners: rectangle(west + (k % columns) * areaWidthM, Math.floor(k / columns) * areaDepthM, areaWidthM, areaDepthM), // prettier-ignore
          users: 1000 / (columns * rows * users.length),
          ...traffic,
        });
  }
  return hasWalls ? { ...plan, walls } : plan;
}

export const CAMPUSES = {
  tower: {},
  'four buildings': { buildings: 4 },
  'no walls': { hasWalls: false },
  'small floors': { widthM: 100, depthM: 60 },
  'light load': { users: [{ downMbps: 0.3, upMbps: 0.1 }] },
  overloaded: { users: [{ downMbps: 15, upMbps: 4 }] },
  '2,000 user areas': { areas: [10, 10] },
  'both bands in use': {
    users: [
      { downMbps: 2, upMbps: 0.5 },
      { downMbps: 0.3, upMbps: 0.1, bands: ['2.4'] },
    ],
  },
  'three bands': { bands: ['2.4', '5', '6'] },
  'four channels': { bands: ['5 narrow'] },
  'any overlap destroys': { interference: 'overlap' },
};
