/** A question about what a vertex finds around it at the moments when it is free, with room for the answer. */
export interface Probe {
  readonly vertex: number;
  readonly watched: Int32Array;
  /** If given, each state counts with the product of these over the watched vertices active in it. */
  readonly factors: Float64Array | null;
  /** The mean of that product. */
  mean: number;
  /** Each watched vertex's chance of being free, with states so weighted. */
  readonly free: Float64Array;
}

/** What `mean` would be if all vertices were independent. */
export function independentMean({ watched, factors }: Probe, intensity: Float64Array, free: Float64Array): number {
  let mean = 1;
  if (factors)
    for (let k = 0; k < watched.length; k++)
      mean *= 1 - (1 - factors[k]) * Math.min(1, intensity[watched[k]] * free[watched[k]]);
  return mean;
}
