/**
 * Cells whose refused calls try one other cell. Overflow comes in bursts, just when its target is likely to be busy with
 * the last burst, or overflowing back. So each pair of neighbours is solved jointly (cell-pair.ts), and what one passes
 * to the other counts, towards third cells, as the Poisson load that fills it as often. These loads are a fixed point.
 */
import { sum } from '../../numeric/distribution';
import { charge } from '../../numeric/work-budget';
import { erlangB } from '../teletraffic/erlang-formula';
import { solvePair, type PairSide } from './cell-pair';

/** Two cells by position, and the share of each one's calls that has the other as its second choice. */
export interface OverflowPair {
  cells: [number, number];
  shares: [number, number];
}

export interface CellOverflow {
  /** The share of its calls that no cell carries. */
  loss: number;
  /** The share of time that it is full. */
  full: number;
  /** Its own calls that neighbours carry, and theirs that it carries, in erlangs. */
  passed: number;
  taken: number;
  /** All calls that find room in it, before it admits only a share of them. */
  accepted: number;
}

const MAX_SWEEPS = 300;
const MIN_LOAD = 1e-20;
/** A cell that is full less often than the inverse of this is taken never to be. */
const MAX_INVERSE_BLOCKING = 1e100;

interface Cell {
  channels: number;
  load: number;
  /** The share of calls that it admits when it has room. */
  admitted: number;
  equivalentLoad: number;
  full: number;
  meanIdle: number;
  /** 1 / B(m) under its equivalent load: in proportion, how much a call that finds m others adds to its time full. */
  weights: Float64Array;
  isChanged: boolean;
  inflows: Inflow[];
}

/** What reaches a cell from one neighbour. */
class Inflow {
  equivalentLoad = 0;
  /** Its equivalent load over its mean. */
  burstiness = 1;
  bothFull = 0;
  readonly back: Inflow;

  /** Given the share that goes the other way, it makes that flow too. */
  constructor(
    readonly from: Cell,
    readonly to: Cell,
    readonly share: number,
    back: Inflow | number,
  ) {
    this.back = typeof back === 'number' ? new Inflow(to, from, back, this) : back;
    to.inflows.push(this);
  }
}

function setEquivalentLoad(cell: Cell, load: number): void {
  const { channels, weights } = cell;
  let inverse = 1;
  for (let calls = 0; calls < channels; calls++) {
    weights[calls] = inverse;
    inverse = Math.min(MAX_INVERSE_BLOCKING, 1 + (inverse * (calls + 1)) / load);
  }
  charge(20 + 2 * channels);
  cell.equivalentLoad = load;
  cell.full = 1 / inverse;
  cell.meanIdle = Math.max(channels - load * (1 - cell.full), channels / (channels + load));
}

/** The calls that would reach its cell, were the neighbour always full. */
const peakOf = ({ from, to, share }: Inflow): number => from.load * share * to.admitted;

function sideOf(inflow: Inflow): PairSide {
  const { channels, load, admitted, equivalentLoad, weights } = inflow.to;
  return {
    channels,
    load: Math.max(load * admitted, equivalentLoad - inflow.equivalentLoad),
    overflowing: peakOf(inflow.back),
    equivalentLoad,
    weights,
    meanWeight: 0,
  };
}

/** From the balance of the cell's own states: overflow counts for more where it finds the cell nearly full. */
function updateInflow(inflow: Inflow, { meanWeight }: PairSide): void {
  const { from, to, equivalentLoad, burstiness } = inflow;
  if (equivalentLoad && to.channels && to.full > 1 / MAX_INVERSE_BLOCKING) {
    const wanted = Math.max(1, meanWeight / to.meanIdle);
    // The weights fall steeply as this load rises, so a whole step would overshoot.
    const gain = (equivalentLoad / to.equivalentLoad) * to.meanIdle;
    inflow.burstiness = Math.min(1 / from.full, burstiness * (wanted / burstiness) ** (1 / (1 + gain)));
  }
  inflow.equivalentLoad = peakOf(inflow) * Math.min(1, from.full * inflow.burstiness);
}

function lossOf({ admitted, inflows }: Cell, full: number, bothFullOf: (inflow: Inflow) => number): number {
  let [loss, alone] = [(1 - full) * (1 - admitted), 1];
  for (const inflow of inflows) {
    const { share } = inflow.back;
    const bothFull = share && bothFullOf(inflow);
    loss += share * (bothFull + (full - bothFull) * (1 - inflow.from.admitted));
    alone -= share;
  }
  // Shares that add up to all of its calls may miss by a rounding error.
  return alone > 1e-12 ? loss + alone * full : loss;
}

export class MutualOverflow {
  private readonly cells: Cell[];
  private readonly pairs: Inflow[];

  constructor(channels: readonly number[], pairs: readonly OverflowPair[]) {
    const weights = new Float64Array(sum(channels));
    let end = 0;
    this.cells = channels.map((count) => ({
      channels: count,
      load: 0,
      admitted: 1,
      equivalentLoad: 0,
      full: 0,
      meanIdle: 0,
      weights: weights.subarray(end, (end += count)),
      isChanged: true,
      inflows: [],
    }));
    this.pairs = pairs.map(
      ({ cells, shares }) => new Inflow(this.cells[cells[0]], this.cells[cells[1]], shares[0], shares[1]),
    );
  }

  /** It starts from the last solution. Returns whether it settled. */
  solve(loads: readonly number[], admitted: readonly number[] = [], tolerance = 1e-7): boolean {
    this.cells.forEach((cell, index) => {
      cell.load = loads[index];
      cell.admitted = admitted[index] ?? 1;
    });
    for (let sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      let isSettled = true;
      for (const cell of this.cells) {
        let load = MIN_LOAD + cell.load * cell.admitted;
        for (const inflow of cell.inflows) load += inflow.equivalentLoad;
        cell.isChanged = !sweep || Math.abs(load - cell.equivalentLoad) > tolerance * load;
        if (cell.isChanged) setEquivalentLoad(cell, load);
        isSettled &&= !cell.isChanged;
      }
      if (isSettled) return true;
      for (const there of this.pairs) {
        if (!there.from.isChanged && !there.to.isChanged) continue;
        const a = sideOf(there);
        const b = sideOf(there.back);
        there.bothFull = there.back.bothFull = Math.min(
          solvePair(a, b, tolerance / 10),
          there.from.full,
          there.to.full,
        );
        updateInflow(there, a);
        updateInflow(there.back, b);
      }
    }
    return false;
  }

  resultOf(index: number): CellOverflow {
    const cell = this.cells[index];
    const foundRoom = ({ from, share, bothFull }: Inflow): number => from.load * share * (from.full - bothFull);
    let [passed, arriving] = [0, 0];
    for (const inflow of cell.inflows) {
      passed += foundRoom(inflow.back) * inflow.from.admitted;
      arriving += foundRoom(inflow);
    }
    return {
      loss: lossOf(cell, cell.full, ({ bothFull }) => bothFull),
      full: cell.full,
      passed,
      taken: arriving * cell.admitted,
      accepted: cell.load * (1 - cell.full) + arriving,
    };
  }

  /** A cell's loss at another size, while all other cells offer what they do now. */
  lossWith(index: number, channels: number): number {
    const cell = this.cells[index];
    const full = erlangB(cell.equivalentLoad, channels).blocked;
    const weights = channels > cell.channels ? new Float64Array(channels) : cell.weights;
    return lossOf(cell, full, (inflow) => {
      const side = sideOf(inflow);
      side.channels = channels;
      side.weights = weights;
      return Math.min(full, solvePair(side, sideOf(inflow.back)));
    });
  }
}
