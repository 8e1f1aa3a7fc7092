import { evaluate } from '../../src/core/analysis/evaluate';
import { firstAnswerFrom } from '../../src/core/analysis/first-answer/changes';
import { LiveEvaluator } from '../../src/core/analysis/first-answer/live-evaluator';
import { createLinkCache } from '../../src/core/analysis/links/analyze-links';
import { quantile } from '../../src/core/numeric/quantile';
import { seededRandom } from '../../src/core/numeric/random';
import { runToEnd } from '../../src/core/numeric/steps';
import { moveNode } from '../core/contention/plans.js';
import { ms, row, timeOnce } from './measure.js';

/** Either end of a link drawn at random, so that a hub comes up as often as it has links. */
function seededMoves(plan, metres, count) {
  const random = seededRandom(metres);
  return Array.from({ length: count }, () => {
    const link = plan.links[Math.floor(random() * plan.links.length)];
    const angle = 2 * Math.PI * random();
    const id = link[random() < 0.5 ? 'from' : 'to'];
    return { id, moved: moveNode(plan, id, metres * Math.cos(angle), metres * Math.sin(angle)) };
  });
}

/**
 * Times first answers to seeded moves of each length, each once, after 20 others as in a second of dragging. Their error
 * is the summed distance of a figure from the final answer, as a share of that of the answer before the move.
 * `figure` names a `list` of the evaluation, the figure `of` a row, and the nodes that the row is about.
 */
export function firstAnswerRows(name, plan, { lengthsM, moves, figure, targetMs }) {
  const cache = createLinkCache();
  const live = new LiveEvaluator({ cache });
  const old = runToEnd(live.evaluate(plan));
  const answer = (moved) => firstAnswerFrom(old, live.changesFor(moved), moved);
  for (const { moved } of seededMoves(plan, 1, 20)) answer(moved);
  for (const metres of lengthsM) {
    const cases = seededMoves(plan, metres, moves);
    const times = cases.map(({ moved }) => timeOnce(() => answer(moved)));
    const [median, slow] = [0.5, 0.9].map((share) => quantile(times, share));
    const measured = `median ${ms(median)}, nine in ten within ${ms(slow)}`;
    row(`${name}, moved ${metres} m: first answer`, measured, targetMs && `${targetMs} ms`, median <= targetMs);

    const errors = { first: { own: 0, all: 0 }, kept: { own: 0, all: 0 } };
    const finalTimes = cases.map(({ id, moved }) => {
      let final;
      const took = timeOnce(() => (final = evaluate(moved, { cache })));
      for (const [kind, evaluation] of Object.entries({ first: answer(moved), kept: old }))
        final[figure.list].forEach((result, position) => {
          const error = Math.abs(figure.of(result) - figure.of(evaluation[figure.list][position]));
          errors[kind].all += error;
          if (figure.nodesOf(result, position).includes(id)) errors[kind].own += error;
        });
      return took;
    });
    const share = (key) => (errors.kept[key] ? `${Math.round((100 * errors.first[key]) / errors.kept[key])}%` : 'none');
    row(
      "  its error, against the old answer's",
      `${share('own')} in the node's ${figure.list}, ${share('all')} in all`,
    );
    row('  the final answer', `median ${ms(quantile(finalTimes, 0.5))}`);
  }
}
