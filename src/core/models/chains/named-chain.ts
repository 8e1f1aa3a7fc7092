import { InputError } from '../../input/input-error';
import { digraphOf, reachable } from '../../numeric/digraph';
import { normalize, sum } from '../../numeric/distribution';
import type { Transition } from '../../numeric/gth';
import { Numbering, positionOf } from '../names';
import { ROW_TOLERANCE } from '../outputs';
import { merged, rowSums, withoutLoops } from './transitions';

export interface ChainInput {
  kind: 'dtmc' | 'ctmc';
  transitions: [string, string, number][];
  states?: string[];
  initial?: string | Record<string, number>;
  rewards?: Record<string, number>;
}

export interface NamedChain {
  states: string[];
  /** In discrete time these include staying put. */
  transitions: Transition[];
  initial: Float64Array;
  rewards: Float64Array | null;
}

function numberStates({ states = [], transitions }: ChainInput): Numbering {
  const numbering = new Numbering();
  states.forEach((name, position) => {
    if (numbering.of(name) < position)
      throw new InputError(`states[${position}]`, `${JSON.stringify(name)} is repeated`);
  });
  if (states.length === 0) for (const [from, to] of transitions) [from, to].forEach((name) => numbering.of(name));
  if (numbering.names.length === 0) throw new InputError('transitions', 'must not be empty');
  return numbering;
}

/** Lets each state stay put with the probability that its row leaves over. */
function withStays(names: string[], listed: Transition[]): Transition[] {
  const listsStay = new Set(listed.filter(([from, to]) => from === to).map(([state]) => state));
  const stays: Transition[] = [];
  rowSums(names.length, listed).forEach((total, state) => {
    const short = 1 - total >= ROW_TOLERANCE;
    if (total > 1 + ROW_TOLERANCE || (short && listsStay.has(state)))
      throw new InputError(
        'transitions',
        `the probabilities out of ${JSON.stringify(names[state])} sum to ${Number(total.toPrecision(12))}, not 1`,
      );
    if (short) stays.push([state, state, 1 - total]);
  });
  return [...listed, ...stays];
}

export function readChain(input: ChainInput): NamedChain {
  const { names, positions } = numberStates(input);
  const vectorOf = (values: Record<string, number>, place: string): Float64Array => {
    const vector = new Float64Array(names.length);
    for (const [name, value] of Object.entries(values)) vector[positionOf(positions, name, 'state', place)] = value;
    return vector;
  };
  const listed = input.transitions.map(([from, to, weight], row): Transition => [
    positionOf(positions, from, 'state', `transitions[${row}][0]`),
    positionOf(positions, to, 'state', `transitions[${row}][1]`),
    weight,
  ]);
  const { initial: start = names[0], rewards } = input;
  const initial = vectorOf(typeof start === 'string' ? { [start]: 1 } : start, 'initial');
  if (Math.abs(sum(initial) - 1) > ROW_TOLERANCE) throw new InputError('initial', `must sum to 1, not ${sum(initial)}`);
  return {
    states: names,
    transitions: merged(names.length, input.kind === 'dtmc' ? withStays(names, listed) : withoutLoops(listed)),
    initial: normalize(initial),
    rewards: rewards ? vectorOf(rewards, 'rewards') : null,
  };
}

/** The greatest common divisor of the lengths of an irreducible chain's cycles. */
export function periodOf({ states, transitions }: NamedChain): number {
  const graph = digraphOf(states.length, transitions);
  const depths = new Int32Array(states.length).fill(-1);
  depths[0] = 0;
  let period = 0;
  for (const from of reachable(graph, [0]))
    for (const to of graph[from]) {
      if (depths[to] < 0) depths[to] = depths[from] + 1;
      for (let gap = depths[from] + 1 - depths[to]; gap > 0;) [period, gap] = [gap, period % gap];
    }
  return period;
}
