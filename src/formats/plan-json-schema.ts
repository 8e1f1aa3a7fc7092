import * as z from 'zod';
import { describeField } from '../core/input/fields';
import { planSchema } from '../core/plan/schema';

/** What a plan file may hold, for editors and other programs. It cannot say what spans records, such as unique ids. */
export function planJsonSchema(): object {
  const schema = z.toJSONSchema(planSchema, {
    io: 'input',
    override({ zodSchema, jsonSchema }) {
      const { label, unit, help } = describeField('', zodSchema as unknown as z.ZodType);
      const inUnits = unit && (unit === '%' ? 'A fraction: 0.01 is 1%.' : `Unit: ${unit}.`);
      if (label) jsonSchema.title = label;
      if (help ?? inUnits) jsonSchema.description = [help, inUnits].filter(Boolean).join(' ');
    },
  });
  return { $schema: schema.$schema, title: 'Cellwright plan', ...schema };
}
