import { kindNamed, kindOf } from '../../core/plan/records';
import type { GeoPoint } from '../../core/plan/geography';
import { namesPeople } from '../areas/area-columns';
import type { ColumnRole } from '../options';
import type { ImportLog } from '../import-log';
import type { Table } from '../table';
import { tableOfRecords } from './records';

/** Longitude, then latitude, as yet unchecked. */
export type Coordinates = readonly unknown[];

/** A GeoJSON feature or a KML placemark. */
export interface Feature {
  where: string;
  properties: Record<string, unknown>;
  points: Coordinates[];
  lines: Coordinates[][];
  /** Each is an outer ring and then its holes. */
  polygons: Coordinates[][][];
  /** Whether it has a geometry that is none of these, such as a model. */
  hasShape: boolean;
}

const POINT_COLUMNS = { lon: 'Point longitude', lat: 'Point latitude' };
const LINE_COLUMNS = {
  'from-lon': 'Start longitude',
  'from-lat': 'Start latitude',
  'to-lon': 'End longitude',
  'to-lat': 'End latitude',
};

interface Part {
  feature: Feature;
  numbers: unknown[];
  via?: GeoPoint[];
}

function tableOfParts(name: string, parts: Part[], geometry: Partial<Record<ColumnRole, string>>): Table {
  const table = tableOfRecords(
    name,
    parts.map(({ feature }) => feature.properties),
    (row) => parts[row].feature.where,
  );
  const roles = Object.keys(geometry);
  const scalar = (value: unknown): string | number | undefined =>
    typeof value === 'number' || typeof value === 'string' ? value : undefined;
  return {
    ...table,
    headings: [...Object.values(geometry), ...table.headings],
    rows: table.rows.map((row, index) => [...roles.map((_, column) => scalar(parts[index].numbers[column])), ...row]),
    columns: Object.fromEntries(roles.map((role, column) => [role, column])),
  };
}

/** KML writes 0 where it has none. */
const hasAltitude = (coordinates: Coordinates): boolean => Boolean(Number(coordinates[2]));

/** Puts together a line that was cut at 180°. */
function rejoined(parts: Coordinates[][]): Coordinates[][] {
  const lines: Coordinates[][] = [];
  for (const part of parts) {
    const last = lines.at(-1);
    const [[endLon, endLat], [lon, lat]] = [last?.at(-1), part.at(0)].map((end = []) => end.map(Number));
    if (last && Math.abs(lon) === 180 && endLon === -lon && endLat === lat)
      lines[lines.length - 1] = [...last.slice(0, -1), ...part.slice(1)];
    else lines.push(part);
  }
  return lines;
}

/** Points become a table of sites, lines a table of links between their two ends, and polygons a table of areas. */
export function tablesOfFeatures(features: Feature[], prefix: string, log: ImportLog): Table[] {
  const [points, lines]: Part[][] = [[], []];
  const areas: Feature[] = [];
  for (const feature of features) {
    // Our own walls and areas state their corners among their properties.
    const kind = typeof feature.properties.kind === 'string' ? kindNamed(feature.properties.kind) : undefined;
    const ownType = kind && kindOf(kind).geometry?.withPoints && kindOf(kind).geometry?.type;
    const isOwnArea = ownType === 'area' && feature.properties.corners !== undefined;
    // A district often has a point for its label. A site with the outline of its sector has no population.
    const isMarked = feature.points.length + feature.lines.length > 0;
    if (feature.polygons.length && !isOwnArea && (!isMarked || Object.keys(feature.properties).some(namesPeople))) {
      if (isMarked || feature.hasShape) log.ignore(feature.where, 'only its polygons are used');
      areas.push(feature);
      continue;
    }
    for (const numbers of feature.points) points.push({ feature, numbers: [...numbers.slice(0, 2)] });
    for (const line of rejoined(feature.lines)) {
      if (line.length > 2 && ownType !== 'line')
        log.notes.add('A line with several vertices is read as one link between its two ends.');
      const via = line
        .slice(1, -1)
        .map(([lon, lat]) => ({ lon: Number(lon), lat: Number(lat) }))
        .filter(({ lon, lat }) => Math.abs(lon) <= 180 && Math.abs(lat) <= 90);
      if (via.length < line.length - 2) log.notes.add('A line on a grid is read as one link between its two ends.');
      const [start = [], end = []] = [line[0], line.length > 1 ? line.at(-1) : undefined];
      lines.push({ feature, numbers: [start[0], start[1], end[0], end[1]], via });
    }
    if (feature.points.some(hasAltitude) || feature.lines.some((line) => line.some(hasAltitude)))
      log.notes.add('Altitudes in the coordinates are not used. Give a height above the ground as a property.');
    if (isMarked) {
      if (feature.hasShape || feature.polygons.length)
        log.ignore(feature.where, 'its part that is neither a point nor a line is not used');
      continue;
    }
    if (feature.hasShape) log.skip(feature.where, 'it is not a point, a line or a polygon');
    else points.push({ feature, numbers: [] });
  }
  const tables: Table[] = [
    tableOfParts(`${prefix}points`, points, POINT_COLUMNS),
    { ...tableOfParts(`${prefix}lines`, lines, LINE_COLUMNS), holds: 'links', via: lines.map(({ via = [] }) => via) },
    {
      ...tableOfParts(
        `${prefix}polygons`,
        areas.map((feature) => ({ feature, numbers: [] })),
        {},
      ),
      holds: 'areas',
      outlines: areas.map(({ polygons }) => polygons),
    },
  ];
  return tables.filter(({ rows }) => rows.length);
}
