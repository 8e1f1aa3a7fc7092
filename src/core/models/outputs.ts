/** Outputs and sources that several families share. */
export const STABLE = { label: 'Stable' };
export const REASON = { label: 'Reason' };
export const WARNING = { label: 'Warning' };
export const CONVERGED = { label: 'Converged' };
export const UTILIZATION = { label: 'Utilization', unit: '%' };
export const SLOT_THROUGHPUT = { label: 'Throughput', unit: 'packets/slot' };
export const SLOT_DELAY = { label: 'Mean delay', unit: 'slots' };

export const moSection = (section: string): string =>
  `Mo, Performance Modeling of Communication Networks with Markov Chains (2010), ${section}`;

/** Null for a value too large for a double. */
export const finiteOrNull = (value: number): number | null => (Number.isFinite(value) ? value : null);

/** How far probabilities that should sum to 1 may miss it. */
export const ROW_TOLERANCE = 1e-9;
