import * as z from 'zod';
import { lazyObject } from '../core/input/fields';

export const versionTotalsSchema = lazyObject(() => ({
  throughputMbps: z.number(),
  worstBlocking: z.number().nullable(),
  fairness: z.number().nullable(),
  /** Findings that are errors or warnings. */
  problems: z.int().min(0),
  // Versions that an earlier release saved have none of the following.
  status: z.enum(['met', 'unmet', 'uncertain', 'unstated']).optional(),
  offeredMbps: z.number().optional(),
  deliveredMbps: z.number().optional(),
  headroom: z.object({ growth: z.number(), maxGrowth: z.number() }).nullish(),
  endToEnd: z.object({ slowestMbps: z.number(), medianMbps: z.number(), totalMbps: z.number() }).nullish(),
}));
export type VersionTotals = z.infer<typeof versionTotalsSchema>;

export interface VersionInfo {
  name: string;
  note: string;
  /** ISO 8601, in UTC. */
  savedAt: string;
  /** As evaluated when it was saved. Absent if nobody had evaluated it then. */
  totals?: VersionTotals;
  /** A working copy that was kept when an import, say, replaced it. It is read and restored by name like any other. */
  unlisted?: true;
}
