/** Why users do not get their traffic, and what would help. */
import { sum } from '../../numeric/distribution';
import { quietestChannels, radioLabel } from '../../plan/access-points';
import type { Point } from '../../plan/geography';
import { isCovered } from '../../plan/kinds/user-area';
import { placeName } from '../../plan/place-names';
import { labelOf } from '../../plan/records';
import { deviceLevelDbm } from '../../plan/device-level';
import { spansOverlap } from '../../radio/bands';
import { radioProfile } from '../../radio/profile';
import { formatDistance, formatNumber, formatPercent, formatQuantity, listInWords, plural } from '../../text/format';
import type { Finding, UserAreaResult } from '../results';
import { canUse } from './service';
import type { UserSolution } from './solve-users';
import type { AreaSpread } from './spread';

/** From here on delay grows quickly, though longer aggregates may still carry much more. */
export const BUSY_UTILIZATION = 0.8;
const MAX_DETAILED = 12;
/** A part of the air that is too small to name as a cause. */
const NEGLIGIBLE = 0.08;
/** A gap that this much more power would close is not worth another access point. */
const POWER_STEP_DB = 3;

const percent = (share: number): string => formatPercent(share, 2);
const nameOf = ({ users }: UserSolution, cell: number): string => radioLabel(users.plan, users.cells[cell].radio.radio);
const usersText = (users: number): string => plural(Math.max(1, Math.round(users)), 'user');

/** An allowed channel of the radio's width that none of the radios it defers to is on. */
function quieterChannel({ users: { plan, cells } }: UserSolution, cell: number): string | undefined {
  const { band, profile, antenna, node, id } = cells[cell].radio;
  const [channel] = quietestChannels(plan, plan.nodes[node], { band, ...profile, ...antenna }, id);
  const span =
    channel &&
    radioProfile(
      { standard: profile.standard, ...(profile.modes[0].scheme && { widthMhz: profile.widthMhz }) },
      channel,
    ).span;
  return span && profile.span && !spansOverlap(span, profile.span) ? channel : undefined;
}

/** Where a radio's air goes, and the remedy for the largest part. */
function explain(solution: UserSolution, cell: number): Pick<Finding, 'cause' | 'remedy'> & { culprits: number[] } {
  const { users, readings, outcomes } = solution;
  const { radio, reserved, neighbours, groups, airtime: needed } = users.cells[cell];
  const airOf = (other: number): number => readings[other].downAirtime + readings[other].upAirtime;
  const own = airOf(cell);
  const shared = Math.max(0, readings[cell].utilization - own - reserved);
  const culprits = neighbours.filter((other) => airOf(other) > 0.02).sort((a, b) => airOf(b) - airOf(a));
  const links = groups.flatMap(({ link }) => [outcomes[link.down], outcomes[link.up]]);
  const lost =
    sum(links.map(({ airtime, hiddenLoss }) => airtime * (hiddenLoss ?? 0))) / sum(links.map(({ airtime }) => airtime));
  const others = culprits.length
    ? listInWords(culprits.map((other) => nameOf(solution, other)))
    : 'stations of other cells';
  const parts = [
    `Its ${usersText(users.cells[cell].users)} take ${percent(own)} of the air on channel ${radio.channel}`,
    shared > NEGLIGIBLE && `${others} another ${percent(shared)}`,
    reserved > NEGLIGIBLE && `beacons and other networks ${percent(reserved)}`,
  ].filter((part) => part !== false);
  const losses =
    lost > 2 * NEGLIGIBLE ? ` Stations that cannot hear each other spoil ${percent(lost)} of its frames.` : '';

  const isOwnLoad = needed > 1 - reserved || (shared < own / 3 && !losses);
  const channel = isOwnLoad ? undefined : quieterChannel(solution, cell);
  const widen =
    radio.band !== '2.4' && radio.profile.modes[0].scheme && radio.profile.widthMhz < 80
      ? ', or widen its channel'
      : '';
  const remedy =
    reserved > Math.max(own, shared)
      ? 'Serve these users on another band, or use fewer SSIDs and a higher beacon rate.'
      : isOwnLoad
        ? `Add an access point nearby, on another channel${widen}.`
        : channel
          ? `Move it to channel ${channel}, the least used around it.`
          : 'Use narrower channels, so that there are more of them, or lower the power of the radios on this one.';
  return { cause: `${listInWords(parts)}.${losses}`, remedy, culprits };
}

