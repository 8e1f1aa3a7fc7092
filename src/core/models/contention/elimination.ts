import { pauseDue, type Work } from '../../numeric/work-budget';
import type { Activity, ExactLaw, ExactSolver } from './activity';
import { countEntries, type Adjacency, type Partition } from './graph';
import { chooseTree, type Place } from './ordering';
import { SumProduct } from './sum-product';
import { Reweighting } from './reweighting';
import { compileTables, type Tables } from './tables';
import { mergeTwins } from './twins';

/** Above this, a product of intensities could lift a weight that underflowed back into significance. */
const MAX_PLAIN_PRODUCT = 1e200;
const STEPS_PER_BUCKET = 20;

/**
 * The product form, which holds exactly when all blocking is mutual (Brázio and Tobagi, 1985):
 *
 *   P(S) = Π_{i in S} ρ_i / Z, for each independent set S of the conflict graph
 *
 * Z and all marginals come from one sweep up and one down the elimination tree: bucket elimination (Dechter, 1999).
 */
class ProductFormLaw implements ExactLaw {
  private readonly pass: SumProduct;
  private readonly bucketIntensity: Float64Array;
  private readonly bucketFree: Float64Array;
  private vertexIntensity: Float64Array = new Float64Array(0);
  private reweighting: Reweighting | undefined;
  private readonly marked: Int32Array;
  private markedCount = 0;
  /** For each bucket: how many of its twins are marked, their intensity, and that times their factors. */
  private readonly markedTwins: Int32Array;
  private readonly markedIntensity: Float64Array;
  private readonly keptIntensity: Float64Array;

  constructor(
    private readonly tables: Tables,
    private readonly bucketOf: Int32Array,
    private readonly twins: Int32Array,
  ) {
    this.pass = new SumProduct(tables);
    this.bucketIntensity = new Float64Array(twins.length);
    this.bucketFree = new Float64Array(twins.length);
    this.marked = new Int32Array(twins.length);
    this.markedTwins = new Int32Array(twins.length);
    this.markedIntensity = new Float64Array(twins.length);
    this.keptIntensity = new Float64Array(twins.length);
  }

  *solve({ intensity }: Activity): Work<Float64Array> {
    const { bucketOf, bucketIntensity, bucketFree, tables } = this;
    this.vertexIntensity = intensity;
    bucketIntensity.fill(0);
    let highest = 0;
    for (let vertex = 0; vertex < bucketOf.length; vertex++)
      highest = Math.max(highest, (bucketIntensity[bucketOf[vertex]] += intensity[vertex]));
    const inLogs = highest ** (tables.largest + 1) > MAX_PLAIN_PRODUCT;

    const count = bucketIntensity.length;
    for (let bucket = 0; bucket < count; bucket++) if (pauseDue(this.sweepUp(bucket, inLogs))) yield;
    for (let bucket = count - 1; bucket >= 0; bucket--) if (pauseDue(this.sweepDown(bucket, bucketFree))) yield;
    const free = new Float64Array(bucketOf.length);
    for (let vertex = 0; vertex < free.length; vertex++) free[vertex] = bucketFree[bucketOf[vertex]];
    return free;
  }

  mark(vertex: number, factor: number): void {
    const bucket = this.bucketOf[vertex];
    if (this.markedTwins[bucket]++ === 0) this.marked[this.markedCount++] = bucket;
    this.markedIntensity[bucket] += this.vertexIntensity[vertex];
    this.keptIntensity[bucket] += factor * this.vertexIntensity[vertex];
  }

  reweight(): number {
    const { marked, markedTwins, markedIntensity, keptIntensity, bucketIntensity } = this;
    const reweighting = (this.reweighting ??= new Reweighting(this.tables, this.pass, bucketIntensity));
    for (let k = 0; k < this.markedCount; k++) {
      const bucket = marked[k];
      const whole = bucketIntensity[bucket];
      const unmarked = markedTwins[bucket] < this.twins[bucket] ? Math.max(0, whole - markedIntensity[bucket]) : 0;
      reweighting.factor[bucket] = whole > 0 ? (keptIntensity[bucket] + unmarked) / whole : 0;
      markedTwins[bucket] = markedIntensity[bucket] = keptIntensity[bucket] = 0;
    }
    const mean = reweighting.run(marked, this.markedCount);
    this.markedCount = 0;
    return mean;
  }

  reweightedFree(vertex: number): number {
    return this.reweighting?.free[this.bucketOf[vertex]] ?? 0;
  }

  /** Each sweep returns the steps it took. */
  private sweepUp(bucket: number, inLogs: boolean): number {
    const { pass } = this;
    const { tree, start } = this.tables;
    const steps = STEPS_PER_BUCKET + (start[bucket + 1] - start[bucket]) * (1 + tree.children[bucket].length);
    if (inLogs) {
      pass.sumOutInLogs(bucket, this.bucketIntensity[bucket]);
      return 4 * steps;
    }
    const children = tree.children[bucket];
    if (children.length) pass.startWith(bucket, children[0]);
    else pass.reset(bucket, 1);
    for (let k = 1; k < children.length; k++) pass.absorb(bucket, children[k]);
    pass.sumOut(bucket, this.bucketIntensity[bucket]);
    pass.rescale(bucket);
    return steps;
  }

  private sweepDown(bucket: number, bucketFree: Float64Array): number {
    const { pass } = this;
    const { tree, start, mapStart } = this.tables;
    const separator = tree.separators[bucket];
    if (separator.length) pass.distribute(separator[0], bucket, this.bucketIntensity[separator[0]]);
    else pass.value[start[bucket]] = 1;
    bucketFree[bucket] = pass.chanceFree(bucket);
    return STEPS_PER_BUCKET + mapStart[bucket + 1] - mapStart[bucket];
  }
}

/** A function of its own, since a closure made beside `locate` would keep the whole plan alive in the cache. */
function solverOf(tables: Tables, { partOf, parts }: Partition): ExactSolver {
  const { tree, start, added, open, maps } = tables;
  const bucketOf = partOf.map((part) => tree.bucketOf[part]);
  const twins = tree.order.map((part) => parts[part].length);
  const size = start[twins.length];
  const treeBytes = 12 * (countEntries(tree.separators) + countEntries(tree.laterNeighbours)) + 400 * bucketOf.length;
  return {
    size,
    bytes: 4 * (2 * added.length + open.length + maps.length) + treeBytes + 3000,
    cost: size + 2 * (maps.length + STEPS_PER_BUCKET * twins.length),
    newLaw: () => new ProductFormLaw(tables, bucketOf, twins),
  };
}

/** Prepares variable elimination on a connected graph of mutual blocking. Null if it needs over `budget` table entries. */
export function* prepareElimination(
  neighbours: Adjacency,
  locate: () => readonly Place[],
  budget: number,
): Work<ExactSolver | null> {
  const merged = mergeTwins(neighbours);
  const locateMerged = (): Place[] => {
    const places = locate();
    return merged.parts.map((part) => places[part[0]]);
  };
  if (pauseDue(300 * neighbours.length + 3 * countEntries(neighbours))) yield;
  const tree = yield* chooseTree(merged.neighbours, locateMerged, budget);
  if (pauseDue(300 * neighbours.length)) yield;
  const tables = tree && (yield* compileTables(tree, budget));
  return tables && solverOf(tables, merged);
}
