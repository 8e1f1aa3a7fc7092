import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parsePlan } from '../../../src/core/plan/parse';
import { check, explicitPlans, magnitudes } from './arbitraries.js';
import { airtimesOf, blockingOf, chainLaw, productFormLaw } from './oracle.js';
import { analyze, planOfLinks, readReference, referenceLayout, sum } from './plans.js';

function expectExact(links, airtimes, relative, absolute = 0) {
  expect(links.filter(({ method, airtimeError }) => method !== 'exact' || airtimeError !== 0)).toEqual([]);
  const isClose = ({ airtime }, k) => Math.abs(airtime - airtimes[k]) <= absolute + relative * airtimes[k];
  expect(links.flatMap((link, k) => (isClose(link, k) ? [] : [[link.id, link.airtime, airtimes[k]]]))).toEqual([]);
}

describe('mutual blocking', () => {
  it.each(readReference('contention-layouts').map(({ id }) => id))('matches the reference on %s', (id) => {
    const { plan, airtimes } = referenceLayout(id);
    expectExact(analyze(plan).links, airtimes, 1e-8);
  });

  it('fits a 16 by 16 grid into a million entries, however it is turned', () => {
    const { plan, airtimes } = referenceLayout('grid-16-two-phases');
    const [cos, sin] = [Math.cos(0.4), Math.sin(0.4)];
    const nodes = plan.nodes.map(({ id, x, y }) => ({ id, x: cos * x - sin * y, y: sin * x + cos * y }));
    expectExact(analyze({ ...plan, nodes }, { exactBudget: 1e6 }).links, airtimes, 1e-8);
  });

  it.each([
    ['ordinary', magnitudes(-2, 2)],
    ['extreme', fc.oneof(magnitudes(-100, 100), fc.constantFrom(0, 1e100))],
  ])('matches enumeration with %s intensities', (_, accessIntensity) => {
    const plans = explicitPlans({
      link: fc.record({ accessIntensity }),
      mostLinks: 11,
      nodes: 12,
      mutual: true,
      protocols: ['csma'],
    });
    check(
      60,
      fc.property(plans, (plan) => {
        const law = productFormLaw(
          blockingOf(plan),
          plan.links.map((link) => link.accessIntensity),
        );
        expectExact(analyze(plan).links, airtimesOf(law, plan.links.length), 1e-9, 1e-90);
      }),
    );
  });

  it('takes links that block the same others as one', () => {
    const intensities = Array.from({ length: 600 }, (_, k) => 1 + (k % 7));
    const plan = planOfLinks(intensities.map((accessIntensity, k) => ({ x: k / 100, accessIntensity })));
    const total = 1 + sum(intensities);
    expectExact(
      analyze(plan, { exactBudget: 1 }).links,
      intensities.map((intensity) => intensity / total),
      1e-12,
    );
  });
});

describe('any blocking', () => {
  it.each(readReference('product-form-plans'))(
    'matches the reference on $id',
    ({ plan, expect: expected, rel, abs }) => {
      const { links, productForm } = analyze(parsePlan(plan));
      expectExact(
        links,
        expected.links.map((link) => link.airtime),
        rel,
        abs,
      );
      expect(productForm).toMatchObject(expected.productForm);
    },
  );

  it('matches the balance equations, and lists exactly the one-way pairs', () => {
    const plans = explicitPlans({
      link: fc.record({ accessIntensity: fc.oneof(magnitudes(-1, 2), magnitudes(0, 1), fc.constant(0)) }),
      mostLinks: 7,
    });
    check(
      120,
      fc.property(plans, (plan) => {
        const blocks = blockingOf(plan);
        const { links, productForm } = analyze(plan);
        const law = chainLaw(
          blocks,
          plan.links.map((link) => link.accessIntensity),
        );
        expectExact(links, airtimesOf(law, links.length), 1e-8, 1e-11);
        const pairs = blocks.flatMap((row, i) =>
          row.flatMap((blocked, j) => (blocked && !blocks[j][i] ? `l${i} l${j}` : [])),
        );
        expect(productForm.oneWayPairs.map(({ blocker, blocked }) => `${blocker} ${blocked}`)).toEqual(pairs);
        expect(productForm.holds).toBe(pairs.length === 0);
        expect(links.map((link) => link.contenders)).toEqual(
          links.map((_, j) => blocks.filter((row) => row[j]).length),
        );
      }),
    );
  });

  /** Each sender hears only the one before it. */
  function oneWayLine(links) {
    const hears = links.slice(1).map((_, k) => [`s${k + 1}`, `s${k}`]);
    return planOfLinks(
      links.map((link) => ({ x: 0, ...link })),
      { hearing: { model: 'explicit', hears } },
    );
  }

  it('weighs frame lengths where there is no product form', () => {
    const plan = oneWayLine([54, 6, 54].map((rateMbps) => ({ accessIntensity: 4, radio: { rateMbps } })));
    // Data, SIFS, ACK and DIFS for 1,500 bytes.
    const law = chainLaw(blockingOf(plan), [4, 4, 4], [248 + 16 + 28 + 34, 2064 + 16 + 44 + 34, 248 + 16 + 28 + 34]);
    expectExact(analyze(plan).links, airtimesOf(law, 3), 1e-9);
  });

  it('solves 8,192 states by sweeps', () => {
    // No link affects those before it, so the first seven behave as they do alone.
    const links = Array.from({ length: 13 }, (_, k) => ({ accessIntensity: 2 + k }));
    const head = oneWayLine(links.slice(0, 7));
    const law = chainLaw(
      blockingOf(head),
      head.links.map((link) => link.accessIntensity),
    );
    expectExact(analyze(oneWayLine(links)).links.slice(0, 7), airtimesOf(law, 7), 1e-8);
  });
});
