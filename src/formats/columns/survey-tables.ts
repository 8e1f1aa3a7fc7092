/** Tables to a survey: which column is what, what each table is for, and then row by row. */
import { locateErrors } from '../../core/input/input-error';
import { plural } from '../../core/text/format';
import { keysOf, type ColumnRole, type ImportRole } from '../options';
import { Ambiguity, quote, type DetectedTable, type Reading } from '../reading';
import type { Connection, Place, Survey } from '../survey';
import { isBlank, isMissing, sampleOf, textOf, type Columns, type Table } from '../table';
import { assignColumns, checkChoices, hasEnds, hasPlace } from './assign';
import { NumberReader } from './numbers';
import { NO_POSITION, readPlaces, type PlaceColumns } from './positions';
import { reshape } from './reshape';
import { RowValues } from './row-values';
import { checkForLostPositions, columnsUsed, noteUnreadTraffic, purposeOf, type Purpose } from './table-purpose';
import { UNITS } from './units';

const NOT_RADIO =
  /\b(vpn|tunnel|wireguard|fastd|l2tp|fib(er|re|ra)|glasfaser|lwl|ethernet|eth|lan|wired|c[aâ]ble|cabo|kabel|copper|dsl)\b|光纤|光缆|有线/i;
const NOT_IN_SERVICE =
  /plan|propos|build|reserv|test|inactiv|inaktiv|down|dead|offline|disabled|dropped|pr[ée]vu|projet|规划|停用/i;
const DEGREE_ROLES: ColumnRole[] = ['lat', 'lon', 'from-lat', 'from-lon', 'to-lat', 'to-lon'];

interface Understood {
  file: string;
  table: Table;
  columns: Columns;
  doubts: Map<ColumnRole, Ambiguity>;
  purpose: Purpose | undefined;
}

interface Tools {
  table: Table;
  columns: Columns;
  values: RowValues;
  placesIn(columns: PlaceColumns): (Place | string)[];
}

function placeColumnsOf({ lat, lon, x, y, position }: Columns): PlaceColumns | undefined {
  if (lat !== undefined && lon !== undefined) return { east: lon, north: lat, named: 'lat-lon' };
  if (x !== undefined && y !== undefined) return { east: x, north: y, named: 'x-y' };
  return position === undefined ? undefined : { pair: position };
}

function addSites(
  survey: Survey,
  role: ImportRole,
  { table, columns, values, placesIn }: Tools,
  reading: Reading,
): void {
  const placeColumns = placeColumnsOf(columns);
  const places = placeColumns && placesIn(placeColumns);
  table.rows.forEach((cells, row) => {
    const where = table.where(row);
    if (cells.every(isBlank)) return reading.skip(where, 'it holds no values');
    const [id, name, site, parent] = (['id', 'name', 'site', 'parent'] as const).map((column) =>
      values.text(row, column),
    );
    const isCell = role === 'cells' || role === 'traffic';
    const [direction, link] = [values.direction(row), isCell ? {} : values.link(row)];
    survey.sites.push({
      where,
      role,
      id,
      name: name || (isCell ? undefined : site) || undefined,
      site: site || undefined,
      place: places?.[row] ?? NO_POSITION,
      bare: !places,
      node: isCell ? values.node(row) : { ...values.node(row), ...direction },
      cell: isCell ? { ...values.cell(row), ...direction } : {},
      link,
    });
    if (!isMissing(parent))
      survey.connections.push({
        where: `the link to ${where}`,
        id: '',
        from: { id: parent },
        to: { id: id || name },
        link,
        node: {},
        distinctBy: 'nothing',
      });
  });
}

function addConnections(survey: Survey, { table, columns, values, placesIn }: Tools, reading: Reading): void {
  const [starts, ends] = (['from', 'to'] as const).map((end) => {
    const placeColumns = hasEnds(columns) && placeColumnsOf({ lat: columns[`${end}-lat`], lon: columns[`${end}-lon`] });
    return placeColumns ? placesIn(placeColumns) : [];
  });
  const hasOwnRows = columns.id !== undefined || columns.load !== undefined;
  const distinctBy: Connection['distinctBy'] = table.mesh ? 'nothing' : hasOwnRows ? 'direction' : 'channel';
  let idle = 0;
  table.rows.forEach((_, row) => {
    const where = table.where(row);
    const [medium, status] = [values.text(row, 'medium'), values.text(row, 'status')];
    const wired = [medium, status].find((text) =>
      NOT_RADIO.test(text.replace(/wireless lan/i, '').replaceAll('_', ' ')),
    );
    if (wired || (table.radioMedium && medium.toLowerCase() !== table.radioMedium))
      return reading.skip(where, `it is not a radio link (${wired || medium ? `type ${wired ?? medium}` : 'no type'})`);
    if (NOT_IN_SERVICE.test(status)) {
      if (reading.options.inService) return reading.skip(where, `it is not in service (${status})`);
      idle++;
    }
    survey.connections.push({
      where,
      id: values.text(row, 'id'),
      name: values.text(row, 'name') || undefined,
      from: { id: values.text(row, 'from'), place: starts.at(row) },
      to: { id: values.text(row, 'to'), place: ends.at(row) },
      link: values.link(row),
      node: values.node(row),
      distinctBy,
    });
  });
  if (idle)
    reading.notes.add(
      `${plural(idle, 'link')} marked as planned or out of service ${idle === 1 ? 'is' : 'are'} read like the others.`,
    );
}

