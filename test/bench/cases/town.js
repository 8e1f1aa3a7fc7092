// Following a drag in a plan of 1,000 links, nearly all of them in one component.
import { referenceLayout, withDerivedIntensities } from '../../core/contention/plans.js';
import { timeMoves } from '../drag.js';
import { firstAnswerRows } from '../first-answers.js';
import { ms, row } from '../measure.js';

const { plan } = referenceLayout('town-1000');
const describe = ({ median, slow }) => `median ${ms(median)}, nine in ten within ${ms(slow)}`;
const fixed = timeMoves(plan, { moves: 40, passes: 3 });
row('town-1000, a moved node: final answer', describe(fixed), '50 ms', fixed.median <= 50);
row('the same with the full Wi-Fi model', describe(timeMoves(withDerivedIntensities(plan), { passes: 3 })));

const figure = {
  list: 'links',
  of: ({ throughputMbps }) => throughputMbps,
  nodesOf: (_, position) => [plan.links[position].from, plan.links[position].to],
};
firstAnswerRows('Full model', withDerivedIntensities(plan), {
  lengthsM: [20, 60, 300],
  moves: 20,
  figure,
  targetMs: 30,
});
