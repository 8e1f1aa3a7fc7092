/** How far, and for how long, traffic can grow before each cell passes its target. */
import { loadForTarget } from '../../models/teletraffic/erlang-formula';
import { rangeOf } from '../../numeric/range';
import type { Work } from '../../numeric/work-budget';
import { labelFor } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { formatNumber, formatPercent, listInWords, plural, withNoun } from '../../text/format';
import type { CellResult, Finding } from '../results';
import { isAmple } from './backhaul';
import { blockingIn, scaled } from './cell-groups';
import { findCrossings } from './crossings';
import { isOverTarget, overflows } from './evaluate-cell';
import type { CellGroup } from './group-types';
import type { CompleteCell } from './traffic-models';

export const DEFAULT_HORIZON_YEARS = 5;

export const GROWTH_ASSUMPTION =
  "Each cell's traffic, with what it takes from demand areas, grows by its rate every year, compounded. Channels, coverage and numbers of callers stay as they are.";

/** The natural logarithm of the most that traffic is scaled by, up or down. */
const MAX_LOG_FACTOR = 25;
/** In a group up to this size every cell's limit is found exactly; in a larger one, only that of the first to fail. */
const FEW_CELLS = 12;

export const ONLY_ASSUMED = 'its traffic is only assumed';

type Years = Pick<CellResult, 'yearsToTarget' | 'yearsReason'>;

export const horizonOf = ({ horizonYears }: Plan): number => horizonYears ?? DEFAULT_HORIZON_YEARS;

export function statesGrowth(plan: Plan): boolean {
  return plan.cells.some(({ growthPerYear = plan.growthPerYear }) => growthPerYear !== undefined);
}

const logRateOf = ({ growthPerYear = 0 }: CompleteCell): number => Math.log1p(growthPerYear);

export function grownBy(group: CellGroup, years: number): CellGroup {
  return years ? scaled(group, (cell) => Math.exp(logRateOf(cell) * years)) : group;
}

/** For each cell, the x at which it passes its target in `groupAt(x)`. Null if there is none. */
function* limitsAlong(
  groupAt: (x: number) => CellGroup,
  { reach, back, isExact }: { reach: number; back?: number; isExact: boolean },
): Work<(number | null)[]> {
  const { cells, pairs } = groupAt(0);
  const isFew = cells.length <= FEW_CELLS;
  // Overflow is solved by iteration, which in a large group stops early for all but today's traffic.
  const tolerance = !pairs.length ? 1e-12 : isFew ? 1e-5 : 3e-2;
  // The logarithm of blocking is smooth in that of the load.
  const excessAt = (x: number): number[] =>
    blockingIn(groupAt(x), x && !isFew ? tolerance / 10 : undefined).map((blocking, index) =>
      cells[index].offeredErlangs
        ? Math.log(Math.max(blocking, Number.MIN_VALUE) / cells[index].targetBlocking)
        : -Infinity,
    );
  const { roots, refine } = yield* findCrossings(excessAt, reach, back);
  const first = roots.indexOf(rangeOf(roots.map((root) => root ?? Infinity))[0]);
  return roots.map((root, index) => (index === first || (isExact && isFew) ? refine(index, tolerance) : root));
}

/** The most traffic within the target. Past its callers, an Engset cell is evaluated with Erlang B. */
function loadLimitOf(
  { model, sources = Infinity, channels, targetBlocking }: CompleteCell,
  result: CellResult,
): number {
  const limit = result.offeredErlangs + result.headroomErlangs;
  return model === 'engset' && channels >= sources ? Math.max(limit, loadForTarget(channels, targetBlocking)) : limit;
}

function yearsOf(cell: CompleteCell, result: CellResult, years: number | null): Years {
  if (cell.isPlaceholder) return { yearsToTarget: null, yearsReason: ONLY_ASSUMED };
  if (isOverTarget(result)) return { yearsToTarget: 0 };
  if (cell.offeredErlangs && years !== null && Number.isFinite(years)) return { yearsToTarget: Math.max(0, years) };
  const trend = logRateOf(cell) < 0 ? 'its traffic falls' : 'its traffic does not grow';
  const reason = logRateOf(cell) > 0 ? 'its traffic is too small ever to reach the target' : trend;
  return { yearsToTarget: null, yearsReason: cell.offeredErlangs ? reason : 'it has no traffic' };
}

/** Exact for a cell that stands alone, and else a first estimate. */
export function yearsByHeadroom(cell: CompleteCell, result: CellResult): Years {
  const rate = logRateOf(cell);
  return yearsOf(cell, result, rate > 0 ? Math.log(loadLimitOf(cell, result) / cell.offeredErlangs) / rate : null);
}