function describe({ table, columns }: Understood): DetectedTable {
  const roles = new Map(keysOf(columns).map((role) => [columns[role], role]));
  const top = { ...table, rows: table.rows.slice(0, 200) };
  return {
    name: table.name,
    rows: table.rows.length,
    headerRow: table.headerRow,
    columns: table.headings.map((heading, column) => ({
      heading,
      role: roles.get(column) ?? null,
      examples: [...new Set(sampleOf(top, column).map((value) => textOf(value).slice(0, 40)))].slice(0, 3),
    })),
  };
}

function addTable(
  survey: Survey,
  { table, columns, doubts, purpose }: Understood,
  detected: DetectedTable,
  reading: Reading,
): void {
  if (!purpose) return;
  for (const [role, doubt] of doubts) if (columns[role] !== undefined) throw doubt;
  if (purpose === 'links' && !hasEnds(columns) && (columns.from === undefined || columns.to === undefined))
    throw new Ambiguity(
      table.name,
      'no columns are known to name the two ends of a link',
      'columns',
      '--column from=COLUMN --column to=COLUMN',
    );
  if (purpose !== 'links' && purpose !== 'traffic') checkForLostPositions(table, columns, reading.options);
  if (purpose === 'cells' || purpose === 'traffic') noteUnreadTraffic(table, columns, reading);
  const among = (roles: ColumnRole[]): number[] => roles.flatMap((role) => columns[role] ?? []);
  const numbers = new NumberReader(
    table,
    { quantities: among([...keysOf(UNITS), 'channels', 'calls']), degrees: among(DEGREE_ROLES) },
    reading,
  );
  detected.decimal = numbers.mark;
  const placesIn: Tools['placesIn'] = (placeColumns) => {
    const { unit, places } = readPlaces(table, placeColumns, numbers, reading);
    detected.positions = unit;
    return places;
  };
  const tools = { table, columns, values: new RowValues(table, columns, numbers, reading), placesIn };
  if (purpose === 'links') addConnections(survey, tools, reading);
  else addSites(survey, purpose, tools, reading);
}

/** The user's choice is for the tables of places. Where cells have a table of their own, their sites stay nodes. */
function applyRole(tables: Understood[], role: ImportRole | undefined, hasCells: boolean): void {
  const sites = tables.filter(({ purpose }) => purpose && purpose !== 'links');
  const anyPlaced = sites.some(({ columns }) => hasPlace(columns));
  const cellsApart = sites.some(({ purpose, columns }) => purpose === 'cells' && columns.site !== undefined);
  for (const entry of sites) {
    const { purpose, columns } = entry;
    const isBare = purpose === 'cells' && !hasPlace(columns);
    if (isBare && !anyPlaced && hasCells && role === undefined && columns.site === undefined) entry.purpose = 'traffic';
    else if (role && (role === 'traffic' || !(isBare && anyPlaced)) && !(role === 'cells' && cellsApart))
      entry.purpose = role;
  }
}

/** `hasCells` says whether the import goes onto a plan with cells, to which a bare table of traffic then belongs. */
export function surveyTables(files: { file: string; tables: Table[] }[], hasCells: boolean, reading: Reading): Survey {
  const { columns: choices = [], as } = reading.options;
  const tables = files.flatMap(({ file, tables }) =>
    tables
      .flatMap((table) => reshape(table, reading))
      .map((table): Understood => {
        const assigned = assignColumns(table, choices);
        return { file, table, ...assigned, purpose: purposeOf(table, assigned.columns) };
      }),
  );
  applyRole(tables, as, hasCells);
  for (const entry of tables) if (entry.purpose) entry.columns = columnsUsed(entry.table, entry.columns, entry.purpose);
  reading.role = (['access-points', 'cells', 'nodes', 'traffic'] as const).find((role) =>
    tables.some(({ purpose }) => purpose === role),
  );
  const detected = tables.map(describe);
  reading.tables.push(...detected);
  const names = files.map(({ file }) => file).join(', ');
  if (tables.length)
    locateErrors(names, () =>
      checkChoices(
        tables.map(({ table }) => table),
        choices,
      ),
    );

  const survey: Survey = { sites: [], connections: [] };
  tables.forEach((entry, index) => {
    const { file, table, columns, purpose } = entry;
    locateErrors(file, () => addTable(survey, entry, detected[index], reading));
    if (purpose) return;
    if (tables.some((other) => other.file === file && other.purpose))
      return reading.skip(quote(table.name), `none of its columns is known (${plural(table.rows.length, 'row')})`);
    locateErrors(file, () => checkForLostPositions(table, columns, reading.options));
    const question = `no column is known to hold an id, a name or a position; the columns are ${table.headings.slice(0, 12).map(quote).join(', ')}`;
    const header = table.headerRow ? `: ${table.delimiter ? 'line' : 'row'} ${table.headerRow}` : '';
    throw new Ambiguity(
      file + header,
      question,
      'columns',
      '--column, such as --column id=1 --column lat=2 --column lon=3',
    );
  });
  return survey;
}
