import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../../support/cases.js';
import { check, decimal, factorial, mean, range, run, scaled, total, whole } from './oracles.js';

const servers = fc.oneof(whole(1, 4), fc.constant('infinite'));
const busyAt = (present, count) => (count === 'infinite' ? present : Math.min(present, count));

describe('open-network', () => {
  const station = fc.record({ serviceTimeS: decimal(0.01, 0.1), servers, externalArrivalsPerS: decimal(0.01, 0.5) });

  test('agrees with iterating the traffic equations and summing each queue', () => {
    check(
      fc.array(station, { minLength: 1, maxLength: 4 }),
      fc.array(decimal(0, 0.2), { minLength: 16 }),
      (given, shares) => {
        const stations = given.map((each, k) => ({ ...each, id: `${k}` }));
        const routing = stations.flatMap((_, from) =>
          stations.map((__, to) => [`${from}`, `${to}`, shares[4 * from + to]]),
        );
        let rates = stations.map(() => 0);
        for (let round = 0; round < 300; round++)
          rates = stations.map((each, to) => each.externalArrivalsPerS + mean(rates, (from) => shares[4 * from + to]));
        const expected = stations.map((each, k) => {
          const weights = [1];
          for (let n = 1; n < 200; n++)
            weights.push((weights[n - 1] * rates[k] * each.serviceTimeS) / busyAt(n, each.servers));
          return { arrivalsPerS: rates[k], meanCustomers: mean(scaled(weights), (n) => n) };
        });
        expectClose(run('open-network', { stations, routing }).stations, expected);
      },
    );
  });

  const stations = [
    { id: 'a', serviceTimeS: 0.1, externalArrivalsPerS: 1 },
    { id: 'b', serviceTimeS: 2 },
  ];

  test('a station that nobody reaches takes its service time, and may be a trap', () => {
    expectClose(run('open-network', { stations, routing: [['b', 'b', 1]] }).stations[1], {
      arrivalsPerS: 0,
      responseTimeS: 2,
    });
  });

  test('a utilization of 1 but for rounding is overload', () => {
    const looped = { stations: [{ id: 'a', serviceTimeS: 0.3, externalArrivalsPerS: 1 }], routing: [['a', 'a', 0.7]] };
    expectClose(run('open-network', looped), { stable: false, overloaded: ['a'], responseTimeS: null });
  });

  test.each([
    [{ routing: range(10).map(() => ['a', 'a', 0.1]) }, /can never exit/],
    [
      {
        routing: [
          ['a', 'a', 0.6],
          ['a', 'b', 0.6],
        ],
      },
      /sum to 1.2/,
    ],
    [{ routing: [['a', 'c', 0.5]] }, /unknown station "c"/],
    [{ stations: [stations[1]] }, /no station has/],
  ])('refuses %j', (change, message) => {
    expect(() => run('open-network', { stations, ...change })).toThrow(message);
  });
});

describe('closed-network', () => {
  /** The total weight of all ways to place the customers, and the same weighted by each count. */
  function sumOverStates(stations, left) {
    if (stations.length === 0) return { weight: Number(left.every((count) => count === 0)), counts: [] };
    const [{ demands, servers: count }, ...rest] = stations;
    const sums = { weight: 0, counts: stations.map(() => [0, 0]) };
    for (const here of range(left[0] + 1).flatMap((a) => range(left[1] + 1).map((b) => [a, b]))) {
      let own = here.reduce((weight, n, k) => (weight * demands[k] ** n) / factorial(n), factorial(total(here)));
      for (let n = 1; n <= total(here); n++) own /= busyAt(n, count);
      const others = sumOverStates(rest, [left[0] - here[0], left[1] - here[1]]);
      sums.weight += own * others.weight;
      [here.map((n) => n * others.weight), ...others.counts].forEach((counts, station) =>
        counts.forEach((weighted, k) => (sums.counts[station][k] += own * weighted)),
      );
    }
    return sums;
  }

  const pair = (value) => fc.tuple(value, value);
  const station = fc.record({ serviceTimeS: pair(decimal(0.01, 2)), visits: pair(whole(0, 2)), servers });

  test('two classes agree with a sum over every state', () => {
    check(
      fc.array(station, { minLength: 1, maxLength: 3 }),
      pair(whole(0, 4)),
      pair(decimal(0.01, 3)),
      (given, counts, thinks) => {
        const all = [
          ...given.map((each) => ({ ...each, demands: each.visits.map((visits, k) => visits * each.serviceTimeS[k]) })),
          { demands: thinks, servers: 'infinite' },
        ];
        const sums = sumOverStates(all, counts);
        const result = run('closed-network', {
          stations: given.map((each, k) => ({ ...each, id: `${k}` })),
          classes: counts.map((population, k) => ({ id: `${k}`, population, thinkTimeS: thinks[k] })),
        });
        const expected = counts.map((count, k) => ({
          throughputPerS: count && sumOverStates(all, counts.with(k, count - 1)).weight / sums.weight,
          meanCustomers: given.map((_, at) => sums.counts[at][k] / sums.weight),
        }));
        expectClose(result.classes, expected);
      },
    );
  });

  test('mean values and convolution agree at 10,000 customers', () => {
    const stations = range(5).map((k) => ({ id: `${k}`, serviceTimeS: 1e-3 * (1 + k / 5000) }));
    const classes = [
      { id: 'all', population: 10_000, thinkTimeS: 5 },
      { id: 'none', population: 0 },
    ];
    expectClose(
      run('closed-network', { stations, classes }),
      run('closed-network', { stations, population: 10_000, thinkTimeS: 5 }),
      { rel: 1e-10 },
    );
  });

  test('many servers lose no customers', () => {
    const stations = [400, 300, 7].map((count, k) => ({ id: `${k}`, serviceTimeS: count, servers: count }));
    const result = run('closed-network', { stations, population: 3000 });
    expectClose(total(result.stations.map(({ meanCustomers }) => meanCustomers)), 3000, { rel: 1e-12 });
  });

  const stations = [
    { id: 'a', serviceTimeS: 1 },
    { id: 'b', serviceTimeS: 2 },
  ];
  const classes = (population) => range(4).map((k) => ({ id: `${k}`, population }));

  test.each([
    [{}, /exactly one of/],
    [{ population: 1, classes: classes(1) }, /exactly one of/],
    [
      {
        classes: classes(1),
        routing: [
          ['a', 'b', 1],
          ['b', 'a', 1],
        ],
      },
      /^routing/,
    ],
    [
      {
        population: 1,
        routing: [
          ['a', 'b', 1],
          ['b', 'b', 1],
        ],
      },
      /"b" never get to "a"/,
    ],
    [{ classes: classes(1), stations: [{ id: 'a', serviceTimeS: [1, 2] }] }, /or 4 for the classes/],
    [{ population: 1, stations: [{ id: 'a', serviceTimeS: 0 }] }, /takes no time/],
    [{ classes: classes(99) }, /100,000,000 possible populations/],
  ])('refuses %j', (change, message) => {
    expect(() => run('closed-network', { stations, ...change })).toThrow(message);
  });
});
