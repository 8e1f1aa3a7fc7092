import { describeFields, type FieldDescription } from '../../core/input/fields';
import { InputError, locateErrors } from '../../core/input/input-error';
import { isRecord, validate } from '../../core/input/validate';
import { distanceBetween, project } from '../../core/plan/geography';
import { withOwnFieldsAside } from '../../core/plan/own-fields';
import { parsePlan } from '../../core/plan/parse';
import { kindNamed, kindOf, listKeyOf, nounOf } from '../../core/plan/records';
import { foreignKeysOf, targetsOf } from '../../core/plan/references';
import { settingsSchema, type Plan, type PlanNode, type PlanSettings } from '../../core/plan/schema';
import { toMillimetres } from '../assemble/draft';
import { parseAngle } from '../columns/angles';
import { NO, YES } from '../columns/assign';
import { normalize } from '../columns/headings';
import { NumberReader } from '../columns/numbers';
import { kindColumnOf } from '../columns/reshape';
import { parseJsonText } from '../json';
import { Ambiguity, quote, type ImportLog } from '../import-log';
import { isBlank, textOf, type Table } from '../table';
import { continuationOf, EXPORTED_KINDS } from '../write/flat-records';
import { checkJsonSize } from './json-size';

type Fields = Record<string, unknown>;

const FIELDS = new Map<string, FieldDescription[]>();

function fieldsOf(kind: (typeof EXPORTED_KINDS)[number]): FieldDescription[] {
  const fields = FIELDS.get(kind) ?? Object.values(describeFields(kindOf(kind).schema));
  FIELDS.set(kind, fields);
  return fields;
}

function parseNested(text: string): unknown {
  checkJsonSize(text);
  return parseJsonText(text);
}

/** Finds a field's column whatever has happened to its letter case, and NetJSON's and KML's own names for it. */
function columnFinder(table: Table): (key: string) => number | undefined {
  const columns = new Map(table.headings.map((heading, column) => [normalize(heading), column]));
  const aliases: Record<string, string> = { from: 'source', to: 'target' };
  const known = new Map<string, number | undefined>();
  return (key) => {
    if (!known.has(key)) known.set(key, columns.get(normalize(key)) ?? columns.get(aliases[key]));
    return known.get(key);
  };
}

function wholeText({ rows }: Table, row: number, key: string, columnOf: ReturnType<typeof columnFinder>): string {
  let text = '';
  for (let part = 0; columnOf(continuationOf(key, part)) !== undefined; part++)
    text += String(rows[row][columnOf(continuationOf(key, part)) ?? -1] ?? '');
  return text.trim();
}

function findSettings(tables: Table[]): PlanSettings | undefined {
  for (const table of tables) {
    const [kind, column] = [kindColumnOf(table), columnFinder(table)('settings')];
    const row = column === undefined ? -1 : table.rows.findIndex((cells) => textOf(cells[kind]) === 'plan');
    if (row < 0) continue;
    return locateErrors(table.where(row), () => {
      const parsed = parseNested(wholeText(table, row, 'settings', columnFinder(table)));
      const given = isRecord(parsed) ? withOwnFieldsAside(parsed) : parsed;
      return { ...(isRecord(given) && given), ...validate(settingsSchema, given) };
    });
  }
  return undefined;
}

/** Follows a node that was moved on a map, or whose degrees were typed in. */
function placed(fields: Fields, { origin }: PlanSettings, log: ImportLog): Fields {
  const { x, y, lat, lon } = fields as Partial<PlanNode>;
  if (!origin || typeof lat !== 'number' || typeof lon !== 'number') return fields;
  const point = toMillimetres(project(origin, { lat, lon }));
  if (x !== undefined && y !== undefined) {
    if (distanceBetween(point, { x, y }) < 1) return fields;
    log.notes.add('Where the degrees and the metres of a node disagree, the degrees are used.');
  }
  return { ...fields, ...point };
}

