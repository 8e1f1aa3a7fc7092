import { describe, expect, test } from 'vitest';
import { canSimulate, checkModel } from '../../../src/core/analysis/model-check';
import { CATALOG } from '../../../src/core/models/catalog';
import { runToEnd } from '../../../src/core/numeric/steps';

/** The estimate after some of the replications, which keeps the suite quick. */
function partly(id, input, replications = 6, seed = 1) {
  const steps = checkModel(id, input, { seed });
  return Array.from({ length: replications }, () => steps.next().value.partial).at(-1);
}
const rowOf = ({ rows }, key) => rows.find((row) => row.key === key);

/** Twice the 95% half-width, so that chance alone fails none of the many rows. */
function expectWithin({ key, simulated, error }, value, itsError = 0) {
  expect(Math.abs(simulated - value), key).toBeLessThanOrEqual(2 * Math.hypot(error, itsError));
  expect(error, key).toBeLessThan(0.2 * value);
}

const simulated = CATALOG.filter(({ id }) => canSimulate(id));

describe('exact models lie within the error', { timeout: 30_000 }, () => {
  const examples = simulated.filter(
    ({ id, method }) => (method === 'exact' && id !== 'slotted-aloha') || id === 'tree-access',
  );

  test.each([
    ...examples.map(({ id, example }) => [id, example]),
    ['slotted-aloha', { arrivalRate: 0.3, retryProbability: 0.03 }],
    ['multichannel-observe', { senders: 6, dataChannels: 2, observeStages: 3, whenBusy: 'queue' }],
    [
      'tree-access',
      {
        n: 30,
        erlangPhases: 4,
        arrivalRates: [0.5, 0.1],
        phaseTransitions: [
          [0.9, 0.1],
          [0.3, 0.7],
        ],
      },
    ],
    ['tree-capacity', { splitProbability: 0.7 }],
    ['extended-erlang-b', { load: 8, channels: 9, retryProbability: 0 }],
  ])('%s', (id, input) => {
    const { rows } = partly(id, input);
    expect(rows.length).toBeGreaterThan(1);
    for (const row of rows) expectWithin(row, row.predicted);
  });
});

describe('where the model is approximate, the simulator finds the true value', { timeout: 30_000 }, () => {
  test.each([
    ['mesh-broadcast', { meshSize: 8, arrivalRate: 0.008 }, 'meanDelaySlots', 81.31, 0],
    ['mesh-broadcast', { meshSize: 16, broadcastsPerRing: 4, arrivalRate: 0.003 }, 'meanDelaySlots', 197.7, 0.2],
    ['buffered-aloha', { users: 2, retryProbability: 0.5, arrivalProbability: 0.225 }, 'meanDelaySlots', 8.2399, 0],
    ['buffered-aloha', { users: 5, retryProbability: 0.2, arrivalProbability: 0.074 }, 'meanDelaySlots', 12.9, 0.05],
    [
      'loss-network',
      { resources: ['a', 'b'].map((id) => ({ id, channels: 10 })), routes: [{ id: 'r', load: 7, uses: ['a', 'b'] }] },
      'routes[0].blocking',
      0.078741,
      0,
    ],
  ])('%s %j', (id, input, key, value, error) => expectWithin(rowOf(partly(id, input), key), value, error));
});

test('an event too rare to see still has an error that covers it', { timeout: 30_000 }, () => {
  const result = runToEnd(checkModel('erlang-b', { load: 5, channels: 28 }));
  const { predicted, simulated: seen, error } = rowOf(result, 'blocking');
  expect([seen, error > predicted, error < 1e-5]).toEqual([0, true, true]);
  expect(result.note).toMatch(/^[\d,]+ calls in 20 independent runs/);
});

test('without calls there is no share to measure', () => {
  expect(rowOf(partly('erlang-b', { load: 0, channels: 2 }, 3), 'blocking')).toMatchObject({
    simulated: null,
    error: null,
  });
});

test('an unstable queue has no simulated wait', () => {
  const unstable = partly('erlang-c', { load: 5, channels: 4 }, 3);
  expect([rowOf(unstable, 'meanWaitS').simulated, unstable.note]).toEqual([null, expect.stringMatching(/unstable/)]);
});

test.each([
  ['erlang-c', { load: 29.99, channels: 30 }],
  ['extended-erlang-b', { load: 40, channels: 20, retryProbability: 0.9999 }],
])('%s says when its runs are too short', (id, input) => {
  expect(partly(id, input).note).toMatch(/too short/);
});

test('a seed repeats its result, and another does not', () => {
  const [first, again, other] = [7, 7, 8].map((seed) => partly('erlang-b', { load: 5, channels: 5 }, 3, seed).rows);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
});

test.each([
  ['erlang-b', { load: 1e6, channels: 1e6 }, /too large to simulate.*1,000,000/],
  ['tree-access', { n: 1e7, arrivalRate: 0.36 }, /too large to simulate/],
  ['markov-chain', {}, /has no simulator/],
  ['erlang-b', { load: -1, channels: 1 }, /^load/],
])('refuses %s with %j', (id, input, message) => {
  expect(() => checkModel(id, input).next()).toThrow(message);
});
