/** The schema lists every fault, which for a long list of faulty records takes gigabytes. This stops at the first. */
import * as z from 'zod';
import { membersOf, unwrapped } from '../input/fields';
import { InputError, locateErrors } from '../input/input-error';
import { isRecord, placeOf, validate, validateFew } from '../input/validate';
import { explicitHearingSchema } from '../radio/hearing-settings';
import { kindOf, listKeyOf, RECORD_KINDS } from './records';
import { planSchema, type Plan } from './schema';

/** Longer than any list that a record may hold. */
const OVERLONG = 100_001;

/** The schema checks a list's entries before its length, and is spared those beyond any limit. */
function clipped(record: unknown): unknown {
  if (!isRecord(record)) return record;
  for (const key in record) {
    const value = record[key];
    if (Array.isArray(value) && value.length > OVERLONG) return clipped({ ...record, [key]: value.slice(0, OVERLONG) });
  }
  return record;
}

/** From this length, a list is checked sooner by generating code for its schema. A page may not do that. */
const MIN_COMPILED = 1000;
const compiledSchemas = new WeakMap<z.ZodType, z.ZodType>();

function compiled<Schema extends z.ZodType>(schema: Schema): Schema {
  if (!compiledSchemas.has(schema)) compiledSchemas.set(schema, z.compile(built(schema)));
  return compiledSchemas.get(schema) as Schema;
}

/** zod compiles no schema with a lazy object in it that has not yet made its fields. */
function built<Schema extends z.ZodType>(schema: Schema): Schema {
  const inner = unwrapped(schema);
  (inner instanceof z.ZodArray ? [inner.element as z.ZodType] : Object.values(membersOf(inner))).forEach(built);
  return schema;
}

function validateEach<Schema extends z.ZodType>(schema: Schema, list: unknown[], place: string): z.output<Schema>[] {
  const quick = list.length >= MIN_COMPILED && !z.config().jitless ? compiled(schema) : null;
  return list.map((item, index) => {
    try {
      return quick ? validate(quick, clipped(item)) : validateFew(schema, clipped(item));
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const within = error.place && !error.place.startsWith('[') ? `.${error.place}` : error.place;
      throw new InputError(`${place}${placeOf(list, [index])}${within}`, error.reason);
    }
  });
}

export function validatePlan(fields: Record<string, unknown>): Plan {
  const lists = RECORD_KINDS.flatMap((kind) => {
    const list = fields[listKeyOf(kind)];
    return Array.isArray(list) ? [{ kind, key: listKeyOf(kind), list }] : [];
  });
  const { hearing } = fields;
  const pairs = isRecord(hearing) && Array.isArray(hearing.hears) ? hearing.hears : null;
  const plan = validateFew(planSchema, {
    ...fields,
    ...Object.fromEntries(lists.map(({ key }) => [key, []])),
    ...(pairs && { hearing: { ...(hearing as object), hears: [] } }),
  });
  for (const { kind, key, list } of lists) {
    const { maxRecords } = kindOf(kind);
    if (list.length > maxRecords) locateErrors(key, () => validate(z.array(z.unknown()).max(maxRecords), list));
  }
  if (pairs && plan.hearing.model === 'explicit')
    plan.hearing.hears = validateEach(explicitHearingSchema.shape.hears.element, pairs, 'hearing.hears');
  for (const { kind, key, list } of lists) Object.assign(plan, { [key]: validateEach(kindOf(kind).schema, list, key) });
  return plan;
}
