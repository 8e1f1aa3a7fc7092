import { sum } from '../../numeric/distribution';
import { seededRandom } from '../../numeric/random';
import { studentT95 } from '../replications';
import type { Process, StartProcess, Tally } from './process';

export const REPLICATIONS = 20;
/** A replication is a warm-up and two halves, each of this much work. */
export const WORK_PER_PART = 350_000;
/** The mean number of events that a run without any rules out, at 95%. */
const UNSEEN_EVENTS = 3;
/** Halves that differ by this many half-widths show a system that is still drifting. */
const DRIFT = 2.5;

export interface Estimate {
  /** Null if the base is 0, as with the share of calls blocked when none came. */
  value: number | null;
  /** The 95% half-width. */
  error: number | null;
}

export interface Estimates {
  replications: number;
  /** Calls, slots or runs measured, without the warm-ups. */
  observed: number;
  /** False if some measure was still moving when the replications ended. */
  settled: boolean;
  measures: Map<string, Estimate>;
}

/** The pooled ratio, with an error from how far each replication strays from it. */
function ratioOf(samples: Tally[]): Estimate {
  const base = sum(samples.map((sample) => sample[1]));
  const value = sum(samples.map(([total]) => total)) / base;
  const squares = sum(samples.map((sample) => ((sample[0] - value * sample[1]) / base) ** 2));
  const spread = Math.sqrt((squares * samples.length) / (samples.length - 1));
  const error = studentT95(samples.length - 1) * spread + (UNSEEN_EVENTS * samples[0][2]) / base;
  return Number.isFinite(value + error) ? { value, error } : { value: null, error: null };
}

function summarize(halves: Map<string, [early: Tally, late: Tally][]>): Pick<Estimates, 'settled' | 'measures'> {
  const measures = new Map<string, Estimate>();
  let settled = true;
  for (const [key, pairs] of halves) {
    measures.set(key, ratioOf(pairs.map(([early, late]) => [early[0] + late[0], early[1] + late[1], late[2]])));
    const [early, late] = [0, 1].map((half) => ratioOf(pairs.map((pair) => pair[half])));
    const gap = Math.abs((late.value ?? 0) - (early.value ?? 0));
    if (gap > DRIFT * Math.hypot(early.error ?? Infinity, late.error ?? Infinity)) settled = false;
  }
  return { settled, measures };
}

function runPart(process: Process): Record<string, Tally> {
  for (let work = 0; work < WORK_PER_PART;) work += process.step();
  return process.tallies();
}

const between = (from: Tally, to: Tally): Tally => [to[0] - from[0], to[1] - from[1], to[2]];

/** Runs independent replications, pausing after each with the estimates so far, once there are enough for any. */
export function* estimate(start: StartProcess, seed: number): Generator<Estimates | undefined, Estimates> {
  const random = seededRandom(seed);
  const halves = new Map<string, [Tally, Tally][]>();
  let observed = 0;
  for (let replications = 1; ; replications++) {
    const process = start(random);
    const warm = runPart(process);
    observed -= process.observed;
    const [middle, end] = [runPart(process), runPart(process)];
    observed += process.observed;
    for (const key of Object.keys(end))
      halves.set(key, [...(halves.get(key) ?? []), [between(warm[key], middle[key]), between(middle[key], end[key])]]);
    if (replications === REPLICATIONS) return { replications, observed, ...summarize(halves) };
    yield replications < 3 ? undefined : { replications, observed, ...summarize(halves) };
  }
}
