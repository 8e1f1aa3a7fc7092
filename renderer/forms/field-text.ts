import type { FieldDescription } from '../../src/core/input/fields';
import { InputError } from '../../src/core/input/input-error';
import { isRecord, parseDecimal, validate } from '../../src/core/input/validate';

const scaleOf = ({ unit }: FieldDescription): number => (unit === '%' ? 100 : 1);

/** The text for a value: `3`, `infinite`, `1, 2, 3` or `up: 1, down: 0`. */
export function textOf(field: FieldDescription, value: unknown): string {
  if (typeof value === 'number') return String(Number((value * scaleOf(field)).toPrecision(10)));
  // Lattice states such as "2,0" hold a comma themselves.
  const list = (items: string[]): string => items.join(items.some((item) => item.includes(',')) ? '; ' : ', ');
  if (Array.isArray(value)) return list(value.map((item) => textOf(field, item)));
  if (isRecord(value)) return list(Object.entries(value).map(([name, item]) => `${name}: ${textOf(field, item)}`));
  return typeof value === 'string' ? value : '';
}

function numberOf(field: FieldDescription, text: string): number | undefined {
  const number = parseDecimal(text);
  return number === undefined ? undefined : Number((number / scaleOf(field)).toPrecision(15));
}

/** What the text could stand for in a field that takes more than one form, most specific first. */
function readings(field: FieldDescription, text: string): unknown[] {
  // In "1,500, 2,000" and in "2,000", a comma without a space after it separates thousands.
  const hasThousands = /^[\d\s,.-]+$/.test(text) && /, |,0\d\d/.test(text);
  const items = (hasThousands ? text.replace(/(?<=\d),(?=\d{3}(?!\d))/g, '') : text)
    .split(text.includes(';') ? ';' : ',')
    .map((item) => item.trim())
    .filter(Boolean);
  const numbers = items.map((item) => numberOf(field, item));
  const pairs = items
    .map((item) => /^(.*?)\s*:([^:]*)$/.exec(item) ?? [])
    .map(([, name, value = '']) => [name, numberOf(field, value)] as const);
  return [
    numberOf(field, text),
    numbers.includes(undefined) ? undefined : numbers,
    pairs.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(pairs),
    ...(field.kind === 'list' ? [items] : [text, items]),
  ].filter((reading) => reading !== undefined);
}

/** The value that typed text stands for: undefined for an optional field left empty. Throws if it is not valid. */
export function valueOf(field: FieldDescription, text: string): unknown {
  const trimmed = text.trim();
  if (!trimmed && field.required) throw new InputError('', 'needs a value');
  if (!trimmed) return undefined;
  if (field.kind === 'text') return validate(field.schema, trimmed);
  if (field.kind === 'number') {
    // A comma is a decimal mark, unless it could be separating thousands.
    const number = numberOf(field, /^[^0].*,\d{3}$|^[1-9],\d{3}$/.test(trimmed) ? trimmed : trimmed.replace(',', '.'));
    if (number === undefined) throw new InputError('', 'must be a number, such as 1500 or 2.5');
    return validate(field.schema, number, scaleOf(field));
  }
  const candidates = readings(field, trimmed);
  const fitting = candidates.find((reading) => field.schema.safeParse(reading).success);
  if (fitting === undefined && typeof candidates[0] === 'string')
    throw new InputError('', `cannot be read. ${field.help ?? ''}`.replace(/[. ]+$/, ''));
  return fitting ?? validate(field.schema, candidates[0], scaleOf(field));
}
