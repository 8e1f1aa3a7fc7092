import type { Plan } from '../../plan/schema';
import type { EvaluatedPlan } from '../compare';
import type { Finding } from '../results';

export interface Candidate {
  label: string;
  plan: Plan;
}

export type Proposer = (evaluated: EvaluatedPlan, subjects: string[], finding: Finding) => Candidate[];
