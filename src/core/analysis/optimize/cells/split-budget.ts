import { InputError } from '../../../input/input-error';
import { sum } from '../../../numeric/distribution';
import { WorkBudget, type Work } from '../../../numeric/work-budget';
import { minCount } from '../../../numeric/roots';
import { activePlan } from '../../../plan/active';
import { CellSizes } from '../../../plan/carriers';
import { MAX_CELL_CHANNELS } from '../../../plan/cell-schema';
import type { Plan } from '../../../plan/schema';
import { formatNumber, formatPercent, plural } from '../../../text/format';
import { analyzeCells, loadCells } from '../../cells/analyze-cells';
import { serviceIn, withSizes } from '../../cells/cell-groups';
import { isOverTarget, overflows } from '../../cells/evaluate-cell';
import type { CompleteCell } from '../../cells/traffic-models';
import { during, type Outcome, type Steps } from '../proposal';
import { GOALS, type RequestFor } from '../request';
import { namesOf, scopeOf } from '../scope';
import { combined, divide, losesLess, type Objective, type Taker } from './divide';
import { cellFigures, withChannels } from './figures';
import type { Choice } from './knapsack';
import { countDivisions, divisions, poolsOf, lossesIn, lossOf, lostErlangs, type Pool, type Loss } from './pools';
import { improveSplit, splitInCarriers } from './split-carriers';

/** Blocking that no further channel is worth spending on. */
const NEGLIGIBLE = 1e-12;
/** Sizes listed on either side of a guess. Each size of a backhaul's pool is a division of its own, so many get fewer. */
const REACH = { usual: 400, manyPooled: 10 };
const MANY_POOLED_CELLS = 24;
/** Divisions tried one by one, over all backhauls. */
const MAX_DIVISIONS = 30_000;
/** Cells evaluated in moving single channels between those behind a backhaul. */
const MAX_POLISHING = 30_000;

/** It counts the channels beyond the cell's minimum. */
function cellTaker(cell: CompleteCell, work: WorkBudget): Taker {
  const known = new Map<number, Loss>();
  const { min, max } = new CellSizes(cell);
  const isAmple = (more: number): boolean => min + more >= max || lossOf(cell, min + more).blocking <= NEGLIGIBLE;
  return {
    ample: Math.max(1, minCount(isAmple)),
    max: max - min,
    *lossWith(more) {
      if (work.due(known.has(more) ? 50 : 2000 + 10 * (min + more))) yield;
      const loss = known.get(more) ?? lossOf(cell, min + more);
      known.set(more, loss);
      return loss;
    },
  };
}

interface Division extends Loss {
  sizes: number[];
}

/** The cells behind one backhaul, as one taker that divides whatever it gets among them. */
class PoolTaker implements Taker {
  readonly ample: number;
  readonly max: number;
  private readonly cells: Taker[];
  private readonly minSizes: number[];
  private readonly known = new Map<number, Division>();

  constructor(
    private readonly pool: Pool,
    private readonly objective: Objective,
    private readonly work: WorkBudget,
    readonly triesAll: boolean,
  ) {
    this.cells = pool.cells.map((cell) => cellTaker(cell, work));
    this.minSizes = pool.cells.map((cell) => new CellSizes(cell).min);
    this.ample = sum(this.cells.map(({ ample }) => ample));
    this.max = sum(this.cells.map(({ max }) => max));
  }

  *lossWith(channels: number): Work<Division> {
    let best = this.known.get(channels);
    if (best) return best;
    if (this.triesAll)
      for (const sizes of divisions(channels, this.cells.length))
        if (sizes.every((size, cell) => size <= this.cells[cell].max)) best = yield* this.better(best, sizes);
    // All its cells lose the same share to the backhaul, so what is best without it is nearly best with it.
    best ??= yield* this.better(
      undefined,
      (yield* divide(this.cells, channels, this.objective, REACH.manyPooled)).sizes,
    );
    this.known.set(channels, best);
    return best;
  }

