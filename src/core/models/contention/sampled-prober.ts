import type { Meter, Work } from '../../numeric/meter';
import { seededRandom } from '../../numeric/random';
import type { Activity } from './activity';
import type { BlockingGraph } from './graph';
import { independentMean, type Probe } from './probe';
import { Walk } from './walk';

/** How much of its earlier samples a survey keeps. The activity changes little from one survey to the next. */
const MEMORY = 0.6;
/** A vertex that seldom starts has few samples, so this much of one is added, as if the vertices were independent. */
const PRIOR = 0.1;
const NEGLIGIBLE_WEIGHT = 1e-20;

interface Tally {
  probe: Probe;
  starts: number;
  weight: number;
  free: Float64Array;
}

/** Answers probes from one long walk that carries on from survey to survey. */
export class SampledProber {
  private readonly walk: Walk;
  private readonly tallies: Tally[][];

  constructor(graph: BlockingGraph, probes: readonly Probe[], seed: number) {
    this.walk = new Walk(graph, seededRandom(seed));
    this.tallies = graph.blocks.map(() => []);
    for (const probe of probes)
      this.tallies[probe.vertex].push({ probe, starts: 0, weight: 0, free: new Float64Array(probe.watched.length) });
    this.walk.onStart = (vertex) => this.record(vertex);
  }

  /** Returns each vertex's chance of being free, which is `exactFree` if that is known. */
  *survey(activity: Activity, exactFree: Float64Array | null, steps: number, meter: Meter): Work<Float64Array> {
    const { intensity } = activity;
    this.walk.setActivity(activity);
    yield* this.walk.advance(steps, meter);
    const shares = this.walk.takeShares();
    const free =
      exactFree ?? shares.free.map((share, vertex) => (share + shares.active[vertex]) / (1 + intensity[vertex]));
    for (const tallies of this.tallies) for (const tally of tallies) conclude(tally, intensity, free);
    return free;
  }

  private record(vertex: number): number {
    const { active, holds } = this.walk;
    let steps = 0;
    for (const tally of this.tallies[vertex]) {
      const { watched, factors } = tally.probe;
      const { free } = tally;
      let weight = 1;
      if (factors)
        for (let k = 0; k < watched.length && weight > NEGLIGIBLE_WEIGHT; k++)
          if (active[watched[k]]) weight *= factors[k];
      tally.starts++;
      steps += 5 + watched.length;
      if (weight <= NEGLIGIBLE_WEIGHT) continue;
      tally.weight += weight;
      // The shift gives 1 for no holds and else 0, without a branch that could not be predicted.
      for (let k = 0; k < watched.length; k++) free[k] += weight * ((holds[watched[k]] - 1) >>> 31);
    }
    return steps;
  }
}

function conclude(tally: Tally, intensity: Float64Array, free: Float64Array): void {
  const { probe } = tally;
  const { watched } = probe;
  const guess = independentMean(probe, intensity, free);
  probe.mean = (tally.weight + PRIOR * guess) / (tally.starts + PRIOR);
  for (let k = 0; k < watched.length; k++) {
    probe.free[k] = (tally.free[k] + PRIOR * free[watched[k]]) / (tally.weight + PRIOR);
    tally.free[k] *= MEMORY;
  }
  tally.starts *= MEMORY;
  tally.weight *= MEMORY;
}
