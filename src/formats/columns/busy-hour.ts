/** A table of hours or quarter-hours gives each cell's busy hour: the 60 minutes on end with the most traffic. */
import { sum } from '../../core/numeric/distribution';
import { groupBy } from '../../core/numeric/group-by';
import { formatNumber, listInWords, plural } from '../../core/text/format';
import { Ambiguity, quote, type ImportLog } from '../import-log';
import type { Site } from '../inventory';
import { textOf, type Columns, type Table } from '../table';
import { momentText, parseMoment, type Moment } from './clock';
import { DAY_MIN } from './qualifiers';

export interface Timeline {
  /** Of each row. */
  moments: (Moment | undefined)[];
  /** How long a row lasts. */
  stepMin: number;
}

export interface Sample {
  minute: number;
  value: number;
}

/** Undefined unless some cell has rows at several times. */
export function timelineOf({ rows }: Table, columns: Columns): Timeline | undefined {
  const { time = -1, date = -1, id = -1, name = -1, site = -1 } = columns;
  if (time < 0 && date < 0) return undefined;
  const moments = rows.map((row) => {
    const moment = time < 0 ? { day: '' } : parseMoment(row[time]);
    return moment && { ...moment, day: textOf(row[date]) || moment.day };
  });
  const hasClock = moments.some((moment) => moment?.minute !== undefined);
  // A spreadsheet writes midnight as the date alone.
  if (hasClock) for (const moment of moments) if (moment) moment.minute ??= 0;
  let stepMin = Infinity;
  const cellOf = (row: number): string => `${textOf(rows[row][site])}\n${textOf(rows[row][id < 0 ? name : id])}`;
  for (const group of groupBy(rows.keys(), cellOf).values()) {
    const own = group.flatMap((row) => moments[row] ?? []);
    if (own.some(({ day }) => day !== own[0].day)) stepMin = Math.min(stepMin, hasClock ? 60 : DAY_MIN);
    for (const ofDay of groupBy(own, ({ day }) => day).values()) {
      const minutes = [...new Set(ofDay.map(({ minute = 0 }) => minute))].sort((a, b) => a - b);
      minutes.slice(1).forEach((minute, before) => {
        const gap = minute - minutes[before];
        stepMin = Math.min(stepMin, gap >= 5 && 60 % gap === 0 ? gap : 60);
      });
    }
  }
  return stepMin < Infinity ? { moments, stepMin } : undefined;
}

/** The hour with the highest mean, among those with the most samples: a lone quarter at the end of a day is no hour. */
export function busiestHour(given: Sample[]): Sample & { count: number } {
  const samples = [...given].sort((a, b) => a.minute - b.minute);
  let [best, end] = [{ minute: 0, value: -Infinity, count: 0 }, 0];
  samples.forEach(({ minute }, start) => {
    while (end < samples.length && samples[end].minute < minute + 60) end++;
    const count = end - start;
    const value = Number((sum(samples.slice(start, end).map(({ value }) => value)) / count).toPrecision(12));
    if (count > best.count || (count === best.count && value > best.value)) best = { minute, value, count };
  });
  return best;
}

type Timed = { site: Site; moment: Moment };

function samplesOf(rows: Timed[], log: ImportLog): Sample[] {
  return [...groupBy(rows, ({ moment }) => moment.minute ?? 0)].map(([minute, same]) => {
    const values = same.map(({ site }) => site.cell.offeredErlangs ?? 0);
    const other = same.find((_, index) => values[index] !== values[0]);
    const { repeats } = log.options;
    if (other && !repeats)
      throw new Ambiguity(
        other.site.where,
        `its cell has other traffic at the same time in ${same[0].site.where}`,
        'repeats',
        '--repeats highest, sum or first',
      );
    const highest = values.reduce((a, b) => Math.max(a, b));
    return { minute, value: repeats === 'sum' ? sum(values) : repeats === 'highest' ? highest : values[0] };
  });
}

/** The cell as its row at the start of the busy hour has it. */
function busyHourOf(rows: Timed[], log: ImportLog): { site: Site; start?: string; count?: number } {
  const place = rows.find(({ site }) => typeof site.place === 'object')?.site.place ?? rows[0].site.place;
  const measured = rows.filter(({ site }) => site.cell.offeredErlangs !== undefined);
  const days = [...groupBy(measured, ({ moment }) => moment.day).values()].map((ofDay) => ({
    ofDay,
    ...busiestHour(samplesOf(ofDay, log)),
  }));
  const best = days.sort((a, b) => b.count - a.count || b.value - a.value).at(0);
  const first = best?.ofDay.find(({ moment }) => (moment.minute ?? 0) === best.minute);
  if (!best || !first) return { site: { ...rows[0].site, place } };
  const [{ site }, start] = [first, momentText(first.moment)];
  return {
    site: { ...rows[0].site, place, cell: { ...rows[0].site.cell, ...site.cell, offeredErlangs: best.value } },
    start,
    count: best.count,
  };
}

/** One id at two places is two cells. A row without a position belongs to the first. */
function byPlace(rows: Timed[]): Timed[][] {
  const usual = rows.find(({ site }) => typeof site.place === 'object')?.site.place;
  return [...groupBy(rows, ({ site }) => JSON.stringify(typeof site.place === 'object' ? site.place : usual)).values()];
}

/** `sites` has one entry for each row of the table. */
export function mergeHours(sites: (Site | undefined)[], { moments, stepMin }: Timeline, log: ImportLog): Site[] {
  const timed = sites.flatMap((site, row) => {
    const moment = moments[row];
    if (site && !moment) log.skip(site.where, 'its time is not understood');
    return site && moment ? [{ site, moment }] : [];
  });
  const groups = [...groupBy(timed, ({ site }) => `${site.site}\n${site.id || site.name}`).values()].flatMap(byPlace);
  const isNameless = timed.every(({ site }) => !site.id && !site.name && !site.site && site.lacksPositionColumns);
  if (isNameless && timed.length && !log.options.repeats) {
    // A call centre is staffed period by period, and its table names no cell.
    const { site, start } = busyHourOf(
      [...new Map(timed.map((row) => [JSON.stringify(row.moment), row])).values()],
      log,
    );
    const busiest = start
      ? ` Its busy hour, from ${start}, has ${formatNumber(site.cell.offeredErlangs ?? 0)} Erl.`
      : '';
    log.notes.add(
      `The table names no cell, so each period becomes one.${busiest} For one cell with the busy hour, take the highest of repeated cells (--repeats highest).`,
    );
    return timed.map(({ site, moment }) => ({ ...site, id: momentText(moment) }));
  }
  const cells = groups.map((rows) => busyHourOf(rows, log));
  if (isNameless && cells.length) cells[0].site.id = 'Busy hour';
  log.merged += timed.length - cells.length;
  const starts = cells.flatMap(({ site, start }) => (start ? `${quote(site.id || site.name)} from ${start}` : []));
  const what = stepMin === DAY_MIN ? 'day' : 'hour';
  const step = stepMin < 60 ? `${stepMin} minutes` : `one ${what}`;
  log.notes.add(
    `${plural(timed.length, 'row')} of ${step} give ${plural(cells.length, 'cell')}, each with its busiest ${what}: ${listInWords(starts, 3)}.`,
  );
  const partial = cells.filter(({ count = Infinity }) => count * stepMin < 60).length;
  if (partial)
    log.notes.add(`${plural(partial, 'cell')} without a whole hour of rows got the mean of those there are.`);
  return cells.map(({ site }) => site);
}
