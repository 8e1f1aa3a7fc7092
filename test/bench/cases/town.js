// Following a drag in a plan of 1,000 links, nearly all of them in one component.
import { referenceLayout, withDerivedIntensities } from '../../core/contention/plans.js';
import { timeMoves } from '../drag.js';
import { ms, row } from '../measure.js';

const { plan } = referenceLayout('town-1000');
const describe = ({ median, slow }) => `median ${ms(median)}, nine in ten within ${ms(slow)}`;
const fixed = timeMoves(plan, { moves: 40, passes: 3 });
row('town-1000, a moved node', describe(fixed), '50 ms', fixed.median <= 50);
row('the same with the full Wi-Fi model', describe(timeMoves(withDerivedIntensities(plan), { passes: 3 })));
