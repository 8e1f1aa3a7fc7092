import { describe, expect, it } from 'vitest';
import { analyzeLinks } from '../../../src/core/analysis/links/analyze-links';
import { InputError } from '../../../src/core/input/input-error';
import { accessPoint, analyze, makePlan, planOfLinks, referenceLayout, sum } from './plans.js';

/** 1,500 bytes at 54 Mbit/s: data, SIFS, ACK and DIFS take 326 µs, and the mean backoff 67.5 µs. */
const BUSY_MBPS = 12_000 / 326;
const ALONE_MBPS = 12_000 / 393.5;

describe('edge cases', () => {
  it('an empty plan has product form and nothing else', () => {
    expect(analyze(makePlan({ nodes: [] }))).toMatchObject({ links: [], findings: [], productForm: { holds: true } });
  });

  it.each([{ offeredMbps: 0 }, { accessIntensity: 0 }])(
    'a link with %o is silent, and separates its neighbours',
    (silent) => {
      const { links, findings } = analyze(planOfLinks([{ x: 0 }, { x: 80, ...silent }, { x: 160 }]));
      expect(links[1]).toMatchObject({ airtime: 0, throughputMbps: 0, method: 'exact', contenders: 2 });
      expect(links[0].throughputMbps).toBeCloseTo(ALONE_MBPS, 6);
      expect(findings).toEqual([]);
    },
  );

  it('a fixed intensity sets the airtime whatever the load, and the load caps the Mbit/s', () => {
    const { links } = analyze(
      planOfLinks([0, 2, 100].map((offeredMbps) => ({ x: 0, accessIntensity: 3, offeredMbps }))),
    );
    for (const { airtime } of links) expect(airtime).toBeCloseTo(0.3, 12);
    [0, 2, 0.3 * BUSY_MBPS].forEach((mbps, k) => expect(links[k].throughputMbps).toBeCloseTo(mbps, 9));
  });

  it('a fixed intensity keeps its value beside a derived one', () => {
    const { links } = analyze(planOfLinks([{ x: 0, accessIntensity: 2 }, { x: 10 }]));
    expect(links[0].airtime).toBeCloseTo(2 / (1 + 2 + 326 / 67.5), 9);
  });

  it('a huge intensity takes all the air', () => {
    const { links } = analyze(
      planOfLinks([
        { x: 0, accessIntensity: 1e100 },
        { x: 10, offeredMbps: 1 },
      ]),
    );
    expect(links[0].throughputMbps).toBeCloseTo(BUSY_MBPS, 9);
    expect(links[1].throughputMbps).toBeLessThan(1e-90);
  });

  it('a link out of range delivers nothing, and backs off but still contends', () => {
    const { links } = analyze(planOfLinks([{ x: 0, to: [0, 500] }, { x: 10 }]));
    expect(links[0]).toMatchObject({ throughputMbps: 0, aloneMbps: 0 });
    expect(links[0].airtime).toBeGreaterThan(0.01);
    expect(links[1].throughputMbps).toBeLessThan(0.99 * ALONE_MBPS);
    expect(links[1].throughputMbps).toBeGreaterThan(0.9 * ALONE_MBPS);
  });

  it('a radio with 2,000 links is one contender', () => {
    const { links } = analyze(makePlan(accessPoint(2000)), { exactBudget: 1 });
    expect(links[0]).toMatchObject({ method: 'exact', contenders: 1999 });
    expect(sum(links.map((link) => link.throughputMbps))).toBeCloseTo(ALONE_MBPS, 4);
  });

  it('refuses more hidden pairs than fit in memory', () => {
    const clients = Array.from({ length: 1500 }, (_, k) => `c${k}`);
    const plan = makePlan({
      hearing: { model: 'explicit', hears: [] },
      nodes: ['hub', ...clients].map((id) => ({ id, x: 0, y: 0 })),
      links: clients.map((id) => ({ id, from: id, to: 'hub', observed: true })),
    });
    expect(() => analyze(plan)).toThrow(
      new InputError(
        'links',
        'more than 2,000,000 pairs of links are hidden from each other; use more channels, or split the plan',
      ),
    );
  });
});

it('long work pauses often, with progress that never goes back', () => {
  const fractions = [...analyzeLinks(referenceLayout('city-10000').plan)].map(({ fraction }) => fraction);
  expect(fractions.length).toBeGreaterThan(3);
  expect(fractions).toEqual([...fractions].sort((a, b) => a - b));
  expect(fractions.at(-1)).toBeLessThanOrEqual(1);
});
