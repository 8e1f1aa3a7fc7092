import { transpose, type Adjacency } from '../../models/contention/graph';
import { charge } from '../../numeric/work-budget';
import { runToEnd } from '../../numeric/steps';
import {
  equipmentOf,
  movedEquipment,
  networkOf,
  type Equipment,
  type Network,
  type NetworkLink,
} from '../../radio/network';
import type { Plan, PlanLink } from '../../plan/schema';
import { tooManyPairs } from '../budgets';
import { cleanShare, undisturbedMbps } from '../links/alone';
import { countBlockers, findContention } from '../links/contention';
import { hiddenSendersIn, interfererFinder } from '../links/interferers';

const MAX_CONFLICTS = 16_000_000;

/** A link, a trunk or a gateway's uplink, used in one direction. */
export interface Hop {
  /** An uplink goes by its gateway. */
  kind: 'link' | 'trunk' | 'node';
  id: string;
  /** A link's position in `Hops.plan`: twice its own, and one more for the way back. -1 for the others. */
  index: number;
  from: string;
  to: string;
  /** What it delivers with the air to itself. */
  aloneMbps: number;
  /** The share of its frames that get through before their attempts run out, with the air to itself. */
  arrives: number;
  /** The share of the time that Wi-Fi users on its channel leave it, if there are any. `aloneMbps` allows for it. */
  freeShare?: number;
}

export const isOnAir = ({ kind }: Hop): boolean => kind === 'link';

/** `aloneMbps` is the inverse of its expected transmission time (Draves, Padhye and Zill 2004). */
function overTheAir({ id, from, to }: PlanLink, link: NetworkLink, index: number): Hop {
  const share = cleanShare(link);
  const arrives = share === 1 ? 1 : 1 - (1 - share) ** link.timing.attempts;
  return { kind: 'link', id, index, from, to, aloneMbps: undisturbedMbps(link), arrives };
}

function bothWays(stated: PlanLink): PlanLink[] {
  const { from, to, fromRadio, toRadio } = stated;
  const hasLoad = stated.offeredMbps !== undefined || stated.accessIntensity !== undefined;
  const link = hasLoad ? { ...stated, offeredMbps: undefined, accessIntensity: undefined } : stated;
  const back = { ...link, from: to, to: from, fromRadio: toRadio, toRadio: fromRadio };
  // The level of the way back follows from the measured one and the two powers.
  if (back.signalDbm !== undefined) back.signalDbm = undefined;
  return [link, back];
}

const wired = (kind: Hop['kind'], id: string, from: string, to: string, aloneMbps: number): Hop => ({
  kind,
  id,
  index: -1,
  from,
  to,
  aloneMbps,
  arrives: 1,
});

/** Every link and trunk in both directions, and which of them cannot be on the air together. */
export class Hops {
  /** Those that deliver anything. */
  readonly usable: Hop[];
  /** By gateway, for those whose uplink has a limit. */
  readonly uplinks = new Map<string, { down: Hop; up: Hop }>();
  /** The plan with each link followed by its reverse, under the same id. */
  readonly plan: Plan;
  readonly network: Network;
  private readonly equipment: Equipment;

  /** `earlier` is for the same plan with some nodes elsewhere. */
  constructor(plan: Plan, earlier?: Hops) {
    this.plan = { ...plan, links: earlier?.plan.links ?? plan.links.flatMap(bothWays) };
    this.equipment = earlier ? movedEquipment(earlier.equipment, plan) : equipmentOf(this.plan);
    this.network = networkOf(this.plan, this.equipment);
    const onAir: Hop[] = [];
    this.network.links.forEach((link, index) => {
      if (link.inRange) onAir.push(overTheAir(this.plan.links[index], link, index));
    });
    const trunks = (plan.trunks ?? []).flatMap(({ id, from, to, capacityMbps }) => [
      wired('trunk', id, from, to, capacityMbps),
      wired('trunk', id, to, from, capacityMbps),
    ]);
    this.usable = [...onAir, ...trunks].filter((hop) => hop.aloneMbps > 0);
    for (const { id, gateway, uplinkMbps } of plan.nodes)
      if (gateway && uplinkMbps !== undefined)
        this.uplinks.set(id, {
          down: wired('node', id, id, id, uplinkMbps),
          up: wired('node', id, id, id, uplinkMbps),
        });
  }

  /** The conflict graph of `hops`, by carrier sense or as hidden nodes, and the hops that have a hidden node among them. */
  conflictsAmong(hops: Hop[]): { conflicts: Adjacency; withHiddenNodes: Set<Hop> } {
    const links = hops.map(({ index }) => index);
    const contention = runToEnd(findContention(this.plan, this.network, links));
    const { graph, linksOf, contenderOf } = contention;
    const positionOf = new Int32Array(this.plan.links.length);
    links.forEach((link, position) => (positionOf[link] = position));
    const blockers = countBlockers(contention);
    let pairs = links.reduce((count, link) => count + blockers[contenderOf[link]], 0);

    const finder = interfererFinder(contention);
    const withHiddenNodes = new Set<Hop>();
    const conflicts = new Array<Int32Array>(hops.length);
    for (const link of linksOf.items) {
      const hidden = hiddenSendersIn(finder.examine(link));
      if ((pairs += hidden.length) > MAX_CONFLICTS)
        throw tooManyPairs(
          '',
          MAX_CONFLICTS,
          'their hops conflict',
          'use more channels, or set gatewayTraffic to "none"',
        );
      if (hidden.length) withHiddenNodes.add(hops[positionOf[link]]);
      const own = contenderOf[link];
      const list = new Int32Array(hidden.length + blockers[own]);
      let count = 0;
      for (const other of hidden) list[count++] = positionOf[other];
      for (const contender of [own, ...graph.blockedBy[own]])
        for (let at = linksOf.start[contender]; at < linksOf.start[contender + 1]; at++)
          if (linksOf.items[at] !== link) list[count++] = positionOf[linksOf.items[at]];
      conflicts[positionOf[link]] = list;
      charge(20 * count);
    }
    return { conflicts: eitherWay(conflicts), withHiddenNodes };
  }
}

/** Each pair in both directions, once. */
function eitherWay(lists: Int32Array[]): Adjacency {
  const seenBy = new Int32Array(lists.length).fill(-1);
  const found = new Int32Array(lists.length);
  return transpose(lists).map((reversed, vertex) => {
    let count = 0;
    for (const list of [reversed, lists[vertex]])
      for (const other of list) {
        if (seenBy[other] !== vertex) found[count++] = other;
        seenBy[other] = vertex;
      }
    return found.slice(0, count).sort();
  });
}
