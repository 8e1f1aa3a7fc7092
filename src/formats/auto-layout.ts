import { forceLink, forceManyBody, forceSimulation, forceX, forceY, type SimulationNodeDatum } from 'd3-force';
import type { Point } from '../core/plan/geography';

const LINK_LENGTH_M = 60;

/** Positions for a network that has none, in the order of `ids`. The same input always gives the same picture. */
export function layOut(ids: string[], links: { from: string; to: string }[]): Point[] {
  const bodies = ids.map((id): SimulationNodeDatum & { id: string } => ({ id }));
  const springs = forceLink<(typeof bodies)[number], { source: string; target: string }>(
    links.map(({ from, to }) => ({ source: from, target: to })),
  );
  forceSimulation(bodies)
    .stop()
    .force('links', springs.id(({ id }) => id).distance(LINK_LENGTH_M))
    .force('spread', forceManyBody().strength(-150))
    .force('x', forceX().strength(0.04))
    .force('y', forceY().strength(0.04))
    .tick(Math.min(300, Math.floor(300_000 / ids.length)));
  return bodies.map(({ x = 0, y = 0 }) => ({ x: Math.round(x), y: Math.round(y) }));
}
