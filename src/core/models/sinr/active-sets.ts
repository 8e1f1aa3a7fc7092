import { shortArray } from './short-arrays';

/** Bounds on a group of senders whose powers are added up. More bring the model no closer to ns-3. */
export const MAX_MEMBERS = 10;
export const MAX_SETS = 64;

/** The chance of a member is kept this far below 1, where its own marginal and its neighbours' do not fit together. */
const MAX_CHANCE = 0.999;
const MAX_REMEMBERED = 20_000;

const known = new Map<number, ActiveSets>();

/** Adds to `masks` those of its sets that one more member can join. Returns their new number. */
export function addMember(masks: number[], member: number, conflicts: number): number {
  for (let set = 0, count = masks.length; set < count; set++)
    if (!(masks[set] & conflicts)) masks.push(masks[set] | (1 << member));
  return masks.length;
}

/** The sets of a few senders that can be on the air together. Set 0 is empty. Arrays of values go by set. */
export class ActiveSets {
  readonly size: number;
  /** Each set is its `parent` and its `last` member. Those whose last member is k end at `ends[k]`. */
  readonly parent: number[];
  readonly last: number[];
  private readonly ends: number[] = [];
  /** Pairs of a set that has a member and the same set without it. Those of member k begin at `pairsFrom[k]`. */
  readonly pairs: number[] = [];
  readonly pairsFrom = [0];

  /** Bit k of `conflicts[j]` is set if member j takes turns with the earlier member k. */
  static of(conflicts: readonly number[]): ActiveSets {
    // Member j has j bits, and all of them fit in one number.
    const key = conflicts.length + (MAX_MEMBERS + 1) * conflicts.reduce((bits, own, j) => bits * (1 << j) + own, 0);
    let sets = known.get(key);
    if (known.size >= MAX_REMEMBERED) known.clear();
    if (!sets) known.set(key, (sets = new ActiveSets(conflicts)));
    return sets;
  }

  private constructor(conflicts: readonly number[]) {
    const masks = [0];
    conflicts.forEach((own, member) => this.ends.push(addMember(masks, member, own)));
    const without = (mask: number, member: number): number => masks.indexOf(mask & ~(1 << member));
    this.size = masks.length;
    [this.last, this.parent] = [[0], [0]];
    for (let set = 1; set < masks.length; set++) {
      this.last.push(31 - Math.clz32(masks[set]));
      this.parent.push(without(masks[set], this.last[set]));
    }
    for (let member = 0; member < conflicts.length; member++) {
      masks.forEach((mask, set) => (mask >> member) & 1 && this.pairs.push(set, without(mask, member)));
      this.pairsFrom.push(this.pairs.length);
    }
  }

  /** The sum of the members' values in each set. They begin at `start`. */
  sums(values: Float64Array, start: number): Float64Array {
    const sums = shortArray(this.size);
    for (let set = 1; set < this.size; set++) sums[set] = sums[this.parent[set]] + values[start + this.last[set]];
    return sums;
  }

  /**
   * A law with the given marginals, by the chain rule: P(k on | its earlier neighbours off) = p_k / P(they are off).
   * Where those neighbours all take turns with each other, that is the product form itself. From member `firstOdds` on,
   * `chances` holds odds instead: such a member adds weight, and leaves the law among the sets without it as it was.
   */
  weigh(chances: Float64Array, weights: Float64Array, firstOdds: number): void {
    const { parent, ends } = this;
    weights[0] = 1;
    for (let member = 0, start = 1, total = 1; member < ends.length; start = ends[member++]) {
      let room = 1e-12;
      for (let set = start; set < ends[member]; set++) room += weights[parent[set]];
      const adds = member >= firstOdds;
      const chance = adds ? (chances[member] * total) / room : Math.min(MAX_CHANCE, chances[member] / room);
      for (let set = start; set < ends[member]; set++) {
        weights[set] = weights[parent[set]] * chance;
        if (!adds) weights[parent[set]] -= weights[set];
      }
      if (adds) total += chance * room;
    }
  }

  /** The law that follows when each member's odds are multiplied by its factor. */
  reweigh(weights: Float64Array, factors: Float64Array, result: Float64Array): void {
    const { size, parent, last } = this;
    let total = 0;
    result[0] = 1;
    for (let set = 1; set < size; set++) result[set] = result[parent[set]] * factors[last[set]];
    for (let set = 0; set < size; set++) total += result[set] *= weights[set];
    for (let set = 0; set < size; set++) result[set] /= total;
  }

  /** Replaces each value with its mean when each member of the set counts only with its chance, independently. */
  thin(values: Float64Array, chances: Float64Array): void {
    const { pairs, pairsFrom } = this;
    for (let member = 0; member < pairsFrom.length - 1; member++) {
      const chance = chances[member];
      if (chance === 1) continue;
      for (let at = pairsFrom[member], end = pairsFrom[member + 1]; at < end; at += 2)
        values[pairs[at]] = chance * values[pairs[at]] + (1 - chance) * values[pairs[at + 1]];
    }
  }

  /** Σ over the sets A that have the member, of weight(A) × (value(A) − value(A without it)). */
  gain(member: number, weights: Float64Array, values: Float64Array): number {
    const { pairs, pairsFrom } = this;
    let total = 0;
    for (let at = pairsFrom[member], end = pairsFrom[member + 1]; at < end; at += 2)
      total += weights[pairs[at]] * (values[pairs[at]] - values[pairs[at + 1]]);
    return total;
  }

  mean(weights: Float64Array, values: Float64Array): number {
    let total = 0;
    for (let set = 0; set < this.size; set++) total += weights[set] * values[set];
    return total;
  }
}
