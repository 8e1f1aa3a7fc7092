import { AREA_ROLES, keysOf, type ColumnRole, type ImportOptions, type ImportRole } from '../options';
import { Ambiguity, quote } from '../import-log';
import { sampleOf, shareOf, textOf, type Columns, type Table } from '../table';
import { parseAngle } from './angles';
import { countDistinct, hasEnds, hasPlace } from './assign';
import { normalize } from './headings';
import { MENTIONS_ACCESS_POINTS, MENTIONS_CELL, MENTIONS_SITE } from './vocabulary';

export type Purpose = ImportRole | 'links';

const IDENTITY: ColumnRole[] = ['id', 'name', 'site'];
const PLACE: ColumnRole[] = ['lat', 'lon', 'position', 'x', 'y', 'zone'];
const TRAFFIC: ColumnRole[] = ['traffic', 'channels', 'calls', 'holding-time', 'target', 'interval', 'time', 'date'];
const ANTENNA: ColumnRole[] = ['power', 'gain', 'carrier-sense', 'azimuth', 'beamwidth'];
const RADIO: ColumnRole[] = ['channel', 'frequency', 'standard', 'width', 'rate', 'load'];
const MEASURED: ColumnRole[] = ['quality', 'reverse-quality', 'etx', 'signal', 'capacity'];

const USED: Record<Purpose, ColumnRole[]> = {
  nodes: [...IDENTITY, ...PLACE, ...ANTENNA, ...RADIO, 'height', 'gateway', 'parent', 'status', 'online'],
  'access-points': [...IDENTITY, ...PLACE, ...ANTENNA, ...RADIO, 'height'],
  radios: [...IDENTITY, ...PLACE, ...ANTENNA, 'channel', 'frequency', 'standard', 'width', 'height', 'floor', 'bssid'],
  cells: [...IDENTITY, ...PLACE, ...ANTENNA, ...TRAFFIC, 'radius'],
  // A survey has a reader of its own.
  measurements: [],
  areas: AREA_ROLES,
  traffic: [...IDENTITY, ...TRAFFIC],
  links: [
    'id',
    'name',
    'from',
    'to',
    'from-lat',
    'from-lon',
    'to-lat',
    'to-lon',
    'medium',
    'status',
    'online',
    ...MEASURED,
    'power',
    ...RADIO,
  ],
};

/** What the table's own columns say it is. Undefined if they say nothing that we know. */
export function purposeOf(table: Table, columns: Columns): Purpose | undefined {
  const has = (...roles: ColumnRole[]): boolean => roles.some((role) => columns[role] !== undefined);
  if (table.holds) return table.holds;
  if (hasEnds(columns) || (has('from') && has('to') && !hasPlace(columns))) return 'links';
  if (!hasPlace(columns) && !has(...IDENTITY)) return has('time') && has('traffic', 'calls') ? 'cells' : undefined;
  if (MENTIONS_ACCESS_POINTS.test(normalize(table.name)) && !has('traffic')) return 'access-points';
  const namesCells = [columns.id, columns.name].some((column) =>
    MENTIONS_CELL.test(normalize(table.headings[column ?? -1] ?? '')),
  );
  // Rows of one site that point in several directions are its sectors.
  const site =
    columns.site ?? (MENTIONS_SITE.test(normalize(table.headings[columns.id ?? -1] ?? '')) ? columns.id : undefined);
  const areSectors =
    has('azimuth') && !has('channel', 'parent') && site !== undefined && countDistinct(table, site) < table.rows.length;
  return has('traffic', 'channels', 'calls') || areSectors || namesCells ? 'cells' : 'nodes';
}

/** Without the columns that mean nothing for this purpose. A few words change their meaning with it. */
export function columnsUsed(table: Table, given: Columns, purpose: Purpose): Columns {
  const columns = { ...given };
  const isVague = /^(load|demand|offered|charge|last|carga)$/.test(
    normalize(table.headings[given.traffic ?? -1] ?? ''),
  );
  if (isVague && !USED[purpose].includes('traffic')) columns.load ??= given.traffic;
  const bssid = table.headings.findIndex((heading) => /^bssids?$/.test(normalize(heading)));
  if (bssid >= 0) columns.bssid ??= bssid;
  return Object.fromEntries(
    USED[purpose].flatMap((role) => (columns[role] === undefined ? [] : [[role, columns[role]]])),
  );
}

/** Refuses a table whose positions are probably there, under headings that we do not know. */
export function checkForLostPositions(table: Table, columns: Columns, { positions }: ImportOptions): void {
  if (hasPlace(columns) || positions === 'none' || table.closed) return;
  const taken = keysOf(columns).map((role) => columns[role]);
  const isFineAngle = (value: Table['rows'][number][number]): boolean =>
    /[.,]\d{3}|°/.test(textOf(value)) && Math.abs(parseAngle(value)?.degrees ?? 999) <= 180;
  const suspects = table.headings.filter(
    (_, column) => !taken.includes(column) && shareOf(sampleOf(table, column, 200), isFineAngle) > 0.6,
  );
  const half = (['lat', 'lon', 'x', 'y'] as const).find((role) => columns[role] !== undefined);
  if (!half && suspects.length < 2) return;
  const question = half
    ? `${quote(table.headings[columns[half] ?? 0])} is half of a position, and no column is known to be the other half`
    : `${suspects.slice(0, 2).map(quote).join(' and ')} look like a position, but nothing says which is the latitude`;
  throw new Ambiguity('', question, 'columns', '--column lat=COLUMN --column lon=COLUMN, or --positions none');
}
