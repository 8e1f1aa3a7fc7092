// Plans that are valid, or nearly so, and shaped to take the most time and memory. Each is plain JSON, made on demand.
import { seededRandom } from '../../src/core/numeric/random';

const many = (count, make) => Array.from({ length: count }, (_, k) => make(k));
const range = (rangeM) => ({ model: 'range', rangeM });
const plan = (fields) => ({ format: 'cellwright-plan', version: 1, hearing: range(100), nodes: [], ...fields });
const node = (k, x = 0, y = 0) => ({ id: `n${k}`, x, y });
const link = (k, from, to, fields) => ({ id: `l${k}`, from: `n${from}`, to: `n${to}`, ...fields });
const rounded = (value) => Math.round(100 * value) / 100;

/** Links with ends of their own. `place(k, random)` gives the sender's x and y, and perhaps the receiver's. */
export function pairs(count, place, linkFields = () => ({}), fields = {}) {
  const random = seededRandom(1);
  const nodes = many(count, (k) => {
    const [x, y, toX = x, toY = y + 1] = place(k, random).map(rounded);
    return [node(2 * k, x, y), node(2 * k + 1, toX, toY)];
  }).flat();
  return plan({ nodes, links: many(count, (k) => link(k, 2 * k, 2 * k + 1, linkFields(k, random))), ...fields });
}

export const oneSpot = (count, linkFields, fields) => pairs(count, () => [0, 0], linkFields, fields);

/** Far-apart squares of `size` links, in which a sender hears about `degree` others. */
export function districts(count, size, degree, lengthM, linkFields, fields) {
  const sideM = 100 * Math.sqrt((Math.PI * size) / degree);
  const place = (k, random) => {
    const [x, y, angle] = [(sideM + 500) * Math.floor(k / size) + sideM * random(), sideM * random(), 7 * random()];
    return [x, y, x + lengthM * Math.cos(angle), y + lengthM * Math.sin(angle)];
  };
  return pairs(count * size, place, linkFields, fields);
}

/** Node 0 sends to every other node, or receives from each. */
export function star(count, direction, linkFields = () => ({}), fields = {}) {
  const ends = (k) => (direction === 'out' ? [0, k + 1] : [k + 1, 0]);
  const links = many(count, (k) => link(k, ...ends(k), linkFields(k)));
  return plan({ nodes: many(count + 1, (k) => node(k)), links, ...fields });
}

/** Nodes 100 m apart, each linked to its neighbours west and south. */
export function grid(columns, rows, fields = {}) {
  const nodes = many(columns * rows, (k) => node(k, 100 * (k % columns), 100 * Math.floor(k / columns)));
  const ends = nodes.flatMap((_, k) => [
    ...(k % columns ? [[k, k - 1]] : []),
    ...(k >= columns ? [[k, k - columns]] : []),
  ]);
  return plan({ hearing: range(120), nodes, links: ends.map(([from, to], k) => link(k, from, to)), ...fields });
}

export function withGateways(base, every) {
  return { ...base, nodes: base.nodes.map((each, k) => (k % every ? each : { ...each, gateway: true })) };
}

function withDemands(base, count) {
  const random = seededRandom(2);
  const { length } = base.nodes;
  const demands = many(count, (k) => {
    const from = Math.floor(length * random());
    return { id: `d${k}`, from: `n${from}`, to: `n${(from + 1 + Math.floor((length - 1) * random())) % length}` };
  });
  return { ...base, demands };
}

/** Cells about 100 m apart on a square. */
export function cells(count, cellFields, fields = {}) {
  const [side, random] = [Math.ceil(Math.sqrt(count)), seededRandom(3)];
  const scattered = (steps) => rounded(100 * steps + 40 * random());
  return plan({
    nodes: many(count, (k) => node(k, scattered(k % side), scattered(Math.floor(k / side)))),
    cells: many(count, (k) => ({ id: `c${k}`, node: `n${k}`, channels: 20, offeredErlangs: 5, ...cellFields(k) })),
    ...fields,
  });
}

const square = (sideM) => [{ id: 'a', users: 1e5, corners: [[0, 0], [sideM, 0], [sideM, sideM], [0, sideM]] }]; // prettier-ignore

const rings = (count, radiusOf) =>
  many(count, (k) => ({
    id: `a${k}`,
    users: 10,
    corners: many(1000, (corner) =>
      [Math.cos, Math.sin].map((part) => rounded(500 + k + radiusOf(corner) * part((Math.PI * corner) / 500))),
    ),
  }));

export function groups(count, members, groupFields) {
  const ids = many(members, (k) => `n${k}`);
  return plan({
    nodes: many(members, (k) => node(k)),
    groups: many(count, (k) => ({ id: `g${k}`, nodes: ids, ...groupFields(k) })),
  });
}

export const calculations = (count, model, input) =>
  plan({ calculations: many(count, (k) => ({ id: `k${k}`, model, input: input(k) })) });

const explicit = (hears = []) => ({ hearing: { model: 'explicit', hears } });
const everyPair = (count, hears) =>
  explicit(many(count, (a) => many(count, (b) => (a !== b && hears(a, b) ? [[`n${a}`, `n${b}`]] : [])).flat()).flat());
