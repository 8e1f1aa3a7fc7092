/** The routes of a routed plan, and the rates that its flows get on them. */
import { locateErrors } from '../../../input/input-error';
import { labelOf } from '../../../plan/records';
import type { Plan } from '../../../plan/schema';
import { budgetFor, linkBudget } from '../../budgets';
import type { LinkOptions } from '../../links/analyze-links';
import { createLinkCache } from '../../links/cache';
import type { Context } from '../../links/context';
import type { Method, Progress } from '../../results';
import { Hops, isOnAir, type Hop } from '../hops';
import { gatewaysOf, listFlows } from '../list-demands';
import { routeFlows } from '../routes';
import { Routing, type Allocation } from '../routing';
import { findAirspaces, WEIGHTS } from './airspace';
import { FairRateSearch, type FairRates, type LimitedRates } from './fair-rates';
import { HopLinks } from './hop-links';
import { tryInModel, tryInSimulator } from './judges';
import { grownToLimit, type Growth } from './spare-rates';
import { backhaulFlows } from './user-backhaul';
import { besideUsers } from './users-air';

/** For all trials of the model together: about a second. */
const MAX_STEPS = 1e8;
const MAX_TRIALS = { model: 20, simulator: 6 };
/** With more hops than this, each would see too few frames in a trial. */
const MAX_SIMULATED_HOPS = 30;
/** With more than this, one solution at full effort can take seconds, which are better spent on further trials. */
const MAX_FULLY_SOLVED_HOPS = 60;

type Steps<Result> = Generator<Progress<never>, Result>;

/** At the loads that the plan states, and with every subscriber taking all it can. One object if those are the same. */
export type Rates = Record<'stated' | 'allBusy', FairRates>;

export interface RoutedSolution {
  traffic: RoutedTraffic;
  rates: Rates;
}

export class RoutedTraffic {
  readonly routing: Routing;
  /** By flow, the kind of record that its id names. Those of `listFlows` come first, then users' and links' own loads. */
  readonly kinds: ('demand' | 'node' | 'radio' | 'link')[];
  readonly demandCount: number;
  readonly all: Hops;
  private listedHops: HopLinks | undefined;
  readonly search: FairRateSearch;
  method: Method = 'approximate';
  private readonly wantedMbps: number[];
  private readonly busyMbps: number[];
  readonly context: Context;
  private readonly budget = budgetFor('demands', 'use fewer sources, or split the plan');

  /** With no steps for trials, every rate is the first guess. `earlier` is for the same plan with some nodes elsewhere. */
  constructor(
    readonly plan: Plan,
    { cache = createLinkCache(), seed = 1, exactBudget }: LinkOptions = {},
    private stepsLeft = MAX_STEPS,
    earlier?: RoutedTraffic,
  ) {
    const all = (this.all = new Hops(plan, earlier?.all));
    const demands = earlier?.routing.flows.slice(0, earlier.demandCount) ?? listFlows(plan);
    const backhaul = backhaulFlows(plan);
    const flows = [...demands, ...backhaul];
    const paths = this.spend(() => routeFlows(flows, all, gatewaysOf(plan)));
    this.demandCount = demands.length;
    this.kinds = [...demands.map(({ source }) => source), ...backhaul.map(() => 'radio' as const)];
    const hasOwnLoad = ({ index }: Hop): boolean => Boolean(plan.links[index >> 1]?.offeredMbps);
    const usable = new Map(all.usable.filter(hasOwnLoad).map((hop) => [hop.index, hop]));
    plan.links.forEach((link, position) => {
      const { id, from, to, offeredMbps } = link;
      const hop = usable.get(2 * position);
      if (!offeredMbps) return;
      flows.push({ id, name: labelOf(link), from, to, wantedMbps: offeredMbps, source: 'demand' });
      paths.push(hop ? [hop] : []);
      this.kinds.push('link');
    });
    this.routing = new Routing(flows, besideUsers(plan, all, paths));
    const reduced = this.routing.hops.filter(isOnAir).length > MAX_FULLY_SOLVED_HOPS;
    this.context = { cache, seed, exactBudget, reduced, budget: linkBudget() };
    this.wantedMbps = flows.map(({ wantedMbps }) => wantedMbps ?? Infinity);
    const busyMbps = this.wantedMbps.map((mbps, flow) => (this.kinds[flow] === 'node' ? Infinity : mbps));
    this.busyMbps = busyMbps.some((mbps, flow) => mbps !== this.wantedMbps[flow]) ? busyMbps : this.wantedMbps;
    const before = earlier && {
      network: earlier.all.network,
      hops: earlier.routing.hops,
      airspaces: earlier.search.airspaces,
    };
    this.search = new FairRateSearch(
      this.routing,
      this.spend(() => findAirspaces(all.network, this.routing.hops, before)),
    );
  }

