import type { Plot } from '../figures';
import { curve, evenSteps, markAt } from '../plotting';

/** Shares of the calls against traffic, over a range that takes in both the present load and the cell's size. */
export function loadPlot(
  title: string,
  { load, channels }: { load: number; channels: number },
  shares: Record<string, (load: number) => number | null>,
  points?: number,
): Plot {
  const highest = 1.5 * Math.max(load, channels, 1);
  const loads = [...new Set([...evenSteps(0, highest, points), load])].sort((a, b) => a - b);
  const series = Object.entries(shares).map(([label, share]) => curve(label, loads, share));
  return {
    type: 'plot',
    title,
    x: { label: 'Offered traffic', unit: 'Erl' },
    y: { label: 'Share of calls', unit: '%' },
    series,
    marks: markAt(load, series[0].points[loads.indexOf(load)][1]),
  };
}
