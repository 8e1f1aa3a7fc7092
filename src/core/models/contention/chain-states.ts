import { seededRandom } from '../../numeric/random';
import { charge, pauseDue, type Work } from '../../numeric/work-budget';
import type { ConflictGraph } from './graph';

/**
 * The sets of vertices that can be active together, smallest first. Blocking stops starts only, so both ends of a
 * one-way pair can be active. Each state has one step down for each member, which is that member ending.
 */
export interface ChainStates {
  count: number;
  /** State s's steps run from `start[s]` to `start[s + 1]`. */
  start: Int32Array;
  member: Int32Array;
  /** The state without that member. */
  below: Int32Array;
  /** 1 where the member can start in the state below, so that the step can also be taken upward. */
  startable: Uint8Array;
}

const STEPS_PER_LOOKUP = 10;

/** Every subset of a reachable set is reachable, so one greedy set gives a quick lower bound on the count. */
function minStates({ blocks }: ConflictGraph): number {
  const blocked = new Uint8Array(blocks.length);
  let count = 1;
  blocks.forEach((list, vertex) => {
    if (blocked[vertex]) return;
    count *= 2;
    for (const other of list) blocked[other] = 1;
  });
  return count;
}

/** A closer bound, counted as far as just past `max`: the sets whose members can start in ascending order. */
function countOrderedStates({ blocks }: ConflictGraph, max: number): number {
  const blockedIn = new Int32Array(blocks.length);
  let count = 1;
  const extend = (free: readonly number[]): void => {
    for (let at = 0; at < free.length && ++count <= max && at + 1 < free.length; at++) {
      const blocked = blocks[free[at]];
      for (let k = 0; k < blocked.length; k++) blockedIn[blocked[k]] = count;
      const left: number[] = [];
      for (let k = at + 1; k < free.length; k++) if (blockedIn[free[k]] !== count) left.push(free[k]);
      charge(blocked.length + free.length - at);
      extend(left);
    }
  };
  extend([...blocks.keys()]);
  return count;
}

/** Sets of vertices in ascending order, numbered as they are added, and found by Zobrist hashing. */
class StateTable {
  readonly start = [0, 0];
  readonly member: number[] = [];
  private readonly hashes = [0];
  private readonly hashOf: Int32Array;
  /** Open addressing. The empty set is not in it, so 0 marks a free slot. */
  private slots = new Int32Array(64);

  constructor(vertices: number) {
    const random = seededRandom(1);
    this.hashOf = new Int32Array(vertices).map(() => random() * 2 ** 30);
  }

  get count(): number {
    return this.hashes.length;
  }

  /** The set that differs from `state` in just this vertex; 0 if it is empty, or has not been added. */
  toggled(state: number, vertex: number): number {
    const { slots, hashes } = this;
    const hash = hashes[state] ^ this.hashOf[vertex];
    for (let slot = hash & (slots.length - 1); slots[slot]; slot = (slot + 1) & (slots.length - 1))
      if (hashes[slots[slot]] === hash && this.differOnlyIn(vertex, state, slots[slot])) return slots[slot];
    return 0;
  }

  add(state: number, vertex: number): void {
    const { start, member, hashes } = this;
    let at = start[state];
    for (; at < start[state + 1] && member[at] < vertex; at++) member.push(member[at]);
    member.push(vertex);
    for (; at < start[state + 1]; at++) member.push(member[at]);
    start.push(member.length);
    hashes.push(hashes[state] ^ this.hashOf[vertex]);
    const isFull = 2 * this.count > this.slots.length;
    if (isFull) this.slots = new Int32Array(4 * this.slots.length);
    for (let added = isFull ? 1 : this.count - 1; added < this.count; added++) this.place(added);
  }

  private place(state: number): void {
    const { slots } = this;
    let slot = this.hashes[state] & (slots.length - 1);
    while (slots[slot]) slot = (slot + 1) & (slots.length - 1);
    slots[slot] = state;
  }

  private differOnlyIn(vertex: number, a: number, b: number): boolean {
    const { start, member } = this;
    for (let i = start[a], j = start[b]; ; i++, j++) {
      if (i < start[a + 1] && member[i] === vertex) i++;
      if (j < start[b + 1] && member[j] === vertex) j++;
      if (i === start[a + 1] || j === start[b + 1]) return i === start[a + 1] && j === start[b + 1] && a !== b;
      if (member[i] !== member[j]) return false;
    }
  }
}

/** Null if there are more than `budget` states. */
export function* listStates(graph: ConflictGraph, budget: number): Work<ChainStates | null> {
  const size = graph.blocks.length;
  if (minStates(graph) > budget || countOrderedStates(graph, budget) > budget) return null;
  const table = new StateTable(size);
  const { start, member } = table;
  const below: number[] = [];
  const startable: number[] = [];
  const blockedIn = new Int32Array(size).fill(-1);

  /** Finds a state's steps down, and adds the states above it. Returns the work that took. */
  function expand(state: number): number {
    let steps = size;
    for (let at = start[state]; at < start[state + 1]; at++) {
      const list = graph.blocks[member[at]];
      for (let k = 0; k < list.length; k++) blockedIn[list[k]] = state;
      steps += list.length + STEPS_PER_LOOKUP;
    }
    for (let at = start[state]; at < start[state + 1]; at++) {
      below.push(table.toggled(state, member[at]));
      startable.push(blockedIn[member[at]] === state ? 0 : 1);
      blockedIn[member[at]] = state;
    }
    for (let vertex = 0; vertex < size; vertex++) {
      if (blockedIn[vertex] === state) continue;
      if (!table.toggled(state, vertex)) table.add(state, vertex);
      steps += STEPS_PER_LOOKUP;
    }
    return steps;
  }

  for (let state = 0; state < table.count; state++) {
    const steps = expand(state);
    if (table.count > budget) return null;
    if (pauseDue(steps)) yield;
  }
  return {
    count: table.count,
    start: new Int32Array(start),
    member: new Int32Array(member),
    below: new Int32Array(below),
    startable: new Uint8Array(startable),
  };
}
