import { sum } from '../../numeric/distribution';
import { activePlan } from '../../plan/active';
import { rangeOf } from '../../numeric/range';
import { formatNumber, formatQuantity, listInWords, plural } from '../../text/format';
import { NETWORK_KINDS, nounOf, pluralOf, recordsOf } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { firstYearsToTarget, yearsText } from '../cells/growth';
import type { Evaluation, Finding, FindingKind, Method } from '../results';
import { coveredShareOf } from '../users/coverage';
import { busyHourRates, endToEndRates } from '../verdict/end-to-end';
import { worstJudgedBlocking } from '../verdict/judged-cells';
import { headroomText, isHopeless, verdictSentence } from './verdict-text';
import { isRoutedLink } from '../verdict/link-load';

export interface Headline {
  label: string;
  text: string;
  help: string;
  /** The number behind the text, where it is one. */
  value?: number;
  unit?: string;
}

export const PRODUCT_FORM = 'Product form';

export function headlineFigure(
  label: string,
  value: number,
  unit: string | undefined,
  help: string,
  digits = 3,
): Headline {
  return { label, value, unit, text: formatQuantity(value, unit, digits), help };
}

export const FINDING_TITLES: Record<FindingKind, string> = {
  'unmet-load': 'Load not met',
  'coverage-gap': 'Coverage gap',
  'overloaded-radio': 'Radio overloaded',
  'busy-channel': 'Busy channel',
  'no-signal-levels': 'No signal levels',
  'cell-over-target': 'Cell over target',
  'starved-link': 'Starved link',
  'hidden-sender': 'Hidden sender',
  'one-way-blocking': 'One-way blocking',
  'out-of-range': 'Out of range',
  'short-coverage-class': 'Coverage class too short',
  'unheard-receiver': 'Receiver not heard',
  'long-starvation': 'Long starvation spells',
  'illegal-channel': 'Channel not allowed',
  'over-power-limit': 'Over the power limit',
  'indoor-only-channel': 'Indoor-only channel',
  'dfs-channel': 'DFS channel',
  'certified-only-channel': 'Certified equipment only',
  'unknown-region': 'Unknown region',
  'not-converged': 'Not converged',
  'growth-over-target': 'Outgrown',
  'too-few-callers': 'Too few callers',
  'uncovered-traffic': 'Uncovered traffic',
  'backhaul-congested': 'Backhaul congested',
  'no-path': 'No path',
  'demand-short': 'Demand not met',
  'group-overloaded': 'Group overloaded',
  'group-not-solved': 'Group not solved',
};

export const SEVERITY_TITLES: Record<Finding['severity'], string> = {
  error: 'Problem',
  warning: 'Warning',
  note: 'Note',
};

function loadHeadlines({ totals, verdict: { headroom } }: Evaluation): (Headline | false)[] {
  const isStated = totals.offeredMbps > 0;
  return [
    isStated && headlineFigure('Offered', totals.offeredMbps, 'Mbit/s', 'The sum of the stated loads.'),
    isStated && headlineFigure('Delivered', totals.deliveredMbps, 'Mbit/s', 'What arrives of the stated loads.'),
    headroom !== null && {
      label: 'Headroom',
      text: headroomText(headroom),
      help: isHopeless(headroom)
        ? 'No lighter load would be met in full.'
        : headroom.growth < 0
          ? 'How far every load must fall for all to be met.'
          : 'How far every load can grow before one is not met.',
    },
  ];
}

function endToEndHeadlines({ demands }: Evaluation): (Headline | false)[] {
  const rates = endToEndRates(demands);
  if (!rates) return [];
  const figure = (label: string, mbps: number, help: string): Headline => headlineFigure(label, mbps, 'Mbit/s', help);
  const busyHour = busyHourRates(demands);
  if (demands.some(({ source, allBusyMbps }) => source === 'node' && allBusyMbps !== undefined))
    return [
      figure('Slowest, all busy', rates.slowestMbps, 'The least that a subscriber gets when all take all they can.'),
      figure('Median, all busy', rates.medianMbps, 'Half of the nodes that reach a gateway get at least this.'),
      busyHour !== null &&
        figure(
          'Slowest, busy hour',
          busyHour.slowestMbps,
          'The least that one gets while the others are at the stated load.',
        ),
      busyHour !== null &&
        figure('Median, busy hour', busyHour.medianMbps, 'Half of the nodes get at least this then.'),
      busyHour === null && figure('All demands', rates.totalMbps, 'The sum of the end-to-end rates.'),
    ];
  return [
    figure(
      'Slowest demand',
      rates.slowestMbps,
      'The lowest end-to-end rate, among the demands that have a path, when the air is shared fairly.',
    ),
    demands.length > 1 && figure('Median demand', rates.medianMbps, 'Half of those demands get at least this.'),
    demands.length > 1 && figure('All demands', rates.totalMbps, 'The sum of the end-to-end rates.'),
  ];
}

