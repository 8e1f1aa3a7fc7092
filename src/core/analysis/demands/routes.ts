import FlatQueue from 'flatqueue';
import type { Hop } from './hops';
import type { Flow } from './list-demands';

/** Each node's last hop on its best way from the roots; the roots themselves have null. */
type Tree = Map<string, Hop | null>;

function hopsBy(hops: Hop[], end: 'from' | 'to'): Map<string, Hop[]> {
  const index = new Map<string, Hop[]>();
  for (const hop of hops) index.set(hop[end], [...(index.get(hop[end]) ?? []), hop]);
  return index;
}

/** Dijkstra's search for the least air time a bit: fewer and faster hops win. */
function growTree(roots: string[], leaving: Map<string, Hop[]>, far: 'from' | 'to'): Tree {
  const tree: Tree = new Map();
  const queue = new FlatQueue<{ node: string; hop: Hop | null; cost: number }>();
  for (const node of roots) queue.push({ node, hop: null, cost: 0 }, 0);
  for (let next = queue.pop(); next; next = queue.pop()) {
    if (tree.has(next.node)) continue;
    tree.set(next.node, next.hop);
    for (const hop of leaving.get(next.node) ?? []) {
      const cost = next.cost + 1 / hop.aloneMbps;
      if (!tree.has(hop[far])) queue.push({ node: hop[far], hop, cost }, cost);
    }
  }
  return tree;
}

function walkToRoot(tree: Tree, start: string, near: 'from' | 'to'): Hop[] | null {
  const path: Hop[] = [];
  for (let hop = tree.get(start); hop; hop = tree.get(hop[near])) path.push(hop);
  return tree.has(start) ? path : null;
}

/** One path for each flow, from its source to its destination; null where there is none. */
export function routeFlows(flows: Flow[], usable: Hop[], gateways: string[]): (Hop[] | null)[] {
  // Equally good paths are told apart by name, so that the order of a plan's lists does not matter.
  const hops = [...usable].sort((a, b) => (a.linkId < b.linkId ? -1 : Number(a.linkId > b.linkId)));
  const roots = [...gateways].sort();
  const outgoing = hopsBy(hops, 'from');
  const toGateway = growTree(roots, hopsBy(hops, 'to'), 'from');
  const trees = new Map<string | null, Tree>();
  return flows.map(({ from, to }) => {
    if (to === null) return from === null ? null : walkToRoot(toGateway, from, 'to');
    const tree = trees.get(from) ?? growTree(from === null ? roots : [from], outgoing, 'to');
    trees.set(from, tree);
    return walkToRoot(tree, to, 'from')?.reverse() ?? null;
  });
}
