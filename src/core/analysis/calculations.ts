import { InputError } from '../input/input-error';
import { CATALOG, findModel } from '../models/catalog';
import type { PlanCalculation } from '../plan/schema';
import { refusalInWords } from './present/model-sheet';
import type { CalculationResult } from './results';

/** A kept calculation whose input does not fit has a reason instead of an output; it never fails the plan. */
export function evaluateCalculation({ id, model, input }: PlanCalculation): CalculationResult {
  const known = CATALOG.find((each) => each.id === model);
  try {
    return { id, model, output: findModel(model).run(input) };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { id, model, output: null, reason: known ? refusalInWords(known, error) : error.message };
  }
}
