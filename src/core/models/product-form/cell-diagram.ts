import type { Transition } from '../../numeric/gth';
import { formatNumber, formatPercent } from '../../text/format';
import { drawDiagram } from '../diagrams';
import type { Diagram } from '../figures';
import type { CellChain } from './cell-chain';
import { failingCycle } from './consistency';

/** The chain with its broken cells, or else its failing cycle, marked. */
export function cellDiagram(title: string, chain: CellChain, law: number[], remark = ''): Diagram {
  const { states, transitions, cells, points } = chain;
  const broken = cells.flatMap(({ logWeights, rows }) => (logWeights ? [] : rows));
  const cycle = broken.length ? null : failingCycle(chain);
  const markedRows = new Set(cycle ? cycle.rows.keys() : broken);
  const meaning = cycle
    ? ` Around the marked cycle the cells' ratios multiply to ${formatNumber(Math.exp(cycle.logProduct), 6)}, not 1.`
    : ' Marked arrows belong to broken cells, which have no way back of their own.';
  const flat = points && points[0].length <= 2 ? points : null;
  return drawDiagram<Transition>({
    title,
    caption: `States show their share of time, and arrows their rate.${markedRows.size ? meaning : ''}${remark}`,
    noun: 'state',
    weights: law,
    marked: new Set([...markedRows].flatMap((row) => [transitions[row][0], transitions[row][1]])),
    node: (state) => ({
      label: states[state],
      note: formatPercent(law[state]),
      ...(flat && { at: [flat[state][0], flat[state].at(1) ?? 0] }),
    }),
    edges: transitions,
    edge: ([, , rate], row) => ({ label: formatNumber(rate), marked: markedRows.has(row) }),
  });
}
