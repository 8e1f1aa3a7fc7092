import type { Plan } from '../../plan/schema';
import type { PlanStudy } from '../../plan/study-schema';

/** The kept study with this id, or else with this name. */
export function findStudy({ studies }: Plan, wanted: string): PlanStudy | undefined {
  return studies.find(({ id }) => id === wanted) ?? studies.find(({ name }) => name === wanted);
}
