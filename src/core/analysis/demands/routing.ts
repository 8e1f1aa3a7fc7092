import type { ItemRef } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import type { DemandResult, TrunkResult } from '../results';
import type { Hop } from './hops';
import { subscribersOf, type Flow } from './list-demands';
import { maxMinShares, type Resource } from './max-min';

/** Max-min fair rates. Lists go by flow, but for `carried`. */
export interface Allocation {
  /** For all of a flow's subscribers together. */
  rates: number[];
  /** The resource that holds the flow back; null if it gets all it wants. */
  limitedBy: (number | null)[];
  /** By hop. */
  carried: Float64Array;
}

/** Flows on their paths. Hops are numbered as the paths name them, so those without traffic take no room. */
export class Routing {
  readonly hops: Hop[];
  readonly paths: number[][];
  /** By hop, the air time that 1 Mbit/s takes. */
  private readonly perMbps: Float64Array;

  constructor(
    readonly flows: Flow[],
    paths: Hop[][],
  ) {
    const numbers = new Map<Hop, number>();
    this.paths = paths.map((path) => path.map((hop) => numbers.get(hop) ?? numbers.set(hop, numbers.size).size - 1));
    this.hops = [...numbers.keys()];
    this.perMbps = new Float64Array(this.hops.map(({ aloneMbps }) => 1 / aloneMbps));
  }

  /** By hop, the sum of a figure of the flows that use it. */
  sumByHop(figureOf: (flow: number) => number): Float64Array {
    const sums = new Float64Array(this.hops.length);
    this.paths.forEach((path, flow) => {
      const figure = figureOf(flow);
      for (const hop of path) sums[hop] += figure;
    });
    return sums;
  }

  /** Fairness is between subscribers, so a node with ten gets ten shares. */
  allocate(wantedMbps: readonly number[], resources: Resource[]): Allocation {
    const weights = this.flows.map(subscribersOf);
    const shares = maxMinShares(
      wantedMbps.map((wanted, flow) => (this.paths[flow].length ? wanted / weights[flow] : 0)),
      resources,
      { paths: this.paths, weights, costs: this.perMbps },
    );
    const rates = shares.map(({ rate, limitedBy }, flow) =>
      limitedBy === null && rate ? wantedMbps[flow] : rate * weights[flow],
    );
    return {
      rates,
      limitedBy: shares.map(({ limitedBy }) => limitedBy),
      carried: this.sumByHop((flow) => rates[flow]),
    };
  }

  /** A flow with its path, as results list it. */
  describe(flow: number): Flow & Pick<DemandResult, 'via' | 'path' | 'trunkSteps'> {
    const { from, to } = this.flows[flow];
    const path = this.paths[flow].map((hop) => this.hops[hop]).filter(({ kind }) => kind !== 'node');
    const trunkSteps = [...path.keys()].filter((step) => path[step].kind === 'trunk');
    // Node 20 takes many times as long to add to an object that a spread has made.
    return Object.assign(
      {},
      this.flows[flow],
      {
        from: path.at(0)?.from ?? from,
        to: path.at(-1)?.to ?? to,
        via: path.length ? [path[0].from].concat(path.map((hop) => hop.to)) : [],
        path: path.map(({ id }) => id),
      },
      trunkSteps.length > 0 ? { trunkSteps } : {},
    );
  }

  /** By hop, what is asked of it. A flow that takes all it can asks for what it gets. */
  asked({ rates }: Allocation): Float64Array {
    return this.sumByHop((flow) => this.flows[flow].wantedMbps ?? rates[flow]);
  }

  trunkResults({ trunks = [] }: Plan, allocation: Allocation): TrunkResult[] {
    const results = new Map(trunks.map(({ id }) => [id, { id, offeredMbps: 0, throughputMbps: 0, utilization: 0 }]));
    const asked = this.asked(allocation);
    this.hops.forEach(({ kind, id, aloneMbps }, hop) => {
      const result = kind === 'trunk' && results.get(id);
      if (!result) return;
      result.offeredMbps += asked[hop];
      result.throughputMbps += allocation.carried[hop];
      result.utilization = Math.max(result.utilization, Math.min(1, allocation.carried[hop] / aloneMbps));
    });
    return [...results.values()];
  }
}

/** The links and trunks of a demand's path, in order. */
export function routeOf({ path, trunkSteps }: Pick<DemandResult, 'path' | 'trunkSteps'>): ItemRef[] {
  return path.map((id, step) => ({ kind: trunkSteps?.includes(step) ? 'trunk' : 'link', id }));
}
