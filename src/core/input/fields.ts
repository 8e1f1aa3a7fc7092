import * as z from 'zod';

/** What a person needs to know about a field. Forms, help texts and reports all read it from the schema. */
export interface FieldInfo {
  label: string;
  /** `%` marks a fraction: stored as 0.01, shown as 1%. */
  unit?: string;
  help?: string;
  /** Names for the values of a choice. */
  choiceLabels?: Record<string, string>;
  /** The project format that took this name. Until then, a plan could hold a field of the user's own under it. */
  since?: number;
  /** Whether a value in plan JSON is meant for this field, where its type and shape cannot tell. */
  isOurs?: (value: unknown) => boolean;
}

export interface FieldDescription extends FieldInfo {
  key: string;
  kind: 'number' | 'text' | 'boolean' | 'choice' | 'list' | 'other';
  required: boolean;
  defaultValue: unknown;
  choices: { value: string; label: string }[];
  schema: z.ZodType;
}

const fieldInfo = z.registry<FieldInfo>();

export function field<Schema extends z.ZodType>(schema: Schema, info: FieldInfo): Schema {
  const labelled = schema.clone();
  fieldInfo.add(labelled as z.ZodType, info);
  return labelled;
}

/** As `z.object`, but its fields are made when first needed. Making every schema would slow the start of each command. */
export function lazyObject<Shape extends z.ZodRawShape>(makeShape: () => Shape): z.ZodObject<z.util.Writeable<Shape>> {
  let shape: Shape | undefined;
  return new z.ZodObject({
    type: 'object',
    get shape() {
      // As a plain value, since zod takes a getter for a possible cycle and then parses more slowly.
      Object.defineProperty(this, 'shape', { value: (shape ??= makeShape()) });
      return shape;
    },
  }) as z.ZodObject<Shape>;
}

export const identifier = z.string().min(1).max(500);
export const openProbability = z.number().gt(0).lt(1);

export function count(least: number, most: number): z.ZodNumber {
  return z.number().min(least).max(most).int();
}

function kindOf(schema: z.ZodType): FieldDescription['kind'] {
  if (schema instanceof z.ZodNumber) return 'number';
  if (schema instanceof z.ZodString) return 'text';
  if (schema instanceof z.ZodBoolean) return 'boolean';
  if (schema instanceof z.ZodEnum) return 'choice';
  return schema instanceof z.ZodArray ? 'list' : 'other';
}

/** The schema of a value that is given. */
export function unwrapped(schema: z.ZodType): z.ZodType {
  return schema instanceof z.ZodOptional || schema instanceof z.ZodDefault
    ? unwrapped(schema.unwrap() as z.ZodType)
    : schema;
}

/** The fields of an object, or of all the alternatives of one. None for any other schema. */
export function membersOf(schema: z.ZodType): Record<string, z.ZodType> {
  const inner = unwrapped(schema);
  if (inner instanceof z.ZodUnion) return Object.assign({}, ...(inner.options as z.ZodType[]).map(membersOf));
  return inner instanceof z.ZodObject ? inner.shape : {};
}

export function infoOf(schema: z.ZodType): FieldInfo | undefined {
  const isWrapped = schema instanceof z.ZodOptional || schema instanceof z.ZodDefault;
  return fieldInfo.get(schema) ?? (isWrapped ? infoOf(schema.unwrap() as z.ZodType) : undefined);
}

export function describeField(key: string, schema: z.ZodType): FieldDescription {
  const [inner, info] = [unwrapped(schema), infoOf(schema)];
  const absent = schema.safeParse(undefined);
  const values = inner instanceof z.ZodEnum ? inner.options.map(String) : [];
  return {
    label: key,
    ...info,
    key,
    kind: kindOf(inner),
    required: !absent.success,
    defaultValue: absent.data,
    choices: values.map((value) => ({ value, label: info?.choiceLabels?.[value] ?? value })),
    schema,
  };
}

export function describeFields<Shape extends Record<string, z.ZodType>>(object: {
  shape: Shape;
}): Record<keyof Shape, FieldDescription> {
  const entries = Object.entries(object.shape).map(([key, schema]) => [key, describeField(key, schema)]);
  return Object.fromEntries(entries) as Record<keyof Shape, FieldDescription>;
}
