/** For each vertex, where its edges lead. */
export type Digraph = readonly (readonly number[])[];
type Edge = readonly [from: number, to: number, ...rest: unknown[]];

export function digraphOf(vertices: number, edges: Iterable<Edge>): number[][] {
  const graph = Array.from({ length: vertices }, (): number[] => []);
  for (const [from, to] of edges) graph[from].push(to);
  return graph;
}

export function reversed(graph: Digraph): number[][] {
  const opposite = graph.map((): number[] => []);
  graph.forEach((targets, from) => targets.forEach((to) => opposite[to].push(from)));
  return opposite;
}

/** The vertices that can be reached, nearest first. Vertices already `seen` are passed over, and new ones are added. */
export function reachable(graph: Digraph, starts: readonly number[], seen = new Uint8Array(graph.length)): number[] {
  const order: number[] = [];
  const visit = (vertex: number): void => {
    if (!seen[vertex]) order.push(vertex);
    seen[vertex] = 1;
  };
  starts.forEach(visit);
  for (const vertex of order) graph[vertex].forEach(visit);
  return order;
}

/** The groups of a graph whose edges all run both ways. */
export function connectedGroups(graph: Digraph): number[][] {
  const seen = new Uint8Array(graph.length);
  return graph.map((_, vertex) => reachable(graph, [vertex], seen)).filter((group) => group.length > 0);
}

export function bothWays(graph: Digraph): number[][] {
  return reversed(graph).map((sources, vertex) => sources.concat(graph[vertex]));
}

/** Kosaraju's algorithm, without recursion. Edges between components lead only to later ones. */
export function strongComponents(graph: Digraph): { components: number[][]; componentOf: Int32Array } {
  const finished: number[] = [];
  const edgesTried = new Int32Array(graph.length).fill(-1);
  graph.forEach((_, root) => {
    for (const path = edgesTried[root] < 0 ? [root] : []; path.length > 0;) {
      const vertex = path[path.length - 1];
      const next = graph[vertex].at(++edgesTried[vertex]);
      if (next === undefined) finished.push(...path.splice(-1));
      else if (edgesTried[next] < 0) path.push(next);
    }
  });
  const opposite = reversed(graph);
  const seen = new Uint8Array(graph.length);
  const components = finished.reverse().flatMap((root) => (seen[root] ? [] : [reachable(opposite, [root], seen)]));
  const componentOf = new Int32Array(graph.length);
  components.forEach((members, component) => members.forEach((vertex) => (componentOf[vertex] = component)));
  return { components, componentOf };
}

/** A vertex and another that it cannot reach, or null if each reaches all. */
export function unreachablePair(graph: Digraph): [from: number, to: number] | null {
  const { components } = strongComponents(graph);
  return components.length > 1 ? [components[components.length - 1][0], components[0][0]] : null;
}
