/** What to add in each year, for every cell to keep to its target as traffic grows. */
import { sum } from '../../numeric/distribution';
import { mapSteps } from '../../numeric/steps';
import { activePlan } from '../../plan/active';
import { CellSizes } from '../../plan/carriers';
import { updateRecords } from '../../plan/edits';
import { byId } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import type { CellResult, Progress } from '../results';
import { loadCells } from './analyze-cells';
import { blockingIn, withSizes } from './cell-groups';
import { cellBudget, isOverTarget } from './evaluate-cell';
import { expand } from './expand';
import type { CellGroup, GroupResults } from './group-types';
import { grownBy, horizonOf } from './growth';
import type { CompleteCell } from './traffic-models';

export interface Addition {
  /** It is sized for the traffic at the end of this year. 0 is now. */
  year: number;
  kind: 'cell' | 'backhaul';
  id: string;
  offeredErlangs: number;
  channelsBefore: number;
  channels: number;
  /** Carriers of a cell, or lines of a backhaul; null where channels come singly. */
  unitsAdded: number | null;
  /** With everything of this year added. */
  blocking: number;
}

/** A cell that misses its target at its largest size. */
export interface NewSite {
  /** The first year in which it does. */
  year: number;
  id: string;
  channels: number;
  offeredErlangs: number;
  blocking: number;
  /** The traffic that it must shed, in that year and in the last. */
  excessErlangs: number;
  finalExcessErlangs: number;
}

export interface ScheduleYear {
  year: number;
  offeredErlangs: number;
  /** Cells over target by then, if nothing is ever added. */
  overTargetUnchanged: number;
  cellsEnlarged: number;
  carriersAdded: number;
  channelsAdded: number;
  backhaulChannelsAdded: number;
  newSites: number;
  /** Cells over target with all additions so far, but without the new sites. */
  overTarget: number;
}

export interface GrowthSchedule {
  horizonYears: number;
  /** Cells whose traffic is only assumed. They are left out. */
  cellsLeftOut: number;
  years: ScheduleYear[];
  additions: Addition[];
  newSites: NewSite[];
}

function additionsBetween(year: number, before: CellGroup, after: CellGroup, results: GroupResults): Addition[] {
  const cells = before.cells.flatMap((cell, index): Addition[] => {
    const { id, offeredErlangs, channels, blocking } = results.cells[index];
    if (channels === cell.channels) return [];
    const sizes = new CellSizes(cell);
    const unitsAdded = sizes.step > 1 ? sizes.carriersIn(channels) - sizes.carriersIn(cell.channels) : null;
    return [{ year, kind: 'cell', id, offeredErlangs, channelsBefore: cell.channels, channels, unitsAdded, blocking }];
  });
  const backhauls = before.backhauls.flatMap(({ channels: channelsBefore, channelStep = 1 }, index): Addition[] => {
    const [{ channels }, { id, offeredErlangs, blocking }] = [after.backhauls[index], results.backhauls[index]];
    if (channels === channelsBefore) return [];
    const unitsAdded = channelStep > 1 ? Math.ceil((channels - channelsBefore) / channelStep) : null;
    return [{ year, kind: 'backhaul', id, offeredErlangs, channelsBefore, channels, unitsAdded, blocking }];
  });
  return [...cells, ...backhauls];
}

/** Behind a backhaul that is switched off, a new site is not what is missing. */
function needsNewSite(cell: CompleteCell, result: CellResult): boolean {
  return isOverTarget(result) && result.backhaulBlocking < 1 && cell.channels >= new CellSizes(cell).max;
}

/** Nothing is taken away, and nothing is added before the year that needs it. */
export function* growthSchedule(given: Plan): Generator<Progress<never>, GrowthSchedule> {
  const plan = activePlan(given);
  const horizonYears = horizonOf(plan);
  const { cells: all, groups } = loadCells(plan);
  const cellsLeftOut = all.filter(({ isPlaceholder }) => isPlaceholder).length;
  const built = [...groups];
  const [years, additions, newSites]: [ScheduleYear[], Addition[][], Map<string, NewSite>] = [[], [], new Map()];
  for (let year = 0; year <= horizonYears; year++) {
    const [budget, added, sitesBefore] = [cellBudget(), [] as Addition[], newSites.size];
    const totals = { offeredErlangs: 0, overTargetUnchanged: 0, overTarget: 0 };
    for (const [index, today] of groups.entries()) {
      const grown = grownBy(today, year);
      const before = {
        ...withSizes(
          grown,
          built[index].cells.map(({ channels }) => channels),
        ),
        backhauls: built[index].backhauls,
      };
      const { group, results } = yield* mapSteps(expand(before, budget), () => ({
        fraction: (year + index / groups.length) / (horizonYears + 1),
        stage: 'Planning the years',
      }));
      built[index] = group;
      for (const addition of additionsBetween(year, before, group, results)) added.push(addition);
      const unchanged = budget.spend(() => blockingIn(grown));
      results.cells.forEach((result, at) => {
        if (group.cells[at].isPlaceholder) return;
        const { id, channels, offeredErlangs, blocking, targetBlocking, headroomErlangs } = result;
        totals.offeredErlangs += offeredErlangs;
        totals.overTargetUnchanged += Number(unchanged[at] > targetBlocking);
        totals.overTarget += Number(isOverTarget(result));
        const excessErlangs = Math.max(0, -headroomErlangs);
        const site =
          newSites.get(id) ??
          (needsNewSite(group.cells[at], result) && { year, id, channels, offeredErlangs, blocking, excessErlangs });
        if (site) newSites.set(id, { ...site, finalExcessErlangs: excessErlangs });
      });
    }
    const [cells, backhauls] = (['cell', 'backhaul'] as const).map((wanted) =>
      added.filter(({ kind }) => kind === wanted),
    );
    const channelsIn = (list: Addition[]): number =>
      sum(list.map(({ channels, channelsBefore }) => channels - channelsBefore));
    additions.push(cells, backhauls);
    years.push({
      year,
      ...totals,
      cellsEnlarged: cells.length,
      carriersAdded: sum(cells.map(({ unitsAdded }) => unitsAdded ?? 0)),
      channelsAdded: channelsIn(cells),
      backhaulChannelsAdded: channelsIn(backhauls),
      newSites: newSites.size - sitesBefore,
    });
  }
  return { horizonYears, cellsLeftOut, years, additions: additions.flat(), newSites: [...newSites.values()] };
}

/** The plan with all that the schedule adds up to a year. Its traffic stays that of today. */
export function withAdditions(plan: Plan, { additions }: GrowthSchedule, upToYear = Infinity): Plan {
  return (['cell', 'backhaul'] as const).reduce((changed, wanted) => {
    const latest = byId(additions.filter(({ kind, year }) => kind === wanted && year <= upToYear));
    return updateRecords(changed, wanted, [...latest.keys()], ({ id }) => ({ channels: latest.get(id)?.channels }));
  }, plan);
}
