import { normalize } from './distribution';

const RADIX = 2 ** 64;
const LOG_RADIX = 64 * Math.LN2;
/** The exponent of zero. */
const LOWEST = -(2 ** 30);
const INVERSE_POWERS = Float64Array.of(1, RADIX ** -1, RADIX ** -2, RADIX ** -3, 0);

/** mantissa × RADIX^exponent. The power is applied in halves, as it can be out of range when the product is not. */
function toNumber(mantissa: number, exponent: number): number {
  const half = 2 ** (32 * exponent);
  return exponent === 0 || mantissa === 0 ? mantissa : mantissa * half * half;
}

/**
 * Numbers from 0 upward with an exponent of their own, for weights that span thousands of decades. Unlike logarithms,
 * they keep all their digits however large they grow, and adding them is cheap.
 */
export class WideArray {
  /** From 1 / RADIX up to RADIX, or 0. */
  private readonly mantissas: Float64Array;
  private readonly exponents: Int32Array;

  constructor(readonly length: number) {
    this.mantissas = new Float64Array(length);
    this.exponents = new Int32Array(length).fill(LOWEST);
  }

  /** 1 followed by zeros. */
  static unit(length: number): WideArray {
    const array = new WideArray(length);
    array.store(0, 1, 0);
    return array;
  }

  copy(): WideArray {
    const array = new WideArray(this.length);
    array.mantissas.set(this.mantissas);
    array.exponents.set(this.exponents);
    return array;
  }

  /** this[at] += factor × source[from]. The factor may be any number from 0 to 1e280. */
  addScaled(at: number, factor: number, source: WideArray, from: number): void {
    if (factor < 1e-280) this.add(at, factor * RADIX ** 3 * source.mantissas[from], source.exponents[from] - 3);
    else this.add(at, factor * source.mantissas[from], source.exponents[from]);
  }

  /** this[at] += left[i] × right[j]. */
  addProduct(at: number, left: WideArray, i: number, right: WideArray, j: number): void {
    this.add(at, left.mantissas[i] * right.mantissas[j], left.exponents[i] + right.exponents[j]);
  }

  divide(at: number, divisor: number): void {
    if (divisor < 1e-280) this.store(at, this.mantissas[at] / (divisor * RADIX ** 3), this.exponents[at] + 3);
    else this.store(at, this.mantissas[at] / divisor, this.exponents[at]);
  }

  /** this[at] / other[j], as an ordinary number. */
  ratio(at: number, other: WideArray, j: number): number {
    return toNumber(this.mantissas[at] / other.mantissas[j], this.exponents[at] - other.exponents[j]);
  }

  log(at: number): number {
    return Math.log(this.mantissas[at]) + LOG_RADIX * this.exponents[at];
  }

  /** The numbers scaled to sum to 1. */
  law(): Float64Array {
    const top = this.exponents.reduce((most, exponent) => Math.max(most, exponent));
    return normalize(this.mantissas.map((mantissa, at) => toNumber(mantissa, this.exponents[at] - top + 1)));
  }

  private add(at: number, mantissa: number, exponent: number): void {
    if (mantissa === 0) return;
    if (!(mantissa > 0 && mantissa < Infinity)) throw new RangeError(`Cannot add ${mantissa} to a wide number`);
    for (; mantissa > RADIX; exponent++) mantissa /= RADIX;
    for (; mantissa < 1 / RADIX; exponent--) mantissa *= RADIX;
    const lead = this.exponents[at] - exponent;
    if (lead >= 0) this.store(at, this.mantissas[at] + mantissa * INVERSE_POWERS[Math.min(lead, 4)], exponent + lead);
    else this.store(at, mantissa + this.mantissas[at] * INVERSE_POWERS[Math.min(-lead, 4)], exponent);
  }

  private store(at: number, mantissa: number, exponent: number): void {
    if (mantissa === 0) return;
    for (; mantissa > RADIX; exponent++) mantissa /= RADIX;
    for (; mantissa < 1 / RADIX; exponent--) mantissa *= RADIX;
    this.mantissas[at] = mantissa;
    this.exponents[at] = exponent;
  }
}
