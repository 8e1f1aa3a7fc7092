/** Where each of many curves first passes zero, when one costly solution gives a point on all of them. */
import { findRoot } from '../../numeric/roots';
import { pauseDue, type Work } from '../../numeric/work-budget';

/** Samples are this far apart, up to `EVEN_UNTIL`, and then ever further. */
const STEP = 0.2;
const EVEN_UNTIL = 1.5;
const WIDENING = 1.3;

interface Sample {
  at: number;
  values: readonly number[];
}

export interface Crossings {
  /** For each curve, the root by interpolation; null if it has none within the range. */
  roots: (number | null)[];
  /** The same root, where the curve is within `tolerance` of zero, for some five solutions more. */
  refine(curve: number, tolerance: number): number | null;
}

/** The root between two samples of the cubic through them and their neighbours. */
function interpolate(samples: readonly Sample[], after: number, curve: number): number {
  const first = Math.max(0, Math.min(after - 2, samples.length - 4));
  const near = samples.slice(first, first + 4);
  const cubic = (x: number): number => {
    let total = 0;
    for (const { at, values } of near) {
      let term = values[curve];
      for (const other of near) if (other.at !== at) term *= (x - other.at) / (at - other.at);
      total += term;
    }
    return total;
  };
  return findRoot(samples[after - 1].at, samples[after].at, cubic);
}

/**
 * Follows the curves from 0: those at or below zero onwards, up to `reach`, and those above it back, as far as `back`.
 * They should be smooth over a fifth of a unit. A curve that is −∞ at 0 is left out.
 */
export function* findCrossings(valuesAt: (x: number) => number[], reach: number, back = 0): Work<Crossings> {
  const start = valuesAt(0);
  function* march(direction: 1 | -1, limit: number): Work<Sample[]> {
    const isOpen = (value: number): boolean => value > -Infinity && value > 0 === direction < 0;
    const samples: Sample[] = [];
    let open = [...start.keys()].filter((curve) => isOpen(start[curve]));
    for (let far = 0; open.length && far < limit;) {
      far = Math.min(limit, far < EVEN_UNTIL ? far + STEP : far * WIDENING);
      const values = valuesAt(direction * far);
      samples.push({ at: direction * far, values });
      open = open.filter((curve) => isOpen(values[curve]));
      if (pauseDue()) yield;
    }
    return samples;
  }
  const earlier = (yield* march(-1, back)).reverse();
  const samples = [...earlier, { at: 0, values: start }, ...(yield* march(1, reach))];
  // The sample just past each root; 0 where there is none.
  const afters = start.map((value, curve) => {
    let after = earlier.length;
    if (value > 0) while (after > 0 && samples[after - 1].values[curve] > 0) after--;
    else while (after < samples.length && samples[after].values[curve] <= 0) after++;
    return after < samples.length ? after : 0;
  });
  return {
    roots: afters.map((after, curve) => (after ? interpolate(samples, after, curve) : null)),
    refine(curve, tolerance) {
      if (!afters[curve]) return null;
      const [low, high] = samples.slice(afters[curve] - 1);
      return findRoot(low.at, high.at, (x) => {
        const value = (x === low.at ? low.values : x === high.at ? high.values : valuesAt(x))[curve];
        return Math.abs(value) < tolerance ? 0 : value;
      });
    },
  };
}
