import { activePlan } from '../../plan/active';
import { isRouted } from '../demands/list-demands';
import type { EvaluatedPlan } from '../compare';
import type { Finding, FindingKind } from '../results';
import type { Lever, Proposer, RemedyOptions } from './candidate';
import { coverGap, followSchedule, moreChannels, widerBackhaul } from './for-cells';
import { joinTheParts, relieveBottleneck } from './for-demands';
import { anotherChannel, raiseCoverageClass, reserveOrMove } from './for-links';
import { anotherProtocol, carryLoad } from './for-load';
import { bringIntoRange } from './for-range';
import { lowerPower, useAllowedChannel } from './for-rules';
import { coverUsers, relieveRadio, serveUsers, usePathLoss } from './for-users';

/** For each kind of finding, changes worth trying, the least drastic first. */
export const PROPOSERS: Partial<Record<FindingKind, Proposer>> = {
  'unmet-load': (evaluated, ids, finding, options) =>
    (finding.subjectKind === 'userArea'
      ? serveUsers
      : isRouted(activePlan(evaluated.plan))
        ? relieveBottleneck
        : carryLoad)(evaluated, ids, finding, options),
  'coverage-gap': coverUsers,
  'overloaded-radio': relieveRadio,
  'busy-channel': relieveRadio,
  'no-signal-levels': usePathLoss,
  'starved-link': anotherChannel,
  'long-starvation': anotherChannel,
  'one-way-blocking': anotherChannel,
  'hidden-sender': reserveOrMove,
  'out-of-range': bringIntoRange,
  'short-coverage-class': raiseCoverageClass,
  'unheard-receiver': bringIntoRange,
  'illegal-channel': useAllowedChannel,
  'indoor-only-channel': useAllowedChannel,
  'over-power-limit': lowerPower,
  'cell-over-target': moreChannels,
  'growth-over-target': followSchedule,
  'backhaul-congested': widerBackhaul,
  'uncovered-traffic': coverGap,
  'group-overloaded': anotherProtocol,
  'no-path': joinTheParts,
  'demand-short': relieveBottleneck,
};

/** The kinds of change that are worth trying for a finding. */
export function leversFor(evaluated: EvaluatedPlan, finding: Finding, options: RemedyOptions): Lever[] {
  const candidates = PROPOSERS[finding.kind]?.(evaluated, finding.subjects, finding, options) ?? [];
  return [...new Set(candidates.flatMap(({ lever }) => lever ?? []))];
}
