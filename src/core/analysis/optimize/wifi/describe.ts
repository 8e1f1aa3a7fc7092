/** A Wi-Fi proposal in words and figures. */
import { sum } from '../../../numeric/distribution';
import { groupBy } from '../../../numeric/group-by';
import { servingRadiosOf } from '../../../plan/access-points';
import { activePlan } from '../../../plan/active';
import { isEqual } from '../../../plan/equal';
import { distanceBetween } from '../../../plan/geography';
import { byId, labelFor, labelOf, recordsOf } from '../../../plan/records';
import type { Plan, PlanNode } from '../../../plan/schema';
import { BANDS, type Band } from '../../../radio/bands';
import { planRadioProfile } from '../../../radio/link-profiles';
import { channelOf } from '../../../radio/link-radios';
import { powerOf } from '../../../radio/regulatory/allowed-channels';
import { capitalize, formatDistance, formatNumber, formatPercent, listInWords, plural } from '../../../text/format';
import { headroomSentence, verdictSentence } from '../../present/verdict-text';
import { coveredShareOf } from '../../users/coverage';
import type { Figures, Measure, Outcome, ProposedItem } from '../proposal';
import type { RequestFor } from '../request';
import { accessPointsOf, gridStepM, mayMountAt } from './mounting';
import type { Standing } from './standing';

type Request = RequestFor<'plan-wifi'>;

/** What the search learned about why requirements may be out of reach. */
export interface Obstacles {
  /** Areas with more than they may have of places that no site covers. */
  unreachable: { id: string; share: number }[];
  maxTried: number;
  isAtLimit: boolean;
  /** The plan is kept, though it has more access points than were allowed. */
  isOverLimit?: boolean;
}

const TOTALS: Measure[] = [
  { key: 'accessPoints', label: 'Access points' },
  { key: 'coveredShare', label: 'Covered', unit: '%', higherIsBetter: true },
  { key: 'deliveredMbps', label: 'Delivered', unit: 'Mbit/s', higherIsBetter: true },
  { key: 'busiest', label: 'Busiest channel', unit: '%', digits: 2 },
  { key: 'headroom', label: 'Headroom', unit: '%', digits: 2, higherIsBetter: true },
];
const ITEMS: Measure[] = [
  { key: 'change', label: 'Change', isText: true },
  { key: 'place', label: 'x, y in m', isText: true },
  { key: 'channels', label: 'Channel/MHz', isText: true },
  { key: 'powers', label: 'dBm', isText: true },
  { key: 'users', label: 'Users' },
  { key: 'utilization', label: 'Busy', unit: '%', digits: 2 },
];

function totalsOf({ evaluation: { userAreas, totals, verdict }, accessPoints, busiest }: Standing): Figures {
  return {
    accessPoints,
    coveredShare: userAreas.length ? coveredShareOf(userAreas) : null,
    deliveredMbps: totals.deliveredMbps,
    busiest: busiest || null,
    headroom: busiest ? (verdict.headroom?.growth ?? null) : null,
  };
}

function settingsOf(plan: Plan, { id }: PlanNode): Record<'channels' | 'powers', string> {
  const radios = servingRadiosOf(activePlan(plan), id);
  return {
    channels: radios.map((radio) => `${channelOf(plan, radio)}/${planRadioProfile(plan, radio).widthMhz}`).join(', '),
    powers: radios.map((radio) => formatNumber(powerOf(plan, id, radio).txPowerDbm)).join(', '),
  };
}

const NOTABLE_SHARE = 0.03;
const CHANGES = ['Added', 'Replaced', 'Moved', 'Removed', 'Retuned'];

function itemsOf(before: Standing, after: Standing): ProposedItem[] {
  const [old, now] = [before, after].map(({ plan }) => byId(accessPointsOf(activePlan(plan))));
  const radiosAt = groupBy(after.evaluation.radios, ({ node }) => node);
  return [...new Map([...old, ...now]).values()].map((node): ProposedItem => {
    const [was, is] = [old.get(node.id), now.get(node.id)];
    const [from, to] = [was && settingsOf(before.plan, was), is && settingsOf(after.plan, is)];
    const change = (): string => {
      if (!was || !is) return was ? 'Removed' : 'Added';
      if (was.floor !== is.floor || was.name !== is.name) return 'Replaced';
      if (distanceBetween(was, is)) return `Moved ${formatDistance(Math.round(10 * distanceBetween(was, is)) / 10)}`;
      return isEqual(from, to) ? 'Kept' : 'Retuned';
    };
    const radios = radiosAt.get(node.id) ?? [];
    const floor = node.floor === undefined ? '' : `${labelFor(after.plan, 'floor', node.floor)}: `;
    const results = is && {
      users: Math.round(radios.reduce((total, { users }) => total + users, 0)),
      utilization: Math.max(...radios.map(({ utilization }) => utilization), 0),
    };
    const place = `${floor}${[node.x, node.y].map((metres) => formatNumber(Math.round(10 * metres) / 10, 7)).join(', ')}`;
    return {
      kind: 'node',
      id: node.id,
      name: labelOf(node),
      changed: change() !== 'Kept',
      before: { ...from },
      after: { change: change(), place, ...to, ...results },
    };
  });
}