const seen = () => ({ observed: true });
const onChannels = (names) => (k) => ({ channel: String(names[k % names.length]) });
const loaded = (_, random) => ({ offeredMbps: rounded(0.1 + 10 * random()) });
const unequalPowers = (base) => ({
  ...base,
  hearing: { model: 'path-loss', environment: 'outdoor' },
  nodes: base.nodes.map((each, k) => ({ ...each, txPowerDbm: 8 + ((7 * k) % 13) })),
});
const hugeCells = (count, fields) => () =>
  cells(count, (k) => ({ channels: 1e6 - k, offeredErlangs: 99e4 - k, ...fields }));
const classes = (count) => many(count, (k) => ({ id: `k${k}`, share: 1, channelsPerCall: 1 + (k % 4) }));
const RTS = { radio: { rtsCts: true } };

export const AWKWARD_PLANS = {
  '500,001 nodes': () => plan({ nodes: many(500_001, (k) => node(k)) }),
  '500,001 links': () => plan({ nodes: [node(0), node(1)], links: many(500_001, (k) => link(k, 0, 1)) }),
  '500,000 empty cells': () => plan({ cells: many(500_000, () => ({})) }),
  '20 million empty groups': () => plan({ groups: new Array(2e7).fill({}) }),
  '10,001 demands': () => withDemands(grid(5, 5), 10_001),
  '5 million listed pairs': () =>
    oneSpot(
      1120,
      undefined,
      everyPair(2240, () => true),
    ),
  '1 million listed pairs': () =>
    oneSpot(
      500,
      undefined,
      everyPair(1000, () => true),
    ),
  '500,000 links between two nodes': () => plan({ nodes: [node(0), node(1)], links: many(5e5, (k) => link(k, 0, 1)) }),
  '250,000 lone links': () => pairs(25e4, (k) => [300 * (k % 500), 300 * Math.floor(k / 500)]),
  '100,000 links in a city': () => districts(1, 1e5, 3, 20),

  '50,000 at one spot': () => oneSpot(5e4),
  '50,000 at one spot, 4 channels': () => oneSpot(5e4, onChannels([36, 40, 44, 48])),
  '50,000 at one spot, 25 channels': () => oneSpot(5e4, onChannels(many(25, (k) => `c${k}`))),
  '50,000 at one spot, 250 channels': () => oneSpot(5e4, onChannels(many(250, (k) => `c${k}`))),
  '50,000 at one spot, overlapping': () =>
    oneSpot(5e4, onChannels(many(13, (k) => k + 1)), { radio: { standard: '802.11g' } }),
  '50,000 at one spot, busy tone': () => oneSpot(5e4, undefined, { protocol: 'btma' }),
  '50,000 at one spot, path loss': () => unequalPowers(oneSpot(5e4)),
  '50,000 at one spot, loads': () => oneSpot(5e4, loaded),
  '50,000 at one spot, a channel each': () => oneSpot(5e4, (k) => ({ channel: `c${k}` })),
  '50,000 radios, all different': () =>
    oneSpot(5e4, (k) => ({
      channel: `c${k}`,
      radio: { standard: '802.11ax', payloadBytes: 1 + (k % 2000), aggregateFrames: 1 + Math.floor(k / 2000) },
    })),
  '50,000 from one sender': () => star(5e4, 'out'),
  '50,000 from one sender, listed': () => star(5e4, 'out', seen, explicit()),
  '50,000 from one sender, listed, tone': () => star(5e4, 'out', seen, { ...explicit(), protocol: 'btma' }),
  '50,000 to one receiver': () => star(5e4, 'in'),
  '50,000 to one receiver, listed': () => star(5e4, 'in', seen, explicit()),
  '50,000 to one receiver, listed, tone': () => star(5e4, 'in', seen, { ...explicit(), protocol: 'btma' }),
  '50,000 among 224 nodes': () =>
    plan({
      nodes: many(224, (k) => node(k)),
      links: many(5e4, (k) => link(k, k % 224, (k + 1 + (Math.floor(k / 224) % 223)) % 224)),
    }),
  '3,500 at one spot': () => oneSpot(3500),
  '3,500 at one spot, tone and loads': () => oneSpot(3500, loaded, { protocol: 'btma' }),
  '4,900 to one receiver': () => star(4900, 'in'),
  '1,400 hidden from each other': () => star(1400, 'in', seen, explicit()),
  '1,400 hidden, RTS/CTS': () => star(1400, 'in', seen, { ...explicit(), ...RTS }),
  'a huge range over 100,000 nodes': () => grid(316, 316, { hearing: range(1e9) }),

  'a grid of 50,000 links': () => grid(158, 158),
  'a dense grid of 20,000 links': () => grid(100, 100, { hearing: range(320) }),
  'a chain of 60,000 links': () => grid(6e4, 1),
  'a chain of 100,000 links': () => grid(1e5, 1),
  '50,000 links that hear 100 each': () => districts(1, 5e4, 100, 1),
  '70 hard clusters of 700': () => districts(70, 700, 20, 1),
  '300 hard clusters of 160': () => districts(300, 160, 12, 60),
  '1,600 clusters of 30': () => districts(1600, 30, 6, 80, loaded),
  '2,000 one-way clusters of 25': () => districts(2000, 25, 6, 90, undefined, { protocol: 'btma' }),
  '5,000 clusters of 10, RTS/CTS': () => districts(5000, 10, 6, 90, loaded, RTS),
  '20,000 links, unequal powers': () => unequalPowers(districts(1, 2e4, 8, 20)),
  '990 senders heard one way': () =>
    oneSpot(
      990,
      seen,
      everyPair(1980, (a, b) => a < b && a % 2 === 0 && b % 2 === 0),
    ),

  '2,000 cells over an area': () => cells(2000, () => ({ radiusM: 90 }), { areas: square(4500) }),
  '2,000 wide cells over an area': () => cells(2000, () => ({ radiusM: 3000 }), { areas: square(4500) }),
  '50,000 wide sectors over an area': () =>
    cells(5e4, (k) => ({ radiusM: 3e4, beamwidthDeg: 120, azimuthDeg: 120 * (k % 3) }), { areas: square(22e3) }),
  '5,000 cells on one mast': () => cells(5000, (k) => ({ node: 'n0', radiusM: 100 + k }), { areas: square(4500) }),
  '1,000 round areas of 1,000 corners': () => cells(100, () => ({ radiusM: 90 }), { areas: rings(1000, () => 500) }),
  '1,000 jagged areas of 1,000 corners': () =>
    cells(100, () => ({ radiusM: 90 }), { areas: rings(1000, (corner) => (corner % 2 ? 500 : 5)) }),
  '200,000 cells': () => cells(2e5, (k) => ({ offeredErlangs: 5 + k / 1e4 })),
  '2,000 huge cells, Erlang B': hugeCells(2000),
  '2,000 huge cells, Engset': hugeCells(2000, { model: 'engset', sources: 1e7 }),
  '2,000 huge cells, retries': hugeCells(2000, { model: 'retries' }),
  '2,000 huge cells, guard channels': hugeCells(2000, { model: 'guard-channels' }),
  '2,000 huge cells, queueing': hugeCells(2000, { model: 'queueing', patienceS: 60 }),
  '2,000 huge cells, multi-rate': hugeCells(2000, { model: 'multi-rate', offeredErlangs: 24e4, classes: classes(4) }),
  'a huge cell of 100 classes': hugeCells(1, { model: 'multi-rate', offeredErlangs: 24e4, classes: classes(100) }),
  '50,000 cells on one backhaul': () =>
    cells(5e4, (k) => ({ channels: 30, offeredErlangs: 19 + k / 25e3, backhaul: 'b' }), {
      backhauls: [{ id: 'b', channels: 1e6 }],
    }),
  '10,000 backhauls': () =>
    cells(5e4, (k) => ({ backhaul: `b${k % 1e4}` }), {
      backhauls: many(1e4, (k) => ({ id: `b${k}`, channels: 30 + (k % 9) })),
    }),

  '12 groups of 100,000': () =>
    groups(12, 1e5, (k) => ({
      protocol: ['dedicated', 'observe', 'slotted-aloha', 'buffered-aloha', 'tree', 'dcf'][k % 6],
      dataChannels: 1000,
      offeredMbps: k < 6 ? 0.2 : 5000,
    })),
  '500 hard groups': () =>
    groups(500, 2000, (k) => ({
      protocol: 'dedicated',
      dataChannels: 1000 - k,
      attemptProbability: 0.001,
      offeredMbps: 5000,
    })),
  '50,000 overloaded groups': () => groups(5e4, 10, (k) => ({ protocol: 'dcf', offeredMbps: 2 + k / 1e4 })),

  '10,000 demands over 4,000 links': () => withDemands(grid(45, 45), 1e4),
  '10,000 demands over 50,000 links': () => withDemands(grid(158, 158), 1e4),
  '10,000 gateways in 45,000 nodes': () => withGateways(grid(45_000, 1), 4),
  '60 gateways in 25,000 nodes': () => withGateways(grid(158, 158), 419),
  'one gateway on a chain of 50,000': () => withGateways(grid(5e4, 1), 5e4),
  'one gateway on a chain of 3,000': () => withGateways(grid(3000, 1), 3000),
  'one gateway with 3,000 clients': () => withGateways(star(3000, 'out'), 3001),
  'one gateway with 50,000 clients': () => withGateways(star(5e4, 'out', seen, explicit()), 50_001),
  'gateways in a dense mesh': () => withGateways(grid(50, 50, { hearing: range(700) }), 97),

  '1,000 heavy calculations': () =>
    calculations(1000, 'tree-access', (k) => ({ n: 1e7, erlangPhases: 1000 + k, arrivalRate: 0.36 })),
  '1,000 long calculations': () =>
    calculations(1000, 'closed-network', (k) => ({
      population: 1e6 - k,
      stations: many(50, (s) => ({ id: `s${s}`, serviceTimeS: s + 1 })),
    })),
  '200,000 light calculations': () => calculations(2e5, 'erlang-b', (k) => ({ load: k, channels: 20 })),
};
