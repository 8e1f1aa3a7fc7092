/** Every result that follows from routed traffic: of demands, links and trunks. */
import { mapSteps } from '../../../numeric/steps';
import type { Plan } from '../../../plan/schema';
import { analyzeLinks, type LinkOptions } from '../../links/analyze-links';
import type { DemandAnalysis, DemandResult, LinkAnalysis, Progress, UserAnalysis } from '../../results';
import type { Headroom } from '../../verdict/types';
import { Bottlenecks } from '../bottlenecks';
import { demandFindings } from '../demand-findings';
import { subscribersOf } from '../list-demands';
import { WEIGHTS } from './airspace';
import { overloadFindings } from './overload-findings';
import { RoutedTraffic, type Rates, type RoutedSolution } from './routed-traffic';
import { spareMbps } from './spare-rates';
import { usersBehind } from './users-behind';
import type { UserOptions } from '../../users/solve-users';

const ASSUMPTION =
  'Traffic is routed. Each demand takes the one path of least expected air time, over trunks and over links in either direction, and a link that no route takes is silent. Rates are max-min fair between subscribers: the largest at which every hop keeps up with its queue and delivers 95% of its part, offered as a Poisson stream.';
/** Routing a large mesh takes some 50 ms at a stretch, and a drag should wait for one at most. */
const ROUTING = { fraction: 0, stage: 'Routing' };
const PAUSES_TO_HALF = 40;
/** Where the trials ran out, a limit is taken to be known within this factor. */
const UNSETTLED = 1.25;

export interface RoutedOptions extends UserOptions {
  headroom?: boolean;
  /** Is handed each solution that results are made from, for first answers to start from. */
  onRouted?: (solution: RoutedSolution) => void;
}

type Steps = Generator<Progress<RoutedAnalysis>, RoutedAnalysis>;

export interface RoutedAnalysis {
  demands: DemandAnalysis;
  links: LinkAnalysis;
  users: UserAnalysis;
  headroom: Headroom | null;
}

type DemandRates = Required<Pick<DemandResult, 'throughputMbps' | 'allBusyMbps' | 'busyHourMbps'>>;

export function demandRates({ traffic, rates: { stated, allBusy } }: RoutedSolution): DemandRates[] {
  const { flows } = traffic.routing;
  const isStated = flows.some(({ wantedMbps }) => wantedMbps !== null);
  const spare = isStated && traffic.spend(() => spareMbps(traffic.search, stated.carried, allBusy.limits));
  return flows.slice(0, traffic.demandCount).map(({ wantedMbps }, flow) => {
    const [throughputMbps, subscribers] = [stated.rates[flow], subscribersOf(flows[flow])];
    const allBusyMbps = allBusy.rates[flow] / subscribers;
    const extra = spare && wantedMbps !== null && (stated.limitedBy[flow] === null ? spare[flow] : 0);
    const busyHourMbps = extra === false ? null : Math.max(allBusyMbps, throughputMbps / subscribers + extra);
    return { throughputMbps, allBusyMbps, busyHourMbps };
  });
}

function demandResults(traffic: RoutedTraffic, { stated, allBusy }: Rates): DemandResult[] {
  const { plan, routing, search, method } = traffic;
  const { flows, paths } = routing;
  const [atStated, atAllBusy] = [stated, allBusy].map((rates) => new Bottlenecks(plan, routing, rates));
  const asked = search.loadsAt(routing.sumByHop((flow) => flows[flow].wantedMbps ?? 0));
  const hasHidden = search.airspaces.map(({ weights }) => weights.includes(WEIGHTS.hidden));

  return demandRates({ traffic, rates: { stated, allBusy } }).map((rates, flow): DemandResult => {
    const path = paths[flow];
    const isShort = stated.limitedBy[flow] !== null;
    const full = stated.limitedBy[flow] ?? allBusy.limitedBy[flow];
    const limit = full === null ? null : (isShort ? atStated : atAllBusy).ofAirspace(full, search.airspaces[full]);
    return Object.assign(routing.describe(flow), rates, {
      bottleneck: isShort && limit?.kind === 'link' ? limit.id : null,
      contendingLinks: (isShort && limit?.otherLinks) || [],
      ...(limit && { limit }),
      hasHiddenSenders: path.some((hop) => hasHidden[hop]),
      askedAirtime: path.reduce((max, hop) => Math.max(max, asked[hop] / search.limits[hop].value), 0),
      method,
    });
  });
}

