import type { GeoPoint } from '../core/plan/geography';
import type { RadioSettings } from '../core/radio/settings';
import type { AxisOrder, ColumnRole, Delimiter, ImportRole, PositionUnit } from './options';

export type Value = string | number | boolean | undefined;
export type Row = Value[];
export type Columns = Partial<Record<ColumnRole, number>>;

/** What every reader makes of a file, so that one set of rules and options serves all formats. */
export interface Table {
  /** The file's name, or the sheet's or list's. */
  name: string;
  headings: string[];
  rows: Row[];
  /** The place of a row in its file. */
  where(row: number): string;
  headerRow?: number;
  delimiter?: Delimiter;
  /** The rest is what the format itself settles. */
  holds?: ImportRole | 'links';
  columns?: Columns;
  /** No column but those in `columns` has a meaning. */
  closed?: boolean;
  positions?: PositionUnit;
  /** An EPSG code. */
  crs?: number;
  order?: AxisOrder;
  /** Columns without a role of their own that other columns were made of. */
  combined?: number[];
  /** A map of a running network, which reports the same link from both ends. */
  mesh?: boolean;
  /** A link is radio only if its type says so. */
  namesRadio?: boolean;
  source?: NetworkSource;
  /** What all its links run on, where the format says; or each of them. */
  radio?: RadioSettings;
  radioOf?: (row: number) => RadioSettings;
  /** By row, the vertices of a line between its two ends. */
  via?: GeoPoint[][];
  /** By row, its polygons: each an outer ring and then its holes, with east before north, as yet unchecked. */
  outlines?: (readonly unknown[])[][][][];
  /** The column by which the user last filtered the rows. */
  filteredBy?: number;
}

/** In both, a node is one router rather than a site. A dump's links also name nodes that have no record of their own. */
export type NetworkSource = 'router-map' | 'dump';

export function textOf(value: Value): string {
  return value === undefined ? '' : String(value).trim();
}

export function isBlank(value: Value): boolean {
  return value === undefined || (typeof value === 'string' && value.trim() === '');
}

const NO_VALUE = /^(null|none|nan|n\/?a|n\.a\.|#n\/a|nil|unknown|[-–—?/]+|无)?$/i;

/** Blank, or one of the ways in which people and programs write that there is no value. */
export function isMissing(value: Value): boolean {
  return value === undefined || (typeof value === 'string' && NO_VALUE.test(value.trim()));
}

/** Up to `most` values of a column, spread over the whole table. */
export function sampleOf({ rows }: Table, column: number, most = 2000): Value[] {
  const values = rows.map((row) => row[column]).filter((value) => !isMissing(value));
  const step = Math.ceil(values.length / most);
  return values.filter((_, index) => index % step === 0);
}

export function shareOf<Item>(items: readonly Item[], test: (item: Item) => boolean): number {
  return items.length ? items.filter(test).length / items.length : 0;
}

export function withRows(table: Table, kept: number[]): Table {
  const { rows, via, outlines, radioOf } = table;
  return {
    ...table,
    rows: kept.map((row) => rows[row]),
    via: via && kept.map((row) => via[row]),
    outlines: outlines && kept.map((row) => outlines[row]),
    radioOf: radioOf && ((row) => radioOf(kept[row])),
    where: (row) => table.where(kept[row]),
  };
}
