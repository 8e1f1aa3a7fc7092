/** Tables to an inventory: which column is what, what each table is for, and then row by row. */
import { InputError, locateErrors } from '../../core/input/input-error';
import { originOf, type GeoPoint } from '../../core/plan/geography';
import type { Plan } from '../../core/plan/schema';
import { plural } from '../../core/text/format';
import { namesPeople, settleAreaColumns } from '../areas/area-columns';
import { readAreas, statesDemand } from '../areas/read-areas';
import { keysOf, type ColumnRole, type ImportOptions, type ImportRole } from '../options';
import { Ambiguity, quote, type DetectedTable, type ImportLog } from '../import-log';
import type { Inventory, Place, Site } from '../inventory';
import { isBlank, isMissing, sampleOf, textOf, type Columns, type Table } from '../table';
import { assignColumns, checkChoices, hasEnds, hasPlace } from './assign';
import { mergeHours, timelineOf, type Timeline } from './busy-hour';
import { readConnections } from './connections';
import { NumberReader } from './numbers';
import { NO_POSITION, readPlaces, type PlaceColumns, type Places } from './positions';
import { reshape } from './reshape';
import { filterRows, valueCounts } from './row-filter';
import { NEEDS_BUSY_HOUR_SHARE, RowValues } from './row-values';
import { serviceStates } from './service-state';
import { checkForLostPositions, columnsUsed, purposeOf, type Purpose } from './table-purpose';
import { UNITS } from './units';
import { listUnusedColumns } from './unused';
import { qualifiersOf } from './headings';
import { DAY_MIN } from './qualifiers';

const DEGREE_ROLES: ColumnRole[] = ['lat', 'lon', 'from-lat', 'from-lon', 'to-lat', 'to-lon'];

interface MappedTable {
  file: string;
  table: Table;
  columns: Columns;
  chosen: Set<ColumnRole>;
  ambiguities: Map<ColumnRole, Ambiguity>;
  purpose: Purpose | undefined;
  /** Why a column whose heading is understood is not read. */
  reasons: Map<number, string>;
}

interface TableReaders {
  table: Table;
  columns: Columns;
  values: RowValues;
  numbers: NumberReader;
  timeline: Timeline | undefined;
  placesIn: (columns: PlaceColumns | undefined) => Promise<(Place | string)[] | undefined>;
}

function placeColumnsOf({ lat, lon, x, y, position, zone }: Columns): PlaceColumns | undefined {
  if (lat !== undefined && lon !== undefined) return { east: lon, north: lat, named: 'lat-lon' };
  if (x !== undefined && y !== undefined) return { east: x, north: y, named: 'x-y', zone };
  return position === undefined ? undefined : { pair: position, zone };
}

async function addSites(inventory: Inventory, role: ImportRole, readers: TableReaders, log: ImportLog): Promise<void> {
  const { table, columns, values, timeline, placesIn } = readers;
  const places = await placesIn(placeColumnsOf(columns));
  const sites: (Site | undefined)[] = [];
  const stateOf = serviceStates(table, columns, 'nodes', log.options);
  table.rows.forEach((cells, row) => {
    const { unwanted, isOff } = stateOf(row);
    const where = table.where(row);
    if (cells.every(isBlank)) return log.skip(where, 'it holds no values');
    const [id, name, site, parent] = (['id', 'name', 'site', 'parent'] as const).map((column) =>
      values.text(row, column),
    );
    const isCell = role === 'cells' || role === 'traffic';
    const [direction, link] = [values.direction(row), isCell ? {} : values.link(row)];
    sites[row] = {
      where,
      role,
      row: cells,
      id,
      isAddress: table.mesh && id !== '',
      name: name || (isCell ? undefined : site) || undefined,
      site: site || undefined,
      floor: values.text(row, 'floor') || undefined,
      bssid: values.text(row, 'bssid') || undefined,
      place: places?.[row] ?? NO_POSITION,
      lacksPositionColumns: !places,
      unwanted,
      source: table.source,
      node: isCell ? values.node(row) : { ...values.node(row), ...direction, ...(isOff && { enabled: false }) },
      cell: isCell ? { ...values.cell(row), ...direction } : {},
      link,
    };
    if (!isMissing(parent) && !unwanted)
      inventory.connections.push({
        where: `the link to ${where}`,
        id: '',
        from: { id: parent },
        to: { id: id || name },
        link,
        node: {},
        distinctBy: 'nothing',
      });
  });
  for (const site of timeline ? mergeHours(sites, timeline, log) : sites) if (site) inventory.sites.push(site);
}

