import { rangeOf } from '../numeric/range';
import { centroidOf, originOf, placeOfNode, type GeoPoint, type Point } from './geography';
import { shapesOf } from './geometry';
import { nodesOf } from './item-nodes';
import { findRecord, type ItemRef } from './records';
import { joinRings, polygonsOf } from './rings';
import type { Plan } from './schema';
import { crossingsAt } from './shapes';

/** The degrees are there if the plan has a place on Earth. */
export interface ItemPlace extends Point, Partial<GeoPoint> {
  /** The id of the node there. */
  site?: string;
}

/** The middle of the widest stretch of an outline, at this part of the way from its south to its north. */
export function placeWithin(outline: readonly Point[], part = 0.5): Point {
  const [south, north] = rangeOf(outline.map(({ y }) => y));
  const y = south + part * (north - south);
  const crossings = crossingsAt(outline, y);
  const widths = crossings.map((x, k) => (k % 2 ? x - crossings[k - 1] : -1));
  const end = widths.indexOf(Math.max(...widths));
  return end > 0 ? { x: crossings[end] - widths[end] / 2, y } : outline[0];
}

function pointsFor(plan: Plan, item: ItemRef): (Point & { id?: string })[] {
  const record = findRecord(plan, item.kind, item.id);
  if (!record) return [];
  const nodes = nodesOf(plan, [item]);
  const shape = shapesOf(plan, item.kind, [record]).at(0);
  if (nodes.length) return item.kind === 'group' ? [centroidOf(nodes)] : shape?.type === 'line' ? shape.points : nodes;
  if (!shape) return [];
  return [shape.type === 'area' ? placeWithin(joinRings(polygonsOf(shape.points)[0])) : centroidOf(shape.points)];
}

/** Gives where an item is: its site, the two ends of what joins nodes, or a place in its middle. */
export function placeFinder(plan: Plan): (item: ItemRef) => ItemPlace[] {
  const origin = originOf(plan);
  return (item) =>
    pointsFor(plan, item).map((point) => ({
      site: point.id,
      x: point.x,
      y: point.y,
      ...(origin && placeOfNode(origin, point)),
    }));
}
