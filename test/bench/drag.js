import { evaluate } from '../../src/core/analysis/evaluate';
import { createLinkCache } from '../../src/core/analysis/links/analyze-links';
import { quantile } from '../../src/core/numeric/quantile';
import { moveNode } from '../core/contention/plans.js';
import { timeOnce } from './measure.js';

/** Far enough that nearly every move changes who hears whom. */
const STRIDE_M = 60;

/**
 * Milliseconds to re-evaluate after moving one sender, over several senders, with a cache as in the application.
 * Each move counts with its best time over the passes, and each pass has a new cache.
 */
export function timeMoves(plan, { moves = 10, passes = 1 } = {}) {
  const times = Array(moves).fill(Infinity);
  for (let pass = 0; pass < passes; pass++) {
    const cache = createLinkCache();
    evaluate(plan, { cache });
    for (let move = 0; move < moves; move++) {
      const moved = moveNode(plan, plan.links[Math.floor((move * plan.links.length) / moves)].from, STRIDE_M);
      times[move] = Math.min(
        times[move],
        timeOnce(() => evaluate(moved, { cache })),
      );
    }
  }
  return { median: quantile(times, 0.5), slow: quantile(times, 0.9) };
}
