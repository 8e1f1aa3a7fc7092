import { sum } from '../../numeric/distribution';
import { activePlan } from '../../plan/active';
import type { Plan } from '../../plan/schema';
import { analyzeLinks, type LinkCache } from '../links/analyze-links';
import { isSilent } from '../links/contention';
import type { LinkResult } from '../results';
import { during, type Figures, type Measure, type Steps } from './proposal';

/** One bit a second. A link that gets less counts as getting this, since a logarithm has no use for 0. */
export const MIN_MBPS = 1e-6;

export const THROUGHPUT_TOTALS: Measure[] = [
  { key: 'worstMbps', label: 'Worst link', unit: 'Mbit/s', higherIsBetter: true },
  { key: 'geometricMeanMbps', label: 'Geometric mean', unit: 'Mbit/s', higherIsBetter: true },
  { key: 'totalMbps', label: 'All links', unit: 'Mbit/s', higherIsBetter: true },
];
export const THROUGHPUT: Measure = { key: 'throughputMbps', label: 'Mbit/s' };

/** What `evaluate` gives for the links that are switched on. */
export function* evaluateLinks(
  plan: Plan,
  cache: LinkCache,
  stage: string,
  fraction: number,
  refine = true,
): Steps<LinkResult[]> {
  return (yield* during(stage, () => fraction, analyzeLinks(activePlan(plan), { cache, refine, partials: false })))
    .links;
}

/** Positions of the links that can deliver in any of the evaluations: those in range, with something to send. */
export function ableLinks({ links }: Plan, evaluations: LinkResult[][]): number[] {
  return [...links.keys()].filter(
    (link) =>
      !isSilent(links[link]) &&
      links[link].offeredMbps !== 0 &&
      evaluations.some((results) => results[link].aloneMbps > 0),
  );
}

export function minOf(values: readonly number[]): number | null {
  return values.length ? values.reduce((a, b) => Math.min(a, b)) : null;
}

export function geometricMean(values: readonly number[], floor: number): number | null {
  return values.length ? Math.exp(sum(values.map((value) => Math.log(Math.max(floor, value)))) / values.length) : null;
}

export function throughputTotals(results: LinkResult[], able: readonly number[]): Figures {
  const delivered = able.map((link) => results[link].throughputMbps);
  return {
    worstMbps: minOf(delivered),
    geometricMeanMbps: geometricMean(delivered, MIN_MBPS),
    totalMbps: sum(results.map(({ throughputMbps }) => throughputMbps)),
  };
}

/** Whether a link outside the selection is affected enough to be listed. */
export function hasMoved(before: LinkResult, after: LinkResult): boolean {
  return Math.abs(after.throughputMbps - before.throughputMbps) > 0.005 * before.throughputMbps;
}
