import { centreOfPlaces, originOf, project, type GeoPoint, type Point } from '../../core/plan/geography';
import type { PlanFloor } from '../../core/plan/kinds/floor';
import type { PlanRadio } from '../../core/plan/kinds/radio';
import type { PlanTrunk } from '../../core/plan/kinds/trunk';
import { labelOf } from '../../core/plan/records';
import type { RadioSettings } from '../../core/radio/settings';
import type { Plan, PlanCell, PlanLink, PlanNode } from '../../core/plan/schema';
import { IMPORT_DEFAULTS, type ImportOptions } from '../options';
import type { ImportLog } from '../import-log';
import type { LinkValues, Place, Inventory } from '../inventory';
import { IdPool } from './ids';

export function isOnEarth(place: Place | string | undefined): place is GeoPoint {
  return typeof place === 'object' && 'lat' in place;
}

export function placesIn({ sites, connections }: Inventory): Place[] {
  const ends = connections.flatMap(({ from, to }) => [from.place, to.place]);
  return [...sites.map(({ place }) => place), ...ends].filter((place) => typeof place === 'object');
}

export function toMillimetres({ x, y }: Point): Point {
  return { x: Math.round(x * 1000) / 1000 + 0, y: Math.round(y * 1000) / 1000 + 0 };
}

/** The records that an import adds to `base`, while they are being made. */
export class Draft {
  readonly nodes: PlanNode[] = [];
  readonly links: PlanLink[] = [];
  readonly trunks: PlanTrunk[] = [];
  readonly radios: PlanRadio[] = [];
  readonly floors: PlanFloor[] = [];
  readonly cells: PlanCell[] = [];
  /** Nodes that the network needs though they have no position, while others have. */
  readonly floating: PlanNode[] = [];
  readonly accessPoints: PlanNode[] = [];
  readonly ids: Record<'node' | 'link' | 'cell' | 'radio', IdPool>;
  readonly origin: GeoPoint | undefined;
  /** False if the source has no positions at all, so that its nodes are to be laid out. */
  readonly located: boolean;
  readonly onEarth: boolean;
  readonly settings: Omit<typeof IMPORT_DEFAULTS, 'wallThickness'>;
  /** Nodes by the id that the source calls them. */
  readonly known = new Map<string, PlanNode>();
  /** Ids that rows at different places share, which therefore name no node. */
  readonly ambiguous = new Set<string>();
  /** Ids of rows that were skipped for want of a position. */
  readonly unplaced = new Set<string>();
  /** The channel and radio on a node's row, for the links that it linkDefaults. */
  readonly linkDefaults = new Map<PlanNode, LinkValues>();
  /** The radio that suits each combination of settings; null if none does. */
  readonly fittingRadios = new Map<string, RadioSettings | undefined | null>();
  renamed = 0;

  constructor(
    inventory: Inventory,
    readonly base: Plan,
    readonly log: ImportLog,
  ) {
    const places = placesIn(inventory);
    const geographic = places.filter(isOnEarth);
    this.located = places.length > 0;
    const corners = (inventory.areas ?? []).map(({ polygons }) => polygons.at(0)?.at(0)?.at(0)).filter(isOnEarth);
    this.onEarth = geographic.length + corners.length > 0;
    this.origin =
      originOf(base) ?? (this.onEarth ? centreOfPlaces(geographic.length ? geographic : corners) : undefined);
    const wanted = inventory.sites.map(({ id, name = '' }) => id || name);
    this.ids = {
      node: new IdPool(base.nodes, wanted),
      cell: new IdPool(base.cells, wanted),
      radio: new IdPool(base.radios ?? [], []),
      link: new IdPool(
        [...base.links, ...(base.trunks ?? [])],
        inventory.connections.map(({ id }) => id),
      ),
    };
    const { snap, assumeChannels, assumeTraffic, assumeRange, assumeTunnel, subscriberShare, subscriberTraffic } =
      log.options;
    this.settings = {
      snap: snap ?? IMPORT_DEFAULTS.snap,
      assumeChannels: assumeChannels ?? IMPORT_DEFAULTS.assumeChannels,
      assumeTraffic: assumeTraffic ?? IMPORT_DEFAULTS.assumeTraffic,
      assumeRange: assumeRange ?? IMPORT_DEFAULTS.assumeRange,
      assumeTunnel: assumeTunnel ?? IMPORT_DEFAULTS.assumeTunnel,
      subscriberShare: subscriberShare ?? IMPORT_DEFAULTS.subscriberShare,
      subscriberTraffic: subscriberTraffic ?? IMPORT_DEFAULTS.subscriberTraffic,
    };
  }

  /** The place, or why a row cannot be put there. Undefined where rows need none. */
  usable(place: Place | string): Place | string | undefined {
    if (!this.located) return undefined;
    return typeof place === 'object' && this.onEarth && !isOnEarth(place)
      ? 'its position is in metres, while the others are in degrees'
      : place;
  }

  pointOf(place: Place): Point {
    return isOnEarth(place) ? toMillimetres(project(this.origin ?? place, place)) : place;
  }

  /** A node without a place gets one from the layout. */
  addNode(id: string, name: string | undefined, place: Place | undefined, fields?: Partial<PlanNode>): PlanNode {
    const { x, y } = place ? this.pointOf(place) : { x: 0, y: 0 };
    const node: PlanNode = name === undefined ? { id, x, y } : { id, name, x, y };
    Object.assign(node, isOnEarth(place) ? place : undefined, fields, place ? undefined : { assumed: ['x', 'y'] });
    this.nodes.push(node);
    if (!place && this.located) this.floating.push(node);
    return node;
  }

  nameBetween(from: PlanNode, to: PlanNode): string {
    return `${labelOf(from)} → ${labelOf(to)}`.slice(0, 500);
  }

  /** The id for a row: its own if that is free, or else one made from its name or its number. */
  idFor(kind: 'node' | 'cell', { id, name }: { id: string; name?: string }, number: number): string {
    const wanted = id || name;
    if (!wanted) return this.ids[kind].invent(String(number));
    const given = this.ids[kind].claim(wanted);
    if (id && given !== id) this.renamed++;
    return given;
  }
}

export function wantsSinr({ as, interference }: ImportOptions): boolean {
  return interference ? interference === 'sinr' : as === 'radios';
}

/** Whether a new plan is to have interference by level. That needs positions, and a stated range comes first. */
export function goesByLevel({ located, log: { options } }: Draft): boolean {
  return located && wantsSinr(options) && options.assumeRange === undefined;
}
