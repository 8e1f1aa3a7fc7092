import { charge } from '../../numeric/work-budget';
import { MinTree } from '../../numeric/min-tree';

/** A resource of size 1. One unit of rate on lane `lanes[k]` takes `scale × weights[k]` times that lane's cost of it. */
export interface Resource {
  lanes: Int32Array;
  weights: Float32Array;
  scale: number;
}

/** By flow: its lanes and its weight. By lane: its cost. */
export interface Traffic {
  paths: readonly (readonly number[])[];
  weights: readonly number[];
  costs: Float64Array;
}

export interface Share {
  rate: number;
  /** The resource that stopped the flow from growing; null if it got all it wanted. */
  limitedBy: number | null;
}

/**
 * Max-min fair rates by progressive filling (Bertsekas and Gallager, Data Networks):
 * all flows grow together, and each stops at its wanted rate or when a resource it uses is full.
 * A flow of weight n stands for n alike, each with that rate.
 * Flows reach resources through lanes, such as the hops of their paths.
 */
export function maxMinShares(wanted: number[], resources: Resource[], { paths, weights, costs }: Traffic): Share[] {
  const flowsOn = Array.from(costs, (): number[] => []);
  const growing = new Float64Array(costs.length);
  const fixedRate = new Float64Array(costs.length);
  paths.forEach((path, flow) => {
    for (const lane of path) {
      flowsOn[lane].push(flow);
      growing[lane] += weights[flow];
    }
  });
  const shares: (Share | undefined)[] = wanted.map(() => undefined);
  const stop = (flow: number, rate: number, limitedBy: number | null): void => {
    if (shares[flow]) return;
    shares[flow] = { rate, limitedBy };
    for (const lane of paths[flow]) {
      growing[lane] -= weights[flow];
      fixedRate[lane] += rate * weights[flow];
    }
  };
  const fillLevel = (resource: Resource): number => {
    const { lanes, scale } = resource;
    let room = 1;
    let filling = 0;
    for (let k = 0; k < lanes.length; k++) {
      const lane = lanes[k];
      const part = scale * resource.weights[k] * costs[lane];
      room -= fixedRate[lane] * part;
      filling += growing[lane] * part;
    }
    charge(50 + 3 * lanes.length);
    return filling ? Math.max(0, room) / filling : Infinity;
  };

  // Stopping a flow only raises levels, so a level that is out of date need not be renewed until it is the lowest.
  const levels = new MinTree(resources.map(fillLevel));
  const byWanted = [...wanted.keys()].sort((a, b) => (wanted[a] === wanted[b] ? 0 : wanted[a] - wanted[b]));
  for (let next = 0; next < byWanted.length;) {
    const { min: level, argMin: tightest } = levels;
    const smallest = byWanted[next];
    if (shares[smallest] || wanted[smallest] <= level) {
      stop(smallest, wanted[smallest], null);
      next++;
      continue;
    }
    const renewed = fillLevel(resources[tightest]);
    levels.set(tightest, renewed > level ? renewed : Infinity);
    if (renewed > level) continue;
    for (const lane of resources[tightest].lanes)
      if (growing[lane]) for (const flow of flowsOn[lane]) stop(flow, level, tightest);
  }
  return shares as Share[];
}
