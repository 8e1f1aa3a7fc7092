/**
 * The ground that each cell serves, as outlines: where it covers, less where a nearer cell does. The engine divides
 * traffic by the same rule. Outlines are worked out when they are asked for, and kept until an edit comes near them.
 */
import Flatbush from 'flatbush';
import { groupBy } from '../../core/numeric/group-by';
import { boxAround, type Box } from '../../core/plan/extent';
import { distanceBetween, type Point } from '../../core/plan/geography';
import { cutRing, difference, intersection, union } from '../../core/plan/ring-ops';
import type { Ring } from '../../core/plan/rings';
import { heartOf, isSameFootprint, towards, type Footprint } from '../../core/plan/shapes';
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
  served: Ring[][];
  hearts: Point[];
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

function siteOf(footprints: Footprint[]): Site {
  const [{ x, y }] = footprints;
  const radius = footprints.reduce((max, footprint) => Math.max(max, footprint.radius), 0);
  return { x, y, footprints, radius, box: boxAround([{ x, y, radius }], 0), influence: 0, served: [], hearts: [] };
}

const placeKey = ({ x, y }: Point): string => `${x} ${y}`;

export class ServedAreas {
  readonly sites: Site[];
  /** For each footprint, its site and its position among that site's. */
  private readonly homes = new Map<Footprint, [Site, number]>();
  private readonly byPlace = new Map<string, Site>();
  private places: Flatbush | undefined;
  private boxes: Flatbush | undefined;

  /** What `earlier` has worked out is kept where it still holds. */
  constructor(footprints: Footprint[], earlier?: ServedAreas) {
    const groups = groupBy(footprints, placeKey);
    const changes: Site[] = [];
    for (const [key, group] of groups) {
      const old = earlier?.byPlace.get(key);
      const isSame =
        old?.footprints.length === group.length && group.every((one, at) => isSameFootprint(one, old.footprints[at]));
      const site = isSame ? old : siteOf(group);
      this.byPlace.set(key, site);
      if (!isSame) changes.push(site);
    }
    for (const [key, old] of earlier?.byPlace ?? []) if (this.byPlace.get(key) !== old) changes.push(old);
    for (const [key, group] of groups) {
      let site = this.byPlace.get(key) as Site;
      const reaches = (change: Site): boolean =>
        overlap(change.box, site.box) && (!site.ground || distanceBetween(change, site) <= site.influence);
      if (earlier && (changes.length > MAX_CHANGES || changes.some(reaches)))
        this.byPlace.set(key, (site = siteOf(group)));
      group.forEach((footprint, at) => this.homes.set(footprint, [site, at]));
    }
    this.sites = [...this.byPlace.values()];
  }

  boxOf(footprint: Footprint): Box {
    return this.homeOf(footprint)[0].box;
  }

  ringsOf(footprint: Footprint): Ring[] {
    const [site, at] = this.homeOf(footprint);
    site.ground ??= this.groundOf(site);
    return (site.served[at] ??=
      site.footprints.length > 1 ? intersection(convexParts(footprint), site.ground) : site.ground);
  }

  /** Where a cell's label belongs: its site, or along its sector's middle, short of where a neighbour is nearer. */
  heartOf(footprint: Footprint): Point {
    if (footprint.beamwidthDeg >= 360) return heartOf(footprint);
    const [site, at] = this.homeOf(footprint);
    if (!site.hearts.length) {
      const rivals = this.nearest(site, FIRST_RIVALS, 2 * site.radius).filter(({ box }) => overlap(box, site.box));
      site.hearts = site.footprints.map((own) => {
        const ahead = towards({ x: 0, y: 0 }, own.azimuthDeg, 1);
        const borders = rivals.map(({ x, y }) => {
          const [dx, dy] = [x - site.x, y - site.y];
          return (dx * dx + dy * dy) / (2 * Math.max(0, dx * ahead.x + dy * ahead.y));
        });
        return heartOf({ ...own, radius: Math.min(own.radius, ...borders) });
      });
    }
    return site.hearts[at];
  }

  /** The sites whose cells may reach into a box. */
  sitesIn({ west, south, east, north }: Box): Site[] {
    if (!this.sites.length) return [];
    this.boxes ??= this.indexBy(({ box }) => box);
    return this.boxes
      .search(west, south, east, north)
      .sort((a, b) => a - b)
      .map((index) => this.sites[index]);
  }

  private homeOf(footprint: Footprint): [Site, number] {
    return this.homes.get(footprint) as [Site, number];
  }

  private indexBy(boxFor: (site: Site) => Box): Flatbush {
    const index = new Flatbush(this.sites.length);
    for (const { west, south, east, north } of this.sites.map(boxFor)) index.add(west, south, east, north);
    index.finish();
    return index;
  }

  private nearest(site: Site, count: number, within: number): Site[] {
    this.places ??= this.indexBy(({ x, y }) => ({ west: x, south: y, east: x, north: y }));
    return this.places
      .neighbors(site.x, site.y, count + 1, within)
      .map((index) => this.sites[index])
      .filter((other) => other !== site);
  }

  /** Rivals come nearest first, in growing batches. One that is twice as far off as all that is left can take nothing. */
  private groundOf(site: Site): Ring[] {
    let ground = union(coveredBy(site));
    for (let [done, count] = [0, FIRST_RIVALS]; ground.length; [done, count] = [count, 2 * count]) {
      const corners = ground.flat();
      const within = 2 * corners.reduce((max, corner) => Math.max(max, distanceBetween(corner, site)), 0);
      const [rivals, box] = [this.nearest(site, count, within).slice(done), boxAround(corners, 0)];
      const claims = rivals.flatMap((rival) => claimOf(rival, site, corners, box));
      if (claims.length) ground = difference(ground, claims);
      const isLast = rivals.length < count - done || count > MAX_RIVALS;
      site.influence = Math.max(site.influence, isLast ? within : distanceBetween(site, rivals[rivals.length - 1]));
      if (isLast) break;
    }
    return ground;
  }
}
