import '../no-eval';
import { prepareStudy, type PreparedStudy } from '../../src/core/analysis/studies/prepare';
import { solveBatch, type StudyCase } from '../../src/core/analysis/studies/run';
import type { Plan } from '../../src/core/plan/schema';
import type { PlanStudy } from '../../src/core/plan/study-schema';

/** The first message brings the study. Each later one is a batch of its cases, and is answered with their points. */
export type StudyMessage = { plan: Plan; study: PlanStudy } | StudyCase[];

let prepared: PreparedStudy;

addEventListener('message', ({ data }: MessageEvent<StudyMessage>) => {
  if (Array.isArray(data)) postMessage(solveBatch(prepared.solve, data));
  else prepared = prepareStudy(data.plan, data.study);
});
