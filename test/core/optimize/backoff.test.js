import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { example } from '../../support/plans.js';
import { airtimesOf, blockingOf, chainLaw, productFormLaw } from '../contention/oracle.js';
import { accessPoint, makePlan, planOfLinks, scatter, sum } from '../contention/plans.js';
import { everyCombination, propose, runs, upTo } from './proposals.js';

/** 1,500 bytes at 54 Mbit/s hold the air for 326 µs, and a slot lasts 9. */
const intensityAt = (window) => 326 / ((9 * window) / 2);
const airtimesIn = ({ evaluation }) => evaluation.links.map(({ airtime }) => airtime);
const reach = (plan, request) => propose(plan, { goal: 'target-airtime', ...request });
const share = (plan, request) => propose(plan, { goal: 'fair-backoff', ...request });

/** `pairs` lists which sender hears which. */
function planOfPairs(count, pairs) {
  const links = upTo(count - 1);
  const hears = [
    ...links.flatMap((k) => [
      [`r${k}`, `s${k}`],
      [`s${k}`, `r${k}`],
    ]),
    ...pairs.map(([a, b]) => [`s${a}`, `s${b}`]),
  ];
  return planOfLinks(
    links.map((x) => ({ x })),
    { hearing: { model: 'explicit', hears } },
  );
}

const bothWays = (pairs) =>
  pairs.flatMap(([a, b]) => [
    [a, b],
    [b, a],
  ]);
const graphs = (count, isMutual) => {
  const pairs = [...everyCombination([upTo(count - 1), upTo(count - 1)])].filter(([a, b]) =>
    isMutual ? a < b : a !== b,
  );
  return fc.subarray(pairs, { minLength: 2 }).map((some) => {
    const plan = planOfPairs(count, isMutual ? bothWays(some) : some);
    const blocks = blockingOf(plan);
    return {
      plan,
      airtimesAt: (intensities) => airtimesOf((isMutual ? productFormLaw : chainLaw)(blocks, intensities), count),
    };
  });
};

describe('target airtimes', () => {
  test('in a chain of three follow the closed form, with the windows they mean', () => {
    const { plan, items, quality } = reach(example('flow-in-the-middle'), { airtime: 0.4 });
    // The ends need a / (1 - 2a), and the middle a (1 - a) / (1 - 2a)².
    expect(plan.links.map(({ accessIntensity }) => accessIntensity)).toEqual([2, 6, 2]);
    expect(items[1].after.windowSlots).toBeCloseTo(intensityAt(6), 9);
    expect(quality).toBe('reached');
  });

  test('are reached wherever some intensities give them, also under one-way blocking', () => {
    const logs = fc.array(fc.integer({ min: -4, max: 6 }), { minLength: 6, maxLength: 6 });
    fc.assert(
      fc.property(fc.oneof(graphs(6, true), graphs(4, false)), logs, ({ plan, airtimesAt }, exponents) => {
        const wanted = airtimesAt(plan.links.map((_, k) => Math.exp(exponents[k])));
        const proposal = reach(plan, { targets: wanted.map((airtime, k) => ({ link: `l${k}`, airtime })) });
        expect(proposal.unmet).toEqual([]);
        airtimesIn(proposal).forEach((airtime, k) => expect(airtime / wanted[k]).toBeCloseTo(1, 4));
      }),
      runs(25),
    );
  });

  test('that overbook a clique are refused by name, and the others are still met', () => {
    const plan = planOfPairs(
      4,
      bothWays([
        [0, 1],
        [1, 2],
        [0, 2],
        [2, 3],
      ]),
    );
    const proposal = reach(plan, { airtime: 0.4, targets: [{ link: 'l3', airtime: 0.2 }] });
    expect(proposal.unmet).toEqual(['l0', 'l1', 'l2']);
    expect(proposal.warnings[0]).toContain('l0, l1 and l2 take turns, but their targets add up to 120%');
    expect(proposal.after.leastShareOfTarget).toBeGreaterThan(0.99 / 1.2);
    expect(airtimesIn(proposal)[3]).toBeCloseTo(0.2, 5);
  });

  test('in a ring of five are feasible up to two fifths, though no clique is overbooked', () => {
    const ring = planOfPairs(5, bothWays(upTo(4).map((k) => [k, (k + 1) % 5])));
    const barely = reach(ring, { airtime: 0.399 });
    expect([barely.unmet, barely.warnings]).toEqual([[], [expect.stringContaining('less than one slot')]]);
    const beyond = reach(ring, { airtime: 0.41 });
    expect(beyond.summary).toBe('The targets are infeasible: 5 links fall short.');
    expect(beyond.warnings[0]).toContain('No order of turns');
    expect(Math.min(...airtimesIn(beyond))).toBeGreaterThan(0.39);
  });

  test('that only the smallest window rules out say so', () => {
    const { warnings, items } = reach(example('flow-in-the-middle'), { airtime: 0.45, leastWindow: 15 });
    expect(warnings[0]).toContain('need windows below 15 slots');
    expect(Math.min(...items.map(({ after }) => after.windowSlots))).toBeCloseTo(15, 4);
  });

  test('are reached among links that keep their own backoff', () => {
    const given = scatter({
      count: 12,
      degree: 6,
      seed: 2,
      link: (random) => (random() < 0.4 ? { offeredMbps: 3 } : {}),
    });
    const proposal = reach(given, { only: ['l0', 'l1'], airtime: 0.3 });
    for (const airtime of airtimesIn(proposal).slice(0, 2)) expect(airtime).toBeCloseTo(0.3, 3);
    expect(proposal.plan.links.slice(2)).toEqual(given.links.slice(2));
  });
});