async function addConnections(inventory: Inventory, readers: TableReaders, log: ImportLog): Promise<void> {
  const { columns, placesIn } = readers;
  const places = [];
  for (const end of hasEnds(columns) ? (['from', 'to'] as const) : [])
    places.push((await placesIn(placeColumnsOf({ lat: columns[`${end}-lat`], lon: columns[`${end}-lon`] }))) ?? []);
  while (places.length < 2) places.push([]);
  for (const connection of readConnections(readers, places, log)) inventory.connections.push(connection);
}

function describe({ table, columns }: MappedTable): DetectedTable {
  const roles = new Map(keysOf(columns).map((role) => [columns[role], role]));
  const top = { ...table, rows: table.rows.slice(0, 200) };
  return {
    name: table.name,
    rows: table.rows.length,
    headerRow: table.headerRow,
    isAreas: table.outlines && true,
    columns: table.headings.map((heading, column) => ({
      heading,
      role: roles.get(column) ?? null,
      combined: table.combined?.includes(column) || undefined,
      examples: [...new Set(sampleOf(top, column).map((value) => textOf(value).slice(0, 40)))].slice(0, 3),
      values: valueCounts(table, column),
    })),
  };
}

/** Takes away the roles of columns that give nothing without another column or an option. */
function dropUnusable({ table, columns, reasons }: MappedTable, { busyHourShare }: ImportOptions): void {
  const drop = (role: ColumnRole, reason: string): void => {
    if (columns[role] !== undefined) reasons.set(columns[role], reason);
    columns[role] = undefined;
  };
  for (const role of ['traffic', 'calls'] as const)
    if (!busyHourShare && qualifiersOf(role, table.headings[columns[role] ?? -1] ?? '').periodMin === DAY_MIN)
      drop(role, `it ${NEEDS_BUSY_HOUR_SHARE}`);
  const { traffic } = columns;
  if (columns['holding-time'] === undefined)
    drop('calls', 'calls give no traffic without a column of their mean length');
  else if (traffic !== undefined && !table.rows.some((row) => isMissing(row[traffic])))
    drop('calls', 'the traffic is given');
  const hasTraffic = (columns.traffic ?? columns.calls) !== undefined;
  if (!hasTraffic) drop('interval', 'no traffic is read');
  if (!hasTraffic || !timelineOf(table, columns))
    for (const role of ['time', 'date'] as const)
      drop(role, hasTraffic ? 'each cell has one time only' : 'no traffic is read');
}

async function addTable(
  inventory: Inventory,
  { table, columns, ambiguities, purpose, reasons }: MappedTable,
  detected: DetectedTable,
  origin: GeoPoint | undefined,
  log: ImportLog,
): Promise<void> {
  if (!purpose) return;
  for (const [role, ambiguity] of ambiguities) if (columns[role] !== undefined) throw ambiguity;
  if (purpose === 'areas') {
    listUnusedColumns({ ...table, closed: true }, columns, reasons, log);
    inventory.areas = [...(inventory.areas ?? []), ...(await readAreas(table, columns, detected, origin, log))];
    return;
  }
  if (purpose === 'links' && !hasEnds(columns) && (columns.from === undefined || columns.to === undefined))
    throw new Ambiguity(
      table.name,
      'no columns are known to name the two ends of a link',
      'columns',
      '--column from=COLUMN --column to=COLUMN',
    );
  if (purpose !== 'links' && purpose !== 'traffic') checkForLostPositions(table, columns, log.options);
  listUnusedColumns(table, columns, reasons, log);
  const among = (roles: ColumnRole[]): number[] => roles.flatMap((role) => columns[role] ?? []);
  const numbers = new NumberReader(
    table,
    {
      quantities: among(
        [...keysOf(UNITS), 'channels' as const, 'calls' as const].filter(
          (role) => role !== 'channel' && !DEGREE_ROLES.includes(role),
        ),
      ),
      degrees: among(DEGREE_ROLES),
    },
    log,
  );
  detected.decimal = numbers.mark;
  const placesIn: TableReaders['placesIn'] = async (placeColumns) => {
    const { unit, crs, places } = placeColumns
      ? await readPlaces(table, placeColumns, numbers, log, origin)
      : ({} as Partial<Places>);
    Object.assign(detected, { positions: unit, crs });
    return places;
  };
  const [values, timeline] = [new RowValues(table, columns, numbers, log), timelineOf(table, columns)];
  values.stepMin = timeline?.stepMin;
  const readers = { table, columns, values, numbers, timeline, placesIn };
  await (purpose === 'links' ? addConnections(inventory, readers, log) : addSites(inventory, purpose, readers, log));
}

