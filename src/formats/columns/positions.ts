import { parseDecimal } from '../../core/input/validate';
import { quantile } from '../../core/numeric/quantile';
import { fromWebMercator, type GeoPoint, type Point } from '../../core/plan/geography';
import type { AxisOrder, PositionUnit } from '../options';
import { parseEpsg, parseReference, parseZone, type Reference } from '../grids/references';
import { Ambiguity, quote, type ImportLog } from '../import-log';
import type { Place } from '../inventory';
import { isMissing, shareOf, textOf, type Table, type Value } from '../table';
import { parseAngle, splitPair, type Angle } from './angles';
import { checkPlainMetres, chosenCrs, knownGrid, placesOnGrids } from './grid-positions';
import { normalize, qualifiersOf } from './headings';
import type { NumberReader } from './numbers';
import type { Qualifiers } from './qualifiers';
import { converterFor, METRES_PER_FOOT } from './units';
import { LATITUDE_FIRST, LONGITUDE_FIRST } from './vocabulary';

export const NO_POSITION = 'it has no position';
export const PLACEHOLDER = `${NO_POSITION} (0, 0 is a placeholder)`;
const MAX_METRES = 1e8;
const ORDER_FLAGS = '--order lat-lon or --order lon-lat';

/** The columns that hold a position: both of `east` and `north`, or the one `pair`. */
export type PlaceColumns = ({ east: number; north: number; named: 'lat-lon' | 'x-y' } | { pair: number }) & {
  zone?: number;
};

interface Written {
  east: Value;
  north: Value;
}
type Angles = [east: Angle, north: Angle];

interface Context {
  table: Table;
  columns: PlaceColumns;
  log: ImportLog;
}

const isNorthSouth = ({ letter }: Angle): boolean => letter === 'N' || letter === 'S';
const fitsDegrees = ([east, north]: Angles): boolean => Math.abs(east.degrees) <= 360 && Math.abs(north.degrees) <= 90;
const swapped = ([east, north]: Angles): Angles => [north, east];

function headingsOf({ table, columns }: Context): string {
  const indexes = 'pair' in columns ? [columns.pair] : [columns.east, columns.north];
  return indexes.map((column) => quote(table.headings[column])).join(' and ');
}

function writtenIn({ table, columns }: Context): Written[] {
  if (!('pair' in columns)) return table.rows.map((row) => ({ east: row[columns.east], north: row[columns.north] }));
  return table.rows.map((row) => {
    const [east, north] = splitPair(row[columns.pair])?.parts ?? [row[columns.pair], undefined];
    return { east, north };
  });
}

/** X and Y are degrees in a GIS export and metres on a floor plan, which starts at its corner and needs few decimals. */
function guessUnit(sample: Angles[]): PositionUnit | undefined {
  if (
    shareOf(sample, (angles) => fitsDegrees(angles) && Math.abs(angles[0].degrees) <= 180) < 0.9 &&
    shareOf(sample.map(swapped), fitsDegrees) < 0.9
  )
    return 'metres';
  const axes = [0, 1].map((axis) => {
    const values = sample.map((angles) => angles[axis].degrees);
    const [low, high] = [quantile(values, 0.1), quantile(values, 0.9)];
    return { span: high - low, offset: Math.max(0, low, -high), largest: Math.max(-low, high) };
  });
  const [span, offset, largest] = (['span', 'offset', 'largest'] as const).map((key) =>
    Math.max(axes[0][key], axes[1][key]),
  );
  const hasDecimals = (digits: number): boolean =>
    shareOf(sample, (angles) => angles.some(({ degrees }) => Number(degrees.toFixed(digits - 1)) !== degrees)) >= 0.5;
  if (largest > 180 || sample.flat().every(({ degrees }) => Number.isInteger(2 * degrees))) return 'metres';
  if (offset > (span < 1 ? 3 : 15) * span) return 'degrees';
  if (hasDecimals(4)) return offset > span ? 'degrees' : undefined;
  return span >= 3 && !hasDecimals(3) ? 'metres' : undefined;
}

