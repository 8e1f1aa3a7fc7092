import type * as z from 'zod';
import { InputError } from './input-error';

const TYPE_NAMES: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
};

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list';
  if (isRecord(value)) return 'an object';
  if (typeof value !== 'string') return String(value);
  return JSON.stringify(value.length > 40 ? `${value.slice(0, 40)}…` : value);
}

function childOf(value: unknown, step: PropertyKey): unknown {
  return typeof value === 'object' && value !== null ? (value as Record<PropertyKey, unknown>)[step] : undefined;
}

/** Writes a path as `links[3] ("uplink").from`: the id finds a record faster than its position does. */
export function placeOf(root: unknown, path: readonly PropertyKey[]): string {
  let place = '';
  let value = root;
  for (const step of path) {
    value = childOf(value, step);
    if (typeof step !== 'number') place += `${place ? '.' : ''}${String(step)}`;
    else place += isRecord(value) && typeof value.id === 'string' ? `[${step}] (${show(value.id)})` : `[${step}]`;
  }
  return place;
}

function oneOf(options: readonly unknown[], value: unknown): string {
  return `must be ${options.length > 1 ? 'one of ' : ''}${options.map(show).join(', ')}, not ${show(value)}`;
}

function causeOf(issue: z.core.$ZodIssue, value: unknown, scale: number): string {
  if (value === undefined && issue.code !== 'custom') return 'is missing';
  if (value === null && issue.code === 'invalid_type')
    return `is empty, and must be ${TYPE_NAMES[issue.expected] ?? issue.expected}`;
  const scaled = (number: unknown): number => Number((Number(number) * scale).toPrecision(15));
  switch (issue.code) {
    case 'invalid_type':
      return `must be ${TYPE_NAMES[issue.expected] ?? issue.expected}, not ${show(value)}`;
    case 'too_small':
      if (typeof value === 'number')
        return `must be ${issue.inclusive ? 'at least' : 'above'} ${scaled(issue.minimum)}, not ${scaled(value)}`;
      return issue.minimum === 1 ? 'must not be empty' : `needs at least ${issue.minimum} entries`;
    case 'too_big':
      if (typeof value === 'number')
        return `must be ${issue.inclusive ? 'at most' : 'below'} ${scaled(issue.maximum)}, not ${scaled(value)}`;
      return `is over the limit of ${issue.maximum} ${typeof value === 'string' ? 'characters' : 'entries'}`;
    case 'invalid_value':
      return oneOf(issue.values, value);
    case 'unrecognized_keys':
      return `has no field ${issue.keys.map(show).join(', ')}`;
    case 'invalid_union':
      return 'options' in issue && issue.options ? oneOf(issue.options, value) : `cannot be ${show(value)}`;
    default:
      return issue.message;
  }
}

/** Checks `value` against `schema`, or throws the first fault in plain words. `scale` is 100 for percent fields. */
export function validate<Schema extends z.ZodType>(schema: Schema, value: unknown, scale = 1): z.output<Schema> {
  return dataOf(schema.safeParse(value), value, scale);
}

/** The same for a schema that checks few values, so that zod does not first generate code for each of its objects. */
export function validateFew<Schema extends z.ZodType>(schema: Schema, value: unknown): z.output<Schema> {
  return dataOf(schema.safeParse(value, { jitless: true }), value, 1);
}

function dataOf<Data>(result: z.ZodSafeParseResult<Data>, value: unknown, scale: number): Data {
  if (result.success) return result.data;
  const [issue] = result.error.issues;
  throw new InputError(placeOf(value, issue.path), causeOf(issue, issue.path.reduce(childOf, value), scale));
}

const idPositions = new WeakMap<object, Map<string, number>>();

/** Each id's position. The list is never changed in place, so it is indexed once. */
export function positionsById(records: readonly { id: string }[]): ReadonlyMap<string, number> {
  const known = idPositions.get(records);
  if (known) return known;
  const positions = new Map<string, number>();
  records.forEach(({ id }, position) => positions.set(id, position));
  idPositions.set(records, positions);
  return positions;
}

/** Maps each id to its position in the list named `listName`, refusing repeats. */
export function indexIds(listName: string, records: readonly { id: string }[]): Map<string, number> {
  const positions = new Map<string, number>();
  records.forEach(({ id }, position) => {
    if (positions.set(id, position).size > position) return;
    const first = records.findIndex((other) => other.id === id);
    throw new InputError(
      `${listName}[${position}].id`,
      `repeated id ${show(id)}, already used by ${listName}[${first}]`,
    );
  });
  return positions;
}

/** Reads a typed decimal number. Unlike `Number`, it takes neither blanks nor hexadecimal nor "Infinity". */
export function parseDecimal(text: string): number | undefined {
  const trimmed = text.trim().replace('−', '-');
  const value = /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(trimmed) ? Number(trimmed) : NaN;
  return Number.isFinite(value) ? value : undefined;
}
