import type { FieldDescription } from '../../src/core/input/fields';
import { InputError } from '../../src/core/input/input-error';
import { parseDecimal, validate } from '../../src/core/input/validate';

const scaleOf = ({ unit }: FieldDescription): number => (unit === '%' ? 100 : 1);

export function textOf(field: FieldDescription, value: unknown): string {
  if (typeof value === 'number') return String(Number((value * scaleOf(field)).toPrecision(10)));
  return typeof value === 'string' ? value : '';
}

/** The value that typed text stands for: undefined for an optional field left empty. Throws if it is not valid. */
export function valueOf(field: FieldDescription, text: string): unknown {
  const trimmed = text.trim();
  if (!trimmed && field.required) throw new InputError('', 'needs a value');
  if (!trimmed) return undefined;
  if (field.kind !== 'number') return validate(field.schema, trimmed);
  // A comma is a decimal mark, unless it could be separating thousands.
  const number = parseDecimal(/^[^0].*,\d{3}$/.test(trimmed) ? trimmed : trimmed.replace(',', '.'));
  if (number === undefined) throw new InputError('', 'must be a number, such as 1500 or 2.5');
  return validate(field.schema, Number((number / scaleOf(field)).toPrecision(15)), scaleOf(field));
}
