import { sum } from '../numeric/distribution';
import { jainIndex } from './fairness';
import type { Evaluation, Totals } from './results';
import { loadTotals } from './verdict/judge';
import type { Verdict } from './verdict/types';

export function totalsOf(
  { links, userAreas, groups, cells }: Pick<Evaluation, 'links' | 'userAreas' | 'groups' | 'cells'>,
  verdict: Verdict,
): Totals {
  const { offered, delivered } = loadTotals(verdict, 'Mbit/s');
  const saturated = links.filter(({ offeredMbps }) => offeredMbps === null);
  return {
    offeredMbps: offered,
    deliveredMbps: delivered,
    throughputMbps: sum([...links, ...userAreas, ...groups].map(({ throughputMbps }) => throughputMbps ?? 0)),
    worstBlocking: cells.length ? cells.reduce((worst, { blocking }) => Math.max(worst, blocking), 0) : null,
    fairness: jainIndex(saturated.map(({ throughputMbps }) => throughputMbps)),
  };
}
