import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { checkNesting, itemName, MAX_RECORDS } from '../item-fields';
import type { Kind } from './kind';

/** A run of one catalog model, kept with the plan. Its input is checked when it is run. */
export const calculationSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  model: field(identifier, { label: 'Model' }),
  input: field(z.record(z.string(), z.unknown()), { label: 'Input' }),
}));
export type PlanCalculation = z.infer<typeof calculationSchema>;

export const calculationKind: Kind<typeof calculationSchema, 'calculations'> = {
  list: 'calculations',
  schema: calculationSchema,
  maxRecords: MAX_RECORDS,
  since: 1,
  references: {},
  geometry: null,
  check: ({ input }) => checkNesting('input', input),
};
