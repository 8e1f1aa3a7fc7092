import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { check, explicitPlans, magnitudes } from './arbitraries.js';
import { accessPoint, analyze, makePlan, planOfLinks, scatter, sum } from './plans.js';

/** The same network with new ids, and its nodes and links in the opposite order. */
function disguised(plan) {
  const rename = (id) => `x${[...id].reverse().join('')}`;
  return {
    ...plan,
    nodes: plan.nodes.map((node) => ({ ...node, id: rename(node.id) })).reverse(),
    links: plan.links
      .map((link) => ({ ...link, id: rename(link.id), from: rename(link.from), to: rename(link.to) }))
      .reverse(),
  };
}

function expectSameResults(links, others) {
  links.forEach((link, k) => {
    expect(others[k].method).toBe(link.method);
    expect(others[k].airtime).toBeCloseTo(link.airtime, 5);
    expect(others[k].throughputMbps).toBeCloseTo(link.throughputMbps, 4);
  });
}

describe('renaming and reordering', () => {
  const link = (random) => ({
    channel: random() < 0.8 ? '36' : '40',
    ...[{}, {}, { offeredMbps: 10 * random() }, { radio: { rateMbps: 12 } }, { accessIntensity: 3 }][
      Math.floor(5 * random())
    ],
  });

  it('change nothing in the model', () => {
    check(
      25,
      fc.property(fc.nat(), fc.constantFrom('csma', 'btma'), (seed, protocol) => {
        const plan = scatter({ count: 12, degree: 4, lengthM: 110, seed, link }, { protocol });
        expectSameResults(analyze(plan).links, analyze(disguised(plan)).links.reverse());
      }),
    );
  });

  it('change nothing in a simulated cluster', () => {
    const plan = scatter({ count: 5, degree: 4, lengthM: 95, seed: 3 }, { radio: { rtsCts: true } });
    const { links } = analyze(plan);
    expect(links.some(({ method }) => method === 'simulated')).toBe(true);
    expectSameResults(links, analyze(disguised(plan)).links.reverse());
  });
});

describe('equal links get equal shares', () => {
  const ring = (count, radiusM, fields, toCentre) =>
    planOfLinks(
      Array.from({ length: count }, (_, k) => {
        const [x, y] = [Math.cos, Math.sin].map((part) => radiusM * part((2 * Math.PI * k) / count));
        return { x, y, to: toCentre ? [0, 0] : [x, y] };
      }),
      fields,
    );

  it.each([
    ['in one room', ring(7, 10)],
    ['around a ring', ring(8, 110)],
    ['as hidden senders', ring(3, 90, {}, true)],
    ['as hidden senders with RTS/CTS', ring(3, 90, { radio: { rtsCts: true } }, true)],
  ])('%s', (_, plan) => {
    const { links } = analyze(plan);
    expect(links[0].throughputMbps).toBeGreaterThan(1);
    expectSameResults(
      links,
      links.map(() => links[0]),
    );
  });
});

describe('an access point', () => {
  const neighbour = planOfLinks([{ x: 50 }]);
  it.each([
    ['alone', { nodes: [], links: [] }, 'csma'],
    ['beside another link', neighbour, 'csma'],
    ['beside another link, under a busy tone', neighbour, 'btma'],
  ])('gets the same total from 20 clients as from one, %s', (_, others, protocol) => {
    const [one, twenty] = [1, 20].map((clients) => {
      const { nodes, links } = accessPoint(clients);
      const plan = makePlan({ protocol, nodes: [...nodes, ...others.nodes], links: [...links, ...others.links] });
      return analyze(plan).links.slice(0, clients);
    });
    expect(sum(twenty.map((link) => link.throughputMbps))).toBeCloseTo(one[0].throughputMbps, 3);
    expect(sum(twenty.map((link) => link.airtime))).toBeCloseTo(one[0].airtime, 4);
  });

  it('serves light clients in full, and the others equally from the rest', () => {
    const { nodes, links } = accessPoint(4);
    const loads = [1, 2, 100, undefined];
    const results = analyze(
      makePlan({ nodes, links: links.map((link, k) => ({ ...link, offeredMbps: loads[k] })) }),
    ).links;
    const rest = (results[0].aloneMbps - 3) / 2;
    [1, 2, rest, rest].forEach((mbps, k) => expect(results[k].throughputMbps).toBeCloseTo(mbps, 3));
  });
});

it.each([
  ['802.11n', [20, 40]],
  ['802.11ac', [20, 40, 80, 160]],
  ['802.11ax', [20, 40, 80, 160]],
])('a wider %s channel raises the throughput of a lone link', (standard, widths) => {
  const mbps = widths.map(
    (widthMhz) =>
      analyze(planOfLinks([{ x: 0, channel: '36' }], { radio: { standard, widthMhz, mcs: 4 } })).links[0]
        .throughputMbps,
  );
  mbps.slice(1).forEach((wider, k) => expect(wider).toBeGreaterThan(1.1 * mbps[k]));
});

it('any mix of settings gives finite results within their bounds', () => {
  const link = fc.record(
    {
      observed: fc.boolean(),
      offeredMbps: fc.oneof(magnitudes(-1, 2), fc.constantFrom(0, 1e-300, 1e9)),
      accessIntensity: fc.oneof(magnitudes(-1, 1), fc.constantFrom(0, 1e-300, 1e100, undefined, undefined, undefined)),
      radio: fc.constantFrom(
        { rateMbps: 6 },
        { payloadBytes: 1 },
        { standard: '802.11ac' },
        { standard: 'custom', cwMin: 1, cwMax: 1, attempts: 1 },
      ),
    },
    { requiredKeys: [] },
  );
  const plans = explicitPlans({ link: link.map((fields) => ({ observed: true, ...fields })), mostLinks: 7, nodes: 7 });
  check(
    150,
    fc.property(plans, (plan) => {
      const analysis = analyze(plan);
      expect(JSON.stringify(analysis.findings)).not.toMatch(/NaN|undefined|Infinity|–/);
      analysis.links.forEach((result, k) => {
        const { airtime, airtimeError, throughputMbps, rateMbps, aloneMbps } = result;
        expect(
          Object.values(result).filter((value) => typeof value === 'number' && !(value >= 0 && value < Infinity)),
        ).toEqual([]);
        expect(airtime).toBeLessThanOrEqual(1);
        expect(airtimeError > 0 && result.method === 'exact').toBe(false);
        expect(throughputMbps).toBeLessThanOrEqual(
          Math.min(plan.links[k].offeredMbps ?? Infinity, rateMbps, 1.02 * aloneMbps),
        );
      });
    }),
  );
});
