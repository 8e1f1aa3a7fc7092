import type { Plan } from '../schema';

/** What the hearing model and the radios in use take for granted, as sentences for a report. */
export function radioAssumptions(plan: Plan): string[] {
  return [
    plan.hearing.model === 'range'
      ? `Nodes hear each other up to ${plan.hearing.rangeM} m apart, and not at all beyond.`
      : 'Nodes hear only those that the plan lists.',
  ];
}
