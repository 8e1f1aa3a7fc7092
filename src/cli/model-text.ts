import { outputSheet } from '../core/analysis/present/model-sheet';
import type { FieldDescription } from '../core/input/fields';
import { listLayoutOf } from '../core/input/list-fields';
import { CATALOG } from '../core/models/catalog';
import type { Model } from '../core/models/model';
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

/** A field's line of help, and one for each column if it is a table. */
function fieldRows(input: FieldDescription): string[][] {
  const layout = listLayoutOf(input);
  const columns = layout && layout.rows !== 'square' ? layout.columns : [];
  const nameOf = (key: string): string => (layout?.rows === 'tuples' ? `[${key}]` : key);
  return [
    [`--${input.key}`, fieldHelp(input)],
    ...columns.map((column) => [`    ${nameOf(column.key)}`, fieldHelp(column)]),
  ];
}

export function modelHelp(model: Model): string[] {
  const example = Object.entries(model.example).map(
    ([key, value]) => `--${key} ${typeof value === 'object' ? `'${JSON.stringify(value)}'` : String(value)}`,
  );
  return [
    `${model.title} (${model.method})\n${model.summary}`,
    `Fields\n${alignColumns(model.inputs.flatMap(fieldRows))}`,
    `Example\n  cellwright calc ${model.id} ${example.join(' ')}\n  ${model.exampleNote}`,
    `Assumptions\n${alignColumns(model.assumptions.map((assumption) => [assumption]))}`,
    `Source\n  ${model.source}`,
  ];
}

export function resultText(model: Model, output: object): string[] {
  const { entries, tables, notes } = outputSheet(model, output, DIGITS);
  return [
    `${model.title} (${model.method})\n${alignColumns(entries.map(({ label, text }) => [label, text]))}`.trim(),
    ...tables.map(tableText),
    ...notes,
  ];
}
