import type { Plan } from '../../plan/schema';
import type { PlanStudy } from '../../plan/study-schema';
import { rankFailures, type Failure } from './failure';
import { goalAnswer, type GoalAnswer } from './goal';
import { prepareStudy, type StudyOutline } from './prepare';
import type { StudyPoint } from './run';
import { localLane, solveStudy } from './schedule';

export interface StudyResult extends StudyOutline {
  points: StudyPoint[];
  goal?: GoalAnswer;
  ranking?: Failure[];
}

export function studyResult(outline: StudyOutline, points: StudyPoint[]): StudyResult {
  return {
    ...outline,
    points,
    ...(outline.type === 'goal' && { goal: goalAnswer(outline, points) }),
    ...(outline.type === 'failure' && { ranking: rankFailures(outline, points) }),
  };
}

/** Runs a study on the calling thread. */
export async function runStudy(plan: Plan, study: PlanStudy): Promise<StudyResult> {
  const prepared = prepareStudy(plan, study);
  return studyResult(prepared.outline, await solveStudy(prepared.outline, [localLane(prepared)]));
}
