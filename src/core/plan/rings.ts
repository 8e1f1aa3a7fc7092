/**
 * An area with holes or in several parts is still one list of corners: it goes out to each further ring, round it, and
 * back the same way. Such a cut has no width, so whatever counts crossings of the outline needs to know nothing of it.
 */
import type { Point } from './geography';
import { contains } from './shapes';

/** Not closed: its last corner is not its first again. */
export type Ring = Point[];
/** The outer ring, counter-clockwise, and then its holes, clockwise. */
export type Polygon = Ring[];

export function joinRings([first, ...others]: Ring[]): Point[] {
  return [...first, ...others.flatMap((ring) => [first[0], ...ring, ring[0]])];
}

/** A ring ends wherever the outline comes back to a corner that it has passed. */
export function ringsOf(outline: readonly Point[]): Ring[] {
  const keyOf = ({ x, y }: Point): string => `${x} ${y}`;
  const [path, rings, passed]: [Point[], Ring[], Map<string, number>] = [[], [], new Map()];
  for (const corner of [...outline, outline[0]]) {
    const start = passed.get(keyOf(corner));
    if (start === undefined) passed.set(keyOf(corner), path.push(corner) - 1);
    else {
      const loop = path.splice(start + 1);
      for (const left of loop) passed.delete(keyOf(left));
      if (loop.length > 1) rings.push([corner, ...loop]);
    }
  }
  return rings.length ? rings : [[...outline]];
}

/** Positive for a counter-clockwise ring (the shoelace formula). */
export function signedArea(ring: Ring): number {
  const [{ x, y }] = ring;
  let twice = 0;
  for (let at = 2; at < ring.length; at++)
    twice += (ring[at - 1].x - x) * (ring[at].y - y) - (ring[at].x - x) * (ring[at - 1].y - y);
  return twice / 2;
}

/** Rings may touch, so three corners vote. */
function liesIn(ring: Ring, around: Ring): boolean {
  return [0, 1, 2].filter((third) => contains(around, ring[Math.floor((third * ring.length) / 3)])).length > 1;
}

/** Sorts the rings of an outline into parts and their holes. */
export function polygonsOf(outline: readonly Point[]): Polygon[] {
  const largestFirst = ringsOf(outline)
    .map((ring) => ({ ring, area: signedArea(ring) }))
    .sort((a, b) => Math.abs(b.area) - Math.abs(a.area));
  const polygons: Polygon[] = [];
  for (const { ring, area } of largestFirst) {
    const parent = polygons.find(
      ([outer, ...holes]) => liesIn(ring, outer) && !holes.some((hole) => liesIn(ring, hole)),
    );
    const turned = area < 0 === Boolean(parent) ? ring : [ring[0], ...ring.slice(1).reverse()];
    if (parent) parent.push(turned);
    else polygons.push([turned]);
  }
  return polygons;
}

/** In square metres, of an outline that does not cross itself. */
export function areaWithin(outline: readonly Point[]): number {
  return polygonsOf(outline)
    .flat()
    .reduce((total, ring) => total + signedArea(ring), 0);
}
