import { InputError } from '../input/input-error';
import { findModel } from '../models/catalog';
import type { PlanCalculation } from '../plan/schema';
import type { CalculationResult } from './results';

/** A kept calculation whose input does not fit has a reason instead of an output; it never fails the plan. */
export function evaluateCalculation({ id, model, input }: PlanCalculation): CalculationResult {
  try {
    return { id, model, output: findModel(model).run(input) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { id, model, output: null, reason: error.message };
  }
}
