import * as z from 'zod';

export const versionTotalsSchema = z.object({
  throughputMbps: z.number(),
  worstBlocking: z.number().nullable(),
  fairness: z.number().nullable(),
  /** Findings that are errors or warnings. */
  problems: z.int().min(0),
});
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
