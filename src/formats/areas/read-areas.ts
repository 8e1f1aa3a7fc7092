/** A table of polygons to the areas of an inventory. */
import { listInWords } from '../../core/text/format';
import { NumberReader } from '../columns/numbers';
import { PLACEHOLDER, readPlaces } from '../columns/positions';
import { RowValues } from '../columns/row-values';
import { Ambiguity, quote, type DetectedTable, type ImportLog } from '../import-log';
import type { GeoPoint } from '../../core/plan/geography';
import type { AreaRow, Place } from '../inventory';
import { DEMAND_ROLES, type DemandRole } from '../options';
import { isMissing, textOf, type Columns, type Table, type Value } from '../table';
import { holdsNumbers, surfaceOf } from './area-columns';

const MAX_AMOUNT = 1e9;

/** Corners are read as the positions of any table are, so grids and their refusals are the same. */
async function placedOutlines(
  table: Table,
  detected: DetectedTable,
  origin: GeoPoint | undefined,
  log: ImportLog,
): Promise<(Place | string)[][][][]> {
  const { outlines = [], name, crs, positions } = table;
  const scalar = (value: unknown): Value =>
    typeof value === 'number' || typeof value === 'string' ? value : undefined;
  const rows = outlines.flat(3).map(([east, north]) => [scalar(east), scalar(north)]);
  const corners: Table = {
    name,
    crs,
    positions,
    rows,
    headings: ['Corner longitude', 'Corner latitude'],
    where: () => name,
  };
  const numbers = new NumberReader(corners, { quantities: [], degrees: [0, 1] }, log);
  const read = await readPlaces(corners, { east: 0, north: 1, named: 'lat-lon' }, numbers, log, origin);
  Object.assign(detected, { positions: read.unit, crs: read.crs });
  let next = 0;
  const nextPlace = (): Place | string => {
    const place = read.places[next++];
    return place === PLACEHOLDER && !read.crs ? { lat: 0, lon: 0 } : place;
  };
  return outlines.map((polygons) => polygons.map((rings) => rings.map((ring) => ring.map(nextPlace))));
}

export function statesDemand(columns: Columns): boolean {
  return DEMAND_ROLES.some((role) => columns[role] !== undefined);
}

/** Refuses polygons whose population is probably there, under a name that we do not know. */
function checkForLostDemand(table: Table, columns: Columns, { options }: ImportLog): void {
  if (statesDemand(columns) || options.as === 'areas') return;
  const taken = Object.values(columns);
  const suspects = table.headings.filter((_, column) => !taken.includes(column) && holdsNumbers(table, column));
  if (suspects.length)
    throw new Ambiguity(
      '',
      `no property of the polygons is known to hold a population or traffic; those with numbers are ${listInWords(suspects.map(quote), 12)}`,
      'columns',
      '--column population=COLUMN (or density, subscribers, traffic), or --as areas for outlines alone',
    );
}

export async function readAreas(
  table: Table,
  columns: Columns,
  detected: DetectedTable,
  origin: GeoPoint | undefined,
  log: ImportLog,
): Promise<AreaRow[]> {
  checkForLostDemand(table, columns, log);
  const numbers = new NumberReader(
    table,
    { quantities: DEMAND_ROLES.flatMap((role) => columns[role] ?? []), degrees: [] },
    log,
  );
  const values = new RowValues(table, columns, numbers, log);

  const amountOf = (row: number, role: DemandRole): number | undefined => {
    const column = columns[role];
    if (column === undefined || isMissing(table.rows[row][column])) return undefined;
    if (role === 'traffic') return values.cell(row).offeredErlangs;
    const [text, isCount] = [textOf(table.rows[row][column]), role === 'population' || role === 'subscribers'];
    // No census counts people to a thousandth.
    const isGrouped = isCount && !log.options.decimal && /^[1-9]\d{0,2},\d{3}$/.test(text);
    const { amount, suffix } = isGrouped
      ? { amount: Number(text.replace(',', '')), suffix: '' }
      : (numbers.read(row, column) ?? {});
    if (amount === undefined || suffix) return values.quantities.ignore(row, role, 'is not a plain number');
    // Census files write withheld counts as negative codes.
    if (amount < 0 || amount > MAX_AMOUNT)
      return values.quantities.ignore(row, role, 'must be from 0 to 1,000,000,000');
    if (isCount) return amount;
    const km2 = surfaceOf(table.headings[column]);
    if (!km2) log.notes.add(`${values.quantities.heading(role)} names no unit, and is read as per km².`);
    return amount / (km2 ?? 1);
  };
  const demandOf = (row: number): AreaRow['demand'] => {
    for (const role of DEMAND_ROLES) {
      const amount = amountOf(row, role);
      if (amount !== undefined) return { role, amount };
    }
    return undefined;
  };

  const outlines = await placedOutlines(table, detected, origin, log);
  return outlines.flatMap((polygons, row): AreaRow | [] => {
    const [where, fault] = [table.where(row), polygons.flat(2).find((place) => typeof place === 'string')];
    if (fault)
      return (log.skip(where, fault.replace(/^its position/, 'a corner').replace(/^it has/, 'a corner has')), []);
    const [id, name] = [values.text(row, 'id'), values.text(row, 'name') || undefined];
    return { where, id, name, polygons: polygons as Place[][][], demand: demandOf(row) };
  });
}
