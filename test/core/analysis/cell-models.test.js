import { describe, expect, test } from 'vitest';
import { evaluate } from '../../../src/core/analysis/evaluate';
import { emptyPlan, parsePlan } from '../../../src/core/plan/parse';
import { expectClose, referenceCases } from '../../support/cases.js';

const planWith = (cell) =>
  parsePlan({ ...emptyPlan(), nodes: [{ id: 'n', x: 0, y: 0 }], cells: [{ id: 'c', node: 'n', ...cell }] });
const resultOf = (cell) => evaluate(planWith(cell)).cells[0];
const expected = (model, isWanted) =>
  referenceCases('teletraffic').find((each) => each.model === model && isWanted(each.input)).expect;

const CELLS = [
  [
    { model: 'engset', channels: 12, offeredErlangs: 8, sources: 60 },
    expected('engset', ({ sources }) => sources === 60).callCongestion,
  ],
  [
    { model: 'retries', channels: 20, offeredErlangs: 18 },
    expected('extended-erlang-b', ({ load }) => load === 18).blocking,
  ],
  [
    { model: 'guard-channels', channels: 20, offeredErlangs: 14, guardChannels: 2, handoverShare: 4 / 14 },
    expected('guard-channel', ({ guardChannels }) => guardChannels === 2).newBlocking,
  ],
  [
    { model: 'queueing', channels: 30, offeredErlangs: 25, holdingTimeS: 240, targetWaitS: 15 },
    1 - expected('erlang-c', ({ load }) => load === 25).serviceLevel,
  ],
  // Callers with next to no patience make a loss system: Erlang B for 12 erlangs on 20 channels.
  [{ model: 'queueing', channels: 20, offeredErlangs: 12, patienceS: 1e-6 }, 0.0097956394],
  [
    {
      model: 'multi-rate',
      channels: 30,
      offeredErlangs: 14,
      classes: [
        { id: 'voice', share: 6, channelsPerCall: 1 },
        { id: 'video', share: 1, channelsPerCall: 4 },
      ],
    },
    expected('kaufman-roberts', ({ channels }) => channels === 30).classes[1].blocking,
  ],
];

describe.each(CELLS)('%j', (cell, blocking) => {
  const result = resultOf(cell);

  test('blocks as the reference says', () => expectClose(result.blocking, blocking, { rel: 1e-6 }));

  test('needs exactly the channels it says', () => {
    const meetsTarget = (channels) => resultOf({ ...cell, channels }).blocking <= 0.01;
    expect([meetsTarget(result.channelsNeeded - 1), meetsTarget(result.channelsNeeded)]).toEqual([false, true]);
  });

  test('is at its target once its headroom is used', () => {
    expectClose(resultOf({ ...cell, offeredErlangs: cell.offeredErlangs + result.headroomErlangs }).blocking, 0.01, {
      rel: 1e-6,
    });
  });

  test('has an answer without channels and without traffic', () => {
    expect(resultOf({ ...cell, channels: 0 })).toMatchObject({ blocking: 1, headroomErlangs: -cell.offeredErlangs });
    expect(resultOf({ ...cell, offeredErlangs: 0 })).toMatchObject({ blocking: 0, channelsNeeded: 0 });
  });
});

test('an overloaded queue is a finding that gives the reason', () => {
  const { cells, findings } = evaluate(planWith({ model: 'queueing', channels: 10, offeredErlangs: 12 }));
  expect(cells[0]).toMatchObject({ blocking: 1, details: [{ key: 'meanWaitS', value: null }] });
  expect(findings[0].cause).toContain('without limit');
});

test.each([
  [{ model: 'engset' }, 'cells[0] ("c").sources: is missing'],
  [{ model: 'engset', sources: 5 }, '5 callers cannot offer 8 Erl'],
  [{ model: 'multi-rate' }, 'cells[0] ("c").classes: is missing'],
])('%j is refused', (fields, message) => {
  expect(() => planWith({ channels: 10, offeredErlangs: 8, ...fields })).toThrow(message);
});
