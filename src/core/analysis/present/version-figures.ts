import { formatNumber, formatPercent, formatQuantity, plural } from '../../text/format';
import type { Evaluation, Totals } from '../results';
import { endToEndRates, type EndToEndRates } from '../verdict/end-to-end';
import { worstJudgedBlocking } from '../verdict/judged-cells';
import type { Headroom, Verdict } from '../verdict/types';
import { headroomText, STATUS_TITLES } from './verdict-text';

type Stated = 'offeredMbps' | 'deliveredMbps';

/** What is optional is absent from versions that an earlier release saved. */
export interface VersionFigures extends Omit<Totals, Stated>, Partial<Pick<Totals, Stated>> {
  /** Findings that are errors or warnings. */
  problems: number;
  status?: Verdict['status'];
  headroom?: Pick<Headroom, 'growth' | 'maxGrowth'> | null;
  endToEnd?: EndToEndRates | null;
}

export function versionFiguresOf(evaluation: Evaluation): VersionFigures {
  const { totals, findings, verdict, demands } = evaluation;
  const { status, headroom } = verdict;
  return {
    ...totals,
    worstBlocking: worstJudgedBlocking(evaluation),
    problems: findings.filter(({ severity }) => severity !== 'note').length,
    status,
    headroom: headroom && { growth: headroom.growth, maxGrowth: headroom.maxGrowth },
    endToEnd: endToEndRates(demands),
  };
}

/** For a line of a timeline. Figures that do not apply to the plan are left out. */
export function figureTexts(figures: VersionFigures): string[] {
  const { status, headroom, endToEnd, offeredMbps, deliveredMbps, throughputMbps, worstBlocking, fairness, problems } =
    figures;
  const rates = endToEnd
    ? [
        `slowest ${formatNumber(endToEnd.slowestMbps)}`,
        `median ${formatNumber(endToEnd.medianMbps)}`,
        `total ${formatQuantity(endToEnd.totalMbps, 'Mbit/s')}`,
      ]
    : [!offeredMbps && throughputMbps > 0 && formatQuantity(throughputMbps, 'Mbit/s')];
  return [
    status && status !== 'unstated' && STATUS_TITLES[status],
    offeredMbps && `${formatNumber(deliveredMbps)} of ${formatQuantity(offeredMbps, 'Mbit/s')}`,
    ...rates,
    headroom && `headroom ${headroomText(headroom).toLowerCase()}`,
    worstBlocking !== null && `${formatPercent(worstBlocking)} worst blocking`,
    fairness !== null && !endToEnd && `fairness ${formatNumber(fairness, 2)}`,
    problems ? plural(problems, 'finding') : 'no findings',
  ].filter((text) => typeof text === 'string');
}
