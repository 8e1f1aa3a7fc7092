/** Keeps the least-squares problem solvable when past steps are nearly parallel. */
const RIDGE = 1e-9;

interface Round {
  residual: Float64Array;
  guess: Float64Array;
}

function dot(a: Float64Array, b: Float64Array): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** Gaussian elimination without pivoting, which is stable for the positive definite systems here. */
function solveInPlace(matrix: number[][], side: number[]): number[] {
  for (let pivot = 0; pivot < side.length; pivot++)
    for (let row = 0; row < side.length; row++) {
      if (row === pivot) continue;
      const ratio = matrix[row][pivot] / matrix[pivot][pivot];
      for (let column = pivot; column < side.length; column++) matrix[row][column] -= ratio * matrix[pivot][column];
      side[row] -= ratio * side[pivot];
    }
  return side.map((value, row) => value / matrix[row][row]);
}

/**
 * Anderson acceleration of x = F(x): the next guess is the mix of the last few whose residuals F(x) - x cancel best.
 * With no history it is plain damped iteration.
 */
export class Anderson {
  /** Changes from one round to the next, oldest first: of the residual, and of the damped guess. */
  private readonly history: Round[] = [];
  private readonly products: number[][] = [];
  private last: Round | null = null;

  constructor(private readonly depth: number) {}

  forget(): void {
    this.history.length = this.products.length = 0;
    this.last = null;
  }

  /** Replaces `x` with the next guess, given `image` = F(x). Keep `damping` the same until `forget`. */
  advance(x: Float64Array, image: Float64Array, damping: number): void {
    const spare = this.history.length === this.depth ? this.dropOldest() : undefined;
    const { residual, guess } = spare ?? { residual: new Float64Array(x.length), guess: new Float64Array(x.length) };
    for (let i = 0; i < x.length; i++) {
      residual[i] = image[i] - x[i];
      guess[i] = x[i] + damping * residual[i];
    }
    this.remember(residual, guess);
    x.set(guess);
    const weights = solveInPlace(
      this.products.map((row, index) => row.map((value, column) => (column === index ? value * (1 + RIDGE) : value))),
      this.history.map((change) => dot(change.residual, residual)),
    );
    if (!weights.every(Number.isFinite)) return this.forget();
    this.history.forEach((change, index) => {
      const weight = weights[index];
      for (let i = 0; i < x.length; i++) x[i] -= weight * change.guess[i];
    });
  }

  private dropOldest(): Round | undefined {
    this.products.shift();
    for (const row of this.products) row.shift();
    return this.history.shift();
  }

  private remember(residual: Float64Array, guess: Float64Array): void {
    const change = this.last;
    this.last = { residual, guess };
    if (!change) return;
    for (let i = 0; i < residual.length; i++) {
      change.residual[i] = residual[i] - change.residual[i];
      change.guess[i] = guess[i] - change.guess[i];
    }
    this.history.push(change);
    const row = this.history.map((earlier) => dot(earlier.residual, change.residual));
    this.products.forEach((earlier, index) => earlier.push(row[index]));
    this.products.push(row);
  }
}
