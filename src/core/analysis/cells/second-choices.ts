/** Which other cell a refused call tries, found by sampling the places that each cell serves. */
import type { OverflowPair } from '../../models/overflow/mutual-overflow';
import { charge } from '../../numeric/work-budget';
import { boxAround, type Box } from '../../plan/extent';
import type { Point } from '../../plan/geography';
import { towards, type Footprint } from '../../plan/shapes';

/** Traffic spread evenly over an outline. */
export interface Demand {
  outline: readonly Point[];
  erlangsPerM2: number;
}

export interface Sender {
  footprint: Footprint;
  ownErlangs: number;
  areaErlangs: number;
  /** Otherwise it serves its places, but neither passes calls on nor takes any. */
  takesPart: boolean;
}

const SAMPLES = { inAll: 4e5, min: 64, max: 4096, minAnArea: 8 };
const RAYS = 12;
const RAY_SHRINK = 0.75;
/** Each sample lies this much further across and up the box: Roberts's low-discrepancy sequence. */
const STRIDE = [0.7548776662466927, 0.5698402909980532];

const fractionOf = (value: number): number => value - Math.floor(value);

interface Site extends Point {
  index: number;
  radius: number;
  takesPart: boolean;
  /** The direction of its sector, and the cosine of half its width; −2 all round. */
  east: number;
  north: number;
  minCosine: number;
}

function siteOf({ footprint: { x, y, radius, azimuthDeg, beamwidthDeg }, takesPart }: Sender, index: number): Site {
  const { x: east, y: north } = towards({ x: 0, y: 0 }, azimuthDeg, 1);
  const minCosine = beamwidthDeg >= 360 ? -2 : Math.cos((Math.PI * beamwidthDeg) / 360);
  return { index, x, y, radius, takesPart, east, north, minCosine };
}

/** Infinity if it does not cover the place. */
function distanceWithin(site: Site, x: number, y: number): number {
  const east = x - site.x;
  const north = y - site.y;
  const distance = Math.sqrt(east * east + north * north);
  const isCovered = distance <= site.radius && east * site.east + north * site.north >= site.minCosine * distance;
  return isCovered ? distance : Infinity;
}

/** One cell among those whose discs touch its own. */
class Neighbourhood {
  private readonly sites: Site[];
  private readonly distances: Float64Array;
  /** Positions in `sites` of the second choices at the last place asked about. */
  private readonly choices: Int32Array;
  private choiceCount = 0;

  constructor(
    readonly home: Site,
    near: Site[],
  ) {
    const nearestFirst = near
      .map((site) => ({ site, distance: Math.sqrt((site.x - home.x) ** 2 + (site.y - home.y) ** 2) }))
      .sort((a, b) => a.distance - b.distance);
    this.sites = nearestFirst.map(({ site }) => site);
    this.distances = Float64Array.from(nearestFirst, ({ distance }) => distance);
    this.choices = new Int32Array(near.length);
    charge(40 * near.length);
  }

  /** The share of a place's calls that try the cell first: cells on one spot share what they all cover. */
  firstChoiceShare(x: number, y: number): number {
    const { home, sites, distances, choices } = this;
    const own = distanceWithin(home, x, y);
    if (own === Infinity) return 0;
    let sharing = 1;
    let best = Infinity;
    let count = 0;
    let at = 0;
    for (; at < sites.length && distances[at] - own <= best; at++) {
      const distance = distanceWithin(sites[at], x, y);
      if (distance < own) return 0;
      if (distance === own) sharing++;
      if (distance > best || distance === Infinity || !sites[at].takesPart) continue;
      if (distance < best) count = 0;
      best = distance;
      choices[count++] = at;
    }
    charge(10 + 3 * at);
    this.choiceCount = count;
    return 1 / sharing;
  }

  /** Around what the cell serves, which in a town is far less than its disc. */
  servedBox({ azimuthDeg, beamwidthDeg }: Footprint): Box {
    const { home } = this;
    const rim = Array.from({ length: RAYS + 1 }, (_, ray) => {
      const bearing = azimuthDeg + 0.999 * beamwidthDeg * (ray / RAYS - 0.5);
      const { x, y } = towards({ x: 0, y: 0 }, bearing, home.radius);
      let reach = 1;
      while (reach > 1e-4 && !this.firstChoiceShare(home.x + RAY_SHRINK * reach * x, home.y + RAY_SHRINK * reach * y))
        reach *= RAY_SHRINK;
      // It may reach further between two rays.
      return { x: home.x + 1.1 * reach * x, y: home.y + 1.1 * reach * y };
    });
    return boxAround([home, ...rim], 0);
  }

