/** Each link keeps a dozen short arrays. They are cut from shared blocks, since a buffer for each is slow to make and to collect. */
const BLOCK_BYTES = 1 << 14;

let block = new ArrayBuffer(0);
let usedBytes = 0;

/** A new array of zeros. */
export function shortArray(length: number): Float64Array {
  const bytes = length * Float64Array.BYTES_PER_ELEMENT;
  if (usedBytes + bytes > block.byteLength) [block, usedBytes] = [new ArrayBuffer(Math.max(BLOCK_BYTES, bytes)), 0];
  usedBytes += bytes;
  return new Float64Array(block, usedBytes - bytes, length);
}

let spare = new Float64Array(0);

/** An array of at least this length, for use until the next call. */
export function scratch(length: number): Float64Array {
  return spare.length < length ? (spare = new Float64Array(2 * length)) : spare;
}
