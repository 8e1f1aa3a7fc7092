/** An edge of a consistency graph: the logarithm that should be gained from one node to the other. */
export type GainEdge = readonly [from: number, to: number, gain: number];

const TOLERANCE = 1e-9;

/** Logarithms spread along a breadth-first spanning tree of a connected graph. */
export class Potentials {
  readonly values: Float64Array;
  /** For each node but the root, the edge that leads toward the root. */
  readonly parentEdges: Int32Array;
  private readonly depths: Int32Array;

  /** The tree uses only the edges that are `usable`, which must connect all nodes. */
  constructor(
    nodes: number,
    private readonly edges: readonly GainEdge[],
    usable: Iterable<number> = edges.keys(),
  ) {
    const touching = Array.from({ length: nodes }, (): number[] => []);
    for (const edge of usable) for (const end of [0, 1]) touching[edges[edge][end]].push(edge);
    this.values = new Float64Array(nodes);
    this.parentEdges = new Int32Array(nodes).fill(-1);
    this.depths = new Int32Array(nodes);
    const order = [0];
    for (const node of order)
      for (const edge of touching[node]) {
        const [from, to, gain] = edges[edge];
        const next = from === node ? to : from;
        if (next === 0 || this.parentEdges[next] >= 0) continue;
        this.parentEdges[next] = edge;
        this.depths[next] = this.depths[node] + 1;
        this.values[next] = this.values[node] + (from === node ? gain : -gain);
        order.push(next);
      }
  }

  /** The logarithm of the product around the cycle that the edge closes, walked in its direction; 0 if it fits. */
  misfit(edge: number): number {
    const [from, to, gain] = this.edges[edge];
    const misfit = gain - (this.values[to] - this.values[from]);
    return Math.abs(misfit) > TOLERANCE + 1e-15 * Math.abs(this.values[from]) ? misfit : 0;
  }

  /** The nodes met on the way up from each end of the edge to where the two ways join, without that node. */
  branches(edge: number): { fromSide: number[]; toSide: number[]; joint: number } {
    let [from, to] = this.edges[edge];
    const [fromSide, toSide]: number[][] = [[], []];
    while (from !== to) {
      if (this.depths[from] >= this.depths[to]) from = this.climb(from, fromSide);
      else to = this.climb(to, toSide);
    }
    return { fromSide, toSide, joint: from };
  }

  private climb(node: number, trail: number[]): number {
    trail.push(node);
    const [from, to] = this.edges[this.parentEdges[node]];
    return from === node ? to : from;
  }
}
