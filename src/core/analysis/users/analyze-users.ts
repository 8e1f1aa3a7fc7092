/** Users' results, findings and assumptions, and their part in the analysis of the plan's own links. */
import { sum } from '../../numeric/distribution';
import { userProfileOf } from '../../plan/kinds/user-area';
import { byId, labelOf, recordsOf } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { OTHER_SHARE_KEYS, wlanOf } from '../../plan/wlan-settings';
import { propagationAssumptions } from '../../radio/assumptions';
import { BANDS } from '../../radio/bands';
import { formatNumber, formatPercent, listInWords, plural } from '../../text/format';
import type { Finding, LinkAnalysis, RadioResult, UserAnalysis, UserAreaResult } from '../results';
import { userFindings } from './findings';
import { searchGrowth } from './growth';
import { solveUserNetwork, type Steps, type UserOptions, type UserSolution } from './solve-users';
import { isUsersOwn } from './user-network';
import { userResults } from './user-results';

export type SolvedUsers = UserAnalysis & { solution: UserSolution | null };

function assumptionsOf({ users: { plan, spread, cells } }: UserSolution): string[] {
  const wlan = wlanOf(plan);
  const others = BANDS.filter((band) => wlan[OTHER_SHARE_KEYS[band]]).map(
    (band) => `${formatPercent(wlan[OTHER_SHARE_KEYS[band]])} of each channel at ${band} GHz`,
  );
  const [places, groups] = [sum(spread.areas.map((area) => area.places)), sum(cells.map((cell) => cell.groups.length))];
  return [
    ...(plan.links.some(({ id }) => !isUsersOwn(id)) ? [] : propagationAssumptions(plan)),
    `Users are spread evenly over ${plural(places, 'place')}, and contend in ${plural(groups, 'group')}. Their devices lose ${formatNumber(wlan.deviceLossDb)} dB against an ideal antenna. Users who are not covered join no radio.`,
    "Users' Mbit/s are application goodput: headers, TCP acknowledgements and retransmissions come on top. Packets arrive in bursts at random times. OFDMA and multi-user MIMO are not counted.",
    `Each radio sends beacons for ${plural(wlan.ssids, 'SSID')}. ${others.length ? `Other networks take ${listInWords(others)}.` : "No air is set aside for other people's networks."}`,
  ];
}

function withoutLevels(plan: Plan): UserAnalysis {
  const areas = recordsOf(plan, 'userArea');
  const userAreas = areas.map((area): UserAreaResult => {
    const { users, downMbps, upMbps } = userProfileOf(area);
    const nothing = { coveredShare: 0, throughputMbps: 0, growth: null, maxGrowth: null, radios: [], gapAt: null };
    const doubt = 'users need the path-loss model';
    return { id: area.id, users, offeredMbps: users * (downMbps + upMbps), ...nothing, status: 'uncertain', doubt };
  });
  const finding: Finding = {
    kind: 'no-signal-levels',
    severity: 'error',
    subjectKind: 'userArea',
    subjects: areas.map(({ id }) => id),
    sufferers: areas.length,
    message: `The users of ${listInWords(areas.map(labelOf))} cannot be placed on access points.`,
    cause: 'Coverage and rates follow from signal levels, and this propagation model gives only yes or no.',
    remedy: 'Switch the propagation model to path loss.',
  };
  return { userAreas, radios: [], findings: areas.length ? [finding] : [], assumptions: [] };
}

/** Access points that have neither users nor links are still listed, with the air that their beacons take. */
export function* analyzeUsers(plan: Plan, options?: UserOptions): Steps<SolvedUsers> {
  const hasWork = plan.userAreas?.length || (plan.radios?.length && !plan.links.length);
  if (!hasWork || plan.hearing.model !== 'path-loss') return { ...withoutLevels(plan), solution: null };
  return analysisOf(yield* solveUserNetwork(plan, options));
}

export function analysisOf(solution: UserSolution): SolvedUsers {
  const results = userResults(solution);
  const assumptions = results.userAreas.length ? assumptionsOf(solution) : [];
  return { ...results, findings: userFindings(solution, results.userAreas), assumptions, solution };
}

export function* withGrowth(users: UserAnalysis, solution: UserSolution, options: UserOptions): Steps<UserAnalysis> {
  const growth = yield* searchGrowth(solution, options);
  return { ...users, userAreas: users.userAreas.map((area, position) => ({ ...area, ...growth[position] })) };
}

/** A radio that serves users and also sends on links has one row for both. */
function mergeRadios({ radios, links }: LinkAnalysis, serving: readonly RadioResult[]): RadioResult[] {
  const sending = byId(radios);
  const merged = serving.map((radio): RadioResult => {
    const own = sending.get(radio.id)?.links.flatMap((id) => (isUsersOwn(id) ? [] : (byId(links).get(id) ?? []))) ?? [];
    const plus = (key: 'offeredMbps' | 'throughputMbps' | 'airtime'): number =>
      sum([radio, ...own].map((one) => one[key] ?? 0));
    const totals = {
      offeredMbps: plus('offeredMbps'),
      throughputMbps: plus('throughputMbps'),
      airtime: plus('airtime'),
    };
    return { ...radio, links: own.map(({ id }) => id), ...totals };
  });
  return [...merged, ...radios.filter(({ id, node }) => !isUsersOwn(node) && !byId(serving).has(id))];
}

/** An analysis of the plan with its users' links, cut back to the plan's own. Users are still named as causes. */
export function withoutUsersLinks(analysis: LinkAnalysis, users: UserAnalysis): LinkAnalysis {
  if (!users.radios.length) return analysis;
  const isOwn = (id: string): boolean => !isUsersOwn(id);
  const oneWayPairs = analysis.productForm.oneWayPairs.filter(
    ({ blocker, blocked }) => isOwn(blocker) && isOwn(blocked),
  );
  return {
    links: analysis.links
      .filter(({ id }) => isOwn(id))
      .map((link) =>
        link.interferers ? { ...link, interferers: link.interferers.filter((other) => isOwn(other.link)) } : link,
      ),
    radios: mergeRadios(analysis, users.radios),
    productForm: { holds: !oneWayPairs.length, oneWayPairs },
    findings: analysis.findings.flatMap((finding) => {
      const sufferers = finding.subjects.slice(0, finding.sufferers ?? 1).filter(isOwn).length;
      return sufferers
        ? { ...finding, subjects: finding.subjects.filter(isOwn), ...(finding.sufferers && { sufferers }) }
        : [];
    }),
    assumptions: analysis.assumptions,
  };
}
