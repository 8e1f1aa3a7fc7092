import type { Random } from '../../numeric/random';

/**
 * A measure is a total divided by a base: calls blocked by calls made, say. `burst` is about how much one rare episode
 * would add to the total. It keeps the error above zero when the run happened to see none.
 */
export type Tally = [total: number, base: number, burst: number];

/** A system that can be simulated a step at a time. */
export interface Process {
  /** Simulates one event or slot. Returns the work done, counted in random draws or the like. */
  step(): number;
  /** Calls, slots or runs so far. */
  readonly observed: number;
  /** By measure, since the start. */
  tallies(): Record<string, Tally>;
}

export type StartProcess = (random: Random) => Process;
