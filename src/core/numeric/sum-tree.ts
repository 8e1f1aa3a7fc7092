/**
 * Picks an item in proportion to its weight in logarithmic time. Sums are rebuilt, not adjusted, so they never drift.
 * Node n has the children 4n to 4n + 3: half the depth of a binary tree, and twice its speed.
 */
export class SumTree {
  private readonly sums: Float64Array;
  private readonly firstLeaf: number;
  /** The item at the first leaf. This is the order of a binary heap's leaves, on which the results of a seed depend. */
  private readonly firstItem: number;

  constructor(private readonly size: number) {
    const depth = 32 - Math.clz32(Math.max(0, size - 1));
    this.firstLeaf = 1 << (depth + (depth % 2));
    this.firstItem = (1 << depth) - size;
    this.sums = new Float64Array(2 * this.firstLeaf);
  }

  get total(): number {
    return this.sums[1];
  }

  set(item: number, weight: number): void {
    const { sums } = this;
    const offset = item - this.firstItem;
    let node = this.firstLeaf + offset + ((offset >> 31) & this.size);
    sums[node] = weight;
    for (; node > 1; node >>= 2) sums[node >> 2] = weight = weight + sums[node ^ 1] + (sums[node ^ 2] + sums[node ^ 3]);
  }

  /** `uniform` lies in [0, 1). An item of weight 0 is never picked. */
  pick(uniform: number): number {
    const { sums, firstLeaf } = this;
    let left = uniform * sums[1];
    let node = 1;
    while (node < firstLeaf) {
      // Arithmetic stands for branches, which could not be predicted.
      node <<= 2;
      const a = sums[node];
      const b = sums[node + 1];
      const c = sums[node + 2];
      const pastA = +(left >= a);
      const pastB = +(left >= a + b);
      const pastC = +(left >= a + b + c);
      left -= pastA * a + pastB * b + pastC * c;
      node += pastA + pastB + pastC;
    }
    // Rounding can carry it past the last item of a subtree.
    while (!(sums[node] > 0) && node > firstLeaf) node--;
    return (node - firstLeaf + this.firstItem) % this.size;
  }
}
