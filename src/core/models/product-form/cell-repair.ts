import { bothWays, connectedGroups, digraphOf, strongComponents } from '../../numeric/digraph';
import { sum } from '../../numeric/distribution';
import type { Cell, CellChain, NamedTransition } from './cell-chain';

/** Rows whose transition its own cell can never undo. */
export function strandedRows({ states, transitions, rows, logWeights }: Cell): number[] {
  if (logWeights) return [];
  const { componentOf } = strongComponents(digraphOf(states.length, transitions));
  return rows.filter((_, k) => componentOf[transitions[k][0]] !== componentOf[transitions[k][1]]);
}

/** The rows that stay when the stranded ones go. If the chain then falls apart, its largest part stays. */
export function rowsOfWholeCells({ states, transitions, cells }: CellChain): number[] {
  const stranded = new Set(cells.flatMap(strandedRows));
  const whole = [...transitions.keys()].filter((row) => !stranded.has(row));
  const graph = digraphOf(
    states.length,
    whole.map((row) => transitions[row]),
  );
  const largest = new Set(connectedGroups(bothWays(graph)).reduce((a, b) => (b.length > a.length ? b : a)));
  return whole.filter((row) => largest.has(transitions[row][0]));
}

/** Transitions that make a broken cell whole, each from a dead end back to a start. Their rates are first guesses. */
export function closingTransitions(cell: Cell, chain: CellChain): NamedTransition[] {
  const rate = Math.exp(sum(cell.transitions.map((transition) => Math.log(transition[2]))) / cell.transitions.length);
  const graph = digraphOf(cell.states.length, cell.transitions);
  const nameOf = (position: number): string => chain.states[cell.states[position]];
  const added: NamedTransition[] = [];
  for (;;) {
    const { components } = strongComponents(graph);
    if (components.length === 1) return added;
    // Components are in order, so the first is a start and the last a dead end.
    const [[start], [deadEnd]] = [components[0], components[components.length - 1]];
    graph[deadEnd].push(start);
    added.push({ from: nameOf(deadEnd), to: nameOf(start), rate, ...(!chain.points && { cell: cell.name }) });
  }
}