function demandAnalysis(traffic: RoutedTraffic, rates: Rates): DemandAnalysis {
  const { plan, routing } = traffic;
  const demands = demandResults(traffic, rates);
  return {
    demands,
    trunks: routing.trunkResults(plan, rates.stated),
    findings: [...overloadFindings(traffic, rates.stated), ...demandFindings(plan, demands)],
    assumptions: [ASSUMPTION],
    ...(!(rates.stated.isSettled && rates.allBusy.isSettled) && { shortcut: 'few-trials' }),
  };
}

/** The end-to-end rates alone, for work that compares many plans. `maxSteps` bounds the trials. */
export function* routedDemands(
  plan: Plan,
  options?: LinkOptions,
  maxSteps?: number,
): Generator<Progress<never>, DemandAnalysis> {
  yield ROUTING;
  const traffic = new RoutedTraffic(plan, options, maxSteps);
  yield ROUTING;
  return demandAnalysis(traffic, yield* traffic.rates());
}

function* findHeadroom(traffic: RoutedTraffic, { stated }: Rates): Generator<Progress<never>, Headroom | null> {
  const { flows, paths } = traffic.routing;
  const limitedBy = (flow: number): Headroom['limitedBy'] => ({ kind: traffic.kinds[flow], id: flows[flow].id });
  const cutOff = flows.findIndex(({ wantedMbps }, flow) => wantedMbps && !paths[flow].length);
  if (cutOff >= 0) return { growth: -1, maxGrowth: -1, method: 'exact', limitedBy: limitedBy(cutOff) };
  const grown = yield* traffic.growth();
  if (!grown) return null;
  // Two searches that each end within their precision must not contradict each other.
  const isMet = flows.every(({ wantedMbps }, flow) => !wantedMbps || stated.limitedBy[flow] === null);
  const growthAt = (factor: number): number => (isMet ? Math.max : Math.min)(0, factor - 1);
  const doubt = grown.isSettled ? 1 : UNSETTLED;
  return {
    growth: growthAt(grown.factor / doubt),
    maxGrowth: growthAt(grown.factor * doubt),
    method: 'approximate',
    limitedBy: limitedBy(Math.max(0, grown.first)),
  };
}

function* analysisAt(traffic: RoutedTraffic, rates: Rates, options: RoutedOptions): Steps {
  const { routing, hopLinks, kinds } = traffic;
  const { stated } = rates;
  options.onRouted?.({ traffic, rates });
  const demands = demandAnalysis(traffic, rates);
  yield ROUTING;
  const headroom = options.headroom === false ? null : yield* findHeadroom(traffic, rates);
  const users = yield* usersBehind(traffic, stated, headroom, options);
  const asked = routing.asked(stated);
  const ownMbps = new Map(
    routing.flows.flatMap(({ id }, flow) => (kinds[flow] === 'link' ? [[id, stated.rates[flow]] as const] : [])),
  );
  const withLinks = (ofHops: LinkAnalysis): RoutedAnalysis => {
    const analysis = hopLinks.fold(ofHops, asked);
    const links = analysis.links.map((link) => Object.assign(link, { ownMbps: ownMbps.get(link.id) ?? 0 }));
    return { demands, users, headroom, links: { ...analysis, links } };
  };
  const steps = analyzeLinks(
    hopLinks.planAt(stated.carried),
    { ...options, reduced: traffic.context.reduced },
    hopLinks.network,
  );
  return withLinks(
    yield* mapSteps(steps, ({ fraction, stage, partial }) => ({
      fraction,
      stage,
      ...(partial && { partial: withLinks(partial) }),
    })),
  );
}

function* modelledThenSimulated(plan: Plan, options: RoutedOptions): Steps {
  const traffic = new RoutedTraffic(plan, options);
  const rates = yield* traffic.rates();
  const modelled = yield* analysisAt(traffic, rates, { ...options, refine: false });
  if (options.refine === false || !traffic.isWorthSimulating(rates.allBusy)) return modelled;
  yield { fraction: 0, stage: 'Simulating the fair rates', partial: modelled, isAnswered: true };
  return yield* analysisAt(traffic, yield* traffic.simulatedRates(), options);
}

/** `plan` is active, and `isRouted`. Its stages cannot tell how many will follow, so the bar fills ever more slowly. */
export function analyzeRouted(plan: Plan, options: RoutedOptions): Steps {
  return mapSteps(modelledThenSimulated(plan, options), (progress, pauses) => ({
    ...progress,
    fraction: pauses / (pauses + PAUSES_TO_HALF),
  }));
}
