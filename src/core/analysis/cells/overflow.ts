/** A group of cells that overflow to each other, together with their backhauls. */
import { MutualOverflow, type CellOverflow } from '../../models/overflow/mutual-overflow';
import { erlangB, loadForTarget } from '../../models/teletraffic/erlang-formula';
import { sum } from '../../numeric/distribution';
import { groupBy } from '../../numeric/group-by';
import { minCount } from '../../numeric/roots';
import type { WorkBudget } from '../../numeric/work-budget';
import { CellSizes } from '../../plan/carriers';
import { byId } from '../../plan/records';
import type { CellResult } from '../results';
import { acceptedLoad, backhaulDetail, blockingUnder, describeBackhaul, evaluateBehind, serveBehind } from './backhaul';
import { evaluateCell } from './evaluate-cell';
import type { CellGroup, GroupResults } from './group-types';
import type { CompleteCell, Service } from './traffic-models';

export const OVERFLOW_ASSUMPTION =
  'A call that finds its cell full tries one other: the nearest that covers its place. Blocking is the share that neither carries. Only Erlang B cells take part. Each pair of neighbours is solved jointly, within a fixed point over all cells. Blocking is typically within 4% of its true value, and up to a quarter too low where calls overflow one way.';

const MANY_CELLS = 200;
const MAX_BACKHAUL_ROUNDS = 200;

interface Solution {
  model: MutualOverflow;
  takesPart: boolean[];
  /** By cell, the blocking of its backhaul. */
  upstream: number[];
  backhauls: { cells: CompleteCell[]; load: number; blocking: number }[];
}

/** A backhaul that refuses more relieves its cells, which then pass it more: so its blocking settles from below. */
function solve({ cells, backhauls, pairs }: CellGroup, tolerance = cells.length > MANY_CELLS ? 1e-5 : 1e-7): Solution {
  const takesPart = cells.map(() => false);
  for (const pair of pairs) takesPart[pair.cells[0]] = takesPart[pair.cells[1]] = true;
  const model = new MutualOverflow(
    cells.map(({ channels }, index) => (takesPart[index] ? channels : 0)),
    pairs,
  );
  const loads = cells.map(({ offeredErlangs }) => offeredErlangs);
  const members = groupBy(backhauls.length ? cells.keys() : [], (index) => cells[index].backhaul);
  const upstream = cells.map(() => 0);
  for (let round = 1; ; round++) {
    model.solve(
      loads,
      upstream.map((blocking) => 1 - blocking),
      tolerance,
    );
    let isSettled = true;
    const states = backhauls.map((backhaul) => {
      const indexes = members.get(backhaul.id) ?? [];
      const behind = indexes.map((index) => cells[index]);
      const load = sum(
        indexes.map((index) =>
          takesPart[index] ? model.resultOf(index).accepted : acceptedLoad(cells[index], upstream[index]),
        ),
      );
      const blocking = blockingUnder(backhaul, behind, load);
      for (const index of indexes) {
        isSettled &&= Math.abs(blocking - upstream[index]) <= 10 * tolerance * (blocking + cells[index].targetBlocking);
        upstream[index] = blocking;
      }
      return { cells: behind, load, blocking };
    });
    if (isSettled || round === MAX_BACKHAUL_ROUNDS) return { model, takesPart, upstream, backhauls: states };
  }
}

export function serviceWithOverflow(group: CellGroup, tolerance?: number): Service[] {
  const { model, takesPart, upstream } = solve(group, tolerance);
  return group.cells.map((cell, index) => {
    if (!takesPart[index]) return serveBehind(cell, cell.channels, upstream[index]);
    const blocking = cell.offeredErlangs && model.resultOf(index).loss;
    return { blocking, carried: cell.offeredErlangs * (1 - blocking) };
  });
}

/** The smallest size that is enough while the neighbours stay as they are. The search starts at the present size. */
function channelsNeeded(cell: CompleteCell, isWithin: boolean, lossWith: (channels: number) => number): number {
  const sizes = new CellSizes(cell);
  const isEnough = (carriers: number): boolean => lossWith(sizes.channelsOf(carriers)) <= cell.targetBlocking;
  const next = sizes.carriersFor(cell.channels + Number(!isWithin));
  const carriers = isWithin
    ? next - minCount((fewer) => next - fewer <= sizes.minCarriers || !isEnough(next - fewer - 1))
    : next + minCount((more) => isEnough(next + more));
  return sizes.atLeast(sizes.channelsOf(carriers));
}

/** A first estimate, which takes the neighbours to save the same part of its refused calls at any load. */
function headroomOf({ channels, offeredErlangs, targetBlocking }: CompleteCell, { loss, full }: CellOverflow): number {
  const [allowed, now] = [(targetBlocking * full) / loss, full].map((share) =>
    loadForTarget(channels, Math.min(0.999, share)),
  );
  return now && offeredErlangs * (allowed / now - 1);
}

function withOverflow(cell: CompleteCell, alone: CellResult, model: MutualOverflow, index: number): CellResult {
  const { offeredErlangs, targetBlocking } = cell;
  const { backhaulBlocking } = alone;
  const state = model.resultOf(index);
  const blocking = offeredErlangs && state.loss;
  const isWithin = blocking <= targetBlocking;
  const isSizeable = offeredErlangs > 0 && backhaulBlocking < 0.99 * targetBlocking;
  return {
    ...alone,
    blocking,
    carriedErlangs: offeredErlangs * (1 - blocking),
    channelsNeeded: isSizeable
      ? channelsNeeded(cell, isWithin, (channels) => model.lossWith(index, channels))
      : alone.channelsNeeded,
    headroomErlangs: isWithin
      ? Math.max(0, alone.headroomErlangs - state.taken)
      : backhaulBlocking >= targetBlocking
        ? alone.headroomErlangs
        : headroomOf(cell, state),
    method: 'approximate',
    passedErlangs: state.passed,
    takenErlangs: state.taken,
    details: [
      { key: 'timeCongestion', label: 'Time it is full', unit: '%', value: state.full },
      {
        key: 'blockingAlone',
        label: 'Blocking without overflow',
        unit: '%',
        value: erlangB(offeredErlangs, cell.channels).blocked,
      },
      { key: 'passedErlangs', label: 'Passed to neighbours', unit: 'Erl', value: state.passed },
      { key: 'takenErlangs', label: 'Taken from neighbours', unit: 'Erl', value: state.taken },
      ...(backhaulBlocking ? [backhaulDetail(backhaulBlocking)] : []),
    ],
  };
}

export function evaluateWithOverflow(group: CellGroup, budget: WorkBudget): GroupResults {
  return budget.spend(() => {
    const { model, takesPart, upstream, backhauls: states } = solve(group);
    const backhauls = states.map(({ cells, load, blocking }, index) =>
      describeBackhaul(group.backhauls[index], cells, load, blocking),
    );
    const cells = group.cells.map((cell, index) => {
      const backhaul = upstream[index] ? byId(backhauls).get(cell.backhaul ?? '') : undefined;
      const alone = backhaul ? evaluateBehind(cell, backhaul, budget) : evaluateCell(cell, budget);
      return takesPart[index] ? withOverflow(cell, alone, model, index) : alone;
    });
    return { cells, backhauls };
  });
}
