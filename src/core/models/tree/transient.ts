import { sum } from '../../numeric/distribution';
import { MarkedSlots, type BySlot } from './marked-slots';
import { SplitRule, type TreeChannel } from './split-rule';

export interface TreeQuestion extends TreeChannel {
  n: number;
  erlangPhases: number;
  initialPackets: number;
}

const ALL_SLOTS: BySlot = [1, 1, 1];
const SUCCESSES: BySlot = [0, 1, 0];
const COLLISIONS: BySlot = [0, 0, 1];
const USUAL_NEWTON_STEPS = 15;

/** Rough inner-loop steps for one of the three answers. */
export function transientSteps({ arrivalRates, truncation, erlangPhases }: TreeQuestion): number {
  const phases = arrivalRates.length;
  const unknowns = truncation * phases ** 2;
  const newton = USUAL_NEWTON_STEPS * (unknowns ** 3 / 3 + 4 * truncation ** 3 * phases ** 4);
  const products = (truncation ** 2 / 2) * (phases ** 3 + phases ** 2) * (erlangPhases / 2 + 60);
  return newton + erlangPhases * (products + unknowns ** 2);
}

/** Entry k is the throughput around slot (k + 1) × n / erlangPhases, so the last is that in slot n. */
export function throughputUpTo(question: TreeQuestion): { throughputs: Float64Array; error: number } {
  const { n, erlangPhases, initialPackets } = question;
  const chance = erlangPhases / n;
  const slots = new MarkedSlots(new SplitRule(question), ALL_SLOTS, chance, erlangPhases);
  return {
    throughputs: slots.earnedByCount(SUCCESSES, initialPackets).map((successes) => chance * successes),
    error: slots.error * erlangPhases,
  };
}

/** The mean number of the slot that holds the n-th success or collision. Not finite if it practically never comes. */
export function meanSlotsTo(event: 'success' | 'collision', question: TreeQuestion): { slots: number; error: number } {
  const { n, erlangPhases, initialPackets } = question;
  if (n === 1 && initialPackets > 0 && (initialPackets === 1) === (event === 'success')) return { slots: 1, error: 0 };
  const marked = event === 'success' ? SUCCESSES : COLLISIONS;
  const slots = new MarkedSlots(new SplitRule(question), marked, erlangPhases / n, erlangPhases);
  return { slots: sum(slots.earnedByCount(ALL_SLOTS, initialPackets)), error: slots.error * erlangPhases };
}
