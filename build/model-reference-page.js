import { canSimulate } from '../src/core/analysis/model-check';
import { listLayoutOf } from '../src/core/input/list-fields';
import { CATALOG } from '../src/core/models/catalog';

const code = (text) => `\`${text}\``;
const unitOf = ({ unit = '' }) => (unit === '%' ? 'fraction' : unit);
const meaningOf = ({ label, help }) => (help ? `${label}. ${help}` : label);

function table(headings, rows) {
  return [headings, headings.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
}

function defaultOf({ required, defaultValue }) {
  if (required) return 'required';
  return defaultValue === undefined ? 'optional' : code(JSON.stringify(defaultValue));
}

function inputRows(field, name = field.key) {
  const choices = field.choices.map(({ value, label }) => ` ${code(value)}: ${label}.`).join('');
  const layout = listLayoutOf(field);
  const nameOf = ({ key }) => (layout.rows === 'tuples' ? `${name}[][${key}]` : `${name}[].${key}`);
  return [
    [code(name), unitOf(field), defaultOf(field), meaningOf(field) + choices],
    ...(layout?.columns ?? []).flatMap((column) => inputRows(column, nameOf(column))),
  ];
}

function outputRows([name, output]) {
  return [
    [code(name), unitOf(output), meaningOf(output)],
    ...Object.entries(output.columns ?? {}).flatMap(([key, column]) => outputRows([`${name}.${key}`, column])),
  ];
}

function modelSection(model) {
  const method = model.method === 'exact' ? 'Exact' : 'Approximate';
  return [
    `### ${model.id}`,
    `**${model.title}.** ${model.summary} ${method}${canSimulate(model.id) ? ', with a simulator to check it' : ''}.`,
    model.assumptions.map((assumption) => `- ${assumption}`).join('\n'),
    `Source: ${model.source}.`,
    table(
      ['Input', 'Unit', 'Default', 'Meaning'],
      model.inputs.flatMap((field) => inputRows(field)),
    ),
    table(['Output', 'Unit', 'Meaning'], Object.entries(model.outputs).flatMap(outputRows)),
    `Example: ${model.exampleNote}`,
    ['```json', JSON.stringify(model.example), '```'].join('\n'),
  ];
}

export function modelReferencePage() {
  const questions = [...new Set(CATALOG.map(({ question }) => question))];
  const answering = (question) => CATALOG.filter((model) => model.question === question);
  const linksTo = (models) => models.map(({ id }) => `[${id}](#${id})`).join(', ');
  const blocks = [
    '# Model reference',
    '<!-- Written by `node build/model-reference.js`. Change the models, not this page. -->',
    'Run a model with `cellwright calc MODEL --input FILE`, where the file holds JSON like its example. A fraction is written 0.01 for 1%. [Models](models.md) tells how they are computed and checked.',
    table(
      ['Question', 'Models'],
      questions.map((question) => [question, linksTo(answering(question))]),
    ),
    ...questions.flatMap((question) => [`## ${question}`, ...answering(question).flatMap(modelSection)]),
  ];
  return `${blocks.join('\n\n')}\n`;
}
