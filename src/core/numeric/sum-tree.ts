/** Picks an item in proportion to its weight in logarithmic time. Sums are rebuilt, not adjusted, so they never drift. */
export class SumTree {
  private readonly sums: Float64Array;

  constructor(private readonly size: number) {
    this.sums = new Float64Array(2 * size);
  }

  get total(): number {
    return this.sums[1];
  }

  set(item: number, weight: number): void {
    const { sums } = this;
    let node = this.size + item;
    sums[node] = weight;
    for (; node > 1; node >>= 1) sums[node >> 1] = weight += sums[node ^ 1];
  }

  /** `uniform` lies in [0, 1). An item of weight 0 is never picked. */
  pick(uniform: number): number {
    const { sums, size } = this;
    let left = uniform * sums[1];
    let node = 1;
    while (node < size) {
      node *= 2;
      if (left >= sums[node] && sums[node + 1] > 0) left -= sums[node++];
    }
    return node - size;
  }
}
