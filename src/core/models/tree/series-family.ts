/**
 * One matrix power series for each number of senders from 0 to the truncation. The terms of an entry lie side by side,
 * so that multiplying two series is a plain dot product.
 */
export class SeriesFamily {
  readonly values: Float64Array;
  /** Entries in one matrix. */
  readonly block: number;

  constructor(
    members: number,
    readonly rows: number,
    readonly columns: number,
    readonly terms: number,
  ) {
    this.block = rows * columns;
    this.values = new Float64Array(members * this.block * terms);
  }

  /** Where the series of one entry starts. */
  at(member: number, row: number, column: number): number {
    return (member * this.block + row * this.columns + column) * this.terms;
  }

  /** Adds one term of every entry, for the members from `first` on. */
  addTerm(term: number, first: number, entries: ArrayLike<number>): void {
    for (let k = 0; k < entries.length; k++) this.values[(first * this.block + k) * this.terms + term] += entries[k];
  }
}

/** The part of term `term` of left[a] × right[b], at one entry, that uses the left terms `from` to `to`. */
export function productTerm(
  [left, right]: [SeriesFamily, SeriesFamily],
  a: number,
  b: number,
  entry: number,
  [term, from, to]: [number, number, number],
): number {
  const [leftValues, rightValues] = [left.values, right.values];
  const row = Math.floor(entry / right.columns);
  let total = 0;
  for (let inner = 0; inner < left.columns; inner++) {
    const leftAt = left.at(a, row, inner);
    const rightAt = right.at(b, inner, entry % right.columns) + term;
    let k = from;
    // Four products at a time keep the processor from waiting on each addition.
    for (; k + 3 <= to; k += 4) {
      const i = leftAt + k;
      const j = rightAt - k;
      total +=
        leftValues[i] * rightValues[j] +
        leftValues[i + 1] * rightValues[j - 1] +
        (leftValues[i + 2] * rightValues[j - 2] + leftValues[i + 3] * rightValues[j - 3]);
    }
    for (; k <= to; k++) total += leftValues[leftAt + k] * rightValues[rightAt - k];
  }
  return total;
}
