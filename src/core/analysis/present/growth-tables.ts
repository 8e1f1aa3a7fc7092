/** Growth in words and tables, the same in the window, the terminal and the report. */
import { sum } from '../../numeric/distribution';
import { rangeOf } from '../../numeric/range';
import { labelFor, type ItemRef } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { formatNumber, formatPercent, listInWords, plural, withNoun } from '../../text/format';
import { numericColumn, type Table, type Value } from '../../text/table';
import { horizonOf, ONLY_ASSUMED, outgrownCells, statesGrowth, yearsText } from '../cells/growth';
import type { Addition, GrowthSchedule, ScheduleYear } from '../cells/schedule';
import type { EvaluatedPlan } from '../compare';
import type { CellResult } from '../results';

export const SCHEDULE_NOTE =
  'Each year is sized for the traffic at its end, so have the equipment in place when the year starts. A new site is not placed, and its cell stays over target.';

/** "15% a year", or "5% to 20% a year". */
function rateText({ cells, growthPerYear: usual = 0 }: Plan): string {
  const rates = cells.filter(({ enabled }) => enabled !== false).map(({ growthPerYear = usual }) => growthPerYear);
  const [low, high] = rangeOf(rates.length ? rates : [usual]).map((rate) => formatPercent(rate).replace('-', '−'));
  return `${low === high ? low : `${low} to ${high}`} a year`;
}

/** When growth breaks the plan. Empty if it states no growth, or no traffic that is known. */
export function growthSentence({ plan, evaluation: { cells, verdict } }: EvaluatedPlan): string {
  const loads = verdict.loads.find(({ noun }) => noun === 'cell');
  if (!statesGrowth(plan) || !loads || !(loads.met + loads.unmet)) return '';
  const [first] = outgrownCells(cells);
  const [soon, horizon] = [outgrownCells(cells, horizonOf(plan)).length, plural(horizonOf(plan), 'year')];
  const growth = `With growth of ${rateText(plan)}`;
  if (loads.unmet)
    return soon
      ? `${growth}, ${plural(soon, 'more cell passes its', 'more cells pass their')} target within ${horizon}.`
      : `${growth}, no other cell passes its target within ${horizon}.`;
  if (!first) return `${growth}, no cell ever passes its target.`;
  const others = soon > 1 ? `; ${plural(soon - 1, 'more follows', 'more follow')} within ${horizon}` : '';
  return `${growth}, the first cell to pass its target is ${labelFor(plan, 'cell', first.id)}, in ${yearsText(first.yearsToTarget)}${others}.`;
}

const neverText = ({ yearsReason }: CellResult): string => (yearsReason === ONLY_ASSUMED ? 'Cannot say' : 'Never');

export function yearsToTargetText(cell: CellResult): string {
  if (typeof cell.yearsToTarget !== 'number') return neverText(cell);
  return cell.yearsToTarget ? `In ${yearsText(cell.yearsToTarget)}` : 'Now';
}

export function yearsValue(cell: CellResult): Value {
  if (typeof cell.yearsToTarget !== 'number') return { value: Number.MAX_VALUE, text: neverText(cell) };
  return cell.yearsToTarget || { value: 0, text: 'Now' };
}

