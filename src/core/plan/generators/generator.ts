import type * as z from 'zod';
import { describeFields, type FieldDescription } from '../../input/fields';
import { validate } from '../../input/validate';
import { emptyPlan } from '../parse';
import type { Plan } from '../schema';

/** Makes a regular layout as a fragment, to be inserted into a plan. */
export interface LayoutGenerator {
  title: string;
  inputs: FieldDescription[];
  generate(input: unknown): Plan;
}

export function defineGenerator<Shape extends Record<string, z.ZodType>>(
  title: string,
  input: z.ZodObject<Shape>,
  make: (input: z.output<z.ZodObject<Shape>>) => Partial<Plan>,
): LayoutGenerator {
  return {
    title,
    inputs: Object.values<FieldDescription>(describeFields(input)),
    generate: (given) => ({ ...emptyPlan(), ...make(validate(input, given)) }),
  };
}