/** The few figures that sum a plan up; those that do not apply to it are left out. */
export function headlinesOf(evaluation: Evaluation): Headline[] {
  const { totals, links, radios, cells, groups, areas, userAreas, productForm } = evaluation;
  const [years, worstBlocking] = [firstYearsToTarget(cells), worstJudgedBlocking(evaluation)];
  const headlines: (Headline | false)[] = [
    ...loadHeadlines(evaluation),
    ...endToEndHeadlines(evaluation),
    userAreas.length > 0 &&
      headlineFigure(
        'Covered',
        coveredShareOf(userAreas),
        '%',
        'The share of users whose place has the signal that they need.',
      ),
    radios.length > 0 &&
      (userAreas.length > 0 || !links.some(isRoutedLink)) &&
      [...links, ...userAreas].some(({ offeredMbps }) => offeredMbps) &&
      headlineFigure(
        'Busiest channel',
        rangeOf(radios.map(({ utilization }) => utilization))[1],
        '%',
        'The largest share of time that any sender finds its channel busy.',
        2,
      ),
    [...links, ...groups].some(({ offeredMbps }) => offeredMbps === null) &&
      headlineFigure(
        'Throughput',
        totals.throughputMbps,
        'Mbit/s',
        'Payload delivered by all links and groups together.',
      ),
    worstBlocking !== null &&
      headlineFigure('Worst blocking', worstBlocking, '%', 'The share of calls refused in the worst cell.'),
    years !== null &&
      years > 0 && {
        label: 'Lasts for',
        text: yearsText(years),
        help: 'Until growth takes the first cell over its target.',
      },
    areas.length > 0 &&
      headlineFigure(
        'Uncovered',
        Math.round(100 * sum(areas.map(({ uncoveredErlangs }) => uncoveredErlangs))) / 100,
        'Erl',
        'Traffic in demand areas that no cell reaches.',
      ),
    totals.fairness !== null &&
      headlineFigure(
        'Fairness',
        totals.fairness,
        undefined,
        "Jain's index over the saturated links: 1 when all deliver the same.",
        2,
      ),
    links.length > 0 && {
      label: PRODUCT_FORM,
      text: productForm.holds ? 'Holds' : 'Does not hold',
      help: productForm.holds
        ? 'All blocking is mutual, so the product formula gives the airtimes.'
        : `Blocking is one-way in ${plural(productForm.oneWayPairs.length, 'pair')}, so the true Markov chain is used there.`,
    },
  ];
  return headlines.filter((headline) => headline !== false);
}

/** "12 nodes, 6 links and 1 cell". */
export function describeContents(plan: Plan): string {
  const counts = [...NETWORK_KINDS, 'calculation' as const]
    .map((kind) => [kind, recordsOf(plan, kind)] as const)
    .filter(([, list]) => list.length);
  return (
    listInWords(
      counts.map(([kind, list]) => plural(list.length, nounOf(kind), pluralOf(kind))),
      counts.length,
    ) || 'no items'
  );
}

/** What is switched off has no findings, so a verdict alone could mislead. */
export function switchedOffNote(plan: Plan): string[] {
  const counts = (['cell', 'link', 'trunk', 'group', 'area', 'userArea', 'demand'] as const).flatMap((kind) => {
    const off = recordsOf(plan, kind).length - recordsOf(activePlan(plan), kind).length;
    return off ? `${formatNumber(off)} of ${plural(recordsOf(plan, kind).length, nounOf(kind))}` : [];
  });
  return counts.length ? [`Switched off, and left out of every result: ${listInWords(counts, counts.length)}.`] : [];
}

/** Whether the load is carried, and how much else was found. */
export function verdictOf(evaluation: Evaluation): string {
  const { findings } = evaluation;
  const counts = (['error', 'warning'] as const).flatMap((severity) => {
    const found = findings.filter((finding) => finding.severity === severity).length;
    return found ? [plural(found, SEVERITY_TITLES[severity].toLowerCase())] : [];
  });
  const found = counts.length ? `This plan has ${listInWords(counts)}.` : 'No problem was found in this plan.';
  return `${verdictSentence(evaluation)} ${found}`;
}

/** For a result that was solved with less than the usual effort. */
export function reducedEffortNote({ reducedEffort }: Evaluation): string[] {
  if (!reducedEffort) return [];
  const extent = reducedEffort.links ? ` for ${plural(reducedEffort.links, 'link')}` : '';
  return [`Solved at reduced effort${extent}. ${reducedEffort.reasons.join(' ')}`];
}

function methodsOf(subject: string, methods: Method[]): string[] {
  return methods.length ? [`${subject}: ${listInWords([...new Set(methods)].sort())}`] : [];
}

/** "Airtime: exact · Link Mbit/s: approximate": how the numbers were obtained, in one line. */
export function methodSummary({ links, cells, groups, userAreas }: Evaluation): string {
  return [
    ...methodsOf('Users', userAreas.length ? ['approximate'] : []),
    ...methodsOf(
      'Airtime',
      links.map(({ method }) => method),
    ),
    ...methodsOf(
      'Link Mbit/s',
      links.map(({ throughputMethod }) => throughputMethod),
    ),
    ...methodsOf(
      'Blocking',
      cells.map(({ method }) => method),
    ),
    ...methodsOf(
      'Group capacity',
      groups.map(({ method }) => method),
    ),
  ].join(' · ');
}