export function scheduleSentence(plan: Plan, schedule: GrowthSchedule): string {
  const { horizonYears, cellsLeftOut, years, additions, newSites } = schedule;
  const total = (key: keyof ScheduleYear): number => sum(years.map((year) => year[key]));
  const countOf = (wanted: Addition['kind']): string =>
    plural(new Set(additions.filter(({ kind }) => kind === wanted).map(({ id }) => id)).size, wanted);
  const channels = plural(total('channelsAdded'), 'channel');
  const parts = [
    total('channelsAdded') > 0 &&
      `${total('carriersAdded') ? `${plural(total('carriersAdded'), 'carrier')} (${channels})` : channels} to ${countOf('cell')}`,
    total('backhaulChannelsAdded') > 0 &&
      `${plural(total('backhaulChannelsAdded'), 'channel')} to ${countOf('backhaul')}`,
  ].filter((part) => part !== false);
  const cutOff = years[horizonYears].overTarget - newSites.length;
  const firstSite = newSites[0]?.year ? `in year ${newSites[0].year}` : 'now';
  return [
    `Over ${plural(horizonYears, 'year')} with growth of ${rateText(plan)}, ${parts.length ? `add ${listInWords(parts)}` : `${newSites.length || cutOff > 0 ? 'no channel can' : 'nothing needs to'} be added`}.`,
    newSites.length === 1 &&
      `${labelFor(plan, 'cell', newSites[0].id)} outgrows its most carriers ${firstSite}, and needs a new site.`,
    newSites.length > 1 &&
      `${plural(newSites.length, 'cell')} outgrow their most carriers and need new sites, the first ${firstSite}.`,
    cutOff > 0 &&
      `${plural(cutOff, 'cell stays', 'cells stay')} over target behind a backhaul that is switched off or cannot grow.`,
    cellsLeftOut > 0 && `Left out, since their traffic is only assumed: ${plural(cellsLeftOut, 'cell')}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

const yearValue = (year: number): Value => year || { value: 0, text: 'Now' };

export function yearTable({ years }: GrowthSchedule): Table<number> {
  const columns: [key: keyof ScheduleYear, label: string, isShown?: boolean, unit?: string][] = [
    ['offeredErlangs', 'Traffic', true, 'Erl'],
    ['overTargetUnchanged', 'Over target if unchanged', true],
    ['cellsEnlarged', 'Cells to enlarge', true],
    ['carriersAdded', 'Carriers to add'],
    ['channelsAdded', 'Channels to add', true],
    ['backhaulChannelsAdded', 'Backhaul channels to add'],
    ['newSites', 'New sites'],
  ];
  const shown = columns.filter(([key, , isShown]) => isShown ?? years.some((year) => year[key]));
  return {
    title: 'Growth by year',
    columns: [numericColumn('Year'), ...shown.map(([, label, , unit]) => numericColumn(label, unit))],
    rows: years.map((year) => ({
      subject: year.year,
      values: [yearValue(year.year), ...shown.map(([key]) => year[key])],
    })),
  };
}

function additionText({ kind, channels, channelsBefore, unitsAdded }: Addition): string {
  return unitsAdded
    ? plural(unitsAdded, kind === 'cell' ? 'carrier' : 'line')
    : plural(channels - channelsBefore, 'channel');
}

/** Within a year, new sites come first, since they take longest; then the largest additions. */
export function additionTable(plan: Plan, { additions, newSites }: GrowthSchedule): Table<ItemRef & { year: number }> {
  const nameOf = ({ kind, id }: ItemRef): string =>
    kind === 'cell' ? labelFor(plan, kind, id) : withNoun('Backhaul', labelFor(plan, kind, id));
  const sites = newSites.map(({ year, id, channels, offeredErlangs, blocking, excessErlangs, finalExcessErlangs }) => {
    const later = finalExcessErlangs > excessErlangs ? `, rising to ${formatNumber(finalExcessErlangs, 2)}` : '';
    const text = `A new site, for ${formatNumber(excessErlangs, 2)} Erl${later}`;
    return { subject: { kind: 'cell' as const, id, year }, rest: [text, channels, channels, offeredErlangs, blocking] };
  });
  const enlarged = [...additions]
    .sort((a, b) => b.channels - b.channelsBefore - (a.channels - a.channelsBefore))
    .map((addition) => {
      const { year, kind, id, channelsBefore, channels, offeredErlangs, blocking } = addition;
      return {
        subject: { kind, id, year },
        rest: [additionText(addition), channelsBefore, channels, offeredErlangs, blocking],
      };
    });
  return {
    title: 'What to add',
    columns: [
      numericColumn('Year'),
      { label: 'Where' },
      { label: 'Add' },
      numericColumn('Channels before'),
      numericColumn('Channels after'),
      numericColumn('Traffic', 'Erl'),
      numericColumn('Blocking', '%'),
    ],
    rows: [...sites, ...enlarged]
      .sort((a, b) => a.subject.year - b.subject.year)
      .map(({ subject, rest }) => ({ subject, values: [yearValue(subject.year), nameOf(subject), ...rest] })),
  };
}