  /** Moves single channels between its cells for as long as that helps, within a number of trials. */
  *polish(channels: number, trials: number): Work<number[]> {
    let best = yield* this.lossWith(channels);
    for (let last; last !== best && !this.triesAll;) {
      last = best;
      for (const from of this.cells.keys())
        for (const to of this.cells.keys()) {
          if (from === to || !best.sizes[from] || best.sizes[to] >= this.cells[to].max) continue;
          if (trials-- <= 0) return best.sizes;
          best = yield* this.better(
            best,
            best.sizes.map((size, cell) => size - Number(cell === from) + Number(cell === to)),
          );
        }
    }
    return best.sizes;
  }

  private *better(best: Division | undefined, sizes: number[]): Work<Division> {
    if (this.work.due(20_000 * sizes.length + 100 * sum(sizes))) yield;
    const channels = sizes.map((more, cell) => this.minSizes[cell] + more);
    const division = { sizes, ...combined(lossesIn(this.pool, channels)) };
    return !best || losesLess(division, best, this.objective) ? division : best;
  }
}

/** In single channels, beyond each cell's minimum. */
function* splitAmong(pools: Pool[], budget: number, objective: Objective, work: WorkBudget): Work<Choice> {
  const pooled = pools.filter(({ backhaul }) => backhaul);
  const pooledCells = sum(pooled.map(({ cells }) => cells.length));
  const takers = pools.map((pool) => {
    if (!pool.backhaul) return cellTaker(pool.cells[0], work);
    const triesAll =
      pool.cells.length === 1 || countDivisions(budget, pool.cells.length) <= MAX_DIVISIONS / pooled.length;
    return new PoolTaker(pool, objective, work, triesAll);
  });
  const reach = pooledCells > MANY_POOLED_CELLS ? REACH.manyPooled : REACH.usual;
  const totals = yield* divide(takers, budget, objective, reach);
  const sizes: number[][] = [];
  for (const [index, taker] of takers.entries()) {
    const total = totals.sizes[index];
    sizes.push(taker instanceof PoolTaker ? yield* taker.polish(total, MAX_POLISHING / pooledCells) : [total]);
  }
  // Erlang B's loss is convex in the channels, so a split that no nearby one beats is the best of all.
  const isConvex = pools.every(({ backhaul, cells }) => !backhaul && cells[0].model === 'erlang-b');
  const poolsAreExact = takers.every((taker) => !(taker instanceof PoolTaker) || taker.triesAll);
  return { sizes: sizes.flat(), proven: isConvex || (totals.proven && poolsAreExact) };
}

/** What these cells lose at given sizes, with their backhauls and with overflow. */
function trueLoss(plan: Plan, cells: readonly CompleteCell[]): (channels: readonly number[]) => Loss {
  const positions = new Map(cells.map(({ id }, position) => [id, position]));
  const groups = loadCells(activePlan(plan)).groups.filter((group) => group.cells.some(({ id }) => positions.has(id)));
  return (channels) =>
    combined(
      groups.flatMap((group) => {
        const sizes = group.cells.map((cell) => channels[positions.get(cell.id) ?? -1] ?? cell.channels);
        return serviceIn(withSizes(group, sizes)).flatMap(({ blocking, carried }, at) =>
          positions.has(group.cells[at].id)
            ? { blocking, lostErlangs: lostErlangs(group.cells[at], blocking, carried) }
            : [],
        );
      }),
    );
}

