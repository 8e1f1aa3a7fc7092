/**
 * Radii with which cells cover the ground between their sites. Sites are joined into triangles (Delaunay), and a
 * triangle is covered once its three corners reach as far as the radius of the smallest circle around it.
 */
import Delaunator from 'delaunator';
import { median } from '../../core/numeric/quantile';
import { boxAround } from '../../core/plan/extent';
import { distanceBetween, type Point } from '../../core/plan/geography';

/** Rows this close are one site, listed by several operators or measured twice; less in a small plan. */
const SAME_SITE = { metres: 30, shareOfExtent: 0.01 };
/** A site this many times farther from its nearest neighbour than its neighbours are from theirs is on its own. */
const LONE_FACTOR = 8;
/** The long triangles across empty country, and along the edge, count up to this many times the spacing there. */
const MAX_SPACINGS = 2;
/** Of the spacing: a little more than the 0.58 that covers a hexagonal grid. */
const USUAL_SHARE = 0.6;
const MAX_RADIUS_M = 10_000;

interface Mesh {
  /** For each site, the sites that it shares a side with. */
  neighbours: number[][];
  /** For each site, the radius that its triangles call for. */
  needed: number[];
}

function enclosingRadius(corners: Point[]): number {
  const [a, b, c] = corners.map((corner, at) => distanceBetween(corner, corners[(at + 1) % 3])).sort((x, y) => x - y);
  const cosine = (a * a + b * b - c * c) / (2 * a * b);
  return cosine <= 0 ? c / 2 : c / (2 * Math.sqrt(1 - cosine ** 2));
}

function meshOf(sites: Point[]): Mesh {
  const [neighbours, needed] = [sites.map((): number[] => []), sites.map(() => 0)];
  const { triangles, halfedges, hull } = new Delaunator(Float64Array.from(sites.flatMap(({ x, y }) => [x, y])));
  const join = (a: number, b: number): unknown => [neighbours[a].push(b), neighbours[b].push(a)];
  // Sites on one line have no triangles, and their hull is their order along it.
  if (!triangles.length) for (let at = 1; at < hull.length; at++) join(hull[at - 1], hull[at]);
  for (let first = 0; first < triangles.length; first += 3) {
    const corners = [triangles[first], triangles[first + 1], triangles[first + 2]];
    const radius = enclosingRadius(corners.map((site) => sites[site]));
    corners.forEach((site, side) => {
      needed[site] = Math.max(needed[site], radius);
      if (halfedges[first + side] < first) join(site, corners[(side + 1) % 3]);
    });
  }
  return { neighbours, needed };
}

function radiiOfSites(sites: Point[], mayBeLone = true): number[] {
  const { neighbours, needed } = meshOf(sites);
  const sides = neighbours.map((others, site) =>
    others.map((other) => distanceBetween(sites[site], sites[other])).sort((a, b) => a - b),
  );
  // The lower middle one, which a side that leads to a stray site leaves alone.
  const spacings = sides.map((lengths) => lengths[(lengths.length - 1) >> 1] ?? 0);
  const usual = median(spacings);
  const isLone = neighbours.map(
    (others, site) =>
      mayBeLone && sides[site][0] > LONE_FACTOR * Math.max(usual, median(others.map((other) => spacings[other]))),
  );
  if (isLone.includes(true)) {
    const radii = radiiOfSites(
      sites.filter((_, site) => !isLone[site]),
      false,
    );
    let next = 0;
    const typical = median(radii);
    return isLone.map((lone) => (lone ? typical : radii[next++]));
  }
  return spacings.map((spacing, site) => {
    const reach = needed[site] || USUAL_SHARE * (sides[site].at(-1) ?? 0);
    return Math.min(Math.max(reach, USUAL_SHARE * spacing), MAX_SPACINGS * Math.max(spacing, 2 * usual));
  });
}

function roundedUp(metres: number): number {
  const step = 10 ** (Math.floor(Math.log10(metres)) - 1);
  return Number((Math.ceil(metres / step) * step).toPrecision(2));
}

/** The radius for a cell at each of the points. Undefined if they are all one site. */
export function assumedRadii(points: readonly Point[]): number[] | undefined {
  const { west, south, east, north } = boxAround(points, 0);
  const grain = Math.max(
    1,
    Math.min(SAME_SITE.metres, SAME_SITE.shareOfExtent * Math.hypot(east - west, north - south)),
  );
  const [sites, bySquare]: [Point[], Map<number, number>] = [[], new Map()];
  const rows = Math.floor((north - south) / grain) + 3;
  const siteOf = points.map((point) => {
    const square = Math.floor((point.x - west) / grain) * rows + Math.floor((point.y - south) / grain);
    for (const across of [0, -rows, rows])
      for (const up of [0, -1, 1]) {
        const site = bySquare.get(square + across + up);
        if (site !== undefined && (!(across || up) || distanceBetween(sites[site], point) < grain)) return site;
      }
    bySquare.set(square, sites.length);
    return sites.push(point) - 1;
  });
  if (sites.length < 2) return undefined;
  const radii = radiiOfSites(sites);
  return siteOf.map((site, at) =>
    Math.min(MAX_RADIUS_M, roundedUp(radii[site] + distanceBetween(sites[site], points[at]))),
  );
}
