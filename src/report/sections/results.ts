import type { EvaluatedPlan } from '../../core/analysis/compare';
import { resultTables } from '../../core/analysis/present/result-tables';
import { judgedCells } from '../../core/analysis/verdict/judged-cells';
import { isRoutedLink } from '../../core/analysis/verdict/link-load';
import { quantile } from '../../core/numeric/quantile';
import { keyOf, type ItemRef } from '../../core/plan/records';
import { formatQuantity, plural } from '../../core/text/format';
import { paragraph, type Block, type Section } from '../blocks';
import { BRIEF, lowestBy, tableBlock, THE_FIRST, type Abridging } from './table-block';
import { serviceMbps } from '../../core/analysis/verdict/end-to-end';

/** With fewer rows, the table itself shows the spread at a glance. */
const CROWD = 40;

function abridgingsOf({ evaluation }: EvaluatedPlan): Partial<Record<string, Abridging<ItemRef>>> {
  const first = (which: string): Abridging<ItemRef> => ({ ...THE_FIRST, which });
  const demands = new Map(evaluation.demands.map((demand) => [keyOf({ kind: demand.source, id: demand.id }), demand]));
  return {
    Trunks: first('the fullest'),
    Links: first(evaluation.links.some(isRoutedLink) ? 'the links that take most air' : 'the worst served'),
    Radios: { ...first('the senders that fall short or find their channels busiest'), lengths: BRIEF },
    Cells: first('the cells that block most for their target'),
    Demands: lowestBy('the slowest of those that have a path', (item) => {
      const demand = demands.get(keyOf(item));
      return demand?.path.length ? serviceMbps(demand) : Number.MAX_VALUE;
    }),
  };
}

function spreadOf({ evaluation }: EvaluatedPlan, title: string): Block[] {
  const { links, demands } = evaluation;
  const sentence = (noun: string, what: string, unit: string, values: number[]): Block[] => {
    if (values.length < CROWD) return [];
    const [low, middle, high] = [0.1, 0.5, 0.9].map((share) => formatQuantity(quantile(values, share), unit));
    return [
      paragraph(
        `Over ${plural(values.length, noun)}, the median ${what} is ${middle}; eight in ten lie between ${low} and ${high}.`,
      ),
    ];
  };
  if (title === 'Links')
    return sentence(
      'link',
      'throughput',
      'Mbit/s',
      links.map(({ throughputMbps }) => throughputMbps),
    );
  if (title === 'Cells')
    return sentence(
      'cell',
      'blocking',
      '%',
      judgedCells(evaluation).map(({ blocking }) => blocking),
    );
  const routed = demands.filter(({ path }) => path.length).map(serviceMbps);
  return title === 'Demands' ? sentence('routed demand', 'rate', 'Mbit/s', routed) : [];
}

export function resultSections(evaluated: EvaluatedPlan): Section[] {
  const abridgings = abridgingsOf(evaluated);
  return resultTables(evaluated).map((table) => ({
    title: table.title,
    blocks: [
      ...spreadOf(evaluated, table.title),
      tableBlock(table, false, abridgings[table.title] ?? { ...THE_FIRST, which: 'the worst' }),
    ],
  }));
}
