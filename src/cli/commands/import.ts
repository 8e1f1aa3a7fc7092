import { Command, InvalidArgumentError, Option } from 'commander';
import { describeContents } from '../../core/analysis/present/headlines';
import { InputError } from '../../core/input/input-error';
import { parseDecimal, validate } from '../../core/input/validate';
import { groupBy } from '../../core/numeric/group-by';
import type { Plan } from '../../core/plan/schema';
import { MATERIALS } from '../../core/radio/materials';
import { listInWords, plural } from '../../core/text/format';
import type { Detected, Imported } from '../../formats/import';
import { importOptionsSchema } from '../../formats/option-schemas';
import * as choices from '../../formats/options';
import { SOURCE_FORMATS } from '../../formats/registry';
import type { Remark, Unused } from '../../formats/import-log';
import { isProjectFile, loadPlan, readBytes, savePlan } from '../../host/files';
import { isSameFile } from '../../store/file-identity';
import { choice, jsonOption, wholeNumber, type JsonFlag } from '../options';
import { alignColumns, print, printJson, warn } from '../output';

interface Flags extends JsonFlag, Omit<choices.ImportOptions, 'columns'> {
  out: string;
  onto?: string;
  column?: choices.ColumnChoice[];
  gateway?: string[];
  layer?: string[];
  anyStatus?: boolean;
}

const AS_HELP = 'what each row becomes (default: cells if its columns say so, else nodes)';
const MAX_LISTED_REASONS = 30;
const DELIMITERS: Record<string, string> = { ',': 'comma', ';': 'semicolon', '\t': 'tab', '\\t': 'tab', '|': 'pipe' };

function amountUpTo(max: number, min = 0): (text: string) => number {
  return (text) => {
    const value = parseDecimal(text);
    if (value !== undefined && value >= min && value <= max) return value;
    throw new InvalidArgumentError(`It must be a number from ${min} to ${max}.`);
  };
}

function addColumnChoice(text: string, earlier: choices.ColumnChoice[] = []): choices.ColumnChoice[] {
  const [, table, name, column] = /^(?:([^=]*):)?([^=:]*)=(.*)$/s.exec(text) ?? [];
  const role = choices.keysOf(choices.COLUMN_ROLES).find((known) => known === name?.trim().toLowerCase());
  if (!role)
    throw new InvalidArgumentError(
      `It must be ROLE=COLUMN, with one of the roles ${Object.keys(choices.COLUMN_ROLES).join(', ')}.`,
    );
  return [...earlier, { table, role, column: column === '' || column === 'none' ? null : column }];
}

function addRowFilter(text: string, earlier: choices.RowFilter[] = []): choices.RowFilter[] {
  const [, table, column, not, values] = /^(?:([^=]*):)?([^=:]+?)(!?)=(.*)$/s.exec(text) ?? [];
  if (!column) throw new InvalidArgumentError('It must be COLUMN=VALUE,VALUE or COLUMN!=VALUE.');
  return [...earlier, { table, column, values: values.split(','), exclude: not !== '' }];
}

async function read(paths: string[], given: Flags): Promise<Imported> {
  const { onto: ontoPath, column: columns, gateway, layer: layers, anyStatus, ...rest } = given;
  const flags = { ...rest, gateways: gateway?.filter((id) => id !== 'none'), ...(anyStatus && { inService: false }) };
  const { importSources } = await import('../../formats/import');
  const projects = paths.filter(isProjectFile);
  if (projects.length > (ontoPath === undefined ? 1 : 0))
    throw new InputError(
      projects[projects.length - 1],
      'only one project can be a source, and not with --onto; export it as plan JSON first',
    );
  const base = ontoPath ?? projects.at(0);
  const onto: Plan | undefined = base === undefined ? undefined : loadPlan(base, undefined, warn);
  const sources = paths.filter((path) => !projects.includes(path)).map((name) => ({ name, bytes: readBytes(name) }));
  return importSources({ sources, onto, options: validate(importOptionsSchema, { ...flags, columns, layers }) }, warn);
}

function detectedText({ files, tables }: Detected): string {
  const fileLines = files.map(
    ({ name, format = 'csv', encoding, delimiter }) =>
      `Read ${name} as ${[SOURCE_FORMATS[format].label, encoding, delimiter].filter(Boolean).join(', ')}.`,
  );
  const tableLines = tables.flatMap(({ name, columns }) => {
    const used = columns.flatMap(({ heading, role }) => (role ? [`${role}=${heading}`] : []));
    return used.length ? [`Columns${tables.length > 1 ? ` of ${name}` : ''}: ${used.join(', ')}`] : [];
  });
  return [...fileLines, ...tableLines].join('\n');
}

