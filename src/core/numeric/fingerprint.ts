const float = new Float64Array(1);
const halves = new Int32Array(float.buffer);

/** A 64-bit digest of a sequence of numbers, for cache keys. It is not proof against a crafted collision. */
export class Fingerprint {
  private low = 0x243f6a88;
  private high = 0x13198a2e;
  private count = 0;

  integer(value: number): this {
    // Both steps can be undone, so two sequences that differ in one place never share a digest.
    const low = Math.imul(this.low ^ value, 0x9e3779b1);
    const high = Math.imul(this.high + (low ^ (low >>> 15)), 0x85ebca6b);
    this.high = high ^ (high >>> 13);
    this.low = (((low << 13) | (low >>> 19)) + this.high) | 0;
    this.count++;
    return this;
  }

  number(value: number): this {
    float[0] = value;
    return this.integer(halves[0]).integer(halves[1]);
  }

  integers(values: ArrayLike<number>): this {
    for (let i = 0; i < values.length; i++) this.integer(values[i]);
    return this.integer(values.length);
  }

  numbers(values: ArrayLike<number>): this {
    for (let i = 0; i < values.length; i++) this.number(values[i]);
    return this.integer(values.length);
  }

  /** Half the digest, for uses where a collision does no harm. */
  toInteger(): number {
    return this.low;
  }

  toString(): string {
    return `${this.count}:${this.low}:${this.high}`;
  }
}
