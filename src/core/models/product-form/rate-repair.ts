import { sum } from '../../numeric/distribution';
import type { Transition } from '../../numeric/gth';
import { findRoot } from '../../numeric/roots';
import { solveCell, type Cell, type CellChain } from './cell-chain';
import { failingCycle, type FailingCycle } from './consistency';
import { Potentials, type GainEdge } from './potentials';

/** Input rows, and the factor by which each one's rate changes. */
export type RateChange = Map<number, number>;

/** The searches stop after about this many visits of a transition, and keep the best they have. */
const SEARCH_STEPS = 1e5;
const WIDEST_LOG_FACTOR = 40;
const ROOT_STEPS = 20;

/** The factor on one rate of a cell that gives the cycle a product of 1, with the cell so changed. */
function closeCycle(cell: Cell, changed: number, cycle: FailingCycle): { logFactor: number; cell: Cell } | null {
  const gainOf = (logs: number[] | null): number =>
    logs
      ? sum(cell.transitions.map(([from, to], k) => (cycle.rows.get(cell.rows[k]) ?? 0) * (logs[to] - logs[from])))
      : 0;
  const scaled = (logFactor: number): Cell => {
    const transitions = cell.transitions.map(([from, to, rate], k): Transition => [
      from,
      to,
      k === changed ? rate * Math.exp(logFactor) : rate,
    ]);
    return { ...cell, transitions, logWeights: solveCell(cell.states.length, transitions) };
  };
  const elsewhere = cycle.logProduct - gainOf(cell.logWeights);
  const logProductAt = (logFactor: number): number => elsewhere + gainOf(scaled(logFactor).logWeights);
  const logFactor = findRoot(-WIDEST_LOG_FACTOR, WIDEST_LOG_FACTOR, logProductAt);
  return Math.abs(logProductAt(logFactor)) < 1e-10 ? { logFactor, cell: scaled(logFactor) } : null;
}

/**
 * Changes of a single rate that make the whole chain consistent. Only the cycle's cells can hold one. An odd rate that
 * would rejoin a commoner value is the likeliest slip, so it comes first; then come the smallest changes.
 */
export function singleRateChanges(chain: CellChain, cycle: FailingCycle): RateChange[] {
  const found: [row: number, logFactor: number][] = [];
  let stepsLeft = SEARCH_STEPS;
  for (const cell of chain.cells.filter(({ rows }) => rows.some((row) => cycle.rows.has(row))))
    cell.rows.forEach((row, k) => {
      stepsLeft -= chain.transitions.length + ROOT_STEPS * (cell.rows.length + cell.states.length ** 3 / 100);
      const closed = stepsLeft > 0 ? closeCycle(cell, k, cycle) : null;
      if (closed && !failingCycle({ ...chain, cells: chain.cells.map((each) => (each === cell ? closed.cell : each)) }))
        found.push([row, closed.logFactor]);
    });
  const uses = (rate: number): number => chain.transitions.filter((each) => Math.abs(each[2] / rate - 1) < 1e-9).length;
  const rejoins = ([row, logFactor]: [number, number]): number => {
    const [, , rate] = chain.transitions[row];
    return Number(uses(rate * Math.exp(logFactor)) > uses(rate));
  };
  return found
    .sort((a, b) => rejoins(b) - rejoins(a) || Math.abs(a[1]) - Math.abs(b[1]))
    .map(([row, logFactor]) => new Map([[row, Math.exp(logFactor)]]));
}

/** A spanning tree that takes the edges in the order given, wherever they join something new. */
function spanningEdges(nodes: number, edges: readonly GainEdge[], order: number[]): number[] {
  const leaders = new Int32Array(nodes).map((_, node) => node);
  const leaderOf = (node: number): number => {
    while (leaders[node] !== node) node = leaders[node] = leaders[leaders[node]];
    return node;
  };
  return order.filter((edge) => {
    const [from, to] = [leaderOf(edges[edge][0]), leaderOf(edges[edge][1])];
    leaders[from] = to;
    return from !== to;
  });
}

/**
 * The swap of a tree edge for a misfit that saves the most cost. The swap shifts the branch below the tree edge, which
 * mends every edge out of that branch with the same misfit, and spoils those that fitted.
 */
function bestSwap(tree: Potentials, costs: number[]): { swap: [leaves: number, enters: number] | null; steps: number } {
  const spoiled = new Float64Array(tree.values.length);
  const mended = new Map<string, { node: number; edge: number; cost: number }>();
  let steps = 0;
  costs.forEach((cost, edge) => {
    const misfit = tree.misfit(edge);
    const { fromSide, toSide } = tree.branches(edge);
    steps += 1 + (fromSide.length + toSide.length) / (misfit ? 2 : 50);
    [fromSide, toSide].forEach((branch, side) => {
      const shift = Math.round((side ? misfit : -misfit) * 1e8);
      for (const node of branch) {
        if (misfit === 0) spoiled[node] += cost;
        else mended.set(`${node} ${shift}`, { node, edge, cost: cost + (mended.get(`${node} ${shift}`)?.cost ?? 0) });
      }
    });
  });
  let [swap, saving]: [[number, number] | null, number] = [null, 1e-9];
  for (const { node, edge, cost } of mended.values())
    if (cost - spoiled[node] > saving) [swap, saving] = [[tree.parentEdges[node], edge], cost - spoiled[node]];
  return { swap, steps };
}

/**
 * A change that always works. Scaling the rates out of a state within one cell moves only that state's weight in the
 * cell, so any cell can be fitted to any law. This looks for the law that fewest rates contradict, on the graph that
 * joins each cell to its states. Rows from `firstFree` on are new, so changing them costs next to nothing.
 */
export function fewestRateChanges({ states, cells }: CellChain, firstFree = Infinity): RateChange {
  const nodes = states.length + cells.length;
  const rowsOut: number[][] = [];
  const edges = cells.flatMap((cell, position) => {
    const rows = cell.states.map((): number[] => []);
    cell.transitions.forEach(([from], k) => rows[from].push(cell.rows[k]));
    for (const each of rows) rowsOut.push(each);
    return cell.states.map((state, k): GainEdge => [states.length + position, state, cell.logWeights?.[k] ?? 0]);
  });
  const costs = rowsOut.map((rows) => 1e-3 + rows.filter((row) => row < firstFree).length);
  let inTree = spanningEdges(
    nodes,
    edges,
    [...edges.keys()].sort((a, b) => costs[b] - costs[a]),
  );
  let tree = new Potentials(nodes, edges, inTree);
  for (let stepsLeft = 3 * SEARCH_STEPS; stepsLeft > 0;) {
    const { swap, steps } = bestSwap(tree, costs);
    if (!swap) break;
    inTree = inTree.map((edge) => (edge === swap[0] ? swap[1] : edge));
    tree = new Potentials(nodes, edges, inTree);
    stepsLeft -= steps;
  }
  return new Map(
    rowsOut.flatMap((rows, edge) =>
      tree.misfit(edge) ? rows.map((row): [number, number] => [row, Math.exp(tree.misfit(edge))]) : [],
    ),
  );
}
