import { expect, test } from 'vitest';
import { Senders } from '../../../src/core/models/sinr/senders';

/** The law of a pair in which the second waits for the first, by relaxing its chain. Bit k of a state is sender k. */
function lawOfPair(intensity, busyUs) {
  const rateOf = (state, sender) =>
    (state >> sender) & 1 ? 1 / busyUs[sender] : sender && state ? 0 : intensity[sender] / busyUs[sender];
  const law = [0.25, 0.25, 0.25, 0.25];
  for (let round = 0; round < 2000; round++)
    for (const state of law.keys()) {
      const inflow = law[state ^ 1] * rateOf(state ^ 1, 0) + law[state ^ 2] * rateOf(state ^ 2, 1);
      law[state] = inflow / (rateOf(state, 0) + rateOf(state, 1));
    }
  return law;
}

test.each([
  [300, 2000],
  [2000, 300],
])('a sender that defers one way is on the air as its chain says, with frames of %d and %d µs', (...busyUs) => {
  const intensity = [3, 5];
  const [idle, , onlySecond] = lawOfPair(intensity, busyUs);
  const senders = new Senders(2);
  senders.intensity.set(intensity);
  senders.busyUs.set(busyUs);
  senders.freeWithUs[1] = idle / (idle + onlySecond);
  expect(senders.onAirBeside(1, 0, true)).toBeCloseTo(onlySecond / (idle + onlySecond), 9);
});