describe('a fair share', () => {
  const SCORES = {
    'max-min': (airtimes) => Math.log(Math.min(...airtimes)),
    proportional: (airtimes) => sum(airtimes.map(Math.log)),
  };
  const GRID = upTo(6).map((step) => intensityAt(3) / 2 ** step);

  test.each(Object.keys(SCORES))('for %s is as good as the best on a grid of intensities', (objective) => {
    fc.assert(
      fc.property(fc.oneof(graphs(4, true), graphs(3, false)), ({ plan, airtimesAt }) => {
        const proposal = share(plan, { objective });
        const best = Math.max(
          ...[...everyCombination(plan.links.map(() => GRID))].map((each) => SCORES[objective](airtimesAt(each))),
        );
        expect(SCORES[objective](airtimesIn(proposal))).toBeGreaterThan(best - 0.002);
        for (const { after } of proposal.items) expect(after.windowSlots).toBeGreaterThan(2.9999);
      }),
      runs(10),
    );
  });

  test('nears the known limits in a chain of three as windows shrink', () => {
    const limits = { proportional: [2 / 3, 1 / 3, 2 / 3], 'max-min': [0.5, 0.5, 0.5] };
    for (const [objective, airtimes] of Object.entries(limits))
      airtimesIn(share(example('flow-in-the-middle'), { objective, leastWindow: 0.001 })).forEach((airtime, k) =>
        expect(airtime).toBeCloseTo(airtimes[k], 2),
      );
  });

  test.each(Object.keys(SCORES))('for %s gives a light link what it needs, and the rest to the others', (objective) => {
    const proposal = share(planOfLinks([{ x: 0, offeredMbps: 2 }, { x: 1 }, { x: 2 }]), { objective });
    const [light, ...others] = airtimesIn(proposal);
    expect(light).toBeCloseTo((2 * 326) / 12000, 4);
    for (const airtime of others) expect(airtime).toBeGreaterThan(0.46);
  });

  test("keeps the window of an access point's one radio within the limit", () => {
    const { items, plan } = share(makePlan(accessPoint(4)), { leastWindow: 7 });
    expect(sum(plan.links.map(({ accessIntensity }) => accessIntensity))).toBeCloseTo(intensityAt(7), 4);
    expect(items[0].after.windowSlots).toBeCloseTo(7, 4);
  });

  test('that is already in place is left alone', () => {
    const { plan } = share(example('flow-in-the-middle'));
    expect(share(plan)).toMatchObject({ plan, summary: 'The present backoff is as fair as any that was found.' });
  });

  test('for a selection does not starve the links outside it', () => {
    const airtimes = airtimesIn(
      share(example('flow-in-the-middle'), { objective: 'max-min', only: ['middle'], leastWindow: 1 }),
    );
    expect(airtimes[1]).toBeCloseTo(airtimes[0], 2);
  });
});
