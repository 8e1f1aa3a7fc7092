/** Unions, intersections and differences of regions, by Clipper2. A region is rings: outer ones counter-clockwise, holes clockwise. */
import { booleanOp, ClipType, FillRule } from 'clipper2-ts';
import { boxAround } from './extent';
import { distanceBetween, type Point } from './geography';
import { signedArea, type Ring } from './rings';

/** Clipper works in whole numbers. With this many across the subject, their products are still exact in a double. */
const STEPS_ACROSS = 2 ** 24;
/** Rounding leaves slivers a step or two wide between edges that should coincide. */
const SLIVER_STEPS = 8;

function isSliver(ring: Ring): boolean {
  const perimeter = ring.reduce(
    (total, corner, at) => total + distanceBetween(corner, ring[at ? at - 1 : ring.length - 1]),
    0,
  );
  return 2 * Math.abs(signedArea(ring)) < SLIVER_STEPS * perimeter;
}

function combine(operation: ClipType, subject: Ring[], other: Ring[]): Ring[] {
  if (!subject.length) return [];
  const { west, south, east, north } = boxAround(subject.flat(), 0);
  const step = Math.max(east - west, north - south) / STEPS_ACROSS || 1;
  const toSteps = (ring: Ring): Ring =>
    ring.map(({ x, y }) => ({ x: Math.round((x - west) / step), y: Math.round((y - south) / step) }));
  return booleanOp(operation, subject.map(toSteps), other.map(toSteps), FillRule.NonZero)
    .filter((ring) => !isSliver(ring))
    .map((ring) => ring.map(({ x, y }) => ({ x: west + x * step, y: south + y * step })));
}

export const union = (rings: Ring[]): Ring[] => combine(ClipType.Union, rings, []);
export const intersection = (subject: Ring[], other: Ring[]): Ring[] => combine(ClipType.Intersection, subject, other);
export const difference = (subject: Ring[], other: Ring[]): Ring[] => combine(ClipType.Difference, subject, other);

/** The part of a ring where the linear function `side` is not negative (Sutherland and Hodgman). */
export function cutRing(ring: Ring, side: (point: Point) => number): Ring {
  const kept: Ring = [];
  ring.forEach((to, at) => {
    const from = ring[at ? at - 1 : ring.length - 1];
    const [before, after] = [side(from), side(to)];
    const part = before / (before - after);
    if (before < 0 !== after < 0) kept.push({ x: from.x + part * (to.x - from.x), y: from.y + part * (to.y - from.y) });
    if (after >= 0) kept.push(to);
  });
  return kept;
}
