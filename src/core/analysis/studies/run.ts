import * as z from 'zod';
import type { Method } from '../results';

const METHODS = ['exact', 'approximate', 'simulated'] as const;

/** What to evaluate. */
export interface StudyCase {
  /** The value of each varied input. */
  at: number[];
  /** The node that is out, in a failure study. */
  without?: string;
}

/** How many stated loads a case has, and how many of them are not met or cannot be judged. */
const caseLoadsSchema = z.object({
  stated: z.number(),
  unmet: z.number(),
  uncertain: z.number(),
  /** The unmet load that gets the smallest share, as "link North". */
  worst: z.string().optional(),
  doubt: z.string().optional(),
});
export type CaseLoads = z.infer<typeof caseLoadsSchema>;

export const studyPointSchema = z.object({
  at: z.array(z.number()).max(2),
  without: z.string().optional(),
  /** The value of each measure. */
  values: z.array(z.number().nullable()).max(20),
  /** The least exact method behind the values. */
  method: z.enum(METHODS),
  loads: caseLoadsSchema.optional(),
  /** Why the case has no answer. */
  reason: z.string().optional(),
  /** Set where the study stopped, since this case is too much work. Those after it were not tried. */
  stopsStudy: z.literal(true).optional(),
});
export type StudyPoint = z.infer<typeof studyPointSchema>;

/** What running a study gives: plain data, which a page may hand to the host for a report. */
export const studyRunSchema = z.object({
  study: z.string(),
  points: z.array(studyPointSchema),
  /** Why there are no points. */
  reason: z.string().optional(),
});
export type StudyRun = z.infer<typeof studyRunSchema>;

/** A worker's share of a study. It ends early at a case that stops the study. */
export function solveBatch(solve: (studyCase: StudyCase) => StudyPoint, cases: readonly StudyCase[]): StudyPoint[] {
  const points: StudyPoint[] = [];
  while (points.length < cases.length && !points.at(-1)?.stopsStudy) points.push(solve(cases[points.length]));
  return points;
}

export function minExact(results: readonly { method: Method }[]): Method {
  return METHODS[results.reduce((worst, { method }) => Math.max(worst, METHODS.indexOf(method)), 0)];
}
