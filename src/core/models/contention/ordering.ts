import type { Meter, Work } from '../../numeric/meter';
import { seededRandom } from '../../numeric/random';
import { countEntries, type Adjacency } from './graph';
import { minFillOrder } from './min-fill';
import { eliminationTree, type EliminationTree } from './tree';

export interface Place {
  x: number;
  y: number;
}

/** The estimate can be this many times too high, so an order within it is still worth building. */
const ESTIMATE_SLACK = 3;
/** Building and solving one table entry takes about this many steps. */
const STEPS_PER_ENTRY = 15;
const MOST_ORDER_STEPS = 6e7;
const MOST_SEARCH_STEPS = 1e8;
const MOST_SHUFFLES = 40;
/** Turns a sweep a little off the rows of a grid, so that it runs along each row in turn. */
const SKEW_RADIANS = 1e-3;

/** Along and across the first edge, which lines up with a grid however that is turned, then the diagonals. */
function sweepAngles(neighbours: Adjacency, places: readonly Place[]): number[] {
  const [from, to] = [places[0], places[neighbours[0][0] ?? 0]];
  const first = Math.atan2(to.y - from.y, to.x - from.x) + SKEW_RADIANS;
  return [0, 2, 1, 3].map((eighths) => first + (eighths * Math.PI) / 4);
}

function sweepOrder(places: readonly Place[], angle: number): Int32Array {
  const along = places.map(({ x, y }) => x * Math.cos(angle) + y * Math.sin(angle));
  return Int32Array.from(places.keys()).sort((a, b) => along[a] - along[b]);
}

/**
 * The cheapest of several elimination orders, or null if none comes near `budget` entries. The search stops once it
 * has cost a fair part of what the best order so far would, so easy graphs get plain min-fill and never read `locate`.
 */
export function* chooseTree(
  neighbours: Adjacency,
  locate: () => readonly Place[],
  budget: number,
  meter: Meter,
): Work<EliminationTree | null> {
  const started = meter.spent;
  const graphSteps = 10 * (neighbours.length + countEntries(neighbours));
  const mostSteps = MOST_ORDER_STEPS + 10 * graphSteps;
  let best = null as EliminationTree | null;
  let tries = 0;
  const bar = (): number => best?.estimate ?? ESTIMATE_SLACK * budget;
  const worthMore = (): boolean => {
    const spent = meter.spent - started;
    return spent + spent / tries < Math.min(MOST_SEARCH_STEPS + graphSteps, (STEPS_PER_ENTRY * bar()) / 2);
  };
  function* consider(order: Int32Array | null): Work<void> {
    tries++;
    if (meter.due(graphSteps)) yield;
    best = (order && (yield* eliminationTree(neighbours, order, { mostEntries: bar(), mostSteps }, meter))) ?? best;
  }

  yield* consider(yield* minFillOrder(neighbours, (_, fill) => fill, mostSteps, meter));
  if (!worthMore()) return best;
  const places = locate();
  for (const angle of sweepAngles(neighbours, places)) yield* consider(sweepOrder(places, angle));
  const random = seededRandom(0);
  for (let shuffle = 0; shuffle < MOST_SHUFFLES && worthMore(); shuffle++) {
    const bias = Float64Array.from(neighbours, () => 1 + random());
    const order = yield* minFillOrder(neighbours, (vertex, fill) => fill * bias[vertex], mostSteps, meter);
    if (!order) break;
    yield* consider(order);
  }
  return best;
}
