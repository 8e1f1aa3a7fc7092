/** How the whole plan moved, led by what its users get. */
import { sum } from '../numeric/distribution';
import { rangeOf } from '../numeric/range';
import { findRecord } from '../plan/records';
import { firstYearsToTarget } from './cells/growth';
import {
  directionOf,
  judgedIf,
  movedMetrics,
  rate,
  WHOLE_PLAN,
  type EvaluatedPlan,
  type ResultChange,
} from './compare-metrics';
import type { DemandResult, Evaluation } from './results';
import { coveredShareOf } from './users/coverage';
import { endToEndRates, type EndToEndRates } from './verdict/end-to-end';
import { judgedCells, worstJudgedBlocking } from './verdict/judged-cells';

export const keyOfDemand = ({ source, id }: DemandResult): string => `${source}:${id}`;

const END_TO_END: Record<keyof EndToEndRates, string> = {
  slowestMbps: 'Slowest end-to-end rate',
  medianMbps: 'Median end-to-end rate',
  totalMbps: 'Total end-to-end rate',
};

/**
 * Demands come and go: a node that becomes a gateway has none, and one that is newly reached may be the slowest.
 * So a rate is better or worse only if it moves the same way for the demands that both plans have.
 */
function movedEndToEnd({ demands: old }: Evaluation, { demands: current }: Evaluation): ResultChange[] {
  const earlier = new Map(old.map((demand) => [keyOfDemand(demand), demand]));
  const pairs = current.flatMap((demand) => {
    const before = earlier.get(keyOfDemand(demand));
    return before ? [[before, demand]] : [];
  });
  const routed = pairs.filter((pair) => pair.every(({ path }) => path.length));
  const [before, after] = [old, current].map(endToEndRates);
  return (Object.keys(END_TO_END) as (keyof EndToEndRates)[]).flatMap((metric) => {
    const common = metric === 'totalMbps' ? pairs : routed;
    const [from, to] = [0, 1].map((side) => endToEndRates(common.map((pair) => pair[side]))?.[metric] ?? 0);
    const agrees = directionOf(from, to) === directionOf(before?.[metric] ?? 0, after?.[metric] ?? 0);
    return movedMetrics(WHOLE_PLAN, before ?? {}, after ?? {}, {
      [metric]: judgedIf(agrees, rate(END_TO_END[metric])),
    });
  });
}

/** Headroom is known within a bracket, and has surely moved only if the middle of each lies outside the other. */
function movedHeadroom(before: Evaluation, after: Evaluation): ResultChange[] {
  const [old, current] = [before.verdict.headroom, after.verdict.headroom];
  const [from, to] = [old, current].map((headroom) => (headroom ? (headroom.growth + headroom.maxGrowth) / 2 : 0));
  const isClear =
    old && current && (to > old.maxGrowth ? from < current.growth : to < old.growth && from > current.maxGrowth);
  return movedMetrics(
    WHOLE_PLAN,
    { headroom: old?.growth },
    { headroom: current?.growth },
    {
      headroom: judgedIf(Boolean(isClear), { label: 'Headroom', unit: '%', higherIsBetter: true }),
    },
  );
}

function figuresOf({ totals, verdict, radios, userAreas, cells }: Evaluation): object {
  const short = verdict.items.filter(({ status, unit }) => status === 'unmet' && unit === 'Mbit/s');
  return {
    ...totals,
    worstBlocking: worstJudgedBlocking({ cells, verdict }),
    yearsToTarget: firstYearsToTarget(cells),
    coveredShare: userAreas.length ? coveredShareOf(userAreas) : null,
    unmetMbps: sum(short.map(({ offered, delivered }) => offered - delivered)),
    utilization: radios.length ? rangeOf(radios.map(({ utilization }) => utilization))[1] : null,
  };
}

export function movedTotals(
  { evaluation: old }: EvaluatedPlan,
  { evaluation: current }: EvaluatedPlan,
): ResultChange[] {
  const both = [old, current];
  // Delivering more of a greater load, or a hair more of one that was met, is no improvement.
  const isSameLoad = !directionOf(old.totals.offeredMbps, current.totals.offeredMbps);
  const wasShort = both.some(({ verdict }) => verdict.status !== 'met');
  const isSaturated = both.some(({ links, groups }) =>
    [...links, ...groups].some(({ offeredMbps }) => offeredMbps === null),
  );
  // Under demands, links are only the way there.
  const isRouted = both.some(({ demands }) => demands.length);
  return [
    ...movedEndToEnd(old, current),
    ...movedHeadroom(old, current),
    ...movedMetrics(WHOLE_PLAN, figuresOf(old), figuresOf(current), {
      offeredMbps: { label: 'Offered', unit: 'Mbit/s' },
      deliveredMbps: judgedIf(isSameLoad && wasShort, rate('Delivered')),
      coveredShare: { label: 'Users covered', unit: '%', higherIsBetter: true },
      unmetMbps: { label: 'Load not carried', unit: 'Mbit/s', higherIsBetter: false },
      throughputMbps: judgedIf(isSameLoad && (wasShort || isSaturated) && !isRouted, rate('Throughput')),
      worstBlocking: { label: 'Worst blocking', unit: '%', higherIsBetter: false },
      yearsToTarget: { label: 'First cell over target in', unit: 'years', higherIsBetter: true },
      fairness: judgedIf(!isRouted, { label: 'Fairness', higherIsBetter: true }),
      ...(both.some(({ totals }) => totals.offeredMbps) && { utilization: { label: 'Busiest channel', unit: '%' } }),
    }),
  ];
}

/** Worst-of figures improve when their worst item is lost. These show the loss. */
export function movedSums(before: EvaluatedPlan, after: EvaluatedPlan): ResultChange[] {
  const sumsOf = ({ plan, evaluation }: EvaluatedPlan, other: EvaluatedPlan): object => {
    const { cells, demands } = evaluation;
    const judged = judgedCells(evaluation);
    // A node that is a gateway here has no demand, and is better connected than in the other plan.
    const gateways = other.evaluation.demands.filter(({ source, id }) => {
      const node = source === 'node' ? findRecord(plan, 'node', id) : undefined;
      return node?.gateway && node.enabled !== false;
    });
    return {
      carriedErlangs: cells.length && !judged.length ? null : sum(judged.map((cell) => cell.carriedErlangs)),
      connectedDemands: demands.filter(({ path }) => path.length).length + gateways.length,
    };
  };
  return movedMetrics(WHOLE_PLAN, sumsOf(before, after), sumsOf(after, before), {
    carriedErlangs: { label: 'Carried traffic', unit: 'Erl', higherIsBetter: true },
    connectedDemands: { label: 'Demands with a path', higherIsBetter: true },
  });
}
