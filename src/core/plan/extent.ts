import { median, quantile } from '../numeric/quantile';
import { CELL_DEFAULTS } from './cell-schema';
import { distanceBetween, type Point } from './geography';
import { getRecord } from './records';
import type { Plan, PlanCell, PlanNode } from './schema';

export interface Box {
  west: number;
  south: number;
  east: number;
  north: number;
}

/** Below this many nodes, none is called an outlier unless it is absurdly far off. */
const CROWD = 30;
const SMALLEST_SPAN_M = 40;

export function cellRadius(cell: PlanCell): number {
  return cell.radiusM ?? CELL_DEFAULTS.radiusM;
}

/** The nodes that make up the main site, without those so far off that showing them would shrink it to a dot. */
export function mainNodes(nodes: readonly PlanNode[]): readonly PlanNode[] {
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

export function boxAround(circles: readonly (Point & { radius?: number })[]): Box {
  const box = { west: Infinity, south: Infinity, east: -Infinity, north: -Infinity };
  for (const { x, y, radius = 0 } of circles.length ? circles : [{ x: 0, y: 0, radius: 150 }]) {
    box.west = Math.min(box.west, x - radius);
    box.south = Math.min(box.south, y - radius);
    box.east = Math.max(box.east, x + radius);
    box.north = Math.max(box.north, y + radius);
  }
  const padX = Math.max(0, SMALLEST_SPAN_M - (box.east - box.west)) / 2;
  const padY = Math.max(0, SMALLEST_SPAN_M - (box.north - box.south)) / 2;
  return { west: box.west - padX, south: box.south - padY, east: box.east + padX, north: box.north + padY };
}

/** The box that holds these nodes and their cells. */
export function extentOf(plan: Plan, nodes: readonly PlanNode[]): Box {
  const shown = new Set(nodes.map(({ id }) => id));
  const cells = plan.cells.filter(({ node }) => shown.has(node));
  return boxAround([
    ...nodes,
    ...cells.map((cell) => ({ ...getRecord(plan, 'node', cell.node), radius: cellRadius(cell) })),
  ]);
}
