/**
 * A first answer under routed traffic. Levels, routes, airspaces and fair shares are all worked out anew. Only how much
 * each airspace holds is kept from the final answer, since it is the trials behind those limits that take the time.
 */
import type { Plan } from '../../plan/schema';
import { isOnAir } from '../demands/hops';
import { WEIGHTS } from '../demands/routed/airspace';
import { demandRates } from '../demands/routed/analyze-routed';
import { RoutedTraffic, type RoutedSolution } from '../demands/routed/routed-traffic';
import { undisturbedMbps } from '../links/alone';
import type { DemandResult, Evaluation, LinkResult } from '../results';
import { differs, shifted, type Changes, type RowChanges } from './changes';

/** By position in `Hops.plan`. Air time is counted as if nothing collided and every aggregate were full. */
type HopLoads = Record<'carried' | 'asked' | 'airtime' | 'sensed', Float64Array>;

function loadsOf({ traffic: { all, routing, search }, rates: { stated } }: RoutedSolution): HopLoads {
  const [carried, asked, airtime, sensed] = [0, 1, 2, 3].map(() => new Float64Array(all.plan.links.length));
  const askedOfHops = routing.asked(stated);
  const airtimes = stated.carried.map((mbps, hop) => mbps / routing.hops[hop].aloneMbps);
  routing.hops.forEach((own, hop) => {
    if (!isOnAir(own)) return;
    const { members, weights } = search.airspaces[hop];
    let busy = 0;
    for (let k = 0; k < members.length; k++) if (weights[k] === WEIGHTS.sensed) busy += airtimes[members[k]];
    sensed[own.index] = busy;
    carried[own.index] = stated.carried[hop];
    asked[own.index] = askedOfHops[hop];
    airtime[own.index] = airtimes[hop];
  });
  return { carried, asked, airtime, sensed };
}

/** Each further frame finds the channel idle less often, so it is the idle share that compounds. */
function utilizationAfter(utilization: number, before: number, after: number): number {
  return before > 0 ? 1 - (1 - utilization) ** (after / before) : Math.max(utilization, Math.min(1, after));
}

export class RoutedRates {
  private readonly loads: HopLoads;

  constructor(
    private readonly solution: RoutedSolution,
    private readonly final: Evaluation,
  ) {
    this.loads = loadsOf(solution);
  }

  changesAfter(moved: Plan): Omit<Changes, 'radios' | 'userAreas'> {
    const traffic = new RoutedTraffic(moved, this.solution.traffic.context, 0, this.solution.traffic);
    const after = { traffic, rates: traffic.ratesAfter(this.solution) };
    const trunks = traffic.routing.trunkResults(moved, after.rates.stated);
    return { links: this.linkChanges(after), demands: this.demandChanges(after), trunks: [...trunks.entries()] };
  }

  private demandChanges(after: RoutedSolution): RowChanges<DemandResult> {
    const [was, now] = [this.solution.traffic.routing, after.traffic.routing];
    const changes: RowChanges<DemandResult> = [];
    demandRates(after).forEach((rates, flow) => {
      const final = this.final.demands[flow];
      const [oldPath, path] = [was.paths[flow], now.paths[flow]];
      const isSame = (hop: number, step: number): boolean =>
        now.hops[hop].id === was.hops[oldPath[step]].id && now.hops[hop].kind === was.hops[oldPath[step]].kind;
      if (path.length !== oldPath.length || !path.every(isSame))
        changes.push([flow, { trunkSteps: undefined, ...now.describe(flow), ...rates }]);
      else if (
        differs(rates.throughputMbps, final.throughputMbps) ||
        differs(rates.allBusyMbps, final.allBusyMbps ?? 0) ||
        differs(rates.busyHourMbps ?? 0, final.busyHourMbps ?? 0)
      )
        changes.push([flow, rates]);
    });
    return changes;
  }

  private linkChanges(after: RoutedSolution): RowChanges<LinkResult> {
    const [was, now] = [this.loads, loadsOf(after)];
    const [oldLinks, links] = [this.solution, after].map(({ traffic }) => traffic.all.network.links);
    const changes: RowChanges<LinkResult> = [];
    this.final.links.forEach((final, position) => {
      const [forth, back] = [2 * position, 2 * position + 1];
      const both = (figures: Float64Array): number => figures[forth] + figures[back];
      const busierIn = ({ airtime }: HopLoads): number => (airtime[back] > airtime[forth] ? back : forth);
      const [oldWay, way] = [busierIn(was), busierIn(now)];
      const [oldLink, link] = [oldLinks[oldWay], links[way]];
      const isRetimed =
        oldLink.timing !== link.timing || oldLink.snrDb !== link.snrDb || oldLink.inRange !== link.inRange;
      const isReloaded = differs(both(was.carried), both(now.carried)) || differs(was.sensed[oldWay], now.sensed[way]);
      if (!isRetimed && !isReloaded) return;

      // A link that falls silent still hears the others, which only a solution can add up.
      const utilization = now.sensed[way]
        ? utilizationAfter(final.utilization, was.sensed[oldWay], now.sensed[way])
        : final.utilization;
      const airtime = both(now.airtime) * (both(was.airtime) ? final.airtime / both(was.airtime) : 1);
      const fields: Partial<LinkResult> = {
        offeredMbps: both(now.asked),
        throughputMbps: shifted(final.throughputMbps, both(was.carried), both(now.carried)),
        reverseMbps: shifted(final.reverseMbps ?? 0, was.carried[back], now.carried[back]),
        airtime: Math.min(airtime, Math.max(utilization, final.airtime)),
        utilization,
      };
      if (isRetimed) {
        [fields.signalDbm, fields.snrDb, fields.aloneMbps] = [link.signalDbm, link.snrDb, undisturbedMbps(link)];
        if (oldLink.timing.rateMbps !== link.timing.rateMbps) fields.rateMbps = link.timing.rateMbps;
      }
      changes.push([position, fields]);
    });
    return changes;
  }
}
