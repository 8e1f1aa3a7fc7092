/** The results of a cell whose traffic is only assumed say nothing of the real cell, so no figure shown rests on them. */
import type { CellResult, Evaluation } from '../results';
import { loadOf } from './judge';

type JudgedCalls = Pick<Evaluation, 'cells' | 'verdict'>;

export function judgedCells({ cells, verdict }: JudgedCalls): CellResult[] {
  return cells.filter(({ id }) => loadOf(verdict, { kind: 'cell', id })?.status !== 'uncertain');
}

export function worstJudgedBlocking(evaluation: JudgedCalls): number | null {
  const cells = judgedCells(evaluation);
  return cells.length ? cells.reduce((worst, { blocking }) => Math.max(worst, blocking), 0) : null;
}
