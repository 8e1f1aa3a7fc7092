import FlatQueue from 'flatqueue';
import { OverLimitError } from '../../input/input-error';
import { leastSteps, lookout } from '../../numeric/forecast';
import { groupBy } from '../../numeric/group-by';
import { charge } from '../../numeric/work-budget';
import { formatNumber } from '../../text/format';
import { FlatLists } from '../links/flat-lists';
import type { Hop, Hops } from './hops';
import type { Flow } from './list-demands';

const ROOT = -1;
const STEPS_PER_HOP = 15;

/** Dijkstra's search for the least air time a bit: fewer and faster hops win. Nodes and hops are numbers. */
class Search {
  private readonly leaving: FlatLists;
  /** Each node's last hop on its best way from the roots. It holds where `reachedIn` has the present round. */
  private readonly lastHop: Int32Array;
  private readonly reachedIn: Int32Array;
  private round = 0;
  private readonly queue = new FlatQueue<number>();

  constructor(
    nodes: number,
    private readonly near: Int32Array,
    private readonly far: Int32Array,
    private readonly costs: Float64Array,
  ) {
    this.leaving = new FlatLists([...near.keys()], nodes, near);
    this.lastHop = new Int32Array(nodes);
    this.reachedIn = new Int32Array(nodes);
  }

  start(roots: number[], rootCosts: number[] = []): void {
    this.round++;
    this.queue.clear();
    roots.forEach((node, root) => this.queue.push(ROOT - node, rootCosts[root] ?? 0));
  }

  /** The hops from `node` back to a root; null if there is no way. The search goes on only as far as this needs. */
  wayBack(node: number): number[] | null {
    const { queue, reachedIn, lastHop, far, costs, round } = this;
    const { start, items } = this.leaving;
    let steps = 0;
    while (reachedIn[node] !== round && queue.length) {
      const cost = queue.peekValue() ?? 0;
      const hop = queue.pop() ?? 0;
      const next = hop <= ROOT ? ROOT - hop : far[hop];
      if (reachedIn[next] === round) continue;
      reachedIn[next] = round;
      lastHop[next] = hop;
      steps += start[next + 1] - start[next];
      for (let at = start[next]; at < start[next + 1]; at++)
        if (reachedIn[far[items[at]]] !== round) queue.push(items[at], cost + costs[items[at]]);
    }
    charge(STEPS_PER_HOP * steps);
    if (reachedIn[node] !== round) return null;
    const way: number[] = [];
    for (let hop = lastHop[node]; hop > ROOT; hop = lastHop[this.near[hop]]) way.push(hop);
    return way;
  }
}

/** One path for each flow, from its source to its destination, with a limited uplink as a hop; empty where there is none. */
export function routeFlows(flows: Flow[], { usable, uplinks }: Hops, gateways: string[]): Hop[][] {
  // Equally good paths are told apart by name, so that the order of a plan's lists does not matter.
  const hops = [...usable].sort((a, b) => (a.id < b.id ? -1 : Number(a.id > b.id)));
  const numbers = new Map<string | null, number>();
  const numberOf = (node: string | null): number => numbers.get(node) ?? numbers.set(node, numbers.size).size - 1;
  const uplinkCost = (gateway: string): number => 1 / (uplinks.get(gateway)?.up.aloneMbps ?? Infinity);
  const working = gateways.filter((gateway) => uplinkCost(gateway) < Infinity).sort();
  const [roots, rootCosts] = [working.map(numberOf), working.map(uplinkCost)];
  const [senders, receivers] = (['from', 'to'] as const).map((end) =>
    Int32Array.from(hops, (hop) => numberOf(hop[end])),
  );
  const [sources, targets] = (['from', 'to'] as const).map((end) => flows.map((flow) => numberOf(flow[end])));
  const costs = Float64Array.from(hops, ({ aloneMbps }) => 1 / aloneMbps);
  const outward = new Search(numbers.size, senders, receivers, costs);
  const inward = new Search(numbers.size, receivers, senders, costs);
  inward.start(roots, rootCosts);

  const paths = flows.map((): Hop[] => []);
  let [source, listed] = [-1, 0];
  const order = [...flows.keys()].sort((a, b) => sources[a] - sources[b]);
  const trySource = (own: number[]): void => {
    outward.start([sources[own[0]]]);
    for (const flow of own) outward.wayBack(targets[flow]);
  };
  const lookAhead = lookout((first, room) => {
    const left = order.slice(first).filter((flow) => flows[flow].from !== null && flows[flow].to !== null);
    return leastSteps([...groupBy(left, (flow) => sources[flow]).values()], trySource, room);
  });
  for (const [turn, flow] of order.entries()) {
    const { from, to } = flows[flow];
    if (to !== null && sources[flow] !== source) {
      lookAhead(turn);
      if (from === null) outward.start(roots, rootCosts);
      else outward.start([sources[flow]]);
    }
    if (to !== null) source = sources[flow];
    const way = to === null ? inward.wayBack(sources[flow]) : outward.wayBack(targets[flow])?.reverse();
    if (!way) continue;
    const path = (paths[flow] = way.map((hop) => hops[hop]));
    const uplink = uplinks.get(
      (from === null ? (path.at(0)?.from ?? to) : to === null ? (path.at(-1)?.to ?? from) : null) ?? '',
    );
    if (uplink && from === null) path.unshift(uplink.down);
    else if (uplink) path.push(uplink.up);
    // A path is listed by its links and by its nodes.
    checkListed((listed += 2 * way.length));
  }
  return paths;
}

/** Every demand lists its path and the links that it contends with, so long chains and crowds give vast results. */
const MAX_LISTED_NAMES = 20_000_000;

export function checkListed(names: number): void {
  if (names > MAX_LISTED_NAMES)
    throw new OverLimitError(
      '',
      `their paths and bottlenecks name more than the limit of ${formatNumber(MAX_LISTED_NAMES)} links and nodes; use more gateways or fewer demands, or set gatewayTraffic to "none"`,
    );
}
