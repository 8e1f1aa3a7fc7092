import type { CellChain } from './cell-chain';
import { Potentials, type GainEdge } from './potentials';

/** A short cycle is easier to read, so several are tried. */
const CYCLES_TRIED = 50;

export interface FailingCycle {
  /** The first is repeated at the end. */
  states: number[];
  /** The input rows of the transitions that it walks: 1 in their direction, -1 against it. */
  rows: Map<number, number>;
  /** Above 0. */
  logProduct: number;
}

/** The edges of the consistency graph, by input row. No cell may be broken. */
function consistencyEdges({ cells, transitions }: CellChain): GainEdge[] {
  const edges = new Array<GainEdge>(transitions.length);
  for (const { states, rows, transitions: own, logWeights } of cells)
    own.forEach(([from, to], k) => {
      edges[rows[k]] = [states[from], states[to], logWeights ? logWeights[to] - logWeights[from] : 0];
    });
  return edges;
}

/** A closed path whose product is not 1, or null if the graph is consistent. No cell may be broken. */
export function failingCycle(chain: CellChain): FailingCycle | null {
  const edges = consistencyEdges(chain);
  const tree = new Potentials(chain.states.length, edges);
  const cycles = [...edges.keys()]
    .filter((edge) => tree.misfit(edge) !== 0)
    .slice(0, CYCLES_TRIED)
    .map((edge): FailingCycle => {
      const { fromSide, toSide, joint } = tree.branches(edge);
      const states = [joint, ...fromSide.reverse(), ...toSide, joint];
      const misfit = tree.misfit(edge);
      const rows = new Map([[edge, Math.sign(misfit)]]);
      [fromSide, toSide].forEach((branch, side) => {
        // The cycle runs down to the edge's start, and up from its end.
        for (const state of branch) {
          const row = tree.parentEdges[state];
          rows.set(row, Math.sign(misfit) * (edges[row][1 - side] === state ? 1 : -1));
        }
      });
      return {
        states: misfit > 0 ? states : states.reverse(),
        rows,
        logProduct: Math.abs(misfit),
      };
    });
  return cycles.sort((a, b) => a.states.length - b.states.length).at(0) ?? null;
}

export function isConsistent(chain: CellChain): boolean {
  return chain.cells.every(({ logWeights }) => logWeights) && failingCycle(chain) === null;
}
