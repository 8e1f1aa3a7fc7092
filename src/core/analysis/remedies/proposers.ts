import type { FindingKind } from '../results';
import type { Proposer } from './candidate';
import { coverGap, moreChannels, widerBackhaul } from './for-cells';
import { joinTheParts, relieveBottleneck } from './for-demands';
import { anotherProtocol } from './for-groups';
import { anotherChannel, bringIntoRange, reserveOrMove } from './for-links';

/** For each kind of finding, changes worth trying, the least drastic first. */
export const PROPOSERS: Partial<Record<FindingKind, Proposer>> = {
  'starved-link': anotherChannel,
  'long-starvation': anotherChannel,
  'one-way-blocking': anotherChannel,
  'hidden-sender': reserveOrMove,
  'out-of-range': bringIntoRange,
  'unheard-receiver': bringIntoRange,
  'cell-over-target': moreChannels,
  'backhaul-congested': widerBackhaul,
  'uncovered-traffic': coverGap,
  'group-overloaded': anotherProtocol,
  'no-path': joinTheParts,
  'demand-short': relieveBottleneck,
};
