import { charge } from '../../numeric/work-budget';
import { SumProduct } from './sum-product';
import type { Tables } from './tables';

/** Stands in for a factor of 0 where a vertex's chance of being free must be read from its chance of being active. */
const NEAR_ZERO = 1e-12;

/**
 * Multiplies the intensities of a few nearby vertices by factors, in a solved product form, and gives Z' / Z and their
 * new marginals. It revisits only the buckets between them, up to the first whose separator holds all that remain, so its
 * cost does not grow with the network.
 */
export class Reweighting {
  /** Set these for the marked buckets before `run`. */
  readonly factor: Float64Array;
  /** After `run`, the marked buckets' chances of being free. */
  readonly free: Float64Array;
  private readonly pass: SumProduct;
  private readonly weights: Float64Array;
  /** Stamps: the bucket is waiting or visited, and one of its children was visited. */
  private readonly reached: Int32Array;
  private readonly fed: Int32Array;
  private stamp = 0;

  constructor(
    private readonly tables: Tables,
    private readonly solved: SumProduct,
    private readonly intensity: Float64Array,
  ) {
    const size = tables.tree.order.length;
    this.factor = new Float64Array(size).fill(1);
    this.free = new Float64Array(size);
    this.pass = new SumProduct(tables);
    this.weights = new Float64Array(tables.widestTable);
    this.reached = new Int32Array(size);
    this.fed = new Int32Array(size);
  }

  /** Returns the mean weight, and puts the factors back to 1. */
  run(marked: readonly number[]): number {
    const { pass, factor, intensity, free } = this;
    const { separators } = this.tables.tree;
    const waiting: number[] = [];
    const visited = this.climb(marked, waiting);
    const top = visited[visited.length - 1];
    const mean = this.weightTop(top, waiting);
    free[top] = pass.chanceFree(top);
    for (let k = visited.length - 2; k >= 0; k--) {
      const bucket = visited[k];
      const parent = separators[bucket][0];
      pass.distribute(parent, bucket, factor[parent] * intensity[parent]);
      free[bucket] = pass.chanceFree(bucket);
    }
    for (const bucket of marked) factor[bucket] = 1;
    return mean;
  }

  /** Sums out the marked buckets and those above them, lowest first. Leaves in `waiting` those of the top's separator. */
  private climb(marked: readonly number[], waiting: number[]): number[] {
    const { pass, reached, fed } = this;
    const { tree, start } = this.tables;
    const stamp = ++this.stamp;
    const wait = (bucket: number): void => {
      let at = waiting.length;
      for (; at > 0 && waiting[at - 1] < bucket; at--) waiting[at] = waiting[at - 1];
      waiting[at] = bucket;
      reached[bucket] = stamp;
    };
    marked.forEach(wait);
    const visited: number[] = [];
    for (let fedWaiting = 0; ;) {
      const bucket = waiting.pop() ?? 0;
      visited.push(bucket);
      if (fed[bucket] === stamp) fedWaiting--;
      else pass.resume(bucket, this.solved);
      pass.sumOut(bucket, this.factor[bucket] * this.intensity[bucket]);
      charge(20 + 2 * (start[bucket + 1] - start[bucket]));
      const separator = tree.separators[bucket];
      if (fedWaiting === 0 && holdsAll(separator, waiting)) return visited;
      const parent = separator[0];
      if (reached[parent] !== stamp) wait(parent);
      if (fed[parent] === stamp) pass.absorb(parent, bucket);
      else {
        fed[parent] = stamp;
        fedWaiting++;
        pass.resumeWith(parent, bucket, this.solved);
      }
    }
  }

  /** Turns the top table into probabilities under the new weights, and reads off the marked buckets in its separator. */
  private weightTop(top: number, marked: readonly number[]): number {
    const { weights, factor, intensity, free } = this;
    const { value } = this.pass;
    const { start, added, extensions } = this.tables;
    const first = start[top];
    const end = start[top + 1];
    for (const bucket of marked) factor[bucket] = Math.max(factor[bucket], NEAR_ZERO / Math.max(1, intensity[bucket]));
    weights[0] = 1;
    for (let parent = first, entry = first + 1; entry < end; parent++)
      for (const last = extensions[parent + 1]; entry < last; entry++)
        weights[entry - first] = weights[parent - first] * factor[added[entry]];
    let mean = 0;
    for (let entry = first; entry < end; entry++)
      mean += value[entry] *= weights[entry - first] * this.solved.value[entry];
    const scale = mean > 1e-300 ? 1 / mean : 0;

    // A bucket is active in the entries that add it and in all their extensions.
    for (const bucket of marked) free[bucket] = 0;
    for (let entry = end - 1, last = end; entry > first; last = extensions[entry--]) {
      let total = (value[entry] *= scale);
      for (let longer = extensions[entry]; longer < last; longer++) total += weights[longer - first];
      free[added[entry]] += weights[entry - first] = total;
    }
    value[first] *= scale;
    for (const bucket of marked)
      free[bucket] = intensity[bucket] ? free[bucket] / (factor[bucket] * intensity[bucket]) : 0;
    charge(2 * (end - first));
    return mean;
  }
}

function holdsAll(ascending: readonly number[], descending: readonly number[]): boolean {
  let at = 0;
  for (let k = descending.length - 1; k >= 0; k--) {
    while (at < ascending.length && ascending[at] < descending[k]) at++;
    if (at === ascending.length || ascending[at] !== descending[k]) return false;
  }
  return true;
}
