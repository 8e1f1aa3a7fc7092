import { describe, expect, it } from 'vitest';
import { analyzeLinks } from '../../../src/core/analysis/links/analyze-links';
import { analyze, referenceLayout, scatter, sum, withDerivedIntensities } from './plans.js';

function coverage(links, airtimes) {
  const sampled = links.flatMap((link, k) => (link.method === 'approximate' ? { ...link, truth: airtimes[k] } : []));
  expect(sampled.length).toBeGreaterThan(links.length / 2);
  return (
    sampled.filter(({ airtime, airtimeError, truth }) => Math.abs(airtime - truth) <= airtimeError).length /
    sampled.length
  );
}

/** The first partial results, after which the analysis is dropped. `npm run bench -- hard` checks final ones. */
function firstPartials(plan, count, options) {
  const partials = [];
  for (const { partial } of analyzeLinks(plan, { exactBudget: 10, ...options }))
    if (partial && partials.push(partial) === count) break;
  return partials;
}

const meanError = ({ links }) => sum(links.map((link) => link.airtimeError)) / links.length;

describe('past the exact budget', () => {
  it.each(['town-1000', 'denser-300', 'dense-700'])('error bars cover the truth on %s, and narrow', (id) => {
    const { plan, airtimes } = referenceLayout(id);
    const partials = firstPartials(plan, 3);
    for (const { links } of partials) expect(coverage(links, airtimes)).toBeGreaterThanOrEqual(0.9);
    expect(meanError(partials[2])).toBeLessThan(0.8 * meanError(partials[0]));
    expect(partials[2].findings.map(({ kind }) => kind)).not.toContain('long-starvation');
  });

  it('owns up to a grid that sticks in one checkerboard', () => {
    const { plan, airtimes } = referenceLayout('grid-16-two-phases');
    const { links, findings } = firstPartials(plan, 5).at(-1);
    expect(coverage(links, airtimes)).toBeGreaterThanOrEqual(0.9);
    expect(findings.find(({ kind }) => kind === 'long-starvation').subjects.length).toBeGreaterThan(200);
  });

  it('samples one-way blocking to within its error bars of the exact chain', () => {
    const plan = scatter(
      { count: 16, degree: 6, lengthM: 90, link: () => ({ accessIntensity: 3 }) },
      { protocol: 'btma' },
    );
    const exact = analyze(plan);
    expect(exact.productForm.holds).toBe(false);
    const { links } = analyze(plan, { exactBudget: 4 });
    expect(
      coverage(
        links,
        exact.links.map((link) => link.airtime),
      ),
    ).toBeGreaterThanOrEqual(0.85);
    expect(Math.max(...links.map((link) => link.airtimeError))).toBeLessThan(0.005);
  });

  it('still finds the Mbit/s that exact laws give', () => {
    const plan = withDerivedIntensities(referenceLayout('scatter-15').plan);
    const exact = analyze(plan).links;
    analyze(plan, { exactBudget: 0 }).links.forEach((link, k) => {
      expect(link).toMatchObject({ method: 'approximate', converged: true });
      expect(Math.abs(link.throughputMbps - exact[k].throughputMbps)).toBeLessThan(0.015 * link.aloneMbps);
    });
  });

  it('repeats with a seed, and differs with another', () => {
    const { plan } = referenceLayout('dense-100');
    const [first, again, other] = [1, 1, 2].map((seed) => firstPartials(plan, 1, { seed })[0].links);
    expect(again).toEqual(first);
    expect(other).not.toEqual(first);
  });
});