  /** Adds the cell's calls in a box to `tally`: at each neighbour's position those that try it next, and last all. */
  sample(
    box: Box,
    count: number,
    density: number,
    tally: Float64Array,
    isInside?: (x: number, y: number) => boolean,
  ): void {
    const [width, height] = [box.east - box.west, box.north - box.south];
    for (let sample = 0; sample < count; sample++) {
      const x = box.west + width * fractionOf(0.5 + sample * STRIDE[0]);
      const y = box.south + height * fractionOf(0.5 + sample * STRIDE[1]);
      const calls = (this.firstChoiceShare(x, y) * density * width * height) / count;
      if (!calls || (isInside && !isInside(x, y))) continue;
      tally[this.sites.length] += calls;
      for (let choice = 0; choice < this.choiceCount; choice++) tally[this.choices[choice]] += calls / this.choiceCount;
    }
  }

  newTally(): Float64Array {
    return new Float64Array(this.sites.length + 1);
  }

  indexAt(position: number): number {
    return this.sites[position].index;
  }
}

/** The even-odd rule, over only those edges that reach into a band. */
function insideTest(outline: readonly Point[], { south, north }: Box): (x: number, y: number) => boolean {
  const edges: { a: Point; b: Point }[] = [];
  for (let at = 0, a = outline[outline.length - 1]; at < outline.length; a = outline[at++])
    if (Math.max(a.y, outline[at].y) >= south && Math.min(a.y, outline[at].y) <= north)
      edges.push({ a, b: outline[at] });
  charge(outline.length);
  return (x, y) => {
    let isInside = false;
    for (const { a, b } of edges)
      if (a.y <= y !== b.y <= y && a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y) <= x) isInside = !isInside;
    charge(edges.length);
    return isInside;
  };
}

const sizeOf = ({ west, east, south, north }: Box): number => (east - west) * (north - south);

function tallyAreas(
  place: Neighbourhood,
  served: Box,
  demands: (Demand & { box: Box })[],
  samples: number,
): Float64Array {
  const tally = place.newTally();
  for (const { box, outline, erlangsPerM2 } of demands) {
    if (box.west >= served.east || box.east <= served.west || box.south >= served.north || box.north <= served.south)
      continue;
    const both = {
      west: Math.max(box.west, served.west),
      east: Math.min(box.east, served.east),
      south: Math.max(box.south, served.south),
      north: Math.min(box.north, served.north),
    };
    // A small area may hold most of the traffic.
    const count = Math.max(SAMPLES.minAnArea, Math.ceil(samples * Math.sqrt(sizeOf(both) / sizeOf(served))));
    place.sample(both, count, erlangsPerM2, tally, insideTest(outline, both));
  }
  charge(demands.length);
  return tally;
}

/** For each site, the others whose discs touch its own, by a sweep from west to east. */
function touching(sites: readonly Site[]): Site[][] {
  const near = sites.map((): Site[] => []);
  const sorted = [...sites].sort((a, b) => a.x - a.radius - (b.x - b.radius));
  sorted.forEach((site, at) => {
    let next = at + 1;
    for (; next < sorted.length && sorted[next].x - sorted[next].radius < site.x + site.radius; next++) {
      const other = sorted[next];
      if ((other.x - site.x) ** 2 + (other.y - site.y) ** 2 >= (site.radius + other.radius) ** 2) continue;
      near[site.index].push(other);
      near[other.index].push(site);
      charge(100);
    }
    charge(next - at);
  });
  return near;
}

/** A cell's own traffic is taken to be spread evenly over the ground that it serves. */
export function overflowPairs(senders: readonly Sender[], given: readonly Demand[]): OverflowPair[] {
  const sites = senders.map(siteOf);
  const demands = given.map((demand) => ({ ...demand, box: boxAround(demand.outline, 0) }));
  const samples = Math.max(SAMPLES.min, Math.min(SAMPLES.max, Math.floor(SAMPLES.inAll / senders.length)));
  const pairs = new Map<number, OverflowPair>();
  touching(sites).forEach((near, from) => {
    const { footprint, ownErlangs, areaErlangs, takesPart } = senders[from];
    if (!takesPart || !near.length || !(ownErlangs + areaErlangs)) return;
    const place = new Neighbourhood(sites[from], near);
    const served = place.servedBox(footprint);
    const even = place.newTally();
    const fromAreas = areaErlangs ? tallyAreas(place, served, demands, samples) : even;
    if (ownErlangs || !fromAreas[near.length]) place.sample(served, samples, 1, even);
    const [areaTally, areaPart] = [fromAreas[near.length] ? fromAreas : even, areaErlangs / (ownErlangs + areaErlangs)];
    for (let position = 0; position < near.length; position++) {
      const shareIn = (tally: Float64Array): number => tally[position] && tally[position] / tally[near.length];
      const share = areaPart * shareIn(areaTally) + (1 - areaPart) * shareIn(even);
      if (!share) continue;
      const to = place.indexAt(position);
      const cells: [number, number] = from < to ? [from, to] : [to, from];
      const key = cells[0] * sites.length + cells[1];
      const pair = pairs.get(key) ?? { cells, shares: [0, 0] };
      pair.shares[Number(from > to)] = share;
      pairs.set(key, pair);
    }
  });
  return [...pairs.values()];
}
