import { formatPercent } from '../../text/format';
import type { Plot } from '../figures';
import { SLOT_DELAY } from '../outputs';
import { curve, evenSteps, markAt } from '../plotting';

/** Above this share of capacity, simulation finds longer delays than the interacting-queue approximations do. */
const TRUSTED_LOAD = 0.6;

export const LOAD = { label: 'Load, as a share of capacity', unit: '%' };
export const MODIANO_EPHREMIDES =
  'Modiano and Ephremides, A Model for the Approximation of Interacting Queues that Arise in Multiple Access Schemes';

export function optimismWarning(load: number): { warning?: string } {
  if (load <= TRUSTED_LOAD) return {};
  return {
    warning: `At ${formatPercent(load)} of capacity this approximation is optimistic: near 90%, simulated delays are 10% to 40% longer, and the gap grows from there.`,
  };
}

/** The curve is dashed where the approximation is optimistic. */
export function delayPlot(points: number, delayAt: (load: number) => number, load: number, delay: number | null): Plot {
  const half = Math.ceil(points / 2);
  return {
    type: 'plot',
    title: 'Delay against load',
    x: LOAD,
    y: SLOT_DELAY,
    series: [
      curve('Mean delay', evenSteps(0.02, TRUSTED_LOAD, half), delayAt),
      curve('Optimistic range', evenSteps(TRUSTED_LOAD, Math.max(0.95, load < 1 ? load : 0), half), delayAt, 'dashed'),
    ],
    marks: markAt(load, delay),
  };
}
