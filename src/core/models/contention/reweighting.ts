import { charge } from '../../numeric/work-budget';
import { allocateLists } from './graph';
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
  /** The buckets of this run that are still to be visited, descending; and those that were, in turn. */
  private readonly waiting: Int32Array;
  private waitingCount = 0;
  private readonly visited: Int32Array;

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
    [this.reached, this.fed, this.waiting, this.visited] = allocateLists([size, size, size, size]);
  }

  /** Takes the first `count` of `marked`. Returns the mean weight, and puts the factors back to 1. */
  run(marked: Int32Array, count: number): number {
    const { pass, factor, intensity, free, visited } = this;
    const { separators } = this.tables.tree;
    this.stamp++;
    this.waitingCount = 0;
    for (let k = 0; k < count; k++) this.wait(marked[k]);
    const last = this.climb();
    const top = visited[last];
    const mean = this.weightTop(top);
    free[top] = pass.chanceFree(top);
    for (let k = last - 1; k >= 0; k--) {
      const bucket = visited[k];
      const parent = separators[bucket][0];
      pass.distribute(parent, bucket, factor[parent] * intensity[parent]);
      free[bucket] = pass.chanceFree(bucket);
    }
    for (let k = 0; k < count; k++) factor[marked[k]] = 1;
    return mean;
  }

  private wait(bucket: number): void {
    const { waiting } = this;
    let at = this.waitingCount++;
    for (; at > 0 && waiting[at - 1] < bucket; at--) waiting[at] = waiting[at - 1];
    waiting[at] = bucket;
    this.reached[bucket] = this.stamp;
  }

  /**
   * Sums out the waiting buckets and those above them, lowest first, and leaves waiting those of the top's separator.
   * Returns the top's position in `visited`.
   */
  private climb(): number {
    const { pass, reached, fed, waiting, visited, stamp } = this;
    const { tree, start } = this.tables;
    for (let turn = 0, fedWaiting = 0, steps = 0; ; turn++) {
      const bucket = (visited[turn] = waiting[--this.waitingCount]);
      if (fed[bucket] === stamp) fedWaiting--;
      else pass.resume(bucket, this.solved);
      pass.sumOut(bucket, this.factor[bucket] * this.intensity[bucket]);
      steps += 20 + 2 * (start[bucket + 1] - start[bucket]);
      const separator = tree.separators[bucket];
      if (fedWaiting === 0 && holdsAll(separator, waiting, this.waitingCount)) {
        charge(steps);
        return turn;
      }
      const parent = separator[0];
      if (reached[parent] !== stamp) this.wait(parent);
      if (fed[parent] === stamp) pass.absorb(parent, bucket);
      else {
        fed[parent] = stamp;
        fedWaiting++;
        pass.resumeWith(parent, bucket, this.solved);
      }
    }
  }

  /** Turns the top table into probabilities under the new weights, and reads off the marked buckets in its separator. */
  private weightTop(top: number): number {
    const { weights, factor, intensity, free, waiting, waitingCount } = this;
    const { value } = this.pass;
    const { start, added, extensions } = this.tables;
    const first = start[top];
    const end = start[top + 1];
    for (let k = 0; k < waitingCount; k++) {
      const bucket = waiting[k];
      factor[bucket] = Math.max(factor[bucket], NEAR_ZERO / Math.max(1, intensity[bucket]));
      free[bucket] = 0;
    }
    weights[0] = 1;
    for (let parent = first, entry = first + 1; entry < end; parent++)
      for (const last = extensions[parent + 1]; entry < last; entry++)
        weights[entry - first] = weights[parent - first] * factor[added[entry]];
    let mean = 0;
    for (let entry = first; entry < end; entry++)
      mean += value[entry] *= weights[entry - first] * this.solved.value[entry];
    const scale = mean > 1e-300 ? 1 / mean : 0;

    // A bucket is active in the entries that add it and in all their extensions.
    for (let entry = end - 1, last = end; entry > first; last = extensions[entry--]) {
      let total = (value[entry] *= scale);
      for (let longer = extensions[entry]; longer < last; longer++) total += weights[longer - first];
      free[added[entry]] += weights[entry - first] = total;
    }
    value[first] *= scale;
    for (let k = 0; k < waitingCount; k++) {
      const bucket = waiting[k];
      free[bucket] = intensity[bucket] ? free[bucket] / (factor[bucket] * intensity[bucket]) : 0;
    }
    charge(2 * (end - first));
    return mean;
  }
}

function holdsAll(ascending: readonly number[], descending: Int32Array, count: number): boolean {
  let at = 0;
  for (let k = count - 1; k >= 0; k--) {
    while (at < ascending.length && ascending[at] < descending[k]) at++;
    if (at === ascending.length || ascending[at] !== descending[k]) return false;
  }
  return true;
}