/** The user's choice is for the tables of places. Where cells have a table of their own, their sites stay nodes. */
function applyRole(tables: MappedTable[], role: ImportRole | undefined, hasCells: boolean): void {
  const sites = tables.filter(({ purpose }) => purpose && purpose !== 'links' && purpose !== 'areas');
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

/** `base` is the plan that the import goes onto. If it has cells, a bare table of traffic belongs to them. */
export async function takeInventory(
  files: { file: string; tables: Table[] }[],
  base: Plan | undefined,
  log: ImportLog,
): Promise<Inventory> {
  const { columns: choices = [], as } = log.options;
  const tables = files.flatMap(({ file, tables }) =>
    tables
      .flatMap((table) => (table.outlines ? table : locateErrors(file, () => reshape(table, log))))
      .map((table): MappedTable => {
        const assigned = assignColumns(table, choices);
        return { file, table, ...assigned, reasons: new Map(), purpose: purposeOf(table, assigned.columns) };
      }),
  );
  if (as === 'areas' && !tables.some(({ purpose }) => purpose === 'areas'))
    throw new InputError(
      files.map(({ file }) => file).join(', '),
      'it has no polygons; demand areas come from GeoJSON, KML or KMZ',
    );
  applyRole(tables, as === 'areas' ? undefined : as, Boolean(base?.cells.length));
  // Sites that come with demand areas are there to serve them.
  const hasDemand =
    tables.some(({ table }) => table.outlines && table.headings.some(namesPeople)) ||
    (base?.areas.length && !base.nodes.length);
  if (
    !as &&
    hasDemand &&
    tables.every(({ purpose }) => purpose === 'nodes' || purpose === 'areas' || purpose === 'cells')
  )
    applyRole(tables, 'cells', false);
  for (const entry of tables) {
    const { table, columns, purpose, reasons } = entry;
    if (!purpose) continue;
    entry.columns = columnsUsed(table, columns, purpose);
    for (const column of Object.values(columns))
      reasons.set(column, `it means nothing for ${purpose.replace('-', ' ')}`);
    dropUnusable(entry, log.options);
    if (purpose === 'areas') settleAreaColumns(table, entry.columns, entry.chosen, reasons, log);
  }
  log.role = (['radios', 'access-points', 'cells', 'nodes', 'traffic', 'areas'] as const).find((role) =>
    tables.some(({ purpose }) => purpose === role),
  );
  const detected = tables.map(describe);
  log.tables.push(...detected);
  const names = files.map(({ file }) => file).join(', ');
  if (tables.length)
    locateErrors(names, () =>
      checkChoices(
        tables.map(({ table }) => table),
        choices,
      ),
    );

  const filtered = locateErrors(names, () =>
    filterRows(
      tables.map(({ table }) => table),
      log,
    ),
  );
  tables.forEach((entry, index) => (entry.table = filtered[index]));

  const inventory: Inventory = { sites: [], connections: [] };
  for (const [index, entry] of tables.entries()) {
    const { file, table, columns, purpose } = entry;
    // On a map of a network, a polygon without a population is some other drawing, such as a beam.
    const isDrawing =
      purpose === 'areas' &&
      as !== 'areas' &&
      !statesDemand(columns) &&
      tables.some((other) => other.file === file && other.purpose && other.purpose !== 'areas');
    if (isDrawing)
      table.rows.forEach((_, row) => log.skip(table.where(row), 'it is a polygon without a population or traffic'));
    else
      await addTable(inventory, entry, detected[index], base && originOf(base), log).catch((error: unknown) => {
        throw error instanceof InputError ? error.within(file) : error;
      });
    if (purpose) continue;
    if (tables.some((other) => other.file === file && other.purpose)) {
      log.skip(quote(table.name), `none of its columns is known (${plural(table.rows.length, 'row')})`);
      continue;
    }
    locateErrors(file, () => checkForLostPositions(table, columns, log.options));
    const question = `no column is known to hold an id, a name or a position; the columns are ${table.headings.slice(0, 12).map(quote).join(', ')}`;
    const header = table.headerRow ? `: ${table.delimiter ? 'line' : 'row'} ${table.headerRow}` : '';
    throw new Ambiguity(
      file + header,
      question,
      'columns',
      '--column, such as --column id=1 --column lat=2 --column lon=3',
    );
  }
  return inventory;
}
