/** What a person can choose on import and export. The command line, the host and the dialogs all list them from here. */

import type { MaterialName } from '../core/radio/materials';
import type { ExportFormat, SourceFormat } from './registry';

export type { ExportFormat, SourceFormat };

export const IMPORT_ROLES = {
  nodes: 'Nodes',
  cells: 'Cells',
  'access-points': 'Access points',
  radios: 'Radios that serve users',
  traffic: 'Traffic of existing cells',
  measurements: 'A signal survey',
  areas: 'Demand areas',
} as const;

/** The usual ones. Any other label of the Encoding Standard works too. */
export const ENCODINGS = {
  'utf-8': 'UTF-8',
  'utf-16le': 'UTF-16',
  'utf-16be': 'UTF-16 big-endian',
  'windows-1252': 'Windows-1252',
  gbk: 'GBK',
  'windows-1250': 'Windows-1250',
  'windows-1251': 'Windows-1251',
  'koi8-r': 'KOI8-R',
  ibm866: 'DOS Cyrillic',
  'windows-1253': 'Windows-1253',
  'euc-kr': 'EUC-KR',
  big5: 'Big5',
  shift_jis: 'Shift JIS',
} as const;

export const DELIMITERS = { comma: 'Comma', semicolon: 'Semicolon', tab: 'Tab', pipe: 'Vertical bar' } as const;
export const DECIMAL_MARKS = { point: 'Point (1.5)', comma: 'Comma (1,5)' } as const;
export const POSITION_UNITS = {
  degrees: 'Degrees',
  metres: 'Metres',
  feet: 'Feet',
  'web-mercator': 'Web Mercator',
  none: 'None: lay out',
} as const;
export const AXIS_ORDERS = { 'lat-lon': 'Latitude first', 'lon-lat': 'Longitude first' } as const;
export const LETTER_O_MEANINGS = { east: 'East (Ost)', west: 'West (ouest, oeste)' } as const;
export const DRAWING_UNITS = { mm: 'Millimetres', cm: 'Centimetres', m: 'Metres', in: 'Inches', ft: 'Feet' } as const;
export const REPEAT_RULES = { highest: 'Take the highest', sum: 'Add them up', first: 'Take the first' } as const;

/** What a column can hold. */
export const COLUMN_ROLES = {
  id: 'Id',
  name: 'Name',
  site: 'Site',
  lat: 'Latitude',
  lon: 'Longitude',
  position: 'Position',
  zone: 'UTM zone or EPSG code',
  height: 'Antenna height',
  x: 'X (east)',
  y: 'Y (north)',
  floor: 'Floor',
  bssid: 'BSSID',
  traffic: 'Busy-hour traffic',
  channels: 'Number of channels',
  calls: 'Number of calls',
  time: 'Time of day',
  date: 'Date',
  interval: 'Length of the period',
  'holding-time': 'Mean call length',
  target: 'Blocking target',
  azimuth: 'Azimuth',
  beamwidth: 'Beamwidth',
  radius: 'Radius',
  channel: 'Channel',
  frequency: 'Frequency or band',
  power: 'Transmit power',
  gain: 'Antenna gain',
  'carrier-sense': 'Carrier-sense threshold',
  standard: 'Wi-Fi standard',
  width: 'Channel width',
  rate: 'Data rate',
  load: 'Offered load',
  gateway: 'Gateway',
  from: 'Sender',
  to: 'Receiver',
  'from-lat': "Sender's latitude",
  'from-lon': "Sender's longitude",
  'to-lat': "Receiver's latitude",
  'to-lon': "Receiver's longitude",
  parent: 'Linked from',
  medium: 'Link type',
  status: 'Status',
  online: 'Online',
  quality: 'Link quality',
  'reverse-quality': 'Link quality, way back',
  etx: 'Expected transmissions (ETX)',
  signal: 'Measured signal',
  capacity: 'Trunk capacity',
  population: 'Population',
  density: 'Population density',
  subscribers: 'Subscribers',
  'traffic-density': 'Traffic density',
} as const;

/** What may give a polygon's traffic. The first that it has is used. */
export const DEMAND_ROLES = ['traffic', 'traffic-density', 'subscribers', 'population', 'density'] as const;
export type DemandRole = (typeof DEMAND_ROLES)[number];
export const AREA_ROLES: ColumnRole[] = ['id', 'name', ...DEMAND_ROLES];

