import { locateErrors } from '../../input/input-error';
import { sum } from '../../numeric/distribution';
import { leastSteps, lookout } from '../../numeric/forecast';
import { placeName } from '../../plan/place-names';
import type { Costed, WorkBudget } from '../../numeric/work-budget';
import { boxAround, type Box } from '../../plan/extent';
import { labelOf } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { cornersOf, footprintOf, isSameFootprint, type Footprint } from '../../plan/shapes';
import { AREA_DEFAULTS, type PlanArea } from '../../plan/traffic-schemas';
import { formatNumber, formatPercent } from '../../text/format';
import { budgetFor } from '../budgets';
import type { AreaResult, Finding } from '../results';
import { divideArea, indexesNear, type Coverage } from './coverage';
import { siteOf } from './line-servers';

export const AREA_ASSUMPTION =
  'Traffic is spread evenly over each demand area, and each place is served by the nearest cell that covers it. Cells on one spot share what they both cover.';

/** Less than this is within the error of dividing the area. */
const NOTABLE_SHARE = 5e-4;

export function erlangsOf(area: PlanArea, areaKm2: number): number {
  const { users, subscriberShare, callsPerHour, holdingTimeS, erlangsPerKm2 } = { ...AREA_DEFAULTS, ...area };
  if (area.busyHourErlangs !== undefined) return area.busyHourErlangs;
  if (erlangsPerKm2 !== undefined) return erlangsPerKm2 * areaKm2;
  return (users * subscriberShare * callsPerHour * holdingTimeS) / 3600;
}

/** An edit leaves most areas of a town with the outline and the cells that they had. */
const divisions = new WeakMap<PlanArea['corners'], { box: Box; quickBands?: number; last?: Costed<Coverage> }>();

/** Among more cells than this the usual bands are too few, and a plan of so few areas has time for the quick ones. */
const MAX_FINE = { cells: 1000, areas: 4 };

/** The more areas there are, the fewer bands each gets: a cell then takes from many, and their errors even out. */
function quickBandsAmong(areas: number): number {
  return areas <= 250 ? 64 : areas <= 1000 ? 32 : areas <= 3000 ? 16 : 8;
}

function coverageOf(area: PlanArea, areas: number, footprints: Footprint[], budget: WorkBudget): Coverage {
  const { corners } = area;
  const known = divisions.get(corners);
  const box = known?.box ?? boxAround(cornersOf(area), 0);
  const near = budget.spend(() => indexesNear(box, footprints));
  const isQuick = area.quickDivision ?? (near.length > MAX_FINE.cells && areas <= MAX_FINE.areas);
  const quickBands = isQuick ? quickBandsAmong(areas) : undefined;
  const isSame =
    known?.quickBands === quickBands &&
    known?.last?.result.sites.length === near.length &&
    known.last.result.sites.every(
      (site, at) => site.index === near[at] && isSameFootprint(site, footprints[site.index]),
    );
  const last = budget.recall(isSame ? known.last : undefined, () => {
    const sites = near.map((index) => siteOf(footprints[index], index));
    return divideArea(cornersOf(area), sites, quickBands);
  });
  divisions.set(corners, { box, quickBands, last });
  return last.result;
}

/** The result of each area, and the traffic that each cell takes from all of them. */
export function spreadAreas(plan: Plan): { areas: AreaResult[]; erlangsByCell: Float64Array } {
  const footprints = plan.areas.length ? plan.cells.map((cell) => footprintOf(plan, cell)) : [];
  const erlangsByCell = new Float64Array(plan.cells.length);
  const budget = budgetFor('demand areas', 'use fewer areas, corners or overlapping cells, or split the plan');
  const divide = (area: PlanArea, trial: WorkBudget): unknown => coverageOf(area, plan.areas.length, footprints, trial);
  const lookAhead = lookout((from, room) => leastSteps(plan.areas.slice(from), divide, room), budget);
  const areas = plan.areas.map((area, index): AreaResult => {
    lookAhead(index);
    const { sites, uncovered, gapAt } = locateErrors(`area ${JSON.stringify(area.id)}`, () =>
      coverageOf(area, plan.areas.length, footprints, budget),
    );
    const served = sum(sites.map((site) => site.served));
    const squareMetres = served + uncovered;
    const offeredErlangs = erlangsOf(area, squareMetres / 1e6);
    // An outline without any extent has no place where a cell could serve it.
    const density = squareMetres && offeredErlangs / squareMetres;
    for (const site of sites) erlangsByCell[site.index] += site.served * density;
    const uncoveredErlangs = squareMetres ? uncovered * density : offeredErlangs;
    return {
      id: area.id,
      areaKm2: squareMetres / 1e6,
      offeredErlangs,
      servedErlangs: served * density,
      uncoveredErlangs,
      gapAt,
    };
  });
  return { areas, erlangsByCell };
}

export function isUncovered({
  offeredErlangs,
  uncoveredErlangs,
}: Pick<AreaResult, 'offeredErlangs' | 'uncoveredErlangs'>): boolean {
  return uncoveredErlangs / offeredErlangs > NOTABLE_SHARE;
}

export function areaFindings(
  plan: Plan,
  area: PlanArea,
  { offeredErlangs, uncoveredErlangs, areaKm2, gapAt }: AreaResult,
): Finding[] {
  if (!isUncovered({ offeredErlangs, uncoveredErlangs })) return [];
  const share = uncoveredErlangs / offeredErlangs;
  return [
    {
      kind: 'uncovered-traffic',
      severity: 'warning',
      subjectKind: 'area',
      subjects: [area.id],
      message: `${formatPercent(share, 2)} of the traffic in ${labelOf(area)} has no cell: ${formatNumber(uncoveredErlangs)} Erl.`,
      cause: gapAt
        ? `No cell reaches ${share < 1 - NOTABLE_SHARE ? `${formatNumber(share * areaKm2)} km²` : 'any'} of its ${formatNumber(areaKm2)} km².`
        : 'Its corners lie on one line, so it has no extent.',
      remedy: gapAt ? `Add a cell ${placeName(plan, gapAt, area)}, or widen one to reach there.` : 'Move a corner.',
    },
  ];
}
