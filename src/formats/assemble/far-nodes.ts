import { median, quantile } from '../../core/numeric/quantile';
import { distanceBetween } from '../../core/plan/geography';
import type { PlanNode } from '../../core/plan/schema';

export interface FarNode {
  id: string;
  name?: string;
  /** From the middle of all the nodes. */
  distanceKm: number;
}

/** Beyond this from the origin, the projection is no longer promised to keep distances. */
const TRUE_TO_SCALE_M = 500_000;
const REGION_M = 100_000;
const NEVER_FAR_M = { onEarth: 20_000, local: 1000 };

/** The nodes that lie so far from the rest that their positions are probably mistakes, the farthest first. */
export function farNodes(nodes: readonly PlanNode[]): FarNode[] {
  const centre = { x: median(nodes.map(({ x }) => x)), y: median(nodes.map(({ y }) => y)) };
  const distances = nodes.map((node) => distanceBetween(node, centre));
  const onEarth = nodes.some(({ lat }) => lat !== undefined);
  const usual = Math.max(
    10 * quantile(distances, nodes.length < 8 ? 0.5 : 0.75),
    NEVER_FAR_M[onEarth ? 'onEarth' : 'local'],
  );
  const reach = onEarth ? Math.min(usual, Math.max(REGION_M, 2 * quantile(distances, 0.9)), TRUE_TO_SCALE_M) : usual;
  return nodes
    .flatMap(({ id, name }, index) =>
      distances[index] > reach ? [{ id, name, distanceKm: Math.round(distances[index] / 100) / 10 }] : [],
    )
    .sort((a, b) => b.distanceKm - a.distanceKm);
}
