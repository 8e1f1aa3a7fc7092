/**
 * The ground that each cell serves, as outlines: where it covers, less where a nearer cell does. The engine divides
 * traffic by the same rule. Outlines are worked out when they are asked for, and kept until an edit comes near them.
 */
import Flatbush from 'flatbush';
import { boxAround, type Box } from '../../core/plan/extent';
import { distanceBetween, type Point } from '../../core/plan/geography';
import { cutRing, difference, intersection, union } from '../../core/plan/ring-ops';
import type { Ring } from '../../core/plan/rings';
import { heartOf, isSameFootprint, towards, type Footprint } from '../../core/plan/shapes';
import { eachInSteps, groupInSteps, mapInSteps, type InSteps } from './in-steps';
import { overlap } from './view';

/** A chord of this many degrees strays from its arc by 0.14% of the radius. */
const ARC_STEP_DEG = 6;
/** Only so many of the nearest sites can take ground from one, which bounds the work where thousands overlap. */
const MAX_RIVALS = 1500;
const FIRST_RIVALS = 6;
/** With more changes than this, nothing is kept. */
const MAX_CHANGES = 100;

/** The cells on one spot. They share what they both cover. */
export interface Site extends Point {
  footprints: Footprint[];
  radius: number;
  /** Around its footprints. It is a new object whenever its ground may have changed. */
  box: Box;
  /** No site beyond this distance has a part in what has been worked out. */
  influence: number;
  covered?: Ring[];
  ground?: Ring[];
  /** From here, the points half way to its nearest rivals. */
  borders?: Point[];
  served: Map<Footprint, Ring[]>;
  /** The latest division that it is part of. Any would do, and the earlier ones may then be forgotten. */
  among: ServedAreas;
}

/** Convex and counter-clockwise, so a sector of over 180° is two. */
function convexParts(footprint: Footprint): Ring[] {
  const { x, y, radius, azimuthDeg, beamwidthDeg } = footprint;
  // Corners lie on whole steps from north, so that the arcs of one site coincide.
  const arc = (fromDeg: number, toDeg: number): Ring => {
    const bearings = [toDeg];
    for (let step = Math.ceil(toDeg / ARC_STEP_DEG) - 1; step * ARC_STEP_DEG > fromDeg; step--)
      bearings.push(step * ARC_STEP_DEG);
    return [...bearings, fromDeg].map((bearing) => towards(footprint, bearing, radius));
  };
  if (beamwidthDeg >= 360) return [arc(0, 360).slice(1)];
  const [left, right] = [azimuthDeg - beamwidthDeg / 2, azimuthDeg + beamwidthDeg / 2];
  const arcs = beamwidthDeg > 180 ? [arc(left, azimuthDeg), arc(azimuthDeg, right)] : [arc(left, right)];
  return arcs.map((rim) => [{ x, y }, ...rim]);
}

export function coveredBy(site: Site): Ring[] {
  return (site.covered ??= site.footprints
    .filter((one, at, all) => all.findIndex((other) => isSameFootprint(one, other)) === at)
    .flatMap(convexParts));
}

/** What `rival` takes of the `ground` of `site`, and perhaps more beside it. */
function claimOf(rival: Site, site: Site, ground: Point[], box: Box): Ring[] {
  if (!overlap(rival.box, box)) return [];
  const [dx, dy] = [rival.x - site.x, rival.y - site.y];
  const nearer = ({ x, y }: Point): number => (x - site.x - dx / 2) * dx + (y - site.y - dy / 2) * dy;
  if (!ground.some((corner) => nearer(corner) > 0)) return [];
  return coveredBy(rival)
    .map((part) => cutRing(part, nearer))
    .filter((part) => part.length > 2 && overlap(boxAround(part, 0), box));
}

/** Rivals come nearest first, in growing batches. One that is twice as far off as all that is left can take nothing. */
function groundOf(site: Site): Ring[] {
  let ground = union(coveredBy(site));
  for (let [done, count] = [0, FIRST_RIVALS]; ground.length; [done, count] = [count, 2 * count]) {
    const corners = ground.flat();
    const within = 2 * corners.reduce((max, corner) => Math.max(max, distanceBetween(corner, site)), 0);
    const [rivals, box] = [site.among.nearest(site, count, within).slice(done), boxAround(corners, 0)];
    const claims = rivals.flatMap((rival) => claimOf(rival, site, corners, box));
    if (claims.length) ground = difference(ground, claims);
    const isLast = rivals.length < count - done || count > MAX_RIVALS;
    site.influence = Math.max(site.influence, isLast ? within : distanceBetween(site, rivals[rivals.length - 1]));
    if (isLast) break;
  }
  return ground;
}

/** The ground that one of a site's cells serves. */
export function servedRings(site: Site, footprint: Footprint): Ring[] {
  site.ground ??= groundOf(site);
  if (site.footprints.length === 1) return site.ground;
  const own = site.footprints.find((other) => isSameFootprint(other, footprint)) ?? footprint;
  const rings = site.served.get(own) ?? intersection(convexParts(own), site.ground);
  site.served.set(own, rings);
  return rings;
}

