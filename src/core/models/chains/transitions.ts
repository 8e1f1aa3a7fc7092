import type { Transition } from '../../numeric/gth';

/** Adds up the transitions of each pair of states, and drops those of weight 0. */
export function merged(states: number, transitions: readonly Transition[]): Transition[] {
  const pairs = new Map<number, Transition>();
  for (const [from, to, weight] of transitions)
    if (weight > 0) pairs.set(from * states + to, [from, to, weight + (pairs.get(from * states + to)?.[2] ?? 0)]);
  return [...pairs.values()];
}

export function rowSums(states: number, transitions: readonly Transition[]): Float64Array {
  const sums = new Float64Array(states);
  for (const [from, , weight] of transitions) sums[from] += weight;
  return sums;
}

export function withoutLoops(transitions: readonly Transition[]): Transition[] {
  return transitions.filter(([from, to]) => from !== to);
}