/** One finding each for the worst few radios, and one for the rest. */
function aboutRadios(
  solution: UserSolution,
  cells: readonly number[],
  { kind, severity }: Pick<Finding, 'kind' | 'severity'>,
  messageOf: (cell: number) => string,
  trouble: string,
): Finding[] {
  const idOf = (cell: number): string => solution.users.cells[cell].radio.id;
  const about = { kind, severity, subjectKind: 'radio' } as const;
  const rest = cells.length > MAX_DETAILED + 1 ? cells.slice(MAX_DETAILED) : [];
  const findings = cells.slice(0, cells.length - rest.length).map((cell): Finding => {
    const { culprits, ...words } = explain(solution, cell);
    return { ...about, subjects: [cell, ...culprits].map(idOf), message: messageOf(cell), ...words };
  });
  if (!rest.length) return findings;
  const summary = {
    subjects: rest.map(idOf),
    sufferers: rest.length,
    message: `${plural(rest.length, 'more radio')} ${trouble}: ${listInWords(rest.map((cell) => nameOf(solution, cell)))}.`,
    cause: 'Their users and their neighbours need most of the air. The worst are listed one by one.',
    remedy: 'Add access points, or use more channels.',
  };
  return [...findings, { ...about, ...summary }];
}

function radioFindings(solution: UserSolution): Finding[] {
  const { users, readings } = solution;
  const loaded = [...users.cells.keys()].filter((cell) => users.cells[cell].offeredMbps);
  const short = loaded.filter((cell) => readings[cell].status === 'unmet');
  const busy = loaded.filter(
    (cell) => readings[cell].status !== 'unmet' && readings[cell].utilization >= BUSY_UTILIZATION,
  );
  const shortText = (cell: number): string => {
    const { offeredMbps } = users.cells[cell];
    return `${nameOf(solution, cell)} delivers ${formatNumber(readings[cell].share * offeredMbps)} of the ${formatQuantity(offeredMbps, 'Mbit/s')} that its users want.`;
  };
  const busyText = (cell: number): string =>
    `${nameOf(solution, cell)} finds its channel busy ${percent(readings[cell].utilization)} of the time. ${readings[cell].status === 'met' ? 'Its load is carried, but calls may suffer from the delay.' : 'Simulate it to see whether its load is carried.'}`;
  short.sort((a, b) => readings[a].share - readings[b].share);
  busy.sort((a, b) => readings[b].utilization - readings[a].utilization);
  return [
    ...aboutRadios(
      solution,
      short,
      { kind: 'overloaded-radio', severity: 'error' },
      shortText,
      'deliver less than their users want',
    ),
    ...aboutRadios(
      solution,
      busy,
      { kind: 'busy-channel', severity: 'warning' },
      busyText,
      `are busy over ${percent(BUSY_UTILIZATION)} of the time`,
    ),
  ];
}

