import type { FieldChange } from '../../plan/changed-fields';
import { capitalize, formatNumber, formatQuantity, plural } from '../../text/format';
import type { Table, Value } from '../../text/table';
import { type Comparison, type ResultChange } from '../compare';

function inputText(value: unknown, unit?: string): string {
  if (value === null) return 'default';
  if (typeof value === 'number') return formatQuantity(value, unit, 6);
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (Array.isArray(value)) return plural(value.length, 'entry', 'entries');
  const text = typeof value === 'string' ? value : JSON.stringify(value);
  return text.length > 60 ? `${text.slice(0, 60)}…` : text;
}

function fieldsText(fields: FieldChange[]): string {
  // A move changes latitude and longitude too; metres say it once.
  const moved = fields.some(({ field }) => field === 'x' || field === 'y');
  return fields
    .filter(({ field }) => !(moved && (field === 'lat' || field === 'lon')))
    .map(({ label, unit, before, after }) =>
      Array.isArray(before) && Array.isArray(after) && before.length === after.length
        ? `${label}: edited`
        : `${label}: ${inputText(before, unit)} → ${inputText(after, unit)}`,
    )
    .join('; ');
}

export function inputChangeTable({ changes }: Comparison): Table {
  return {
    title: 'Inputs that changed',
    columns: [{ label: 'Item' }, { label: 'Kind' }, { label: 'Change' }, { label: 'Details' }],
    rows: changes.map((change) => ({
      subject: change,
      values: [change.name, capitalize(change.kind), capitalize(change.change), fieldsText(change.fields)],
    })),
  };
}

/** Ranks a move against the largest value of its kind, so that a trickle that doubles does not head the list. */
function rankerFor(results: ResultChange[]): (result: ResultChange) => number {
  const scales = new Map<string, number>();
  for (const { kind, metric, before, after } of results)
    if (kind !== 'plan')
      scales.set(metric, Math.max(scales.get(metric) ?? 0, Math.abs(before ?? 0), Math.abs(after ?? 0)));
  return ({ kind, metric, before, after }) =>
    kind === 'plan' ? 3 : Math.abs((after ?? 0) - (before ?? 0)) / (scales.get(metric) || 1);
}

function resultValues({ name, kind, label, unit, higherIsBetter, before, after }: ResultChange): Value[] {
  const shown = (value: number | null): Value => (value === null ? null : { value, text: formatQuantity(value, unit) });
  const start = [name, capitalize(kind), label, shown(before), shown(after)];
  if (before === null || after === null) return [...start, null, ''];
  const rise = after - before;
  const size = unit === '%' ? `${formatNumber(100 * Math.abs(rise))} points` : formatQuantity(Math.abs(rise), unit);
  return [
    ...start,
    { value: rise, text: `${rise > 0 ? '+' : '−'}${size}` },
    higherIsBetter === undefined ? '' : rise > 0 === higherIsBetter ? 'Better' : 'Worse',
  ];
}

/** Totals first, then the largest moves. Moves too small to show in three digits are left out. */
export function resultChangeTable({ results }: Comparison): Table {
  const rank = rankerFor(results);
  const isVisible = ({ unit, before, after }: ResultChange): boolean =>
    formatQuantity(before, unit) !== formatQuantity(after, unit);
  return {
    title: 'Results that moved',
    columns: [
      ...['Item', 'Kind', 'Result'].map((label) => ({ label })),
      ...['Before', 'After', 'Change'].map((label) => ({ label, numeric: true })),
      { label: 'Verdict' },
    ],
    rows: results
      .filter(isVisible)
      .sort((a, b) => rank(b) - rank(a))
      .map((result) => ({ subject: result, values: resultValues(result) })),
  };
}
