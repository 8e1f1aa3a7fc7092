import { sum } from '../../numeric/distribution';
import type { Plan } from '../../plan/schema';
import type { DemandAnalysis, DemandResult } from '../results';
import { maximalCliques } from './cliques';
import { demandFindings } from './demand-findings';
import { Hops, type Hop } from './hops';
import { gatewaysOf, listFlows } from './list-demands';
import { maxMinShares, type Resource } from './max-min';
import { routeFlows } from './routes';

const ASSUMPTION =
  "Each demand takes the one path of least air time, using links in either direction. Hops that block or ruin each other share the air without loss, and rates are max-min fair. This is a planning estimate: in simulated chains, hidden senders cost a tenth to two fifths of it. The links' own offered loads play no part in it.";
const TOO_MANY_CLIQUES =
  'Hops contend in too many combinations to check them all, so some demands may be rated too high.';

export function analyzeDemands(plan: Plan): DemandAnalysis {
  const flows = listFlows(plan);
  if (!flows.length) return { demands: [], findings: [], assumptions: [] };
  const hops = new Hops(plan);
  const paths = routeFlows(flows, hops.usable, gatewaysOf(plan));
  const flowsOn = new Map<Hop, number[]>();
  paths.forEach((path, flow) =>
    path?.forEach((hop) =>
      flowsOn
        .set(hop, flowsOn.get(hop) ?? [])
        .get(hop)
        ?.push(flow),
    ),
  );
  const used = [...flowsOn.keys()];

  // Hops that all conflict with each other must fit their air time into one second a second.
  const { conflicts, exposed } = hops.conflictsAmong(used);
  const { cliques, complete } = maximalCliques(conflicts);
  const resources = cliques.map((clique) => {
    const resource: Resource = new Map();
    for (const hop of clique.map((position) => used[position]))
      for (const flow of flowsOn.get(hop) ?? []) resource.set(flow, (resource.get(flow) ?? 0) + 1 / hop.aloneMbps);
    return resource;
  });
  const shares = maxMinShares(
    flows.map(({ wantedMbps }, flow) => (paths[flow] ? (wantedMbps ?? Infinity) : 0)),
    resources,
  );
  const airtime = new Map(
    used.map((hop) => [hop, sum((flowsOn.get(hop) ?? []).map((flow) => shares[flow].rate)) / hop.aloneMbps]),
  );

  const demands = flows.map((flow, index): DemandResult => {
    const [path, { rate, limitedBy }] = [paths[index] ?? [], shares[index]];
    const crowd = limitedBy === null ? [] : cliques[limitedBy].map((position) => used[position]);
    const bottleneck =
      path
        .filter((hop) => crowd.includes(hop))
        .sort((a, b) => Number(airtime.get(b)) - Number(airtime.get(a)))
        .at(0)?.linkId ?? null;
    return {
      ...flow,
      from: path.at(0)?.from ?? flow.from,
      to: path.at(-1)?.to ?? flow.to,
      throughputMbps: rate,
      via: path.flatMap(({ from, to }, hop) => (hop ? [to] : [from, to])),
      path: path.map(({ linkId }) => linkId),
      bottleneck,
      contendingLinks: [...new Set(crowd.map(({ linkId }) => linkId))].filter((id) => id !== bottleneck),
      hasHiddenSenders: path.some((hop) => exposed.has(hop)),
      method: 'approximate',
    };
  });
  return {
    demands,
    findings: demandFindings(plan, demands),
    assumptions: complete ? [ASSUMPTION] : [ASSUMPTION, TOO_MANY_CLIQUES],
  };
}
