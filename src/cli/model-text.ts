import type { FieldDescription } from '../core/input/fields';
import { isRecord } from '../core/input/validate';
import { CATALOG } from '../core/models/catalog';
import type { Model, OutputInfo } from '../core/models/model';
import { formatQuantity } from '../core/text/format';
import type { Value } from '../core/text/table';
import { alignColumns, tableText } from './output';

const DIGITS = 6;

export function catalogText(): string[] {
  const lines = alignColumns(CATALOG.map(({ id, title }) => [id, title])).split('\n');
  const questions = [...new Set(CATALOG.map(({ question }) => question))];
  return [
    ...questions.map((question) =>
      [question, ...lines.filter((_, index) => CATALOG[index].question === question)].join('\n'),
    ),
    'Run "cellwright calc MODEL --help" for its fields and an example.',
  ];
}

function fieldHelp({ label, unit, help, kind, choices, required, defaultValue }: FieldDescription): string {
  const form =
    kind === 'choice' ? choices.map(({ value }) => value).join(' or ') : kind === 'list' ? 'a JSON list' : unit;
  const presence = required
    ? 'required'
    : defaultValue === undefined
      ? 'optional'
      : `default ${JSON.stringify(defaultValue)}`;
  return `${label} (${[form === '%' ? 'a fraction: 0.01 is 1%' : form, presence].filter(Boolean).join('; ')}). ${help ?? ''}`;
}

export function modelHelp(model: Model): string[] {
  const example = Object.entries(model.example).map(
    ([key, value]) => `--${key} ${typeof value === 'object' ? `'${JSON.stringify(value)}'` : String(value)}`,
  );
  return [
    `${model.title} (${model.method})`,
    `Fields\n${alignColumns(model.inputs.map((input) => [`--${input.key}`, fieldHelp(input)]))}`,
    `Example\n  cellwright calc ${model.id} ${example.join(' ')}`,
    `Assumptions\n${alignColumns(model.assumptions.map((assumption) => [assumption]))}`,
    `Source\n  ${model.source}`,
  ];
}

function valueText(value: unknown, unit?: string): string {
  if (Array.isArray(value)) return value.map((item) => valueText(item, unit)).join(', ');
  if (typeof value === 'boolean') return value ? 'yes' : 'no';
  if (typeof value === 'number' && unit === '%' && value > 0 && value < 1e-5) return formatQuantity(value, '', DIGITS);
  return typeof value === 'string' ? value : formatQuantity(typeof value === 'number' ? value : null, unit, DIGITS);
}

function rowsText({ label, columns = {} }: OutputInfo, rows: Record<string, unknown>[]): string {
  return tableText({
    title: label,
    columns: Object.entries(columns).map(([key, column]) => ({
      ...column,
      numeric: typeof rows[0]?.[key] === 'number',
      digits: DIGITS,
    })),
    rows: rows.map((row) => ({ subject: row, values: Object.keys(columns).map((key) => row[key] as Value) })),
  });
}

export function resultText(model: Model, result: object): string[] {
  const outputs = Object.entries(result).map(([key, value]: [string, unknown]) => ({ ...model.outputs[key], value }));
  const figures = outputs
    .filter(({ columns }) => !columns)
    .map(({ label, unit, value }) => [label, valueText(value, unit)]);
  return [
    `${model.title} (${model.method})\n${alignColumns(figures)}`,
    ...outputs.map((output) =>
      output.columns && Array.isArray(output.value) ? rowsText(output, output.value.filter(isRecord)) : '',
    ),
  ];
}
