import { createLinkCache } from '../../src/core/analysis/links/analyze-links';
import { evaluate } from '../../src/core/analysis/evaluate';
import { quantile } from '../../src/core/numeric/quantile';
import { moveNode } from '../core/contention/plans.js';
import { timeOnce } from './measure.js';

const MOVES = 40;
/** Far enough that nearly every move changes who hears whom. */
const STRIDE_M = 60;

/** Milliseconds to re-evaluate after moving one sender, over many senders, with the cache kept as the application does. */
export function timeMoves(plan) {
  const cache = createLinkCache();
  evaluate(plan, { cache });
  const times = Array.from({ length: MOVES }, (_, move) => {
    const moved = moveNode(plan, plan.links[Math.floor((move * plan.links.length) / MOVES)].from, STRIDE_M);
    return timeOnce(() => evaluate(moved, { cache }));
  });
  return { median: quantile(times, 0.5), slow: quantile(times, 0.9) };
}
