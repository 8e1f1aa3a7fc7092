import { InputError } from '../../input/input-error';
import { lawFromRatios, normalize } from '../../numeric/distribution';
import type { Transition } from '../../numeric/gth';
import { formatNumber } from '../../text/format';
import { rowSums } from './transitions';

const MOST_STEPS = 2e10;
/** A step through a list of transitions costs about this many steps of a dense product. */
const SPARSE_COST = 3;
/** The mean jumps in the short step that is squared, and the most that it allows for. */
const SHORT_STEP = { mean: 1 / 16, most: 10 };
/** Products of two smaller chances underflow, which is slow on many processors. */
const TINY = 1e-307;

/** One step of a chain whose rows sum to 1. */
class Step {
  private readonly from: Int32Array;
  private readonly to: Int32Array;
  private readonly chances: Float64Array;
  readonly cost: number;

  constructor(states: number, transitions: readonly Transition[]) {
    this.from = Int32Array.from(transitions, ([from]) => from);
    this.to = Int32Array.from(transitions, ([, to]) => to);
    this.chances = Float64Array.from(transitions, ([, , chance]) => chance);
    this.cost = SPARSE_COST * (transitions.length + states + 10);
  }

  /** The mix of the laws after 0, 1, 2, … steps, where `weight` is 0 before step `first`. */
  mix(start: Float64Array, first: number, weights: ArrayLike<number>): Float64Array {
    const { from, to, chances } = this;
    const mixed = new Float64Array(start.length);
    let [law, next] = [start.slice(), start.slice()];
    for (let step = 0; ; step++) {
      const weight = step < first ? 0 : weights[step - first];
      if (weight > 0) for (let state = 0; state < law.length; state++) mixed[state] += weight * law[state];
      if (step === first + weights.length - 1) return normalize(mixed);
      next.fill(0);
      for (let k = 0; k < chances.length; k++) if (law[from[k]] > TINY) next[to[k]] += law[from[k]] * chances[k];
      [law, next] = [next, law];
    }
  }
}

/** The row `law` times a square matrix. It is scaled to sum to 1, or rounding would compound with each squaring. */
function times(law: Float64Array, matrix: Float64Array[]): Float64Array {
  const product = new Float64Array(law.length);
  for (let via = 0; via < law.length; via++) {
    const chance = law[via];
    const row = matrix[via];
    if (chance > TINY) for (let to = 0; to < row.length; to++) product[to] += chance * row[to];
  }
  return normalize(product);
}

/** `start` after `count` steps of the matrix with these rows. The last few squarings would cost more than they save. */
function power(start: Float64Array, rowOf: (unit: Float64Array) => Float64Array, count: number): Float64Array {
  let matrix = Array.from(start, (_, from) => rowOf(start.map((__, state) => Number(state === from))));
  let law = start;
  let left = count;
  for (; left > 2 * start.length; left = Math.floor(left / 2)) {
    if (left % 2) law = times(law, matrix);
    const factor = matrix;
    matrix = factor.map((row) => times(row, factor));
  }
  for (; left > 0; left--) law = times(law, matrix);
  return law;
}

/** Where a chain is at a later time, by stepping or by repeated squaring, whichever is less work. */
export class Evolution {
  private readonly step: Step;
  /** Steps a unit of time. In continuous time they come as a Poisson stream, and some go nowhere. */
  readonly pace: number;

  /** In discrete time the transitions include staying put; in continuous time they do not. */
  constructor(
    private readonly states: number,
    transitions: readonly Transition[],
    private readonly discrete: boolean,
  ) {
    const sums = rowSums(states, transitions);
    const pace = discrete ? 1 : sums.reduce((most, rate) => Math.max(most, rate));
    const moves = transitions.map(([from, to, weight]): Transition => [
      from,
      to,
      weight / (discrete ? sums[from] : pace),
    ]);
    if (!discrete) sums.forEach((rate, state) => moves.push([state, state, pace > 0 ? (pace - rate) / pace : 1]));
    this.pace = pace;
    this.step = new Step(states, moves);
  }

  /** Rough inner-loop steps that `after` takes. */
  cost(span: number): number {
    return Math.min(this.steppingCost(span), this.squaringCost(span));
  }

  after(start: Float64Array, span: number): Float64Array {
    const { step, discrete } = this;
    const jumps = this.pace * span;
    if (!(this.cost(span) <= MOST_STEPS))
      throw new InputError(
        discrete ? 'steps' : 'time',
        `following a chain of ${formatNumber(this.states)} states that far is too much work; ask for an earlier moment, or only the long run`,
      );
    const poissonMix = (law: Float64Array, mean: number, most: number): Float64Array =>
      step.mix(
        law,
        0,
        lawFromRatios(most, (k) => mean / k),
      );
    if (this.steppingCost(span) <= this.squaringCost(span))
      return discrete ? step.mix(start, span, [1]) : poissonMix(start, jumps, this.mostJumps(span));
    if (discrete) return power(start, (unit) => step.mix(unit, 1, [1]), span);
    const count = 2 ** Math.ceil(Math.log2(jumps / SHORT_STEP.mean));
    return power(start, (unit) => poissonMix(unit, jumps / count, SHORT_STEP.most), count);
  }

  /** Beyond this many jumps the Poisson tail is below 1e-300. */
  private mostJumps(span: number): number {
    const jumps = this.pace * span;
    return this.discrete ? span : Math.ceil(jumps + 38 * Math.sqrt(jumps) + 170);
  }

  private steppingCost(span: number): number {
    const jumps = this.mostJumps(span);
    return jumps > 1e7 ? Infinity : jumps * this.step.cost;
  }

  private squaringCost(span: number): number {
    const { states, discrete } = this;
    const count = (this.pace * span) / (discrete ? 1 : SHORT_STEP.mean);
    // Over a short time the far states are reached only by bursts of jumps, which the short step leaves out.
    if (this.pace * span < 500) return Infinity;
    return states ** 3 * Math.max(2, 1 + Math.log2(count / states)) + states * SHORT_STEP.most * this.step.cost;
  }
}
