import type { LinkResult } from '../../core/analysis/results';
import { formatNumber } from '../../core/text/format';
import { AIRTIME_STEPS, airtimeColour, NO_RESULT_COLOUR, roundLength, type LegendEntry } from './scales';

export const COLOUR_MODES = { airtime: 'Airtime', throughput: 'Mbit/s', channel: 'Channel', blocking: 'Blocking' };
export type ColourMode = keyof typeof COLOUR_MODES;

export interface LinkColouring {
  title: string;
  entries: LegendEntry[];
  colourOf(link: LinkResult): string;
}

// After Okabe and Ito.
const CHANNEL_COLOURS = ['#2b7bc0', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#a89c1c'];

function byThroughput(links: readonly LinkResult[]): LinkColouring {
  const top = roundLength(0.7 * links.reduce((most, { aloneMbps }) => Math.max(most, aloneMbps), 1e-6));
  const limits = [top / 20, top / 4, top / 2, top, Infinity];
  const entries = AIRTIME_STEPS.map(({ colour }, step) => {
    const [low, high] = [limits[step - 1], limits[step]].map((limit) => formatNumber(limit));
    return {
      colour,
      label: step === 0 ? `Under ${high}` : step === limits.length - 1 ? `Over ${low}` : `${low}–${high}`,
    };
  });
  return {
    title: 'Link Mbit/s',
    entries,
    colourOf: ({ throughputMbps }) => entries[limits.findIndex((limit) => throughputMbps < limit)].colour,
  };
}

function byChannel(links: readonly LinkResult[]): LinkColouring {
  const uses = new Map<string, number>();
  for (const { channel } of links) uses.set(channel, (uses.get(channel) ?? 0) + 1);
  const commonest = [...uses]
    .sort((a, b) => b[1] - a[1])
    .slice(0, CHANNEL_COLOURS.length)
    .map(([channel]) => channel);
  const entries = commonest
    .sort(new Intl.Collator('en', { numeric: true }).compare)
    .map((label, index) => ({ label, colour: CHANNEL_COLOURS[index] }));
  return {
    title: 'Link channel',
    entries: uses.size > entries.length ? [...entries, { label: 'Other', colour: NO_RESULT_COLOUR }] : entries,
    colourOf: ({ channel }) => entries.find(({ label }) => label === channel)?.colour ?? NO_RESULT_COLOUR,
  };
}

/** Cells always show their blocking; under `blocking` the links step back. */
export function linkColouring(mode: ColourMode, links: readonly LinkResult[]): LinkColouring {
  if (mode === 'throughput') return byThroughput(links);
  if (mode === 'channel') return byChannel(links);
  if (mode === 'blocking') return { title: '', entries: [], colourOf: () => NO_RESULT_COLOUR };
  return { title: 'Link airtime', entries: AIRTIME_STEPS, colourOf: ({ airtime }) => airtimeColour(airtime) };
}