function summaryOf({ accessPoints, evaluation }: Standing, items: ProposedItem[]): string {
  const changes = CHANGES.flatMap((word) => {
    const count = items.filter(({ after }) => String(after.change).startsWith(word)).length;
    return count ? `${formatNumber(count)} ${word.toLowerCase()}` : [];
  });
  const widths = BANDS.flatMap((band) => {
    const used = new Set(evaluation.radios.flatMap(({ access }) => (access?.band === band ? access.widthMhz : [])));
    return used.size ? `${[...used].sort((a, b) => a - b).join(' or ')} MHz at ${band} GHz` : [];
  });
  const count = plural(accessPoints, 'access point');
  if (!changes.length) return `No better plan was found than this one, with ${count}.`;
  return `${count}: ${listInWords(changes, CHANGES.length)}. Channels are ${listInWords(widths)}.`;
}

/** Why the requirements are not met, and what would help. */
function shortcomings(after: Standing, request: Request, obstacles: Obstacles): string[] {
  const { plan, evaluation, lacking, hasCapacity, busiest } = after;
  const { unreachable, maxTried, isAtLimit } = obstacles;
  if (hasCapacity && !lacking) return [];
  const reasons = unreachable.map(
    ({ id, share }) =>
      `${labelFor(plan, 'userArea', id)} cannot be covered: ${formatPercent(share, 2)} of it gets too little signal from every place where an access point may hang. Allow more places, ask for less signal, or choose stronger access points on a band that its devices have.`,
  );
  const missing = listInWords([...(lacking ? ['coverage'] : []), ...(hasCapacity ? [] : ['capacity'])]);
  const isCarried = evaluation.verdict.status === 'met';
  if (isCarried && busiest <= request.maxUtilization)
    reasons.push(`There is not the room to grow by ${formatPercent(request.minHeadroom)} that was asked for.`);
  else if (isCarried)
    reasons.push(
      `The busiest channel is ${formatPercent(busiest, 2)} busy, over the ${formatPercent(request.maxUtilization)} asked for.`,
    );
  if (request.change === 'settings')
    reasons.push(
      `No channels, widths and powers were found that ${isCarried && !lacking ? 'leave that margin' : `give enough ${missing}`}. Let the planner add access points.`,
    );
  else if (isAtLimit)
    reasons.push(`The limit of ${plural(maxTried, 'access point')} is too low for the ${missing} needed.`);
  else if (!hasCapacity) {
    const ways = [
      !evaluation.radios.some(({ access }) => access?.band === '6') && 'use 6 GHz',
      request.avoidDfs && 'allow DFS channels',
      recordsOf(plan, 'radio').some(({ channelLocked }) => channelLocked) && 'unlock channels',
      'lower the load',
    ].filter((way) => way !== false);
    reasons.push(
      `Up to ${plural(maxTried, 'access point')} were tried. More do not help, because they have to share the same channels. ${capitalize(ways.join(', or '))}.`,
    );
  }
  const worst = evaluation.findings.find(({ severity }) => severity === 'error');
  return worst && !isCarried && !unreachable.length ? [...reasons, `${worst.message} ${worst.cause}`] : reasons;
}

function cautions(before: Standing, { plan }: Standing, items: ProposedItem[]): string[] {
  const barred = accessPointsOf(activePlan(plan)).filter((node) => !mayMountAt(activePlan(plan), node));
  const surveyed = new Set(recordsOf(before.plan, 'measurement').flatMap(({ signals }) => Object.keys(signals ?? {})));
  const outdated = items.filter(
    ({ id, before: was, after: is }) =>
      (is.powers !== was.powers || !['Kept', 'Retuned'].includes(String(is.change))) &&
      servingRadiosOf(before.plan, id).some((radio) => surveyed.has(radio.id)),
  );
  return [
    barred.length > 0 && `Kept, though in a no-mount area: ${listInWords(barred.map(labelOf))}.`,
    outdated.length > 0 &&
      `The survey's readings of ${listInWords(outdated.map(({ name }) => name))} will no longer describe the plan. Calibrate before you apply this, not after.`,
  ].filter((text) => text !== false);
}

function notesOn({ plan, evaluation: { radios } }: Standing): string[] {
  const usersOn = (...bands: Band[]): number =>
    sum(radios.map(({ users, access }) => (access && bands.includes(access.band) ? users : 0)));
  const share = usersOn('2.4') / usersOn(...BANDS);
  return [
    share > NOTABLE_SHARE &&
      `${formatPercent(share, 2)} of the users are on 2.4 GHz. To plan for 5 GHz throughout, take that band from their devices.`,
    !plan.region && 'No region is set, so only channels that the US, the EU and Japan all allow are used.',
  ].filter((note) => note !== false);
}

export function describeWifiPlan(before: Standing, after: Standing, request: Request, obstacles: Obstacles): Outcome {
  const { plan, evaluation } = after;
  const items = itemsOf(before, after);
  const searched =
    request.change === 'settings'
      ? 'Channels, widths and powers were searched.'
      : `Places were searched on a ${formatDistance(gridStepM(activePlan(plan)))} grid.`;
  return {
    plan,
    summary: summaryOf(after, items),
    verdict: `${verdictSentence(evaluation)} ${after.busiest ? headroomSentence(after) : ''}`.trim(),
    quality: 'best-found',
    method: `${searched} All figures come from the full evaluation.`,
    unmet: evaluation.verdict.items.filter(({ status }) => status !== 'met').map(({ id }) => id),
    warnings: [
      ...shortcomings(after, request, obstacles),
      ...(obstacles.isOverLimit ? ['Every plan within the limit on access points was worse than this one.'] : []),
      ...cautions(before, after, items),
    ],
    notes: notesOn(after),
    before: totalsOf(before),
    after: totalsOf(after),
    baselines: [],
    items,
    measures: { totals: TOTALS, items: ITEMS },
  };
}
