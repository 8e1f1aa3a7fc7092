/** The value that `fraction` of the values do not exceed. It is always one of the values; 0 if there are none. */
export function quantile(values: readonly number[], fraction: number): number {
  const sorted = Float64Array.from(values).sort();
  return sorted.at(Math.round(fraction * (sorted.length - 1))) ?? 0;
}

export function median(values: readonly number[]): number {
  return quantile(values, 0.5);
}