/** Where a cell's label belongs: its site, or along its sector's middle, short of where a neighbour is nearer. */
export function labelPlaceOf(site: Site, footprint: Footprint): Point {
  if (footprint.beamwidthDeg >= 360) return heartOf(footprint);
  site.borders ??= site.among
    .nearest(site, FIRST_RIVALS, 2 * site.radius)
    .filter(({ box }) => overlap(box, site.box))
    .map(({ x, y }) => ({ x: (x - site.x) / 2, y: (y - site.y) / 2 }));
  const ahead = towards({ x: 0, y: 0 }, footprint.azimuthDeg, 1);
  const reaches = site.borders.map(({ x, y }) => (x * x + y * y) / Math.max(0, x * ahead.x + y * ahead.y));
  return heartOf({ ...footprint, radius: Math.min(footprint.radius, ...reaches) });
}

const placeKeys = new WeakMap<Footprint, string>();

function placeKeyOf(footprint: Footprint): string {
  const known = placeKeys.get(footprint);
  const key = known ?? `${footprint.x} ${footprint.y}`;
  if (!known) placeKeys.set(footprint, key);
  return key;
}

let editions = 0;

/** The division of the ground among one list of cells. */
export class ServedAreas {
  readonly edition = ++editions;
  /** In the order of the footprints. */
  siteOfCell: Site[] = [];
  private footprints: Footprint[] = [];
  private sites: Site[] = [];
  private readonly byPlace = new Map<string, Site>();
  /** The boxes of the sites that differ from those of the edition before. Undefined if too many do. */
  private changed: { since: number; boxes: Box[] } | undefined;
  private places: Flatbush | undefined;
  private boxes: Flatbush | undefined;

  /** What `earlier` has worked out is kept where it still holds. */
  static *among(footprints: Footprint[], earlier?: ServedAreas): InSteps<ServedAreas> {
    const known = earlier?.footprints;
    if (earlier && known?.length === footprints.length && footprints.every((one, at) => one === known[at]))
      return earlier;
    const areas = new ServedAreas();
    yield* areas.divide(footprints, earlier);
    return areas;
  }

  private *divide(footprints: Footprint[], earlier?: ServedAreas): InSteps {
    const [{ byPlace }, changes] = [this, [] as Site[]];
    const groups = yield* groupInSteps(footprints, placeKeyOf);
    const keys = [...groups.keys()];
    yield* eachInSteps(keys, (key) => {
      const [old, group] = [earlier?.byPlace.get(key), groups.get(key) as Footprint[]];
      const isSame =
        old?.footprints.length === group.length && group.every((one, at) => isSameFootprint(one, old.footprints[at]));
      const site = isSame ? old : this.siteOf(group);
      byPlace.set(key, site);
      if (!isSame) changes.push(site);
    });
    yield* eachInSteps(
      earlier?.sites ?? [],
      (old) => byPlace.get(placeKeyOf(old.footprints[0])) !== old && changes.push(old),
    );
    if (earlier && changes.length <= MAX_CHANGES)
      this.changed = { since: earlier.edition, boxes: changes.map(({ box }) => box) };
    this.sites = yield* mapInSteps(keys, (key) => {
      const site = byPlace.get(key) as Site;
      const reaches = (change: Site): boolean =>
        overlap(change.box, site.box) && (!site.ground || distanceBetween(change, site) <= site.influence);
      if (site.among === this || (this.changed && !changes.some(reaches))) return site;
      const fresh = this.siteOf(site.footprints);
      byPlace.set(key, fresh);
      return fresh;
    });
    // Only now, since the scene that is still on show may ask these sites for their neighbours.
    for (const site of this.sites) site.among = this;
    this.siteOfCell = yield* mapInSteps(footprints, (footprint) => byPlace.get(placeKeyOf(footprint)) as Site);
    this.footprints = footprints;
  }

  /** Whether what covers a box is known to be the same as in that edition. */
  isAsIn(edition: number, box: Box): boolean {
    if (edition === this.edition) return true;
    return this.changed?.since === edition && !this.changed.boxes.some((other) => overlap(other, box));
  }

  /** The sites whose cells may reach into a box. */
  sitesIn({ west, south, east, north }: Box): Site[] {
    if (!this.sites.length) return [];
    this.boxes ??= this.indexBy(({ box }) => box);
    return this.boxes.search(west, south, east, north).map((index) => this.sites[index]);
  }

  nearest(site: Site, count: number, within: number): Site[] {
    this.places ??= this.indexBy(({ x, y }) => ({ west: x, south: y, east: x, north: y }));
    return this.places
      .neighbors(site.x, site.y, count + 1, within)
      .map((index) => this.sites[index])
      .filter(({ x, y }) => x !== site.x || y !== site.y);
  }

  private siteOf(footprints: Footprint[]): Site {
    const [{ x, y }] = footprints;
    const radius = footprints.reduce((max, footprint) => Math.max(max, footprint.radius), 0);
    const box = { west: x - radius, south: y - radius, east: x + radius, north: y + radius };
    return { x, y, footprints, radius, box, influence: 0, served: new Map(), among: this };
  }

  private indexBy(boxFor: (site: Site) => Box): Flatbush {
    const index = new Flatbush(this.sites.length);
    for (const { west, south, east, north } of this.sites.map(boxFor)) index.add(west, south, east, north);
    index.finish();
    return index;
  }
}
