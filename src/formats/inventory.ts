import type { GeoPoint, Point } from '../core/plan/geography';
import type { RadioSettings } from '../core/radio/settings';
import type { PlanCell, PlanNode } from '../core/plan/schema';
import type { Band } from '../core/radio/bands';
import type { Medium, Topology } from './columns/link-words';
import type { DemandRole, ImportRole } from './options';
import type { NetworkSource, Row } from './table';

/** On the Earth, or in a local frame of metres. */
export type Place = GeoPoint | Point;

export interface LinkValues {
  channel?: string;
  /** The source names only the band. */
  isChannelAssumed?: boolean;
  offeredMbps?: number;
  radio?: RadioSettings;
  /** Whether its rate is one that a running link reports. */
  isMeasured?: boolean;
}

/** A row that is a node, a cell, an access point, or the traffic of a cell. */
export interface Site {
  where: string;
  role: ImportRole;
  /** As the file has it, to tell a repeat from a row that differs. */
  row: Row;
  /** Empty if the row has none. */
  id: string;
  /** Whether the id is a device's address in a running network, which a second record does not put in doubt. */
  isAddress?: boolean;
  name?: string;
  /** The id of the site that a cell stands on. */
  site?: string;
  /** Of a radio, as the row has them. */
  floor?: string;
  bssid?: string;
  /** The position, or why there is none. */
  place: Place | string;
  /** Whether its table has no column for positions. */
  lacksPositionColumns: boolean;
  /** Why its status leaves it out, unless a link in service ends at it. */
  unwanted?: string;
  /** Whether the network needs it though it has no position. */
  isKept?: boolean;
  source?: NetworkSource;
  node: Partial<PlanNode>;
  cell: Partial<PlanCell>;
  link: LinkValues;
}

export interface End {
  id: string;
  place?: Place | string;
}

export interface Connection {
  where: string;
  id: string;
  name?: string;
  from: End;
  to: End;
  link: LinkValues;
  /** The sender's own settings, where the link's row has them. */
  node: Partial<PlanNode>;
  /** What sets it apart from another link between the same nodes. */
  distinctBy: 'nothing' | 'channel' | 'direction';
  via?: GeoPoint[];
  /** Radio if it is not stated. */
  medium?: Medium;
  topology?: Topology;
  band?: Band;
  /** The share of frames that arrive, from its source and back. */
  delivery?: (number | undefined)[];
  signalDbm?: number;
  capacityMbps?: number;
  isOff?: boolean;
  source?: NetworkSource;
}

/** A polygon, or several that share one population. */
export interface AreaRow {
  where: string;
  id: string;
  name?: string;
  /** Each is an outer ring and then its holes. */
  polygons: Place[][][];
  /** A density is per km². */
  demand?: { role: DemandRole; amount: number };
}

/** What foreign files say about a network, before it is made into a plan. */
export interface Inventory {
  sites: Site[];
  connections: Connection[];
  areas?: AreaRow[];
}