export type ImportRole = keyof typeof IMPORT_ROLES;
export type Delimiter = keyof typeof DELIMITERS;
export type DecimalMark = keyof typeof DECIMAL_MARKS;
export type PositionUnit = keyof typeof POSITION_UNITS;
export type AxisOrder = keyof typeof AXIS_ORDERS;
export type ColumnRole = keyof typeof COLUMN_ROLES;

export interface ColumnChoice {
  /** The name of the file or sheet; without it, every table that has the column. */
  table?: string;
  role: ColumnRole;
  /** A heading, a position counted from 1, or null for no column. */
  column: string | number | null;
}

/** Keeps the rows that have one of the values in a column; or all the others. */
export interface RowFilter {
  table?: string;
  column: string;
  values: string[];
  exclude?: boolean;
}

/** Each replaces something that is otherwise detected or assumed. */
export interface ImportOptions {
  as?: ImportRole;
  format?: SourceFormat;
  encoding?: string;
  delimiter?: Delimiter;
  decimal?: DecimalMark;
  sheet?: string;
  /** Counted from 1; 0 for a table without a header. */
  headerRow?: number;
  columns?: ColumnChoice[];
  positions?: PositionUnit;
  /** An EPSG code, such as "EPSG:27700". */
  crs?: string;
  order?: AxisOrder;
  letterO?: keyof typeof LETTER_O_MEANINGS;
  repeats?: keyof typeof REPEAT_RULES;
  /** True also skips what is offline, and false reads every status. By default, what is not built is skipped. */
  inService?: boolean;
  where?: RowFilter[];
  /** Ids or names. With an empty list, none is assumed. */
  gateways?: string[];
  assumeTunnel?: number;
  /** Of a day's traffic, in percent. */
  busyHourShare?: number;
  snap?: number;
  assumeChannels?: number;
  assumeTraffic?: number;
  assumeRange?: number;
  /** In metres. Without it, each cell's follows from the sites around it. */
  assumeRadius?: number;
  /** Of a population, in percent. */
  subscriberShare?: number;
  /** In erlangs, in the busy hour. */
  subscriberTraffic?: number;
  /** The floor to add to, by id or name. */
  floor?: string;
  /** Those of a drawing that hold walls. */
  layers?: string[];
  drawingUnit?: keyof typeof DRAWING_UNITS;
  /** In metres from west to east: of a drawing's walls, or of a floor that has no scale. */
  drawingWidth?: number;
  /** In metres. Parallel lines that are no further apart are the faces of one wall. */
  wallThickness?: number;
  /** Of walls whose layer names none. */
  material?: MaterialName;
  /** With `sinr`, a plan made from tables gets path loss, interference by level and a current standard. */
  interference?: keyof typeof INTERFERENCE_MODELS;
}

export const INTERFERENCE_MODELS = { sinr: 'By signal level (SINR)', overlap: 'Any overlap' };

export const IMPORT_DEFAULTS = {
  snap: 5,
  assumeChannels: 20,
  assumeTraffic: 10,
  assumeRange: 150,
  assumeTunnel: 50,
  subscriberShare: 30,
  subscriberTraffic: 0.025,
  wallThickness: 0.5,
};

export const EXPORT_TABLES = {
  nodes: 'Nodes',
  links: 'Links',
  cells: 'Cells',
  groups: 'Groups',
  demands: 'Demands',
} as const;
export const PICTURE_WIDTH = { min: 100, usual: 1800, max: 16_000 };

export interface ExportOptions {
  /** CSV only: one kind of item, instead of the whole plan. */
  table?: keyof typeof EXPORT_TABLES;
  /** Where on Earth x = 0, y = 0 lies, for a plan that does not say. */
  origin?: { lat: number; lon: number };
  /** Of a drawing, in pixels. */
  width?: number;
  /** Whether a drawing also holds the nodes far from the rest. */
  everything?: boolean;
  /** The floor that a drawing shows, by id or name. */
  floor?: string;
}

export function keysOf<Key extends string>(choices: Partial<Record<Key, unknown>>): Key[] {
  return Object.keys(choices) as Key[];
}

/** Here, as the page checks it too, before it reads a dropped file. */
export const MAX_FILE_BYTES = 200 * 2 ** 20;