function remarksText(title: string, remarks: Remark[]): string {
  if (!remarks.length) return '';
  const places = new Map<string, string[]>();
  for (const { where, reason } of remarks) (places.get(reason) ?? places.set(reason, []).get(reason))?.push(where);
  const rows = [...places]
    .slice(0, MAX_LISTED_REASONS)
    .map(([reason, list]) => [String(list.length), `${reason}: ${listInWords(list)}`]);
  return `${title} (--json lists each):\n${alignColumns(rows, [true])}${places.size > rows.length ? '\n  …' : ''}`;
}

function unusedText(unused: Unused[]): string {
  const tables = groupBy(unused, ({ table }) => table);
  const lines = [...tables].map(([table, parts]) => {
    const names = parts.map(({ name, looksLike }) => (looksLike ? `${name} (${looksLike}?)` : name));
    return `Not used${tables.size > 1 ? ` in ${table}` : ''}: ${names.join(', ')}`;
  });
  return lines.join('\n');
}

function printSummary(imported: Imported, out: string, keptAs: string | null): void {
  const { plan, joined, skipped, ignored, implausible, unused, far, assumed, notes, detected } = imported;
  const farNames = far.map(({ id, distanceKm }) => `${id} (${Math.round(distanceKm)} km)`);
  print(
    [detectedText(detected), unusedText(unused)].filter(Boolean).join('\n'),
    `${joined ? `Joined traffic onto ${plural(joined, 'cell')}. ` : ''}Wrote ${describeContents(plan)} to ${out}.`,
    keptAs ? `The former working copy is kept. To get it back: cellwright version restore "${out}" "${keptAs}"` : '',
    [...notes, ...assumed].join('\n'),
    far.length ? `Far from the rest, and kept: ${listInWords(farNames, 5)}.` : '',
    remarksText(`Kept ${plural(implausible.length, 'value')} that may be wrong`, implausible),
    remarksText(`Left out ${plural(ignored.length, 'value')}`, ignored),
    remarksText(`Skipped ${plural(skipped.length, 'record')}`, skipped),
  );
}