  get hopLinks(): HopLinks {
    return (this.listedHops ??= new HopLinks(this.all, this.routing));
  }

  /** The rates without any trial, by the limits that were found for the same plan with some nodes elsewhere. */
  ratesAfter(earlier: RoutedSolution): Rates {
    const { search, wantedMbps, busyMbps } = this;
    const at = (wanted: number[], { limits }: FairRates): FairRates => {
      const kept = search.limitsFrom(earlier.traffic.search, limits);
      return { ...this.spend(() => search.allocate(wanted, kept)), isSettled: false };
    };
    const stated = at(wantedMbps, earlier.rates.stated);
    return { stated, allBusy: busyMbps === wantedMbps ? stated : at(busyMbps, earlier.rates.allBusy) };
  }

  *rates(): Steps<Rates> {
    const { search, wantedMbps, busyMbps } = this;
    const stated = yield* this.settle(() => search.allocate(wantedMbps), busyMbps === wantedMbps ? 1 : 0.5);
    return {
      stated,
      allBusy: busyMbps === wantedMbps ? stated : yield* this.settle(() => search.allocate(busyMbps), 1),
    };
  }

  /** The model is least sure of the load at which hidden senders make a hop drop frames. */
  isWorthSimulating({ limitedBy }: Allocation): boolean {
    const hasHidden = (hop: number | null): boolean =>
      hop !== null && this.search.airspaces[hop].weights.includes(WEIGHTS.hidden);
    const isSmall = this.routing.hops.filter(isOnAir).length <= MAX_SIMULATED_HOPS;
    const isIdeal = this.plan.links.some(({ accessIntensity }) => accessIntensity !== undefined);
    return this.hopLinks.network.levels !== null && isSmall && !isIdeal && limitedBy.some(hasHidden);
  }

  /** Searches on from the model's limits, with the simulator as judge. No later search changes them. */
  *simulatedRates(): Steps<Rates> {
    const { search, hopLinks, context } = this;
    search.reopen();
    yield* search.settle(() => this.spend(() => search.allocate(this.busyMbps)), {
      solve: (carried) => tryInSimulator(hopLinks, hopLinks.trialLoads(carried), context.seed),
      maxSteps: Infinity,
      maxTrials: MAX_TRIALS.simulator,
    });
    this.method = 'simulated';
    return yield* this.rates();
  }

  /** Null if no flow with a path states a load. */
  *growth(): Steps<(Growth & FairRates) | null> {
    const { paths } = this.routing;
    if (!this.wantedMbps.some((mbps, flow) => mbps > 0 && mbps < Infinity && paths[flow].length)) return null;
    return yield* this.settle(() => grownToLimit(this.search, this.wantedMbps), 1);
  }

  spend<Result>(work: () => Result): Result {
    return locateErrors('demands', () => this.budget.spend(work));
  }

  private *settle<Some extends LimitedRates>(allocate: () => Some, share: number): Steps<Some & FairRates> {
    if (this.method === 'simulated') return { ...this.spend(allocate), isSettled: true };
    const { rates, steps } = yield* this.search.settle(() => this.spend(allocate), {
      solve: (carried) => tryInModel(this.hopLinks, this.hopLinks.trialLoads(carried), this.context),
      maxSteps: share * this.stepsLeft,
      maxTrials: MAX_TRIALS.model,
    });
    this.stepsLeft -= steps;
    return rates;
  }
}
