import { InputError } from '../../input/input-error';
import {
  allocateLists,
  blockingGraph,
  partitionBy,
  transpose,
  type BlockingGraph,
} from '../../models/contention/graph';
import { successUs } from '../../models/wifi/exchange';
import type { Meter, Work } from '../../numeric/meter';
import type { Network } from '../../plan/network';
import type { Plan, PlanLink } from '../../plan/schema';
import { formatNumber } from '../../text/format';

/** 5,000 senders that all hear each other. */
export const MOST_BLOCKING_PAIRS = 25_000_000;

/**
 * Who blocks whom. Its vertices are contenders: links of one sender that silence the same senders.
 * So an access point is one vertex, however many clients it has.
 */
export interface Contention {
  plan: Plan;
  network: Network;
  graph: BlockingGraph;
  /** For each contender, the positions of its links in the plan. */
  linksOf: Int32Array[];
  /** For each link of the plan, its contender; -1 if it was left out. */
  contenderOf: Int32Array;
  /** For each station, the contenders that send from it, and the links it receives. */
  sendingAt: Int32Array[];
  receivingAt: Int32Array[];
}

/** A link that never transmits. */
export function isSilent({ accessIntensity, offeredMbps }: PlanLink): boolean {
  return (accessIntensity ?? offeredMbps) === 0;
}

/** For each of `count` owners, the items that name it. */
function listByOwner(items: ArrayLike<number>, count: number, ownerOf: (item: number) => number): Int32Array[] {
  const owners = new Int32Array(items.length).map((_, index) => ownerOf(items[index]));
  const { parts } = partitionBy(owners, count);
  for (const part of parts) for (let k = 0; k < part.length; k++) part[k] = items[part[k]];
  return parts;
}

/** Under a busy tone, names the senders that a link silences beyond those that hear its own sender. */
function toneReach(network: Network, links: readonly number[]): (link: number) => string {
  const sends = new Uint8Array(network.stations.length);
  for (const link of links) sends[network.links[link].sender] = 1;
  const listeners = transpose(network.hears);
  const hearsSender = new Int32Array(network.stations.length).fill(-1);
  let marked = -1;
  return (link) => {
    const { sender, receiver } = network.links[link];
    if (marked !== sender) for (const station of [sender, ...listeners[sender]]) hearsSender[station] = sender;
    marked = sender;
    const isNew = (station: number): boolean => sends[station] === 1 && hearsSender[station] !== sender;
    const reached = Array.from(listeners[receiver].filter(isNew));
    if (isNew(receiver)) reached.push(receiver);
    return reached.sort((a, b) => a - b).join();
  };
}

/** Contenders are numbered in the order of their senders, so lists built from ascending stations ascend too. */
function assignContenders(plan: Plan, network: Network, links: readonly number[]): [Int32Array, number] {
  const contenderOf = new Int32Array(plan.links.length).fill(-1);
  const reachOf = plan.protocol === 'btma' ? toneReach(network, links) : null;
  let count = 0;
  for (const sent of listByOwner(links, network.stations.length, (link) => network.links[link].sender)) {
    if (sent.length === 1) contenderOf[sent[0]] = count++;
    if (sent.length < 2) continue;
    const known = new Map<string, number>();
    for (const link of sent) {
      // Under one-way blocking, links with fixed intensities add up exactly only if their frames are equally long.
      const length = plan.links[link].accessIntensity === undefined ? '' : successUs(network.links[link].timing);
      const key = `${length} ${reachOf?.(link)}`;
      if (!known.has(key)) known.set(key, count++);
      contenderOf[link] = known.get(key) ?? -1;
    }
  }
  return [contenderOf, count];
}

/** Collects the contenders that keep one sender from starting. */
class BlockerFinder {
  readonly found: Int32Array;
  private readonly foundFor: Int32Array;
  private count = 0;
  private stamp = 0;

  /** `heardAt` lists, for each station, the contenders that silence whoever hears it. */
  constructor(
    private readonly hears: Int32Array[],
    private readonly heardAt: Int32Array[][],
    contenders: number,
  ) {
    this.found = new Int32Array(contenders);
    this.foundFor = new Int32Array(contenders);
  }

  /** Returns how many it put in `found`. */
  find(contender: number, sender: number): number {
    const heard = this.hears[sender];
    this.count = 0;
    this.foundFor[contender] = ++this.stamp;
    for (const at of this.heardAt) {
      let k = 0;
      for (; k < heard.length && heard[k] < sender; k++) this.add(at[heard[k]]);
      this.add(at[sender]);
      for (; k < heard.length; k++) this.add(at[heard[k]]);
    }
    return this.count;
  }

  private add(contenders: Int32Array): void {
    for (let k = 0; k < contenders.length; k++) {
      if (this.foundFor[contenders[k]] === this.stamp) continue;
      this.foundFor[contenders[k]] = this.stamp;
      this.found[this.count++] = contenders[k];
    }
  }
}

/** The blocking graph among the given links of a plan. */
export function* findContention(
  plan: Plan,
  network: Network,
  links: readonly number[],
  meter: Meter,
): Work<Contention> {
  const [contenderOf, count] = assignContenders(plan, network, links);
  const stations = network.stations.length;
  const linksOf = listByOwner(links, count, (link) => contenderOf[link]);
  const ends = linksOf.map((members) => network.links[members[0]]);
  const contenders = [...ends.keys()];
  const sendingAt = listByOwner(contenders, stations, (contender) => ends[contender].sender);
  const heardAt = [sendingAt];
  if (plan.protocol === 'btma') heardAt.push(listByOwner(contenders, stations, (one) => ends[one].receiver));

  const finder = new BlockerFinder(network.hears, heardAt, count);
  const lengths = new Int32Array(count);
  for (let contender = 0, pairs = 0; contender < count; contender++) {
    pairs += lengths[contender] = finder.find(contender, ends[contender].sender);
    if (pairs > MOST_BLOCKING_PAIRS)
      throw new InputError(
        'links',
        `more than ${formatNumber(MOST_BLOCKING_PAIRS)} pairs of senders block each other; use more channels, or split the plan`,
      );
    if (meter.due(50 + 3 * lengths[contender])) yield;
  }
  const blockedBy = allocateLists(lengths);
  for (let contender = 0; contender < count; contender++) {
    const list = blockedBy[contender];
    finder.find(contender, ends[contender].sender);
    for (let k = 0; k < list.length; k++) list[k] = finder.found[k];
    if (heardAt.length > 1) list.sort();
    if (meter.due(50 + 3 * list.length)) yield;
  }
  const receivingAt = listByOwner(links, stations, (link) => network.links[link].receiver);
  return { plan, network, graph: blockingGraph(blockedBy), linksOf, contenderOf, sendingAt, receivingAt };
}

/** The links of the given contenders, in the plan's order. */
export function linksIn({ linksOf }: Contention, contenders: Iterable<number>): number[] {
  const links: number[] = [];
  for (const contender of contenders) for (const link of linksOf[contender]) links.push(link);
  return links.sort((a, b) => a - b);
}

/** For each contender, how many links block each of its links. */
export function countBlockers({ graph, linksOf }: Contention): Int32Array {
  const sizes = Int32Array.from(linksOf, (links) => links.length);
  return sizes.map((size, contender) => {
    const blockers = graph.blockedBy[contender];
    for (let k = 0; k < blockers.length; k++) size += sizes[blockers[k]];
    return size - 1;
  });
}
