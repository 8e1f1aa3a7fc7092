import { Command } from 'commander';
import { canSimulate, checkModel } from '../../core/analysis/model-check';
import { modelCheckTable } from '../../core/analysis/present/model-check-table';
import type { FieldDescription } from '../../core/input/fields';
import { InputError, locateErrors } from '../../core/input/input-error';
import { isRecord, parseDecimal } from '../../core/input/validate';
import { CATALOG, findModel } from '../../core/models/catalog';
import type { Model } from '../../core/models/model';
import { runToEnd } from '../../core/numeric/steps';
import { parseJson, parseJsonText } from '../../formats/json';
import { checkLimit } from '../../formats/limits';
import { readBytes } from '../../host/files';
import { catalogText, modelHelp, resultText } from '../model-text';
import { jsonOption, wholeNumber, type JsonFlag } from '../options';
import { print, printJson, tableText } from '../output';

interface Flags extends JsonFlag {
  input?: string;
  help?: boolean;
  simulate?: boolean;
  seed?: number;
}

/** Text that does not fit the field is passed on as it is, for validation to name the fault. */
function flagValue(text: string, kind?: FieldDescription['kind']): unknown {
  if (kind === 'text' || kind === 'choice') return text;
  if (text === 'true' || text === 'false') return text === 'true';
  return /^\s*[[{]/.test(text) ? parseJsonText(text) : (parseDecimal(text) ?? text);
}

/** Reads `--field value` and `--field=value`. A field may be spelt `--holding-time-s` too. */
function fieldsFromFlags(model: Model, words: string[]): Record<string, unknown> {
  const fields = new Map<string, unknown>();
  const { inputs } = model;
  for (let index = 0; index < words.length; index++) {
    const [, name, attached] = /^--([^=]+)(?:=(.*))?$/s.exec(words[index]) ?? [];
    if (!name) throw new InputError(model.id, `expected --field value, not ${JSON.stringify(words[index])}`);
    const input = inputs.find(({ key }) => key.toLowerCase() === name.replaceAll('-', '').toLowerCase());
    const hasNext = index + 1 < words.length && !words[index + 1].startsWith('--');
    const text = attached ?? (hasNext ? words[++index] : input?.kind === 'boolean' ? 'true' : undefined);
    if (text === undefined) throw new InputError(`--${name}`, 'needs a value');
    fields.set(
      input?.key ?? name,
      locateErrors(`--${name}`, () => flagValue(text, input?.kind)),
    );
  }
  return Object.fromEntries(fields);
}

async function readStandardInput(place: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of process.stdin as AsyncIterable<Buffer>) {
    locateErrors(place, () => checkLimit('fileSize', (size += chunk.length)));
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

async function fieldsFromFile(path: string, place: string): Promise<Record<string, unknown>> {
  const bytes = path === '-' ? await readStandardInput(place) : readBytes(path);
  const json = locateErrors(place, () => parseJson(bytes));
  if (!isRecord(json)) throw new InputError(place, "must be a JSON object of the model's fields");
  return json;
}

function summaryOf({ id, title, question, method, inputs, example }: Model): object {
  const fields = inputs.map(({ key, label, unit, help, required, defaultValue }) => ({
    key,
    label,
    unit,
    help,
    required,
    default: defaultValue,
  }));
  return { id, title, question, method, inputs: fields, example };
}

export function calcCommand(): Command {
  return new Command('calc')
    .description('run one model of the catalog, or list them all')
    .usage('[model] [--field value ...] [options]')
    .argument('[model...]')
    .option('--input <file>', 'read the fields from a JSON file, or - for standard input; flags override it')
    .option('--simulate', 'add a seeded simulation, where the model has one')
    .option('--seed <number>', 'for the simulation', wholeNumber(0, 2 ** 32 - 1))
    .addOption(jsonOption())
    .helpOption(false)
    .option('-h, --help', "show the model's fields")
    .allowUnknownOption()
    .action(async ([id, ...words]: string[], { input, json, help, simulate, seed }: Flags, command: Command) => {
      if (id === undefined)
        return json
          ? printJson(CATALOG.map(summaryOf))
          : print(help ? command.helpInformation().trim() : '', ...catalogText());
      const model = findModel(id);
      if (help) return print(...modelHelp(model));
      const place = input === '-' ? 'standard input' : (input ?? model.id);
      const fields = {
        ...(input === undefined ? {} : await fieldsFromFile(input, place)),
        ...fieldsFromFlags(model, words),
      };
      const result = locateErrors(place, () => model.run(fields));
      if (simulate && !canSimulate(model.id)) throw new InputError(model.id, 'this model has no simulator');
      const simulation = simulate
        ? locateErrors(place, () => runToEnd(checkModel(model.id, fields, { seed })))
        : undefined;
      if (json) printJson({ ...result, method: model.method, simulation });
      else
        print(
          ...resultText(model, result),
          ...(simulation ? [tableText(modelCheckTable(simulation)), simulation.note] : []),
        );
    });
}
