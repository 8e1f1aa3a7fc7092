import { median, quantile } from '../numeric/quantile';
import { distanceBetween, type Point } from './geography';
import { PLACED_KINDS, pointsOf } from './geometry';
import type { Plan, PlanNode } from './schema';
import { footprintOf } from './shapes';

export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** Below this many nodes, none is called an outlier unless it is absurdly far off. */
const CROWD = 30;
const SMALLEST_SPAN_M = 40;

const mainOf = new WeakMap<readonly PlanNode[], readonly PlanNode[]>();

/** The nodes that make up the main site, without those so far off that showing them would shrink it to a dot. */
export function mainNodes(nodes: readonly PlanNode[]): readonly PlanNode[] {
  const main = mainOf.get(nodes) ?? withoutOutliers(nodes);
  mainOf.set(nodes, main);
  return main;
}

function withoutOutliers(nodes: readonly PlanNode[]): readonly PlanNode[] {
  const centre = { x: median(nodes.map(({ x }) => x)), y: median(nodes.map(({ y }) => y)) };
  const distances = nodes.map((node) => distanceBetween(node, centre));
  const reach =
    nodes.length >= CROWD
      ? Math.max(2.5 * median(distances), 1.2 * quantile(distances, 0.6))
      : 50 * quantile(distances, 0.75);
  // Leaving nodes out has to buy a much closer view.
  const farthest = distances.reduce((most, distance) => Math.max(most, distance), 0);
  return reach === 0 || farthest < 3 * reach ? nodes : nodes.filter((_, index) => distances[index] <= reach);
}

export function boxAround(circles: readonly (Point & { radius?: number })[], smallestSpan = SMALLEST_SPAN_M): Box {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { x, y, radius = 0 } of circles.length ? circles : [{ x: 0, y: 0, radius: 150 }]) {
    box.west = Math.min(box.west, x - radius);
    box.south = Math.min(box.south, y - radius);
    box.east = Math.max(box.east, x + radius);
    box.north = Math.max(box.north, y + radius);
  }
  // A lone spot gets room around it. Anything with a size of its own only must not be a bare line.
  const size = Math.max(box.east - box.west, box.north - box.south);
  const span = size > 1 ? Math.min(smallestSpan, size / 2) : smallestSpan;
  const padX = Math.max(0, span - (box.east - box.west)) / 2;
  const padY = Math.max(0, span - (box.north - box.south)) / 2;
  return { west: box.west - padX, south: box.south - padY, east: box.east + padX, north: box.north + padY };
}

/** The box that holds these nodes and their cells, and the `others` too. */
export function extentOf(plan: Plan, nodes: readonly PlanNode[], others: readonly Point[] = sceneryOf(plan)): Box {
  const shown = nodes === plan.nodes ? null : new Set(nodes.map(({ id }) => id));
  return boxAround([
    ...nodes,
    ...plan.cells.filter(({ node }) => !shown || shown.has(node)).map((cell) => footprintOf(plan, cell)),
    ...others,
  ]);
}

/** The corners of what stands on no node: areas and the like, and the picture underneath. */
function sceneryOf(plan: Plan): Point[] {
  const { underlay } = plan;
  const picture = underlay
    ? [
        { x: underlay.west, y: underlay.north },
        { x: underlay.west + underlay.widthM, y: underlay.north - underlay.heightM },
      ]
    : [];
  return [
    ...pointsOf(
      plan,
      PLACED_KINDS.filter((kind) => kind !== 'node'),
    ),
    ...picture,
  ];
}
