import { recordsOf } from './records';
import type { Plan } from './schema';

const WIFI_KINDS = ['link', 'radio', 'userArea', 'wall', 'measurement', 'trunk', 'demand'] as const;

/** A plan of cells, on which no Wi-Fi or mesh setting has any bearing. */
export function isCellsOnly(plan: Plan): boolean {
  return plan.cells.length + plan.areas.length > 0 && !WIFI_KINDS.some((kind) => recordsOf(plan, kind).length);
}
