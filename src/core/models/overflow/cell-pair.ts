/**
 * Two cells that overflow to each other. Their total number of calls is a birth-death process, which rises at the rate
 * of all calls less those that a full cell loses. That is exact, as in Erlang's ideal grading. The approximation is in
 * how a given total divides between the cells: as if each had a Poisson load of its own. So the result is exact both
 * without any overflow and with all of it.
 */
import { charge } from '../../numeric/work-budget';

export interface PairSide {
  channels: number;
  /** Its Poisson load, with what third cells overflow to it. */
  load: number;
  /** The part of that which tries the other cell when this one is full. */
  overflowing: number;
  /** The Poisson load that would keep it full as often as it is. Above 0. */
  equivalentLoad: number;
  /** A value for each number of its calls. */
  weights: Float64Array;
  /** Set by `solvePair`: the mean of the weights while the other cell is full, with 0 where this one is full too. */
  meanWeight: number;
}

const RESCALE_AT = 1e150;

/** The share of time that both are full. It walks down from there, one call at a time, until the states fade. */
export function solvePair(a: PairSide, b: PairSide, negligible = 1e-8): number {
  const top = a.channels + b.channels;
  const load = a.load + b.load;
  const lostA = a.load - a.overflowing;
  const lostB = b.load - b.overflowing;
  const perLoadA = 1 / a.equivalentLoad;
  const perLoadB = 1 / b.equivalentLoad;
  const equivalent = a.equivalentLoad + b.equivalentLoad;
  // Each cell's chance to be full, given the total; and probabilities in proportion to that of the top state.
  let fullA = 1;
  let fullB = 1;
  let both = 1;
  let state = 1;
  let all = 1;
  let allFullA = 1;
  let allFullB = 1;
  let weightA = 0;
  let weightB = 0;
  let free = 1;
  for (; free <= top && state > negligible * all; free++) {
    const above = top - free + 1;
    fullA *= Math.max(0, b.channels - free + 1) * perLoadB;
    fullB *= Math.max(0, a.channels - free + 1) * perLoadA;
    const scale = equivalent / (above + a.equivalentLoad * fullA + b.equivalentLoad * fullB);
    fullA *= scale;
    fullB *= scale;
    state *= above / Math.max(load - fullA * lostA - fullB * lostB, 1e-30);
    all += state;
    allFullA += state * fullA;
    allFullB += state * fullB;
    if (free <= b.channels) weightB += state * fullA * b.weights[b.channels - free];
    if (free <= a.channels) weightA += state * fullB * a.weights[a.channels - free];
    if (all > RESCALE_AT) {
      const shrink = 1 / all;
      both *= shrink;
      state *= shrink;
      allFullA *= shrink;
      allFullB *= shrink;
      weightA *= shrink;
      weightB *= shrink;
      all = 1;
    }
  }
  charge(20 + 4 * free);
  a.meanWeight = allFullB && weightA / allFullB;
  b.meanWeight = allFullA && weightB / allFullA;
  return both / all;
}
