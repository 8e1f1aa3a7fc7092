import type { FieldDescription } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { validate } from '../../input/validate';
import { evenSteps, logSteps } from '../../models/plotting';
import type { StudyAxis } from '../../plan/study-schema';
import type { Span } from './plan-inputs';

/** Without binary noise, so that three tenths of the way reads 0.3. */
export function tidy(value: number, size = Math.abs(value)): number {
  return Math.abs(value) < 1e-12 * size ? 0 : Number(value.toPrecision(12));
}

export function isWhole({ schema }: FieldDescription): boolean {
  return (
    [1, 2, 1000].some((n) => schema.safeParse(n).success) &&
    [0.5, 1.5, 999.5].every((n) => !schema.safeParse(n).success)
  );
}

/** The usual spacing goes with the usual start. */
export function isLogRange({ scale, from }: StudyAxis, usual: Span): boolean {
  return (scale ?? (from === undefined ? usual.scale : undefined)) === 'log';
}

/** The values that an axis takes, in order and each once. `usual` fills in what the study leaves open. */
export function axisValues(axis: StudyAxis, field: FieldDescription, usual: Span, usualSteps: number): number[] {
  const check = (value: number): number => (validate(field.schema, value, field.unit === '%' ? 100 : 1), value);
  const isRange = [axis.from, axis.to, axis.steps].some((part) => part !== undefined);
  if (axis.values && isRange) throw new InputError('', 'give either a list of values or a range, not both');
  const listed = axis.values ?? (isRange ? undefined : usual.values);
  if (listed) return [...new Set(listed.map(check))];

  const from = check(axis.from ?? usual.from ?? usual.values?.at(0) ?? 0);
  const to = check(axis.to ?? usual.to ?? usual.values?.at(-1) ?? 0);
  const isLog = isLogRange(axis, usual);
  if (isLog && Math.min(from, to) <= 0) throw new InputError('', 'logarithmic spacing needs both ends above 0');
  const whole = isWhole(field);
  const wholeCount = Math.abs(to - from) + 1;
  const steps = axis.steps ?? (whole && wholeCount <= 2 * usualSteps ? wholeCount : usualSteps);
  const spread = isLog ? logSteps(Math.min(from, to), Math.max(from, to), steps) : evenSteps(from, to, steps);
  if (isLog && from > to) spread.reverse();
  const size = isLog ? 0 : Math.max(Math.abs(from), Math.abs(to));
  return [...new Set(spread.map((value) => (whole ? Math.round(value) + 0 : tidy(value, size))))];
}

/** The span with ends that the field takes: a usual one is only a guess. */
export function fitSpan(span: Span, field: FieldDescription): Span {
  const { from, to } = span;
  if (from === undefined || to === undefined) return span;
  const round = (value: number): number => (isWhole(field) ? Math.round(value) : value);
  const firstValid = (candidates: number[]): number | undefined =>
    candidates.map(round).find((value) => field.schema.safeParse(value).success);
  const inwards = evenSteps(from, to, 9);
  return { ...span, from: firstValid(inwards) ?? from, to: firstValid(inwards.reverse()) ?? to };
}
