// 10,000 links in one plan: time and memory.
import { evaluate } from '../../../src/core/analysis/evaluate';
import { referenceLayout, withDerivedIntensities } from '../../core/contention/plans.js';
import { firstAndBest, row, time } from '../measure.js';

const { plan, airtimes } = referenceLayout('city-10000');
let links;
const fixed = time(() => ({ links } = evaluate(plan)), 3);
const exact = links.every(({ method, airtime }, k) => method === 'exact' && Math.abs(airtime / airtimes[k] - 1) < 1e-8);
row('city-10000, exact airtimes', firstAndBest(fixed), '1 s', exact && fixed.best <= 1000);

const derivedPlan = withDerivedIntensities(plan);
const derived = time(() => ({ links } = evaluate(derivedPlan)), 3);
const settled = links.every((link) => link.converged);
row('city-10000, full Wi-Fi model', firstAndBest(derived), '5 s', settled && derived.best <= 5000);

const megabytes = process.resourceUsage().maxRSS / 1024;
row('peak memory of all six runs', `${Math.round(megabytes)} MB`, '1 GB', megabytes <= 1000);
