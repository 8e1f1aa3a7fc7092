/** What the limits that the search found leave beside an allocation. Neither figure takes a solution of its own. */
import { charge } from '../../../numeric/work-budget';
import type { FairRateSearch, LimitedRates } from './fair-rates';

/** By flow: how much more it alone could take, while every other keeps its rate and every hop delivers its part. */
export function spareMbps(search: FairRateSearch, carried: Float64Array, limits: readonly number[]): number[] {
  const { routing, airspaces } = search;
  const { hops, paths } = routing;
  const room = search.loadsAt(carried).map((load, hop) => Math.max(0, limits[hop] - load));
  const memberOf = hops.map(() => ({ owners: [] as number[], weights: [] as number[] }));
  airspaces.forEach(({ members, weights }, owner) =>
    members.forEach((hop, k) => {
      memberOf[hop].owners.push(owner);
      memberOf[hop].weights.push(weights[k]);
    }),
  );
  const perMbps = new Float64Array(hops.length);
  return paths.map((path) => {
    const touched: number[] = [];
    let spare = path.length ? Infinity : 0;
    for (const hop of path) {
      const [{ owners, weights }, { aloneMbps }] = [memberOf[hop], hops[hop]];
      spare = Math.min(spare, Math.max(0, aloneMbps - carried[hop]));
      for (let k = 0; k < owners.length; k++) {
        if (!perMbps[owners[k]]) touched.push(owners[k]);
        perMbps[owners[k]] += weights[k] / aloneMbps;
      }
      charge(2 * owners.length);
    }
    for (const owner of touched) {
      spare = Math.min(spare, room[owner] / perMbps[owner]);
      perMbps[owner] = 0;
    }
    return spare;
  });
}

export interface Growth extends LimitedRates {
  /** The largest multiple of the stated loads that is carried, and the flow that fails first beyond it. */
  factor: number;
  first: number;
}

const BISECTIONS = 10;

/** The stated loads of the flows that have a path, scaled together as far as they go. At least one must state a load. */
export function grownToLimit(search: FairRateSearch, wantedMbps: readonly number[]): Growth {
  const { routing, limits } = search;
  const isStated = (flow: number): boolean => wantedMbps[flow] > 0 && wantedMbps[flow] < Infinity;
  const asked = routing.sumByHop((flow) => (isStated(flow) ? wantedMbps[flow] : 0));
  const full = search
    .loadsAt(asked)
    .reduce(
      (min, load, hop) => Math.min(min, limits[hop].value / load, routing.hops[hop].aloneMbps / asked[hop]),
      Infinity,
    );
  const at = (factor: number): LimitedRates => search.allocate(wantedMbps.map((mbps) => factor * mbps));
  const firstShort = (factor: number): number => {
    const { rates, limitedBy } = at(factor);
    const short = [...rates.keys()].filter((flow) => isStated(flow) && limitedBy[flow] !== null);
    return short.length ? short.reduce((a, b) => (rates[b] / wantedMbps[b] < rates[a] / wantedMbps[a] ? b : a)) : -1;
  };
  let [carried, failed] = [full * (1 - 1e-9), full * 1.001];
  // Beside flows that take all they can, a fair share runs out before the air does.
  if (wantedMbps.includes(Infinity) && firstShort(carried) >= 0) {
    carried = full / 1000;
    for (let step = 0; step < BISECTIONS; step++) {
      const middle = Math.sqrt(carried * failed);
      if (firstShort(middle) < 0) carried = middle;
      else failed = middle;
    }
  }
  return { ...at(carried), factor: carried, first: firstShort(failed) };
}
