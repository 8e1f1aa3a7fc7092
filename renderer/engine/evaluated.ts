import type { EvaluatedPlan } from '../../src/core/analysis/compare';
import type { Answer } from './live-task.svelte';

export function evaluatedPlanOf(answer: Answer<'evaluate'> | null): EvaluatedPlan | null {
  return answer && { plan: answer.plan, evaluation: answer.result };
}
