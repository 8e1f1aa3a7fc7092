/** The point in [low, high] where `isPast` turns from false to true, to the last bit. */
export function bisect(low: number, high: number, isPast: (x: number) => boolean): number {
  if (!(low <= high) || !Number.isFinite(high - low)) throw new RangeError(`Cannot bisect [${low}, ${high}]`);
  for (;;) {
    const middle = low + (high - low) / 2;
    if (middle <= low || middle >= high) return middle;
    if (isPast(middle)) high = middle;
    else low = middle;
  }
}

/** As `bisect`, for a positive root whose order of magnitude is unknown. */
export function bisectPositive(low: number, high: number, isPast: (x: number) => boolean): number {
  while (high > 2 * low) {
    const middle = Math.sqrt(low) * Math.sqrt(high);
    if (middle <= low) break;
    if (isPast(middle)) high = middle;
    else low = middle;
  }
  return bisect(low, high, isPast);
}

/** The least whole number from 0 that is `enough`. Larger numbers must be enough too. */
export function leastCount(enough: (count: number) => boolean): number {
  let low = -1;
  let high = 0;
  while (!enough(high)) [low, high] = [high, 2 * high + 1];
  while (high - low > 1) {
    const middle = Math.floor((low + high) / 2);
    if (enough(middle)) high = middle;
    else low = middle;
  }
  return high;
}
