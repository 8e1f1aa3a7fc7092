import fc from 'fast-check';
import { expect, test } from 'vitest';
import { channelsForTarget, erlangB, loadForTarget } from '../../../src/core/models/teletraffic/erlang-formula';
import { stationaryLaw } from '../../../src/core/numeric/gth';
import { expectClose } from '../../support/cases.js';
import { check, factorial, run } from './oracles.js';

const loads = fc.integer({ min: 1, max: 30_000 }).map((hundredths) => hundredths / 100);
const channelCounts = fc.integer({ min: 1, max: 60 });

function textbookErlangB(load, channels) {
  let blocking = 1;
  for (let k = 1; k <= channels; k++) blocking = (load * blocking) / (k + load * blocking);
  return blocking;
}

test('the series for Erlang B agrees with the textbook recursion', () => {
  check(loads, channelCounts, (load, channels) =>
    expectClose(erlangB(load, channels).blocked, textbookErlangB(load, channels)),
  );
});

test('the channels needed are the fewest that meet the target, and the load limit meets it exactly', () => {
  check(loads, fc.constantFrom(1e-6, 0.01, 0.2, 0.95), (load, target) => {
    const channels = channelsForTarget(load, target);
    expect(textbookErlangB(load, channels)).toBeLessThanOrEqual(target * (1 + 1e-12));
    expect(textbookErlangB(load, channels - 1)).toBeGreaterThan(target);
    expectClose(textbookErlangB(loadForTarget(channels, target), channels), target);
  });
});

test('the richer models reduce to Erlang B', () => {
  check(loads, channelCounts, (load, channels) => {
    const blocking = textbookErlangB(load, channels);
    expectClose(
      run('guard-channel', { channels, guardChannels: 0, newLoad: load, handoverLoad: 0 }).newBlocking,
      blocking,
    );
    expectClose(run('extended-erlang-b', { channels, load, retryProbability: 0 }).blocking, blocking);
    expectClose(
      run('kaufman-roberts', { channels: 3 * channels, classes: [{ id: 'a', load, channelsPerCall: 3 }] }).classes[0]
        .blocking,
      blocking,
    );
    expectClose(run('engset', { channels, load, sources: 1e12 }).callCongestion, blocking, { rel: 1e-6 });
    const network = { resources: [{ id: 'a', channels }], routes: [{ id: 'r', load, uses: ['a'] }] };
    expectClose(run('loss-network', network).routes[0].blocking, blocking);
  });
});

test('multi-rate blocking equals a sum over every state', () => {
  check(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 1, max: 6 }), loads, (channels, width, load) => {
    let [all, blocked] = [0, 0];
    for (let wide = 0; wide * width <= channels; wide++)
      for (let narrow = 0; narrow + wide * width <= channels; narrow++) {
        const weight = ((load ** wide / factorial(wide)) * 2 ** narrow) / factorial(narrow);
        all += weight;
        if (narrow + (wide + 1) * width > channels) blocked += weight;
      }
    const classes = [
      { id: 'wide', load, channelsPerCall: width },
      { id: 'narrow', load: 2 },
    ];
    expectClose(run('kaufman-roberts', { channels, classes }).classes[0].blocking, blocked / all);
  });
});

test('with a channel for every sender, stalling and queueing are one system', () => {
  check(
    fc.integer({ min: 1, max: 6 }),
    fc.integer({ min: 1, max: 3 }),
    loads,
    (senders, observeStages, observeSlots) => {
      const cycle = { senders, dataChannels: senders, observeStages, observeSlots };
      expectClose(run('multichannel-observe', cycle), run('multichannel-observe', { ...cycle, whenBusy: 'queue' }));
    },
  );
});

test('a stationary law that spans 600 decades keeps its digits', () => {
  const transitions = Array.from({ length: 60 }, (_, k) => [
    [k, k + 1, 1e10],
    [k + 1, k, 1],
  ]).flat();
  expectClose(stationaryLaw(61, transitions)[35], 1e-250);
});
