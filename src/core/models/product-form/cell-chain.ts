import { InputError } from '../../input/input-error';
import { bothWays, connectedGroups, digraphOf, strongComponents, unreachablePair } from '../../numeric/digraph';
import type { Transition } from '../../numeric/gth';
import { balanceWeights } from '../chains/balance';
import { Numbering } from '../names';

export interface NamedTransition {
  from: string;
  to: string;
  rate: number;
  cell?: string;
}

/** One connected piece of a cell. */
export interface Cell {
  name: string;
  /** Numbers in the whole chain. */
  states: number[];
  /** Between positions in `states`. */
  transitions: Transition[];
  /** Where each transition stands in the input. */
  rows: number[];
  /** The logarithms of the cell's own stationary weights, or null if it is broken. */
  logWeights: number[] | null;
}

export interface CellChain {
  states: string[];
  /** In input order. */
  transitions: Transition[];
  cells: Cell[];
  /** The lattice point of each state, if that is how the cells were found. */
  points: number[][] | null;
}

function latticePoints(states: string[]): number[][] {
  const seen = new Map<string, string>();
  const dimension = states[0].split(',').length;
  return states.map((state) => {
    const refuse = (cause: string): InputError =>
      new InputError('transitions', `state ${JSON.stringify(state)} ${cause}`);
    const parts = state.split(',');
    if (!parts.every((part) => /^\s*-?\d{1,15}\s*$/.test(part)))
      throw refuse('is no lattice point such as "2,0", so every transition must name its cell');
    if (parts.length !== dimension) throw refuse(`does not have as many coordinates as ${JSON.stringify(states[0])}`);
    const point = parts.map(Number);
    const twin = seen.get(point.join());
    if (twin !== undefined) throw refuse(`is the same point as ${JSON.stringify(twin)}`);
    seen.set(point.join(), state);
    return point;
  });
}

/** The corner that the cell of a lattice move is named after. */
function cornerOf(from: number[], to: number[], row: number): string {
  const changes = from.map((value, axis) => to[axis] - value).filter((change) => change !== 0);
  if (changes.some((change) => Math.abs(change) > 1) || new Set(changes).size < changes.length)
    throw new InputError(`transitions[${row}]`, 'must add 1 to one coordinate, take 1 from one, or do both');
  return from.map((value, axis) => Math.min(value, to[axis])).join();
}

/** The cell's own weights. It must not be broken. */
export function solveCell(size: number, transitions: Transition[]): number[] {
  const weights = balanceWeights(size, transitions);
  return Array.from({ length: size }, (_, state) => weights.log(state));
}

function cellOf(name: string, rows: number[], chain: Transition[]): Omit<Cell, 'logWeights'> {
  const states = [...new Set(rows.flatMap((row) => [chain[row][0], chain[row][1]]))];
  const positions = new Map(states.map((state, position) => [state, position]));
  const within = (state: number): number => positions.get(state) ?? 0;
  const transitions = rows.map((row): Transition => [within(chain[row][0]), within(chain[row][1]), chain[row][2]]);
  return { name, states, transitions, rows };
}

/** `solved` keeps the weights of whole cells by their transitions, since a lattice repeats a few cells many times. */
function piecesOf(name: string, rows: number[], chain: Transition[], solved: Map<string, number[]>): Cell[] {
  const whole = cellOf(name, rows, chain);
  const shape = whole.transitions.join();
  const known = solved.get(shape);
  if (known) return [{ ...whole, logWeights: known }];
  const graph = digraphOf(whole.states.length, whole.transitions);
  if (strongComponents(graph).components.length === 1) {
    const logWeights = solveCell(whole.states.length, whole.transitions);
    solved.set(shape, logWeights);
    return [{ ...whole, logWeights }];
  }
  const pieces = connectedGroups(bothWays(graph));
  if (pieces.length === 1) return [{ ...whole, logWeights: null }];
  const rowsFrom = graph.map((): number[] => []);
  whole.transitions.forEach(([from], k) => rowsFrom[from].push(rows[k]));
  return pieces.flatMap((piece) =>
    piecesOf(
      name,
      piece.flatMap((state) => rowsFrom[state]),
      chain,
      solved,
    ),
  );
}

/** Checks the transitions, splits them into cells and solves each cell alone. */
export function readCellChain(given: NamedTransition[]): CellChain {
  const numbering = new Numbering();
  const named = given[0].cell !== undefined;
  const transitions = given.map(({ from, to, rate, cell }, row): Transition => {
    if (from === to) throw new InputError(`transitions[${row}]`, `leads from ${JSON.stringify(from)} to itself`);
    if ((cell !== undefined) !== named)
      throw new InputError(`transitions[${row}].cell`, 'name the cell of every transition, or of none');
    return [numbering.of(from), numbering.of(to), rate];
  });
  const states = numbering.names;
  const points = named ? null : latticePoints(states);
  const rowsByCell = new Map<string, number[]>();
  transitions.forEach(([from, to], row) => {
    const name = points ? cornerOf(points[from], points[to], row) : (given[row].cell ?? '');
    if (!rowsByCell.get(name)?.push(row)) rowsByCell.set(name, [row]);
  });
  const apart = unreachablePair(digraphOf(states.length, transitions))?.map((state) => JSON.stringify(states[state]));
  if (apart) throw new InputError('transitions', `state ${apart[1]} cannot be reached from ${apart[0]}`);
  const solved = new Map<string, number[]>();
  return {
    states,
    transitions,
    points,
    cells: [...rowsByCell].flatMap(([name, rows]) => piecesOf(name, rows, transitions, solved)),
  };
}