function rowReader(
  table: Table,
  settings: PlanSettings,
  log: ImportLog,
): (row: number, fields: FieldDescription[]) => Fields {
  const columnOf = columnFinder(table);
  const numeric = EXPORTED_KINDS.flatMap(fieldsOf).filter(({ kind }) => kind === 'number');
  const quantities = [...new Set(numeric.flatMap(({ key }) => columnOf(key) ?? []))];
  const numbers = new NumberReader(table, { quantities, degrees: [] }, log);
  // We pad nothing, so space around a text is its own unless kinds or numbers have some too.
  const bare = [kindColumnOf(table), ...quantities];
  const isPadded = table.rows
    .slice(0, 100)
    .some((row) => bare.some((column) => /^\s+\S|\S\s+$/.test(String(row[column] ?? ''))));
  return (row, fields) => {
    const record: Fields = {};
    for (const { key, kind } of fields) {
      const isDegrees = key === 'lat' || key === 'lon';
      const drawn = isDegrees && settings.origin ? table.columns?.[key] : undefined;
      const column = drawn ?? columnOf(key) ?? -1;
      const value = table.rows[row][column];
      if (kind === 'text' ? value === undefined || value === '' || (isPadded && isBlank(value)) : isBlank(value))
        continue;
      const text = textOf(value);
      if (kind === 'number')
        record[key] = (isDegrees ? parseAngle(value)?.degrees : numbers.read(row, column)?.amount) ?? text;
      else if (kind === 'boolean') record[key] = YES.test(text) || (NO.test(text) ? false : text);
      else if (kind === 'text') record[key] = isPadded ? text : String(value);
      else
        record[key] =
          kind === 'choice' ? text : locateErrors(key, () => parseNested(wholeText(table, row, key, columnOf)));
    }
    return record;
  };
}

/** Results are worked out again, and a column that someone added has no field to go to. */
function listUnreadColumns(table: Table, log: ImportLog): void {
  const keys = ['kind', 'settings', ...EXPORTED_KINDS.flatMap(fieldsOf).map(({ key }) => key)];
  const read = new Set([...keys.map(columnFinder(table)), ...Object.values(table.columns ?? {})]);
  table.headings.forEach((name, column) => {
    if (!read.has(column) && !/Continued\d+$/.test(name) && table.rows.some((row) => !isBlank(row[column])))
      log.unused.push({ table: table.name, name, reason: 'it is a result, or no field of the plan' });
  });
}

/** The plan in tables that Cellwright exported and people may have edited. Undefined for any other tables. */
export function planOfOwnTables(tables: Table[], log: ImportLog): Plan | undefined {
  const settings = findSettings(tables);
  if (!settings) return undefined;
  const rows: { where: () => string; kind: string; record: Fields }[] = [];
  const pairFields = fieldsOf('link').filter(({ key }) => key === 'from' || key === 'to');
  for (const table of tables) {
    const [kindColumn, read] = [kindColumnOf(table), rowReader(table, settings, log)];
    listUnreadColumns(table, log);
    table.rows.forEach((cells, row) => {
      const [where, given] = [(): string => table.where(row), textOf(cells[kindColumn]).toLowerCase()];
      const kind = EXPORTED_KINDS.find((known) => known.toLowerCase() === given);
      if (given === 'hears') rows.push({ where, kind: given, record: read(row, pairFields) });
      else if (kind) {
        try {
          const record = placed(read(row, fieldsOf(kind)), settings, log);
          rows.push({ where, kind, record: validate(kindOf(kind).schema, record) });
        } catch (error) {
          if (!(error instanceof InputError) || error instanceof Ambiguity) throw error;
          log.skip(where(), error.message);
        }
      } else if (given !== 'plan')
        log.skip(
          where(),
          given ? `its kind, ${quote(given)}, is not known` : 'it does not say what kind of item it is',
        );
    });
  }
  const present = new Set(rows.map(({ kind, record }) => `${kind}:${String(record.id)}`));
  const lists = new Map<string, Map<unknown, Fields>>();
  rows.forEach(({ where, kind, record }, index) => {
    const list = lists.get(kind) ?? new Map<unknown, Fields>();
    lists.set(kind, list);
    // Whoever deletes a node's row leaves behind what stood on it. A pair of explicit hearing has a link's two ends.
    const missing = foreignKeysOf(kindNamed(kind) ?? 'link').flatMap((key) =>
      targetsOf(record, key).flatMap((id) =>
        key.cascadeDelete && !present.has(`${key.kind}:${id}`) ? `${nounOf(key.kind)} ${quote(id)}` : [],
      ),
    );
    if (missing.length) log.skip(where(), `its ${missing[0]} is not in the file`);
    else if (list.has(record.id)) log.skip(where(), `it repeats the id ${quote(record.id)}`);
    else list.set(record.id ?? index, record);
  });
  const listOf = (kind: string): Fields[] => [...(lists.get(kind)?.values() ?? [])];
  const { hearing } = settings;
  return parsePlan({
    ...settings,
    hearing:
      hearing.model === 'explicit' ? { ...hearing, hears: listOf('hears').map(({ from, to }) => [to, from]) } : hearing,
    ...Object.fromEntries(EXPORTED_KINDS.map((kind) => [listKeyOf(kind), listOf(kind)])),
  });
}
