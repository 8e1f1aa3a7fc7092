import type { ExactLaw } from './activity';
import { includes, type ConflictGraph, type Partition } from './graph';
const MAX_POWER = 50;
const MIN_CHANCE = 1e-100;

/**
 * A conditional query about the states in which `vertex` is free, with room for the answer. With θ the factors, and
 * w = Π θ_j over the watched vertices j that are active:
 *
 *   mean = E[w | vertex free],  free_j = E[w × (j is free) | vertex free] / mean
 */
export interface Query {
  readonly vertex: number;
  readonly watched: Int32Array;
  /** Null stands for θ = 1. */
  readonly factors: Float64Array | null;
  mean: number;
  readonly free: Float64Array;
}

export function newQuery<Factors extends Float64Array | null>(
  vertex: number,
  watched: Int32Array,
  factors: Factors,
): Query & { factors: Factors } {
  return { vertex, watched, factors, mean: 1, free: new Float64Array(watched.length) };
}

/** Π (1 − (1 − θ_j) ρ_j P_j): what `mean` would be if all vertices were independent. */
export function independentMean({ watched, factors }: Query, intensity: Float64Array, free: Float64Array): number {
  let mean = 1;
  if (factors)
    for (let k = 0; k < watched.length; k++)
      mean *= 1 - (1 - factors[k]) * Math.min(1, intensity[watched[k]] * free[watched[k]]);
  return mean;
}

/** Answers queries from exact laws. Conditioning on a free vertex gives it and its blockers θ = 0. Components multiply. */
export class ExactQueries {
  private readonly markedFor: Int32Array;
  private readonly partMarkedFor: Int32Array;
  /** The first `partCount` are those that hold a marked vertex. */
  private readonly parts: Int32Array;
  private partCount = 0;
  private stamp = 0;

  constructor(
    private readonly graph: ConflictGraph,
    private readonly partition: Partition,
    private readonly laws: readonly ExactLaw[],
  ) {
    this.markedFor = new Int32Array(graph.blocks.length);
    this.parts = new Int32Array(laws.length);
    this.partMarkedFor = new Int32Array(laws.length);
  }

  answer(query: Query, chanceFree: number): void {
    const { vertex, watched, factors, free } = query;
    const { partOf, localOf } = this.partition;
    const blockers = this.graph.blockedBy[vertex];
    this.stamp++;
    this.partCount = 0;
    this.mark(vertex, 0);
    for (let k = 0; k < blockers.length; k++) this.mark(blockers[k], 0);
    for (let k = 0; k < watched.length; k++) this.mark(watched[k], factors ? factors[k] : 1);
    let mean = 1;
    for (let k = 0; k < this.partCount; k++) mean *= this.laws[this.parts[k]].reweight();
    query.mean = chanceFree > 0 ? Math.min(1, mean / chanceFree) : 1;
    for (let k = 0; k < watched.length; k++)
      free[k] = Math.min(1, this.laws[partOf[watched[k]]].reweightedFree(localOf[watched[k]]));
  }

  private mark(vertex: number, factor: number): void {
    if (this.markedFor[vertex] === this.stamp) return;
    this.markedFor[vertex] = this.stamp;
    const part = this.partition.partOf[vertex];
    if (this.partMarkedFor[part] !== this.stamp) this.parts[this.partCount++] = part;
    this.partMarkedFor[part] = this.stamp;
    this.laws[part].mark(this.partition.localOf[vertex], factor);
  }
}

function logOf(chance: number): number {
  return Math.log(Math.max(chance, MIN_CHANCE));
}

function powerBetween(answer: number, logGuess: number): number {
  return answer >= 1 ? 0 : logGuess > -1e-12 ? 1 : Math.min(MAX_POWER, logOf(answer) / logGuess);
}

/**
 * Estimates a query's answer between two costly true ones, as P(j free | i free) ≈ P(j free)^κ, and `mean` likewise.
 * κ is fitted to the last true answer: 1 for a vertex far away, 0 for one that is always free when i is.
 */
export class Extrapolator {
  private readonly powers: Float32Array;
  private meanPower = 1;

  constructor(
    private readonly query: Query,
    { blockedBy }: ConflictGraph,
  ) {
    const blockers = blockedBy[query.vertex];
    this.powers = new Float32Array(query.watched.length);
    if (query.watched === blockers) return;
    for (let k = 0; k < this.powers.length; k++) this.powers[k] = includes(blockers, query.watched[k]) ? 0 : 1;
  }

  /** Fits κ to the true answer that the query now holds. */
  calibrate(intensity: Float64Array, free: Float64Array, logFree: Float64Array): void {
    const { query, powers } = this;
    this.meanPower = powerBetween(query.mean, logOf(independentMean(query, intensity, free)));
    for (let k = 0; k < powers.length; k++) powers[k] = powerBetween(query.free[k], logFree[query.watched[k]]);
  }

  answer(intensity: Float64Array, free: Float64Array, logFree: Float64Array): void {
    const { query, powers } = this;
    const { watched } = query;
    if (query.factors) query.mean = Math.exp(this.meanPower * logOf(independentMean(query, intensity, free)));
    for (let k = 0; k < powers.length; k++) query.free[k] = powers[k] ? Math.exp(powers[k] * logFree[watched[k]]) : 1;
  }
}

export function logsOf(free: Float64Array): Float64Array {
  const logs = new Float64Array(free.length);
  for (let vertex = 0; vertex < free.length; vertex++) logs[vertex] = Math.min(0, logOf(free[vertex]));
  return logs;
}
