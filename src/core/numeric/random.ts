/** A source of uniform numbers in [0, 1). */
export type Random = () => number;

/** The sfc32 generator. Equal seeds give equal streams on every platform. */
export function seededRandom(seed: number): Random {
  let a = 0x9e3779b9;
  let b = seed | 0;
  let c = Math.floor(seed / 2 ** 32) ^ 0x85ebca6b;
  let counter = 1;
  const next = (): number => {
    const output = (a + b + counter++) | 0;
    a = b ^ (b >>> 9);
    b = (c + (c << 3)) | 0;
    c = (((c << 21) | (c >>> 11)) + output) | 0;
    return (output >>> 0) / 2 ** 32;
  };
  // Neighbouring seeds start out correlated.
  for (let round = 0; round < 16; round++) next();
  return next;
}
