/** End-to-end rates where each link has a load of its own: an upper bound that leaves the links' results alone. */
import { locateErrors } from '../../input/input-error';
import type { Plan } from '../../plan/schema';
import { budgetFor } from '../budgets';
import type { DemandAnalysis, DemandResult } from '../results';
import { Bottlenecks } from './bottlenecks';
import { cliquesAmong } from './cliques';
import { demandFindings } from './demand-findings';
import { Hops, isOnAir } from './hops';
import { gatewaysOf, listFlows, type Flow } from './list-demands';
import type { Resource } from './max-min';
import { checkListed, routeFlows } from './routes';
import { Routing } from './routing';

const ASSUMPTION =
  "Each demand takes the one path of least air time, using links in either direction. Hops that block or ruin each other share the air without loss, and rates are max-min fair. This is an upper bound: against ns-3, real rates were 0.88 to 0.97 of it without hidden senders, and 0.27 to 0.84 with them. The links' own offered loads play no part in it.";
const TOO_MANY_CLIQUES =
  'Hops contend in too many combinations to check them all, so some demands may be rated too high.';

/** The hops of a clique that limits demands, and its other links for each bottleneck. Demands share those lists. */
interface FullClique {
  members: Set<number>;
  others: Map<string | null, string[]>;
}

function allocateRates(plan: Plan, flows: Flow[], all: Hops): DemandAnalysis {
  const routing = new Routing(flows, routeFlows(flows, all, gatewaysOf(plan)));
  const { hops, paths } = routing;
  const onAir = [...hops.keys()].filter((hop) => isOnAir(hops[hop]));

  // Hops that all conflict with each other must fit their air time into one second a second.
  const { conflicts, withHiddenNodes } = all.conflictsAmong(onAir.map((hop) => hops[hop]));
  const { cliques, complete } = cliquesAmong(conflicts);
  for (const clique of cliques) clique.forEach((member, k) => (clique[k] = onAir[member]));
  for (const hop of hops.keys()) if (!isOnAir(hops[hop])) cliques.push([hop]);
  const ones = new Float32Array(hops.length).fill(1);
  const allocation = routing.allocate(
    flows.map(({ wantedMbps }) => wantedMbps ?? Infinity),
    cliques.map((clique): Resource => ({ lanes: Int32Array.from(clique), weights: ones, scale: 1 })),
  );
  const airtimeOf = (hop: number): number => allocation.carried[hop] / hops[hop].aloneMbps;

  const asked = new Float64Array(hops.length);
  paths.forEach((path, flow) =>
    path.forEach((hop) => (asked[hop] += (flows[flow].wantedMbps ?? 0) / hops[hop].aloneMbps)),
  );
  const askedAround = new Float64Array(hops.length);
  for (const clique of cliques) {
    const total = clique.reduce((airtime, hop) => airtime + asked[hop], 0);
    for (const hop of clique) askedAround[hop] = Math.max(askedAround[hop], total);
  }

  const bottlenecks = new Bottlenecks(plan, routing, allocation);
  const fullCliques = new Map<number | null, FullClique>();
  let listed = 0;
  const demands = paths.map((path, flow): DemandResult => {
    const limitedBy = allocation.limitedBy[flow];
    const { members, others }: FullClique = fullCliques.get(limitedBy) ?? {
      members: new Set(limitedBy === null ? [] : cliques[limitedBy]),
      others: new Map(),
    };
    fullCliques.set(limitedBy, { members, others });
    const busiest = path
      .filter((hop) => members.has(hop))
      .sort((a, b) => airtimeOf(b) - airtimeOf(a))
      .at(0);
    const isWired = busiest !== undefined && !isOnAir(hops[busiest]);
    const bottleneck = busiest === undefined || isWired ? null : hops[busiest].id;
    const contendingLinks =
      others.get(bottleneck) ??
      [...new Set([...members].map((hop) => hops[hop].id))].filter((id) => !isWired && id !== bottleneck);
    others.set(bottleneck, contendingLinks);
    checkListed((listed += 2 * path.length + contendingLinks.length));
    return {
      ...routing.describe(flow),
      throughputMbps: allocation.rates[flow],
      bottleneck,
      contendingLinks,
      ...(isWired && { limit: bottlenecks.ofWired(busiest) }),
      hasHiddenSenders: path.some((hop) => withHiddenNodes.has(hops[hop])),
      askedAirtime: path.reduce((max, hop) => Math.max(max, askedAround[hop]), 0),
      method: 'approximate',
    };
  });
  return {
    demands,
    trunks: routing.trunkResults(plan, allocation),
    findings: demandFindings(plan, demands),
    assumptions: complete ? [ASSUMPTION] : [ASSUMPTION, TOO_MANY_CLIQUES],
    ...(!complete && { shortcut: 'some-cliques' }),
  };
}

export function analyzeDemands(plan: Plan): DemandAnalysis {
  const flows = listFlows(plan);
  if (!flows.length) {
    const idle = new Routing([], []);
    return { demands: [], trunks: idle.trunkResults(plan, idle.allocate([], [])), findings: [], assumptions: [] };
  }
  const hops = new Hops(plan);
  const budget = budgetFor('demands', 'use fewer sources, or split the plan');
  return locateErrors('demands', () => budget.spend(() => allocateRates(plan, flows, hops)));
}
