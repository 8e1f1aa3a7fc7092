import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { expectClose } from '../../support/cases.js';
import {
  binomial,
  check,
  decimal,
  factorial,
  fallingRoot,
  limit,
  mean,
  range,
  run,
  total,
  whole,
  zeros,
} from './oracles.js';

describe('bianchi', () => {
  test("meets the paper's closed form, which a high retry limit approaches", () => {
    check(whole(2, 200), whole(1, 6), whole(0, 6), (stations, power, m) => {
      const W = 2 ** power;
      const cell = { stations, cwMin: W - 1, cwMax: W * 2 ** m - 1 };
      const { attemptProbability: tau, collisionProbability: p } = run('bianchi', cell);
      expectClose(p, 1 - (1 - tau) ** (stations - 1));
      expectClose(tau, (2 * (1 - 2 * p)) / ((1 - 2 * p) * (W + 1) + p * W * (1 - (2 * p) ** m)));
      expectClose(run('bianchi', { ...cell, retryLimit: 1e12 }).attemptProbability, tau);
    });
  });

  test('sums the stages up to a retry limit, with a window that is no power of two', () => {
    check(whole(1, 60), whole(0, 12), whole(1, 40), (stations, retryLimit, cwMin) => {
      const result = run('bianchi', { stations, retryLimit, cwMin, cwMax: 100 });
      const reached = range(retryLimit + 1).map((stage) => result.collisionProbability ** stage);
      expectClose(result, {
        attemptProbability:
          total(reached) / mean(reached, (stage) => (Math.min(2 ** stage * (cwMin + 1), 101) + 1) / 2),
        dropProbability: result.collisionProbability ** (retryLimit + 1),
      });
    });
  });
});

describe('slotted-aloha', () => {
  test('agrees with the full matrix', () => {
    check(whole(2, 12), decimal(0.01, 3), decimal(0.01, 0.8), (nodes, arrivalRate, p) => {
      const q = 1 - Math.exp(-arrivalRate / nodes);
      const [matrix, successes] = [zeros(nodes + 1), range(nodes + 1).fill(0)];
      for (const n of range(nodes + 1))
        for (const fresh of range(nodes - n + 1))
          for (const retries of range(n + 1)) {
            const chance = binomial(fresh, nodes - n, q) * binomial(retries, n, p);
            matrix[n][n + fresh - (fresh + retries === 1)] += chance;
            if (fresh + retries === 1) successes[n] += chance;
          }
      const law = limit(matrix);
      const drift = (n) => (nodes - n) * q - successes[n];
      expectClose(run('slotted-aloha', { nodes, arrivalRate, retryProbability: p }), {
        throughput: mean(law, (n) => successes[n]),
        meanBacklog: mean(law, (n) => n),
        stableBacklogs: range(nodes + 1).filter((n) => n > 0 && drift(n - 1) > 0 && drift(n) <= 0),
      });
    });
  });

  test('carries what the nodes that are not backlogged offer, however many there are', () => {
    for (const [nodes, arrivalRate, retryProbability] of [
      [3000, 0.36, 0.0006],
      [1000, 40, 0.001],
      [2000, 0.3, 0.003],
    ]) {
      const { throughput, meanBacklog } = run('slotted-aloha', { nodes, arrivalRate, retryProbability });
      expectClose(throughput, (nodes - meanBacklog) * -Math.expm1(-arrivalRate / nodes));
    }
  });

  test('warns when bistable, and says why a delay has no value', () => {
    expect(run('slotted-aloha', { arrivalRate: 0.2, retryProbability: 0.12 }).warning).toMatch(/bistable/);
    const jammed = run('slotted-aloha', { nodes: 500, arrivalRate: 0.1, retryProbability: 0.9 });
    expect(jammed).toMatchObject({ throughput: 0, meanBacklog: 500, meanDelaySlots: null, reason: expect.any(String) });
  });
});

