import { InputError } from '../../core/input/input-error';
import { keysOf, COLUMN_ROLES, type ColumnChoice, type ColumnRole } from '../options';
import { parseEpsg, parseReference, parseZone } from '../grids/references';
import { Ambiguity, quote } from '../import-log';
import { isMissing, sampleOf, shareOf, textOf, type Columns, type Table, type Value } from '../table';
import { parseAngle, splitPair } from './angles';
import { parseDuration, parseMoment } from './clock';
import { candidatesAmong, normalize } from './headings';
import { FALLBACK_ID, MENTIONS_CELL, VOCABULARY } from './vocabulary';

export const YES = /^(true|yes|y|1|x|oui|ja|s[ií]m?|是)$/i;
export const NO = /^(false|no|n|0|non|nein|n[aã]o|否)$/i;

const END_ROLES = ['from-lat', 'from-lon', 'to-lat', 'to-lon'] as const;
const PLACE_ROLES: ColumnRole[][] = [['lat', 'lon'], ['position'], ['x', 'y']];
/** Choosing the wrong one of two such columns would spoil every result. */
const ESSENTIAL: ColumnRole[] = ['lat', 'lon', 'x', 'y', 'traffic', 'channels'];

/** For the roles whose headings are everyday words, what the values must look like. */
const PLAUSIBLE: Partial<Record<ColumnRole, (value: Value, heading: string) => boolean>> = {
  position: (value) =>
    (splitPair(value) !== undefined && /[.,°(]/.test(textOf(value))) || !!parseReference(textOf(value)),
  zone: (value) => (parseZone(textOf(value)) ?? parseEpsg(textOf(value))) !== undefined,
  // "Interval" may be when a row starts, or how long it lasts.
  interval: (value, heading) =>
    /min|sec|length|\(/i.test(heading)
      ? /^\d/.test(textOf(value))
      : /^(5|10|15|20|30|60|300|900|1440|1800|3600)\D*$/.test(textOf(value)) ||
        [900, 1800, 3600].includes(parseDuration(value, 'hours') ?? 0),
  time: (value, heading) =>
    parseMoment(value) !== undefined && (!/^\d\d?$/.test(textOf(value)) || /h(ou|eu|o)?r|stunde|小时/i.test(heading)),
  gateway: (value) => YES.test(textOf(value)) || NO.test(textOf(value)),
  standard: (value) => /802\.?11|wi-?fi|^[abgnacx/]+$/i.test(textOf(value)),
};

export function columnNamed({ headings, name }: Table, { table, column }: ColumnChoice): number | null | undefined {
  if (table !== undefined && table !== name) return undefined;
  if (column === null) return null;
  const text = String(column);
  const found =
    typeof column === 'number'
      ? []
      : [headings.indexOf(text), headings.map(normalize).indexOf(normalize(text) || text)];
  const index = [...found, /^\d+$/.test(text) ? Number(text) - 1 : -1].find(
    (place) => place >= 0 && place < headings.length,
  );
  return index;
}

function agree(table: Table, first: number, second: number): boolean {
  return table.rows.every((row) => {
    const [a, b] = [parseAngle(row[first]), parseAngle(row[second])];
    return !a || !b || Math.abs(Math.abs(a.degrees) - Math.abs(b.degrees)) < 1e-3;
  });
}

export function countDistinct({ rows }: Table, column: number): number {
  return new Set(rows.map((row) => row[column])).size;
}

/** Where nothing else does, a site's id names the row, unless the rows are the parts of sites. */
function settleId(table: Table, columns: Columns): void {
  const { site, name } = columns;
  const namesParts =
    name !== undefined &&
    (MENTIONS_CELL.test(normalize(table.headings[name])) ||
      (site !== undefined && countDistinct(table, name) > countDistinct(table, site)));
  if (site !== undefined && !namesParts) [columns.id, columns.site] = [site, undefined];
  else if (name === undefined || countDistinct(table, name) < table.rows.length) {
    const column = table.headings.findIndex((heading) => FALLBACK_ID.test(normalize(heading)));
    if (column >= 0 && !Object.values(columns).includes(column)) columns.id = column;
  }
}

export function hasEnds(columns: Columns): boolean {
  return END_ROLES.every((role) => columns[role] !== undefined);
}

export function hasPlace(columns: Columns): boolean {
  return PLACE_ROLES.some((roles) => roles.every((role) => columns[role] !== undefined));
}

/** Keeps one way of giving the position: the one that the user named, or else the most exact. */
function keepOnePlace(table: Table, columns: Columns, chosen: Set<ColumnRole>): void {
  const complete = PLACE_ROLES.filter((roles) => roles.every((role) => columns[role] !== undefined));
  const kept =
    complete.find((roles) => roles.some((role) => chosen.has(role))) ??
    complete.find(([role]) => table.rows.some((row) => !isMissing(row[columns[role] ?? -1]))) ??
    complete.at(0);
  if (kept) for (const role of PLACE_ROLES.flat()) if (!kept.includes(role)) columns[role] = undefined;
}

/** "Zone" is also a part of a floor or a town. A UTM easting has six digits. */
function isZoneOfGrid(table: Table, { zone = -1, x, position }: Columns): boolean {
  if (zone < 0 || (x ?? position) === undefined) return false;
  return (
    /utm|crs|srid|epsg/i.test(table.headings[zone]) ||
    shareOf(sampleOf(table, x ?? -1, 200), (value) => /^\d{3}\D?\d{3}(?!\d)/.test(textOf(value))) > 0.5
  );
}

/** The role of each column: as the user chose, or the format fixes, or the heading says. `ambiguities` are ties to settle. */
export function assignColumns(
  table: Table,
  choices: ColumnChoice[],
): { columns: Columns; chosen: Set<ColumnRole>; ambiguities: Map<ColumnRole, Ambiguity> } {
  const columns: Columns = { ...table.columns };
  const chosen = new Set<ColumnRole>();
  for (const choice of choices) {
    const column = columnNamed(table, choice);
    if (column === undefined) continue;
    for (const role of keysOf(columns)) if (columns[role] === column && !chosen.has(role)) columns[role] = undefined;
    columns[choice.role] = column ?? undefined;
    chosen.add(choice.role);
  }
  const candidatesFor = candidatesAmong(table.closed ? [] : table.headings);
  const ambiguities = new Map<ColumnRole, Ambiguity>();
  for (const role of keysOf(VOCABULARY)) {
    if (chosen.has(role) || columns[role] !== undefined) continue;
    const [taken, plausible] = [[...Object.values(columns), ...(table.combined ?? [])], PLAUSIBLE[role]];
    const free = candidatesFor(role).filter(
      ({ column }) =>
        !taken.includes(column) &&
        (!plausible ||
          shareOf(sampleOf(table, column, 200), (value) => plausible(value, table.headings[column])) >
            (role === 'interval' ? 0.9 : 0.5)),
    );
    const filled = free.filter(({ column }) => table.rows.some((row) => !isMissing(row[column])));
    const [best, next] = filled.length ? filled : free;
    if (!best) continue;
    columns[role] = best.column;
    if (ESSENTIAL.includes(role) && next?.rank === best.rank && !agree(table, best.column, next.column)) {
      const both = [best, next]
        .map(({ column }) => `${quote(table.headings[column])} (column ${column + 1})`)
        .join(' and ');
      const flags = [best, next].map(({ column }) => `--column ${role}=${column + 1}`).join(' or ');
      ambiguities.set(
        role,
        new Ambiguity(
          '',
          `both ${both} could be the ${COLUMN_ROLES[role].toLowerCase()}, and they differ`,
          'columns',
          flags,
        ),
      );
    }
  }
  if (columns.id === undefined && !chosen.has('id') && !chosen.has('site') && !table.closed) settleId(table, columns);
  // "Volume" counts calls only beside their length.
  const isVague =
    !chosen.has('calls') &&
    candidatesFor('calls').some(({ column, rank }) => column === columns.calls && rank % 10 >= 1);
  if (isVague && columns['holding-time'] === undefined) columns.calls = undefined;
  keepOnePlace(table, columns, chosen);
  if (!chosen.has('zone') && !isZoneOfGrid(table, columns)) columns.zone = undefined;
  return { columns, chosen, ambiguities };
}

export function checkChoices(tables: Table[], choices: ColumnChoice[]): void {
  const unmet = choices.find((choice) => tables.every((table) => columnNamed(table, choice) === undefined));
  if (!unmet) return;
  const headings = [...new Set(tables.flatMap((table) => table.headings))].slice(0, 30).map(quote);
  const where = unmet.table === undefined ? '' : ` in a table ${quote(unmet.table)}`;
  throw new InputError('', `there is no column ${quote(unmet.column)}${where}; the columns are ${headings.join(', ')}`);
}
