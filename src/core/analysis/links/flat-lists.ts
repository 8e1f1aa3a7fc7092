/** Items grouped by owner in two flat arrays, which stay in the processor's cache where thousands of lists would not. */
export class FlatLists {
  /** Owner k has `items[start[k]]` up to `items[start[k + 1]]`, in their original order. */
  readonly start: Int32Array;
  readonly items: Int32Array;

  constructor(items: ArrayLike<number>, owners: number, ownerOf: ArrayLike<number>) {
    const start = (this.start = new Int32Array(owners + 1));
    for (let k = 0; k < items.length; k++) start[ownerOf[items[k]]]++;
    for (let owner = 1; owner <= owners; owner++) start[owner] += start[owner - 1];
    this.items = new Int32Array(items.length);
    for (let k = items.length - 1; k >= 0; k--) this.items[--start[ownerOf[items[k]]]] = items[k];
  }

  get owners(): number {
    return this.start.length - 1;
  }

  size(owner: number): number {
    return this.start[owner + 1] - this.start[owner];
  }

  first(owner: number): number {
    return this.items[this.start[owner]];
  }

  of(owner: number): number[] {
    const found: number[] = [];
    for (let at = this.start[owner]; at < this.start[owner + 1]; at++) found.push(this.items[at]);
    return found;
  }
}