function overrides(): Option[] {
  const defaults = choices.IMPORT_DEFAULTS;
  return [
    choice('--format <format>', 'the format', SOURCE_FORMATS),
    new Option('--encoding <name>', 'of text, such as utf-8, utf-16le, windows-1252 or gbk'),
    new Option('--delimiter <name>', 'comma, semicolon, tab or pipe').argParser((text) => DELIMITERS[text] ?? text),
    choice('--decimal <mark>', 'how to read 1,234 and 1.234', choices.DECIMAL_MARKS),
    new Option('--sheet <name>', 'read only this sheet of a workbook'),
    new Option('--header-row <number>', 'the row of the header; 0 for none').argParser(wholeNumber(0, 1e6)),
    new Option(
      '--column <role=column>',
      'a heading, a number from 1, or none; repeatable; TABLE:ROLE=COLUMN for one table',
    ).argParser(addColumnChoice),
    choice('--positions <unit>', 'what positions are in; none lays the nodes out', choices.POSITION_UNITS),
    new Option('--crs <code>', 'the grid or datum that positions are in, such as EPSG:27700'),
    choice('--order <order>', 'of a position in one column, or in X and Y', choices.AXIS_ORDERS),
    choice('--letter-o <side>', 'what O after a longitude means', choices.LETTER_O_MEANINGS),
    choice('--repeats <rule>', 'for a cell with several rows in a traffic table', choices.REPEAT_RULES),
    new Option('--busy-hour-share <percent>', "of a day's traffic, for a table of daily totals").argParser(
      amountUpTo(100),
    ),
    new Option('--in-service', 'skip what is offline too, not only what is planned'),
    new Option('--any-status', 'read the nodes and links that are planned or out of service too').conflicts(
      'inService',
    ),
    new Option(
      '--where <column=values>',
      'read only the rows with one of these values, or with != the others; repeatable; TABLE:COLUMN=… for one table',
    ).argParser(addRowFilter),
    new Option('--gateway <node>', 'the id or name of a gateway; repeatable; none to have none assumed').argParser(
      (id, earlier: string[] = []) => [...earlier, id],
    ),
    new Option('--assume-tunnel <mbps>', `the capacity of a tunnel (default: ${defaults.assumeTunnel})`).argParser(
      amountUpTo(1e9),
    ),
    new Option(
      '--snap <metres>',
      `how near a line must end to a node to join it (default: ${defaults.snap})`,
    ).argParser(amountUpTo(1000)),
    new Option('--assume-channels <count>', `for cells without (default: ${defaults.assumeChannels})`).argParser(
      wholeNumber(0, 1e6),
    ),
    new Option('--assume-traffic <erlangs>', `for cells without (default: ${defaults.assumeTraffic})`).argParser(
      amountUpTo(1e6),
    ),
    new Option(
      '--assume-radius <metres>',
      'for cells without (default: enough to cover the ground between sites)',
    ).argParser(amountUpTo(1e7, 1)),
    new Option(
      '--subscriber-share <percent>',
      `of the population of areas (default: ${defaults.subscriberShare})`,
    ).argParser(amountUpTo(100)),
    new Option(
      '--subscriber-traffic <erlangs>',
      `of each subscriber in the busy hour (default: ${defaults.subscriberTraffic})`,
    ).argParser(amountUpTo(1)),
    new Option(
      '--assume-range <metres>',
      `the carrier-sense range (default: ${defaults.assumeRange}, or path loss where rows have a power)`,
    ).argParser(amountUpTo(1e9)),
    new Option('--floor <floor>', 'the floor of the plan to add walls or radios to, by id or name'),
    new Option('--layer <name>', 'a layer of a drawing that holds walls; repeatable').argParser(
      (name, earlier: string[] = []) => [...earlier, name],
    ),
    choice('--drawing-unit <unit>', 'the unit of a drawing', choices.DRAWING_UNITS),
    new Option('--drawing-width <metres>', "the true width of a drawing's walls, west to east").argParser(
      amountUpTo(1e5),
    ),
    new Option(
      '--wall-thickness <metres>',
      `parallel lines up to this far apart are one wall (default: ${defaults.wallThickness})`,
    ).argParser(amountUpTo(5)),
    choice('--material <material>', 'of walls whose layer names none (default: drywall)', MATERIALS),
    choice(
      '--interference <model>',
      'sinr gives a new plan path loss, interference by level and 802.11ax (default: overlap)',
      choices.INTERFERENCE_MODELS,
    ),
  ];
}

/** A plan may be rewritten in place, but any other source holds things that the plan does not. */
function protectSources(sources: string[], out: string): void {
  if (!sources.some((source) => isSameFile(source, out))) return;
  try {
    loadPlan(out);
  } catch (error) {
    throw error instanceof InputError
      ? new InputError(out, 'this is one of the sources, and would be lost; choose another --out')
      : error;
  }
}

export function importCommand(): Command {
  const formats = Object.values(SOURCE_FORMATS).map(({ label }) => label);
  const command = new Command('import')
    .description('make a plan or a project from tables, maps, mesh data or a plan file')
    .argument('<source...>', formats.join(', '))
    .requiredOption('--out <file>', 'a plan (.json) or a project (.cellwright); an existing project keeps its versions')
    .addOption(choice('--as <role>', AS_HELP, choices.IMPORT_ROLES))
    .option('--onto <file>', 'add to this plan or project, or join a traffic table onto its cells')
    .addOption(jsonOption());
  for (const option of overrides()) command.addOption(option.helpGroup('Instead of what is detected or assumed:'));
  return command.action(async (sources: string[], flags: Flags) => {
    const imported = await read(sources, flags);
    protectSources(sources, flags.out);
    const { plan, ...account } = imported;
    const keptAs = savePlan(flags.out, plan);
    if (!flags.json) return printSummary(imported, flags.out, keptAs);
    if (account.ignored.length)
      warn(`${plural(account.ignored.length, 'value')} could not be used; "ignored" lists each`);
    if (account.implausible.length)
      warn(`${plural(account.implausible.length, 'value')} may be wrong; "implausible" lists each`);
    const [nodes, links, cells, groups, areas] = [plan.nodes, plan.links, plan.cells, plan.groups, plan.areas].map(
      ({ length }) => length,
    );
    printJson({ nodes, links, cells, groups, areas, trunks: plan.trunks?.length ?? 0, keptAs, ...account });
  });
}