function degreesOrMetres(context: Context): Ambiguity {
  return new Ambiguity(
    '',
    `${headingsOf(context)} could be degrees or metres`,
    'positions',
    '--positions degrees or --positions metres',
  );
}

function settleUnit(context: Context, sample: Angles[], written: Written[]): PositionUnit {
  const { table, columns, log } = context;
  const given = log.options.positions ?? table.positions;
  if (given) return given;
  if (!('pair' in columns) && columns.named === 'x-y') {
    const { unit } = qualifiersOf('x', table.headings[columns.east]);
    if (unit) return converterFor('x', unit) ? 'metres' : 'degrees';
    const hasSigns = written.some(
      ({ east }) =>
        typeof east === 'string' && /[°NSEW]/.test(east) && parseDecimal(east) === undefined && parseAngle(east),
    );
    const guess = hasSigns ? 'degrees' : sample.length ? guessUnit(sample) : 'metres';
    if (!guess) throw degreesOrMetres(context);
    log.notes.add(`${headingsOf(context)} are read as ${guess}.`);
    return guess;
  }
  const isPlain =
    'pair' in columns &&
    !table.order &&
    /^pos(ition)?$/i.test(table.headings[columns.pair]) &&
    sample.every(([{ letter }]) => !letter);
  if (isPlain && sample.length > 1 && guessUnit(sample) === 'metres') throw degreesOrMetres(context);
  if (
    !sample.length ||
    shareOf(sample, (angles) => fitsDegrees(angles) || fitsDegrees(swapped(angles))) >= 0.5 ||
    sample.length < 2
  )
    return 'degrees';
  const example = sample[0].map(({ degrees }) => degrees).join(', ');
  throw new Ambiguity(
    '',
    `the positions in ${headingsOf(context)} (such as ${example}) are not degrees`,
    'crs',
    '--crs EPSG:CODE, or --positions metres, feet or web-mercator',
  );
}

/** Whether what was taken for east comes first. Values with a hemisphere's letter need no order. */
function settleOrder(context: Context, lettered: Angles[]): AxisOrder {
  const { table, columns, log } = context;
  const sample = lettered.filter((angles) => angles.every(({ letter }) => !letter));
  const [asWritten, reversed] = [sample, sample.map(swapped)].map((list) => shareOf(list, fitsDegrees));
  if (!('pair' in columns) && columns.named === 'lat-lon') {
    if (sample.length < 2 || asWritten >= 0.5 || reversed < 0.5) return 'lon-lat';
    const flags = `--column lat=${columns.east + 1} --column lon=${columns.north + 1}`;
    throw new Ambiguity(
      '',
      `${headingsOf(context)} seem to be swapped, as most latitudes are beyond 90°`,
      'columns',
      flags,
    );
  }
  if (log.options.order) return log.options.order;
  if (!sample.length) return 'lon-lat';
  let order: AxisOrder | undefined = 'lon-lat';
  if ('pair' in columns) {
    const heading = normalize(table.headings[columns.pair]);
    if (table.rows.some((row) => splitPair(row[columns.pair])?.eastFirst)) return 'lon-lat';
    order = LATITUDE_FIRST.test(heading) ? 'lat-lon' : LONGITUDE_FIRST.test(heading) ? 'lon-lat' : table.order;
  }
  if (Math.abs(asWritten - reversed) > 0.5) order = asWritten > reversed ? 'lon-lat' : 'lat-lon';
  const example = sample[0].map(({ degrees }) => degrees).join(', ');
  if (!order)
    throw new Ambiguity(
      '',
      `in ${headingsOf(context)} (such as ${example}), either number could be the latitude`,
      'order',
      ORDER_FLAGS,
    );
  if ('pair' in columns || order === 'lat-lon')
    log.notes.add(
      `In ${headingsOf(context)}, the ${order === 'lon-lat' ? 'longitude' : 'latitude'} is taken to come first.`,
    );
  return order;
}