/** What keeps the signal from the middle of an area's largest gap. */
function explainGap(
  { users: { plan, spread, cells } }: UserSolution,
  { area, profile }: AreaSpread,
  gapAt: Point,
): Pick<Finding, 'cause' | 'remedy'> {
  const { field } = spread;
  const at = field.locate({ ...gapAt, floor: area.floor });
  const addOne = `Add an access point ${placeName(plan, gapAt, area)}`;
  const [best] = cells
    .filter(({ radio }) => canUse(profile, radio.band))
    .map(({ radio }) => ({ radio, dbm: deviceLevelDbm(plan, field, radio, at) }))
    .sort((a, b) => b.dbm - a.dbm);
  if (!best) {
    const cause = cells.length ? 'No radio is on a band that its devices can use.' : 'The plan has no access point.';
    return { cause, remedy: `${addOne}.` };
  }
  const {
    antenna,
    profile: { frequencyMhz },
  } = best.radio;
  const name = radioLabel(plan, best.radio.radio);
  // The first stage is the distance.
  const obstacles = field.pathLoss.stages.slice(1).flatMap(({ label, lossDb }) => {
    const db = Math.round(lossDb(antenna, at, frequencyMhz, Infinity));
    return db > 0 ? `${label.toLowerCase()} take ${db} dB` : [];
  });
  const distance = formatDistance(Math.round(Math.hypot(antenna.x - at.x, antenna.y - at.y, antenna.z - at.z)));
  const shortDb = Math.ceil(profile.minSignalDbm - best.dbm);
  return {
    cause: `In the largest gap the strongest radio, ${name}, gives ${formatNumber(Math.floor(best.dbm))} dBm: it is ${distance} away${obstacles.length ? `, and ${listInWords(obstacles)}` : ''}.`,
    remedy: shortDb <= POWER_STEP_DB ? `${addOne}, or give ${name} at least ${shortDb} dB more power.` : `${addOne}.`,
  };
}

function areaFindings(
  solution: UserSolution,
  spread: AreaSpread,
  result: UserAreaResult,
  isDetailed: boolean,
): Finding[] {
  const { area, profile, coveredShare } = spread;
  const { offeredMbps, throughputMbps, gapAt } = result;
  const about = { severity: 'error', subjectKind: 'userArea', subjects: [area.id] } as const satisfies Partial<Finding>;
  const gap =
    gapAt &&
    !isCovered(area, coveredShare) &&
    (isDetailed
      ? explainGap(solution, spread, gapAt)
      : {
          cause: 'No radio is strong enough there.',
          remedy: `Add an access point ${placeName(solution.users.plan, gapAt, area)}.`,
        });
  const findings: Finding[] = [];
  if (offeredMbps) {
    const { cells } = solution.users;
    const serving = new Set(result.radios);
    const short = [...cells.keys()].filter(
      (cell) => serving.has(cells[cell].radio.id) && solution.readings[cell].status === 'unmet',
    );
    const causes = [
      gap &&
        `${usersText((1 - coveredShare) * profile.users)} ${Math.round((1 - coveredShare) * profile.users) > 1 ? 'are' : 'is'} not covered`,
      short.length &&
        `${listInWords(short.map((cell) => nameOf(solution, cell)))} ${short.length > 1 ? 'are' : 'is'} overloaded`,
    ].filter((cause) => typeof cause === 'string');
    findings.push({
      ...about,
      kind: 'unmet-load',
      // A few short users hardly show in the area's sum.
      message:
        formatNumber(throughputMbps) === formatNumber(offeredMbps)
          ? `A few of the users of ${labelOf(area)} get less than they want.`
          : `The users of ${labelOf(area)} get ${throughputMbps < 0.001 ? 'none' : formatNumber(throughputMbps)} of the ${formatQuantity(offeredMbps, 'Mbit/s')} that they want.`,
      cause: `${causes.join(', and ')}.`,
      remedy: gap
        ? gap.remedy
        : explain(
            solution,
            cells.findIndex(({ radio }) => radio.id === result.radios[0]),
          ).remedy,
    });
  }
  if (gap)
    findings.push({
      ...about,
      kind: 'coverage-gap',
      message: `${formatPercent(coveredShare)} of ${labelOf(area)} has ${formatNumber(profile.minSignalDbm)} dBm or more, and ${formatPercent(profile.minCoveredShare)} should.`,
      ...gap,
    });
  return findings;
}

export function userFindings(solution: UserSolution, results: readonly UserAreaResult[]): Finding[] {
  const unmet = [...results.keys()].filter((area) => results[area].status === 'unmet');
  return [
    ...unmet.flatMap((area, rank) =>
      areaFindings(solution, solution.users.spread.areas[area], results[area], rank < 10 * MAX_DETAILED),
    ),
    ...radioFindings(solution),
  ];
}
