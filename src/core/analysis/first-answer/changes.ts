/** A first answer is the last final one with the figures that a move changes. Only those travel between threads. */
import { activePlan } from '../../plan/active';
import type { Plan } from '../../plan/schema';
import type { Evaluation } from '../results';
import { totalsOf } from '../totals';
import { judge } from '../verdict/judge';

/** The position of each row that changes, with its new fields. */
export type RowChanges<Row> = [position: number, fields: Partial<Row>][];

export type Changes = {
  [List in 'links' | 'radios' | 'demands' | 'trunks' | 'userAreas']: RowChanges<Evaluation[List][number]>;
};

/** Its findings, bottlenecks and assumptions are still those of the final answer that it started from. */
export interface FirstAnswer extends Evaluation {
  isFirstAnswer: true;
}

/** Whether first answers may start from a partial result too. Those of users need nothing that only the final one has. */
export function mayStartFromPartial({ userAreas, links, demands }: Evaluation): boolean {
  return userAreas.length > 0 && !links.length && !demands.length;
}

/** Less than this share of a figure is rounding. */
const NEGLIGIBLE = 1e-6;

export const differs = (a: number, b: number): boolean => Math.abs(a - b) > NEGLIGIBLE * Math.max(a, b);

/** A final figure, changed as an estimate of it has changed: by as much if that rose, and in proportion if it fell. */
export function shifted(figure: number, before: number, after: number): number {
  return after < before ? (figure * after) / before : figure + (after - before);
}

function withChanges<Row>(rows: Row[], changes: RowChanges<Row>): Row[] {
  if (!changes.length) return rows;
  const changed = [...rows];
  for (const [position, fields] of changes) changed[position] = { ...rows[position], ...fields };
  return changed;
}

/** `plan` is the moved one. Its loads are judged anew, but their headroom takes a search. */
export function firstAnswerFrom(final: Evaluation, changes: Changes, plan: Plan): FirstAnswer {
  const results = {
    ...final,
    links: withChanges(final.links, changes.links),
    radios: withChanges(final.radios, changes.radios),
    demands: withChanges(final.demands, changes.demands),
    trunks: withChanges(final.trunks, changes.trunks),
    userAreas: withChanges(final.userAreas, changes.userAreas),
  };
  const verdict = judge(activePlan(plan), { ...results, linkHeadroom: null });
  return { ...results, verdict, totals: totalsOf(results, verdict), isFirstAnswer: true };
}
