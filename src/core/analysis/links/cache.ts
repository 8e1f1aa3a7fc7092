import { LRUCache } from 'lru-cache';
import type { ExactSolver } from '../../models/contention/activity';
import type { Place } from '../../models/contention/ordering';
import { Fingerprint } from '../../numeric/fingerprint';
import type { Outcome } from './outcome';

const MAX_SOLVER_BYTES = 200e6;
const MAX_OUTCOME_BYTES = 60e6;
const BYTES_PER_ENTRY = 300;

interface Entry<Value> {
  value: Value;
  /** Set where the value depends on where the senders stand, not only on who hears whom. */
  places: string | null;
}

export function digestPlaces(places: readonly Place[]): string {
  const fingerprint = new Fingerprint();
  for (const { x, y } of places) fingerprint.number(x).number(y);
  return fingerprint.toString();
}

/** An LRU cache of finished, unchanging values, keyed by a digest of all that they depend on. */
export class ResultCache<Value> {
  hits = 0;
  misses = 0;
  readonly entries: LRUCache<string, Entry<Value>>;

  constructor(maxBytes: number) {
    this.entries = new LRUCache({ maxSize: maxBytes });
  }

  find(key: string, locate: () => readonly Place[]): Entry<Value> | undefined {
    const entry = this.has(key, locate) ? this.entries.get(key) : undefined;
    this[entry ? 'hits' : 'misses']++;
    return entry;
  }

  has(key: string, locate: () => readonly Place[]): boolean {
    const entry = this.entries.peek(key);
    return entry !== undefined && (entry.places === null || entry.places === digestPlaces(locate()));
  }

  keep(key: string, value: Value, bytes: number, places: readonly Place[] | null): void {
    this.entries.set(key, { value, places: places && digestPlaces(places) }, { size: bytes + BYTES_PER_ENTRY });
  }
}

/** Each value comes with the steps it took. A hit is charged those too, so that no budget depends on the cache. */
export interface LinkCache {
  /** Compiled structures by conflict graph, reused while only intensities change. Null marks one past the budget. */
  readonly solvers: ResultCache<{ solver: ExactSolver | null; steps: number }>;
  readonly outcomes: ResultCache<{ outcomes: Outcome[]; steps: number }>;
}

/** Memory between evaluations, so that an edit recomputes only what it touches. Results are the same without it. */
export function createLinkCache(maxSolverBytes = MAX_SOLVER_BYTES): LinkCache {
  return { solvers: new ResultCache(maxSolverBytes), outcomes: new ResultCache(MAX_OUTCOME_BYTES) };
}
