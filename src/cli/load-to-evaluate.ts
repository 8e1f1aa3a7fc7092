import { locateErrors } from '../core/input/input-error';
import type { Plan } from '../core/plan/schema';
import { bytesToEvaluate } from '../formats/memory';
import { loadPlan } from '../host/files';
import { checkMemory } from '../system/heap';
import { warn } from './output';

/** The plan in a file, unless evaluating it would not fit in memory. `plansHeld` counts those evaluated side by side. */
export function loadToEvaluate(file: string, version?: string, plansHeld = 1): Plan {
  const plan = loadPlan(file, version, warn);
  locateErrors(file, () => checkMemory('evaluating it', plansHeld * bytesToEvaluate(plan)));
  return plan;
}
