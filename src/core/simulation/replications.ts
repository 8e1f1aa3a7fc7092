/** Student's t at 97.5% for 1 to 5 degrees of freedom, where the series below is too coarse. */
const FEW_DEGREES = [12.706, 4.303, 3.182, 2.776, 2.571];
const NORMAL = 1.959964;

/** Fisher's expansion of the two-sided 95% point of Student's t in powers of 1 / degrees. */
export function studentT95(degrees: number): number {
  const z = NORMAL;
  return (
    FEW_DEGREES[degrees - 1] ??
    z +
      (z ** 3 + z) / (4 * degrees) +
      (5 * z ** 5 + 16 * z ** 3 + 3 * z) / (96 * degrees ** 2) +
      (3 * z ** 7 + 19 * z ** 5 + 17 * z ** 3 - 15 * z) / (384 * degrees ** 3)
  );
}

/** The mean of one quantity over independent replications, by Welford's update. */
export class ReplicatedMean {
  mean = 0;
  private count = 0;
  private squares = 0;

  add(value: number): void {
    const step = value - this.mean;
    this.mean += step / ++this.count;
    this.squares += step * (value - this.mean);
  }

  /** The 95% half-width. It takes at least two replications. */
  get halfWidth(): number {
    return studentT95(this.count - 1) * Math.sqrt(this.squares / (this.count - 1) / this.count);
  }
}
