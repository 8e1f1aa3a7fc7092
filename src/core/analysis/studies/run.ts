import * as z from 'zod';

/** One evaluated case: the value of each input, and of each measure. */
const pointSchema = z.object({
  at: z.array(z.number()).max(2),
  /** The node that is out, in a failure study. */
  without: z.string().optional(),
  values: z.array(z.number().nullable()).max(20),
  /** The least exact method behind the values. */
  method: z.enum(['exact', 'approximate', 'simulated']),
  /** Why there are no values. */
  reason: z.string().optional(),
});
export type StudyPoint = z.infer<typeof pointSchema>;

/** What running a study gives: plain data, which a page may hand to the host for a report. */
export const studyRunSchema = z.object({ study: z.string(), points: z.array(pointSchema) });
export type StudyRun = z.infer<typeof studyRunSchema>;