describe('buffered-aloha', () => {
  function clearChances(users, sigma, p, e) {
    const states = [0, 1].flatMap((a) => range(users + 1 - a).map((b) => [a, b]));
    const at = (a, b) => a * (users + 1) + b;
    const matrix = zeros(states.length);
    for (const [a, b] of states) {
      const row = matrix[at(a, b)];
      const u = (j) => binomial(j, users - a - b, sigma);
      const [z, o] = [binomial(0, b, p), binomial(1, b, p)];
      for (let j = 1; j <= users - a - b; j++) row[at(0, a + b + j)] += u(j) * (a === 0 && j === 1 ? 1 - z : 1);
      if (a) [row[at(0, b)], row[at(0, b + 1)]] = [u(0) * z * e, u(0) * (1 - z)];
      else if (b) [row[at(0, b - 1)], row[at(1, b - 1)]] = [u(0) * o * e, u(0) * o * (1 - e)];
    }
    const law = limit(matrix);
    const E = (f) => mean(law, (k) => f(...states[k], users - total(states[k])));
    const g = (b, i) => (1 - p) ** b * (1 - sigma) ** i;
    return {
      idle: E((a, b, i) => (1 - a) * i * g(b, i)) / (1 - sigma) / E((a, b, i) => i),
      active: E((a, b, i) => a * g(b, i)) / E((a) => a),
      blocked: E((a, b, i) => (1 - a) * b * g(b, i)) / (1 - p) / E((a, b) => b),
    };
  }

  test.each([
    [2, 0.9, 0.99],
    [3, 0.01, 0.999],
    [4, 0.5, 0.01],
    [5, 0.2, 0.7],
    [6, 0.7, 0.95],
  ])('agrees with the chain on active and blocked users, for %i users, retry %d and load %d', (users, p, load) => {
    const w = (1 - p) ** (users - 1);
    const sigma = (load * p * w) / (1 - w + users * p * w);
    const service = ({ active, blocked }) => sigma * active + (1 - sigma) * p * blocked;
    const e = fallingRoot(0, 1, (guess) => 1 - sigma / service(clearChances(users, sigma, p, guess)) - guess);
    const clear = clearChances(users, sigma, p, e);
    const idleProbability = (service(clear) - sigma) / (service(clear) - sigma * clear.idle);
    const result = run('buffered-aloha', { users, arrivalProbability: sigma, retryProbability: p });
    expectClose(
      result,
      { clearProbability: clear, idleProbability, meanQueue: ((1 - idleProbability) * (1 - sigma)) / e },
      { rel: 1e-8 },
    );
    expect('warning' in result).toBe(load > 0.6);
  });

  test('a load at capacity is unstable', () => {
    const result = run('buffered-aloha', { users: 2, arrivalProbability: 0.25, retryProbability: 0.5 });
    expect(result).toMatchObject({ stable: false, clearProbability: null, reason: expect.any(String) });
  });
});

describe('mesh-broadcast', () => {
  test('its service probability is a fixed point of the full matrix', () => {
    check(
      whole(2, 12),
      whole(1, 12),
      decimal(0.01, 0.99),
      fc.constantFrom('tagged', 'counts'),
      (N, most, load, method) => {
        const d = Math.min(N, most);
        const a = (load * d) / N;
        const result = run('mesh-broadcast', {
          meshSize: N,
          broadcastsPerRing: d,
          arrivalRate: a / (d + 1) / (N - 1),
          method,
        });
        const fills = 1 - Math.exp(-a);
        const empties = ((1 - a / result.serviceProbability) * fills) / a;
        const matrix = zeros(N + 1);
        for (const i of range(N + 1))
          for (const u of range(Math.min(i, d) + 1))
            for (const v of range(N - i + 1))
              matrix[i][i - u + v] += binomial(u, Math.min(i, d), empties) * binomial(v, N - i, fills);
        const law = limit(matrix);
        const tagged = mean(law, (i) => Math.min(i, d)) / mean(law, (i) => i);
        const counts = mean(law, (i) => i && Math.min(1, d / i)) / (1 - law[0]);
        expectClose(result.serviceProbability, { tagged, counts }[method]);
      },
    );
  });

  test('warns near capacity', () => {
    const warningAt = (arrivalRate) => run('mesh-broadcast', { meshSize: 8, arrivalRate }).warning;
    expect([warningAt(0.005), warningAt(0.008)]).toEqual([undefined, expect.stringMatching(/optimistic/)]);
  });
});