export function* splitBudget(given: Plan, request: RequestFor<'split-budget'>): Steps<Outcome> {
  const { objective } = request;
  const scope = scopeOf(given, 'cell', request.only);
  const before = analyzeCells(activePlan(given));
  const all = poolsOf(given, before.cells, scope);
  const pools = all.filter(({ backhaul }) => backhaul?.enabled !== false);
  const cutOff = all.filter((pool) => !pools.includes(pool)).flatMap(({ cells }) => cells);
  const cells = pools.flatMap((pool) => pool.cells);
  const [present, allowed] = [cells.map(({ channels }) => channels), cells.map((cell) => new CellSizes(cell))];
  const kept = sum(cutOff.map(({ channels }) => channels));
  const budget = request.budget ?? sum(present) + kept;
  const cutOffNames = namesOf(
    given,
    'cell',
    cutOff.map(({ id }) => id),
  );
  if (!pools.length || budget < kept)
    throw new InputError('', `the backhaul of ${cutOffNames} is switched off; switch it on, or leave them out`);
  const max = present.length * MAX_CELL_CHANNELS + kept;
  if (budget > max) throw new InputError('budget', `these cells can take at most ${formatNumber(max)} channels`);
  const [least, most] = (['min', 'max'] as const).map((end) => sum(allowed.map((sizes) => sizes[end])));
  if (budget < least + kept)
    throw new InputError(
      'budget',
      `these cells need at least ${plural(least + kept, 'channel')}, since none is given less than its smallest size`,
    );

  const [work, lossWith] = [new WorkBudget(), trueLoss(given, cells)];
  const [usable, isStepped] = [Math.min(most, budget - kept), allowed.some(({ step }) => step > 1)];
  function* search(): Work<Choice> {
    const first = isStepped
      ? yield* splitInCarriers(
          cells.map((cell) => cellTaker(cell, work)),
          allowed,
          usable - least,
          objective,
        )
      : yield* splitAmong(pools, usable - least, objective, work);
    const channels = first.sizes.map((more, at) => allowed[at].min + more);
    const isRough = before.cells.some(overflows) || (isStepped && pools.some(({ backhaul }) => backhaul));
    return isRough
      ? yield* improveSplit(channels, allowed, { budget: usable, objective }, lossWith)
      : { ...first, sizes: channels };
  }
  const found = yield* during('Dividing the channels', () => work.spent / (work.spent + 3e8), search());
  const isPresentAllowed =
    (isStepped ? sum(present) <= usable : sum(present) === usable) &&
    present.every((channels, at) => channels === allowed[at].atLeast(channels) && channels <= allowed[at].max);
  const sizes =
    isPresentAllowed && !losesLess(lossWith(found.sizes), lossWith(present), objective) ? present : found.sizes;
  const plan = withChannels(given, new Map(cells.map(({ id }, at) => [id, sizes[at]])));
  const unused = budget - kept - sum(sizes);

  const after = analyzeCells(activePlan(plan));
  const figures = cellFigures({ given, plan, scope, before, after });
  const emptied = after.cells
    .filter((cell) => scope.has(cell.id) && cell.offeredErlangs && !cell.channels)
    .map(({ id }) => id);
  const loss = lossWith(sizes);
  const inScope = after.cells.filter(({ id }) => scope.has(id));
  const over = inScope.filter(isOverTarget).map(({ id }) => id);
  const needed = sum(inScope.map(({ channelsNeeded }) => channelsNeeded));
  const isByLoss = objective === 'lost-traffic';
  return {
    ...figures,
    plan,
    summary: `With ${plural(budget - unused, 'channel')}, ${isByLoss ? `${formatNumber(loss.lostErlangs)} Erl are lost` : `no cell blocks more than ${formatPercent(loss.blocking)}`}.`,
    quality: found.proven ? 'optimal' : 'best-found',
    method: found.proven
      ? `No other split of these channels ${isByLoss ? 'loses less traffic' : 'has a lower worst blocking'}.`
      : 'There are too many splits to try all, since cells share a backhaul, overflow or are very large.',
    unmet: [],
    warnings: [
      ...figures.warnings,
      ...(over.length
        ? [
            `${plural(over.length, 'cell misses its', 'cells miss their')} blocking target: ${namesOf(given, 'cell', over)}. Meeting every target takes at least ${plural(needed, 'channel')}; the goal "${GOALS['fewest-channels']}" finds them.`,
          ]
        : []),
      ...(emptied.length
        ? [`No channel is left for ${namesOf(given, 'cell', emptied)}, so all calls there are lost.`]
        : []),
      ...(cutOff.length
        ? [
            `The backhaul of ${cutOffNames} is switched off. Those cells keep their channels, and are left out of the aim.`,
          ]
        : []),
    ],
    notes: unused
      ? [
          `${plural(unused, 'channel is', 'channels are')} left over: no further carrier fits, is allowed or would help.`,
        ]
      : [],
  };
}
