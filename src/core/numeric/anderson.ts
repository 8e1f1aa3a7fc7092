/** Keeps the least-squares problem solvable when past steps are nearly parallel. */
const RIDGE = 1e-9;

/**
 * Anderson acceleration of x = F(x): the next guess is the mix of the last few whose residuals F(x) - x cancel best.
 * With no history it is plain damped iteration.
 */
export class Anderson {
  /**
   * Residuals and damped guesses, oldest first. The first `count` are changes from one round to the next, and the one
   * after them is the last round itself. Any others are spare.
   */
  private readonly residuals: Float64Array[] = [];
  private readonly guesses: Float64Array[] = [];
  private count = -1;
  /** Square, with rows of `depth`: the dot products of the changes of residual, and room to solve with them. */
  private readonly products: number[];
  private readonly matrix: number[];
  private readonly weights: number[];

  constructor(private readonly depth: number) {
    this.products = new Array<number>(depth * depth).fill(NaN);
    this.matrix = this.products.slice();
    this.weights = this.products.slice(0, depth);
  }

  forget(): void {
    this.count = -1;
  }

  /** Replaces `x` with the next guess, given `image` = F(x). Keep `damping` the same until `forget`. */
  advance(x: Float64Array, image: Float64Array, damping: number): void {
    if (this.count === this.depth) this.dropOldest();
    this.remember(x, image, damping);
    if (!this.count) return;
    this.takeProducts();
    if (this.solve()) this.mix(x);
    else this.forget();
  }

  private dropOldest(): void {
    const { products, depth } = this;
    for (const list of [this.residuals, this.guesses]) list.push(list.shift() as Float64Array);
    for (let at = depth + 1; at < products.length; at++) products[at - depth - 1] = products[at];
    this.count--;
  }

  /** Takes the damped step, and turns the round before into a change. */
  private remember(x: Float64Array, image: Float64Array, damping: number): void {
    const { residuals, guesses } = this;
    const count = ++this.count;
    if (count === residuals.length) {
      const both = new Float64Array(2 * x.length);
      residuals.push(both.subarray(0, x.length));
      guesses.push(both.subarray(x.length));
    }
    const residual = residuals[count];
    const guess = guesses[count];
    for (let i = 0; i < x.length; i++) guess[i] = x[i] += damping * (residual[i] = image[i] - x[i]);
    if (!count) return;
    const residualChange = residuals[count - 1];
    const guessChange = guesses[count - 1];
    for (let i = 0; i < x.length; i++) {
      residualChange[i] = residual[i] - residualChange[i];
      guessChange[i] = guess[i] - guessChange[i];
    }
  }

  /** Of each change with the newest one and with the residual. Four sums go together, since each waits for its own last term. */
  private takeProducts(): void {
    const { residuals, products, weights, count, depth } = this;
    const last = count - 1;
    const newest = residuals[last];
    const residual = residuals[count];
    for (let row = 0; row < count; row += 2) {
      const next = Math.min(row + 1, last);
      const a = residuals[row];
      const b = residuals[next];
      let aNewest = 0;
      let aResidual = 0;
      let bNewest = 0;
      let bResidual = 0;
      for (let i = 0; i < a.length; i++) {
        aNewest += a[i] * newest[i];
        aResidual += a[i] * residual[i];
        bNewest += b[i] * newest[i];
        bResidual += b[i] * residual[i];
      }
      products[row * depth + last] = products[last * depth + row] = aNewest;
      products[next * depth + last] = products[last * depth + next] = bNewest;
      weights[row] = aResidual;
      weights[next] = bResidual;
    }
  }

  /** Gaussian elimination without pivoting, which is stable for a positive definite system. False if it broke down. */
  private solve(): boolean {
    const { products, matrix, weights, count, depth } = this;
    for (let at = 0; at < count * depth; at++) matrix[at] = products[at];
    for (let row = 0; row < count; row++) matrix[row * depth + row] *= 1 + RIDGE;
    for (let pivot = 0; pivot < count; pivot++)
      for (let row = 0; row < count; row++) {
        if (row === pivot) continue;
        const ratio = matrix[row * depth + pivot] / matrix[pivot * depth + pivot];
        for (let column = pivot; column < count; column++)
          matrix[row * depth + column] -= ratio * matrix[pivot * depth + column];
        weights[row] -= ratio * weights[pivot];
      }
    for (let row = 0; row < count; row++)
      if (!Number.isFinite((weights[row] /= matrix[row * depth + row]))) return false;
    return true;
  }

  private mix(x: Float64Array): void {
    const { guesses, weights, count } = this;
    for (let row = 0; row < count; row += 2) {
      const a = guesses[row];
      const b = guesses[row + 1];
      const aWeight = weights[row];
      const bWeight = row + 1 < count ? weights[row + 1] : 0;
      for (let i = 0; i < x.length; i++) x[i] = x[i] - aWeight * a[i] - bWeight * b[i];
    }
  }
}