describe('the tree algorithm', () => {
  /** The chance of a success in each of the first slots, by carrying the law of the whole stack forward. */
  function throughputs(slots, { arrivalRates, phaseTransitions, splitProbability, truncation, initialPackets }) {
    let law = new Map([[`0,${initialPackets}`, 1]]);
    return range(slots).map(() => {
      const next = new Map();
      let success = 0;
      for (const [key, chance] of law) {
        const [phase, senders, ...stack] = key.split(',').map(Number);
        if (senders === 1) success += chance;
        const splits =
          senders < 2
            ? [[1, stack[0] ?? 0, stack.slice(1)]]
            : range(senders + 1).map((first) => [
                binomial(first, senders, splitProbability),
                first,
                [senders - first, ...stack],
              ]);
        for (const [split, first, rest] of splits)
          for (const arrivals of range(18))
            phaseTransitions[phase].forEach((move, to) => {
              const poisson = (Math.exp(-arrivalRates[phase]) * arrivalRates[phase] ** arrivals) / factorial(arrivals);
              const state = [to, Math.min(first + arrivals, truncation), ...rest].join();
              next.set(state, (next.get(state) ?? 0) + chance * split * poisson * move);
            });
      }
      law = next;
      return success;
    });
  }

  test.each([
    {
      arrivalRates: [0.7, 0],
      phaseTransitions: [
        [0, 1],
        [1, 0],
      ],
      splitProbability: 0.3,
      truncation: 3,
      initialPackets: 3,
    },
    {
      arrivalRates: [0.1, 0.9, 0.4],
      phaseTransitions: [
        [0.5, 0.5, 0],
        [0, 0.2, 0.8],
        [0.3, 0.3, 0.4],
      ],
      splitProbability: 0.8,
      truncation: 2,
      initialPackets: 1,
    },
  ])('the first slots agree with the law of the whole stack', (channel) => {
    expectClose(
      range(5).map((k) => run('tree-access', { ...channel, n: k + 1 }).throughput),
      throughputs(5, channel),
      { abs: 1e-300 },
    );
  });

  test('Erlang phases average the exact results over a negative binomial', () => {
    const channel = { arrivalRate: 0.3, truncation: 4, initialPackets: 2 };
    const exact = range(30).map((k) => run('tree-access', { ...channel, n: k + 1 }));
    const law = exact.map((_, k) => 0.8 * binomial(3, k, 0.8));
    const expected = ['throughput', 'meanSlotsToSuccess', 'meanSlotsToCollision'].map((key) => [
      key,
      mean(law, (k) => exact[k][key]),
    ]);
    expectClose(run('tree-access', { ...channel, n: 5, erlangPhases: 4 }), Object.fromEntries(expected));
  });

  test('rare collisions and rare successes keep their digits', () => {
    expectClose(run('tree-access', { n: 1, arrivalRate: 1e-30 }), {
      meanSlotsToSuccess: 1e30,
      meanSlotsToCollision: 2e60,
    });
    // With two senders in every slot, a success needs one to be sent alone with no arrival, or none with one arrival.
    const jammed = run('tree-access', { n: 1, arrivalRate: 100, truncation: 2 });
    expectClose(jammed.meanSlotsToSuccess, 1 / (Math.exp(-100) * (0.5 + 0.25 * 100)), { rel: 1e-6 });
  });

  test('says when rounding has spoilt a result', () => {
    expect(run('tree-access', { n: 1e7, arrivalRate: 0.365 }).converged).toBe(true);
    expect(run('tree-access', { n: 1e12, arrivalRate: 0.365 })).toMatchObject({
      converged: false,
      warning: expect.any(String),
    });
  });

  test.each([0.5, 0.2, 0.01])(
    'the capacity at split %d is where the long-run throughput leaves the load',
    (splitProbability) => {
      const { maxThroughput } = run('tree-capacity', { splitProbability });
      const carriedShare = (load) =>
        run('tree-access', {
          splitProbability,
          arrivalRate: load * maxThroughput,
          n: 1e9,
          erlangPhases: 5,
          truncation: 28,
        }).throughput /
        load /
        maxThroughput;
      expectClose(carriedShare(0.999), 1, { rel: 1e-6 });
      expect(carriedShare(1.001)).toBeLessThan(0.9999);
      expectClose(run('tree-capacity', { splitProbability: 1 - splitProbability }).maxThroughput, maxThroughput);
    },
  );

  test.each([
    [{}, /give either/],
    [{ arrivalRate: 1, arrivalRates: [1], phaseTransitions: [[1]] }, /give either/],
    [{ arrivalRates: [0], phaseTransitions: [[1]] }, /not all be 0/],
    [{ arrivalRates: [1, 0] }, /2 rows of 2/],
    [
      {
        arrivalRates: [1, 0],
        phaseTransitions: [
          [0.5, 0.4],
          [0, 1],
        ],
      },
      /must sum to 1/,
    ],
    [
      {
        arrivalRates: [1, 0],
        phaseTransitions: [
          [0.5, 0.5],
          [0, 1],
        ],
      },
      /phase 2 never leads to phase 1/,
    ],
    [{ arrivalRate: 1, initialPackets: 16 }, /^initialPackets/],
    [{ arrivalRate: 1, n: 1e6, erlangPhases: 1e6 }, /1,000,000 Erlang phases/],
  ])('refuses %j', (change, message) => {
    expect(() => run('tree-access', { n: 5, ...change })).toThrow(message);
  });
});
