import { expect, test } from 'vitest';
import { expectClose } from '../../support/cases.js';
import { check, decimal, mean, range, run, scaled, total, whole } from './oracles.js';

/** The chance of being answered within `time` with 0, 1, 2, … callers ahead, by uniformizing the caller's progress. */
function answeredWithin(time, places, channels, giveUpRate) {
  const pace = channels + places * giveUpRate;
  let after = range(places).map(() => 0);
  const chances = [...after];
  for (let jumps = 1, weight = Math.exp(-pace * time); jumps < 100 + 3 * pace * time; jumps++) {
    const before = after;
    after = before.map((own, ahead) => {
      const forward = channels + ahead * giveUpRate;
      return (forward * (before[ahead - 1] ?? 1) + (pace - forward - giveUpRate) * own) / pace;
    });
    weight *= (pace * time) / jumps;
    after.forEach((chance, ahead) => (chances[ahead] += weight * chance));
  }
  return chances;
}

test('agrees with the birth-death chain, and with following one caller', () => {
  check(decimal(0.01, 20), whole(1, 12), decimal(0.3, 3), decimal(0, 0.5), (load, channels, patience, target) => {
    const weights = [1];
    for (let k = 1; k < 200; k++)
      weights.push((weights[k - 1] * load) / (Math.min(k, channels) + Math.max(0, k - channels) / patience));
    const law = scaled(weights);
    const queue = mean(law, (k) => Math.max(0, k - channels));
    const inTime = answeredWithin(target, 200, channels, 1 / patience);
    expectClose(
      run('erlang-a', { load, channels, holdingTimeS: 60, patienceS: 60 * patience, targetWaitS: 60 * target }),
      {
        waitProbability: total(law.slice(channels)),
        meanQueueLength: queue,
        abandonProbability: queue / patience / load,
        meanWaitS: (60 * queue) / load,
        carried: mean(law, (k) => Math.min(k, channels)),
        serviceLevel: mean(law, (k) => inTime[k - channels] ?? 1),
      },
    );
  });
});

test('endless patience gives Erlang C, and none gives Erlang B', () => {
  const cell = { load: 99_000, channels: 100_000 };
  const { stable, ...waiting } = run('erlang-c', cell);
  expect(stable).toBe(true);
  expectClose(run('erlang-a', { ...cell, patienceS: 1e14 }), waiting, { rel: 1e-8 });
  expectClose(run('erlang-a', { ...cell, patienceS: 1e-14 }).abandonProbability, run('erlang-b', cell).blocking, {
    rel: 1e-8,
  });
});

test('in deep overload the channels are full and the rest give up', () => {
  expectClose(
    run('erlang-a', { load: 1e12, channels: 10 }),
    { carried: 10, abandonProbability: 1 - 1e-11, serviceLevel: 0 },
    { rel: 1e-13 },
  );
});