function letterOIsWest({ table, log }: Context, angles: Angles[]): boolean {
  const letters = new Set<string | undefined>();
  for (const [east, north] of angles) letters.add(east.letter).add(north.letter);
  if (!letters.has('O') || log.options.letterO) return log.options.letterO === 'west';
  if (letters.has('E') !== letters.has('W')) return letters.has('E');
  const words = table.headings.map(normalize);
  if (words.some((word) => /breite|la?e?nge|standort|bezeichnung/.test(word))) return false;
  if (words.some((word) => /^(nom|nome|nombre|longitud|identifiant|codigo|coordonnees|coordenadas)$/.test(word)))
    return true;
  throw new Ambiguity(
    '',
    'the letter O after a longitude is east in German, and west in French, Spanish and Portuguese',
    'letterO',
    '--letter-o east or --letter-o west',
  );
}

function placeOfDegrees(given: Angles, order: AxisOrder, oIsWest: boolean): GeoPoint | undefined {
  const isLettered = given.some(({ letter }) => letter);
  const reverse = isLettered
    ? isNorthSouth(given[0]) || (!!given[1].letter && !isNorthSouth(given[1]))
    : order === 'lat-lon';
  const [east, north] = reverse ? swapped(given) : given;
  if (
    !fitsDegrees([east, north]) ||
    Math.abs(east.degrees) > 180 ||
    isNorthSouth(east) ||
    (north.letter && !isNorthSouth(north))
  )
    return undefined;
  return { lat: north.degrees + 0, lon: (east.letter === 'O' && oIsWest ? -Math.abs(east.degrees) : east.degrees) + 0 };
}

/** What the headings say of the two axes. */
function axesOf({ table, columns }: Context): Qualifiers[] {
  if ('pair' in columns) return [{}, {}];
  const roles = columns.named === 'x-y' ? (['x', 'y'] as const) : (['lon', 'lat'] as const);
  return [columns.east, columns.north].map((column, axis) => qualifiersOf(roles[axis], table.headings[column]));
}

function anglesOf(context: Context, written: Written[]): (Angles | undefined)[] {
  const isDegrees = 'named' in context.columns && context.columns.named === 'lat-lon';
  const converters = axesOf(context).map(({ unit }) => (isDegrees && unit ? converterFor('lat', unit) : undefined));
  return written.map(({ east, north }) => {
    const [first, second] = [east, north].map((value, axis) => {
      const [angle, convert] = [parseAngle(value), converters[axis]];
      return angle && convert && !angle.letter ? { degrees: convert(angle.degrees) } : angle;
    });
    return first && second && [first, second];
  });
}

/** The grid that the option, the file or the headings name. A row's own zone goes before it. */
function systemOf(context: Context): Extract<Reference, { on: unknown }>['on'] | undefined {
  const stated = axesOf(context).find(({ crs }) => crs && crs !== 'utm')?.crs ?? '';
  return chosenCrs(context.log) ?? context.table.crs ?? parseEpsg(stated) ?? parseZone(stated);
}

export interface Places {
  unit?: PositionUnit;
  /** The EPSG codes of the grids that were converted from. */
  crs?: string;
  /** The position of each row, or why it has none. */
  places: (Place | string)[];
}