export function isCoupled({ cells, backhauls, pairs }: CellGroup): boolean {
  return pairs.length > 0 || backhauls.some((backhaul) => !isAmple(backhaul, cells));
}

/** For a coupled group: adds `maxGrowth`, and `yearsToTarget` if the plan states growth. */
export function* withGrowthLimits(group: CellGroup, results: CellResult[], isGrowing: boolean): Work<CellResult[]> {
  const { cells } = group;
  const rates = cells.filter(({ offeredErlangs }) => offeredErlangs).map(logRateOf);
  const rising = rates.filter((rate) => rate > 0);
  const [slowest, fastest] = rising.length ? rangeOf(rising) : [NaN, NaN];
  const isEven = rates.every((rate) => rate === fastest);
  const logFactors = yield* limitsAlong((x) => (x ? scaled(group, () => Math.exp(x)) : group), {
    reach: MAX_LOG_FACTOR,
    back: MAX_LOG_FACTOR,
    isExact: isGrowing && isEven,
  });
  // In units of the time that the fastest cell takes to grow by a factor of e.
  const times = isEven
    ? logFactors
    : fastest > 0
      ? yield* limitsAlong((x) => grownBy(group, x / fastest), {
          reach: MAX_LOG_FACTOR * Math.min(1e6, fastest / slowest),
          isExact: true,
        })
      : [];
  return results.map(({ yearsReason: _, ...result }, index) => {
    const [logFactor, time] = [logFactors[index], times[index] ?? null];
    const maxGrowth = Math.expm1(logFactor ?? (isOverTarget(result) ? -Infinity : MAX_LOG_FACTOR));
    return {
      ...result,
      ...(result.offeredErlangs && { maxGrowth }),
      ...(result.offeredErlangs && overflows(result) && { headroomErlangs: maxGrowth * result.offeredErlangs }),
      ...(isGrowing && yearsOf(cells[index], result, time === null ? null : time / fastest)),
    };
  });
}

/** "2.4 years", or "7 months" under a year. */
export function yearsText(years: number): string {
  if (years < 1 / 12) return 'less than a month';
  if (years < 11.5 / 12) return plural(Math.round(12 * years), 'month');
  const text = formatNumber(years, 2);
  return `${text} ${text === '1' ? 'year' : 'years'}`;
}

/** When the first cell passes its target; null if none ever does, or no growth is stated. */
export function firstYearsToTarget(cells: readonly CellResult[]): number | null {
  const first = cells.reduce((min, { yearsToTarget }) => Math.min(min, yearsToTarget ?? Infinity), Infinity);
  return first < Infinity ? first : null;
}

type OutgrownCell = CellResult & { yearsToTarget: number };

/** The cells that meet their target now but will pass it, the first one first. */
export function outgrownCells(cells: readonly CellResult[], withinYears = Infinity): OutgrownCell[] {
  return cells
    .filter((cell): cell is OutgrownCell => (cell.yearsToTarget ?? Infinity) < withinYears && !isOverTarget(cell))
    .sort((a, b) => a.yearsToTarget - b.yearsToTarget);
}

export function growthFindings(plan: Plan, cells: readonly CellResult[]): Finding[] {
  const outgrown = outgrownCells(cells, horizonOf(plan));
  if (!outgrown.length) return [];
  const [first] = outgrown;
  const [name, when] = [labelFor(plan, 'cell', first.id), yearsText(first.yearsToTarget)];
  const next = outgrown
    .slice(1, 4)
    .map(({ id, yearsToTarget }) => `${labelFor(plan, 'cell', id)} in ${yearsText(yearsToTarget)}`);
  const room = formatPercent(first.maxGrowth ?? first.headroomErlangs / first.offeredErlangs, 2);
  return [
    {
      kind: 'growth-over-target',
      // Equipment takes months to order and fit.
      severity: first.yearsToTarget < 1 ? 'warning' : 'note',
      subjectKind: 'cell',
      subjects: outgrown.map(({ id }) => id),
      message:
        outgrown.length > 1
          ? `Growth takes ${plural(outgrown.length, 'cell')} over target within ${plural(horizonOf(plan), 'year')}, ${name} first, in ${when}.`
          : `${withNoun('Cell', name)} passes its target in ${when}, as traffic grows.`,
      cause: `${name} has room for ${room} more traffic.${next.length ? ` Next: ${listInWords(next)}.` : ''}`,
      remedy: 'The growth schedule lists what to add in each year.',
    },
  ];
}
