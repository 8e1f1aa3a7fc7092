// What overflow really does, by an exact Markov chain and by simulated calls. Neither shares code with the model.
import { seededRandom } from '../../../src/core/numeric/random';
import { LossProcess } from '../../../src/core/simulation/cells/loss-system';

/** Each cell's loss. `shares[i][j]` of cell i's calls try cell j next. Solved by Gauss-Seidel over all states. */
export function exactLosses(channels, loads, shares) {
  const cells = [...channels.keys()];
  const strides = cells.map((cell) => channels.slice(0, cell).reduce((size, count) => size * (count + 1), 1));
  const size = strides.at(-1) * (channels.at(-1) + 1);
  const law = new Float64Array(size).fill(1 / size);
  const calls = cells.map((cell) =>
    Int32Array.from(law, (_, state) => Math.floor(state / strides[cell]) % (channels[cell] + 1)),
  );
  const isFull = (cell, state) => calls[cell][state] === channels[cell];
  const arrivals = cells.map((cell) =>
    law.map((_, state) =>
      isFull(cell, state)
        ? 0
        : cells.reduce(
            (rate, from) => rate + (isFull(from, state) ? loads[from] * shares[from][cell] : 0),
            loads[cell],
          ),
    ),
  );
  for (let change = 1; change > 1e-11;) {
    change = 0;
    for (let state = 0; state < size; state++) {
      let [into, out] = [0, 0];
      for (const cell of cells) {
        const [count, below] = [calls[cell][state], state - strides[cell]];
        out += count + arrivals[cell][state];
        if (count) into += law[below] * arrivals[cell][below];
        if (count < channels[cell]) into += law[state + strides[cell]] * (count + 1);
      }
      change += Math.abs(into / out - law[state]);
      law[state] = into / out;
    }
  }
  const total = law.reduce((a, b) => a + b);
  const saved = (cell, state) => cells.reduce((share, to) => share + (isFull(to, state) ? 0 : shares[cell][to]), 0);
  return cells.map(
    (cell) =>
      law.reduce((loss, p, state) => loss + (isFull(cell, state) ? p * (1 - saved(cell, state)) : 0), 0) / total,
  );
}

function covers({ x, y, radiusM, azimuthDeg = 0, beamwidthDeg = 360 }, place) {
  const turn = Math.abs((((Math.atan2(place.x - x, place.y - y) * 180) / Math.PI - azimuthDeg + 900) % 360) - 180);
  return Math.hypot(place.x - x, place.y - y) <= radiusM && turn <= beamwidthDeg / 2;
}

/** The erlangs that try each first and second cell, from callers at random places. Areas must be rectangles. */
function routesOf(plan, random, callers) {
  const cells = plan.cells.map((cell, index) => ({ ...plan.nodes.find(({ id }) => id === cell.node), ...cell, index }));
  const choicesAt = (place) =>
    cells
      .filter((cell) => covers(cell, place))
      .map(({ x, y, index }) => ({ index, distance: Math.hypot(place.x - x, place.y - y), lot: random() }))
      .sort((a, b) => a.distance - b.distance || a.lot - b.lot)
      .map(({ index }) => index);
  const routes = cells.map(() => new Map());
  const add = ([first, second], erlangs) => routes[first]?.set(second, (routes[first].get(second) ?? 0) + erlangs);
  const between = (low, high) => low + (high - low) * random();
  for (const { x, y, radiusM, index, offeredErlangs } of cells.filter((cell) => cell.offeredErlangs))
    for (let served = 0; served < callers;) {
      const choices = choicesAt({ x: x + between(-radiusM, radiusM), y: y + between(-radiusM, radiusM) });
      if (choices[0] !== index) continue;
      add(choices, offeredErlangs / callers);
      served++;
    }
  for (const {
    corners: [[west, south], , [east, north]],
    busyHourErlangs,
  } of plan.areas ?? [])
    for (let caller = 0, count = 4 * callers * cells.length; caller < count; caller++)
      add(choicesAt({ x: between(west, east), y: between(south, north) }), busyHourErlangs / count);
  return routes;
}

/** Each cell's loss, and how many lost calls that rests on, in a plan with overflow. */
export function simulatedLosses(plan, { events, callers = 3000, seed = 1 }) {
  const random = seededRandom(seed);
  const { cells, backhauls = [] } = plan;
  const poolsOf = (cell) => [
    cell,
    ...backhauls.flatMap(({ id }, at) => (id === cells[cell].backhaul ? cells.length + at : [])),
  ];
  const streams = cells.map((_, cell) => ({ load: 0, pools: poolsOf(cell) }));
  routesOf(plan, random, callers).forEach((routes, first) =>
    routes.forEach((load, overflowsTo) => streams.push({ load, pools: poolsOf(first), overflowsTo })),
  );
  const process = new LossProcess({ pools: [...cells, ...backhauls].map(({ channels }) => channels), streams }, random);
  for (let event = 0; event < events; event++) process.step();
  const [tallies, totals] = [process.tallies(), cells.map(() => ({ lost: 0, calls: 0 }))];
  streams.forEach(({ pools: [cell] }, stream) => {
    totals[cell].lost += tallies[`blocking ${stream}`][0];
    totals[cell].calls += tallies[`blocking ${stream}`][1];
  });
  return totals.map(({ lost, calls }) => ({ loss: lost / calls, lost }));
}