/** `origin` is that of the plan which the rows are added to. */
export async function readPlaces(
  table: Table,
  columns: PlaceColumns,
  numbers: NumberReader,
  log: ImportLog,
  origin?: GeoPoint,
): Promise<Places> {
  const context = { table, columns, log };
  const written = writtenIn(context);
  const angles = anglesOf(context, written);
  const readable = angles
    .filter((pair) => pair !== undefined)
    .filter((pair) => pair.some(({ degrees }) => degrees !== 0));
  const isXy = 'named' in columns && columns.named === 'x-y';
  const units = axesOf(context).map(({ unit }) => (isXy && !log.options.positions ? unit : undefined));
  const pointOf = (row: number): Point | undefined => {
    const [x, y] = (['east', 'north'] as const).map((axis, index) => {
      if ('pair' in columns) return angles[row]?.[index].degrees;
      const { amount, suffix = '' } = numbers.read(row, columns[axis]) ?? {};
      // UTM is often written "723739 mE".
      const own = normalize(suffix).replace(index ? /n$/ : /e$/, '');
      return amount === undefined ? undefined : converterFor('x', own || (units[index] ?? units[1 - index]))?.(amount);
    });
    return x === undefined || y === undefined || Math.max(Math.abs(x), Math.abs(y)) > MAX_METRES
      ? undefined
      : { x: x + 0, y: y + 0 };
  };
  const explain = (row: number, place: Place | string | undefined, expected: string): Place | string => {
    const { east, north } = written[row];
    if (typeof place === 'object') return 'lat' in place && place.lat === 0 && place.lon === 0 ? PLACEHOLDER : place;
    if (isMissing(east) && isMissing(north)) return NO_POSITION;
    const shown = 'pair' in columns ? [table.rows[row][columns.pair]] : isXy ? [east, north] : [north, east];
    return `its position (${shown.map((value) => textOf(value).slice(0, 40) || 'missing').join(', ')}) ${place ?? `is not ${expected}`}`;
  };

  const system = log.options.positions && !log.options.crs ? undefined : systemOf(context);
  const grid = typeof system === 'number' ? await knownGrid(system) : undefined;
  const isInDegrees =
    !isXy && readable.length > 0 && shareOf(readable, (pair) => fitsDegrees(pair) || fitsDegrees(swapped(pair))) >= 0.5;
  const isOnGrid = system !== undefined && (!grid || grid.metres !== undefined) && !isInDegrees;
  if (grid?.metres && isInDegrees)
    log.notes.add(`${headingsOf(context)} are in degrees, so ${grid.code} is not used for them.`);
  const mayRefer = 'pair' in columns || columns.zone !== undefined || isOnGrid;
  const references = (mayRefer && (!log.options.positions || log.options.crs) ? table.rows : []).map(
    (cells, row): Reference | undefined => {
      const whole = 'pair' in columns ? parseReference(textOf(cells[columns.pair])) : undefined;
      const zone = textOf(cells[columns.zone ?? -1]);
      const on = zone ? (parseZone(zone) ?? parseEpsg(zone)) : isOnGrid ? system : undefined;
      const point = whole || on === undefined ? undefined : pointOf(row);
      return whole ?? (point && on !== undefined && (point.x || point.y) ? { on, point } : undefined);
    },
  );
  const converted = references.some(Boolean) ? await placesOnGrids(references, units.some(Boolean), log) : undefined;
  const crs = converted && (converted.codes.join(', ') || 'MGRS');
  // One column may hold degrees in some rows and references in others.
  if (converted && !isInDegrees) {
    const isZero = (row: number): boolean => angles[row]?.every(({ degrees }) => degrees === 0) ?? false;
    return {
      crs,
      places: converted.places.map((place, row) =>
        isZero(row) ? PLACEHOLDER : explain(row, place, 'a place on a known grid or zone'),
      ),
    };
  }

  const unit = grid && !grid.metres ? 'degrees' : settleUnit(context, readable, written);
  if (unit === 'none') return { unit, places: written.map(() => NO_POSITION) };
  if (unit === 'degrees') {
    const [order, oIsWest] = [settleOrder(context, readable), letterOIsWest(context, readable)];
    const datum = grid && !grid.metres ? grid : undefined;
    if (datum) log.notes.add(`Degrees are converted from ${datum.code} (${datum.name}).`);
    const places = angles.map((pair, row) => {
      const place = converted?.places[row] ?? (pair && placeOfDegrees(pair, order, oIsWest));
      const isShifted = datum && typeof place === 'object' && (place.lat || place.lon);
      return explain(
        row,
        isShifted ? datum.placeOf({ x: place.lon, y: place.lat }) : place,
        'a latitude and a longitude',
      );
    });
    return { unit, crs: datum?.code ?? crs, places };
  }
  const scale = unit === 'feet' ? METRES_PER_FOOT : 1;
  const points = written
    .map((_, row) => pointOf(row))
    .map((point) => point && { x: point.x * scale, y: point.y * scale });
  const found = points.filter((point) => point !== undefined);
  if (found.length && !log.options.positions && !table.positions)
    await checkPlainMetres(found, headingsOf(context), origin, log);
  const places = points.map((point, row) =>
    explain(row, point && unit === 'web-mercator' ? fromWebMercator(point) : point, 'a pair of distances'),
  );
  return { unit, places };
}
