import { sum } from '../../numeric/distribution';
import type { Point } from '../../plan/geography';
import { isCovered } from '../../plan/kinds/user-area';
import type { RadioResult, UserAreaResult, UserResults } from '../results';
import type { Judgement } from '../verdict/link-load';
import type { CellReading } from './read-cell';
import type { AreaSpread, WifiCell } from './spread';
import type { LinkedCell, UserNetwork } from './user-network';

export interface ReadCells {
  users: UserNetwork;
  readings: readonly CellReading[];
}

/** About the reach of one more access point. */
const GAP_RADIUS_M = 10;
const MAX_GAP_CANDIDATES = 200;

/** For each area: the cells that carry its traffic, by position, and the users' worth of it that each delivers. */
export function cellsByArea({ users, readings }: ReadCells): Map<number, number>[] {
  const served = users.spread.areas.map(() => new Map<number, number>());
  users.cells.forEach(({ groups }, cell) =>
    groups.forEach(({ members, service }, group) => {
      if (!service.down.mbps && !service.up.mbps) return;
      for (const member of members) {
        const delivered = member.users * readings[cell].shares[group];
        served[member.area].set(cell, delivered + (served[member.area].get(cell) ?? 0));
      }
    }),
  );
  return served;
}

/** The uncovered place with the most others near it. */
function heartOfGaps(gaps: readonly Point[]): Point | null {
  const some = gaps.filter((_, k) => k % Math.ceil(gaps.length / MAX_GAP_CANDIDATES) === 0);
  const crowding = some.map((a) =>
    sum(some.map((b) => Math.exp(-((a.x - b.x) ** 2 + (a.y - b.y) ** 2) / GAP_RADIUS_M ** 2))),
  );
  return some[crowding.indexOf(Math.max(...crowding))] ?? null;
}

/** That of its coverage and its worst radio. */
function judgeArea({ area, coveredShare }: AreaSpread, readings: readonly CellReading[]): Judgement {
  if (!isCovered(area, coveredShare) || readings.some(({ status }) => status === 'unmet')) return { status: 'unmet' };
  const doubt = readings.find((reading) => reading.doubt)?.doubt;
  return doubt ? { status: 'uncertain', doubt } : { status: 'met' };
}

function areaResults(read: ReadCells): UserAreaResult[] {
  const { users, readings } = read;
  return cellsByArea(read).map((served, position): UserAreaResult => {
    const spread = users.spread.areas[position];
    const { area, profile, coveredShare, gaps } = spread;
    const eachMbps = profile.downMbps + profile.upMbps;
    const cells = [...served.keys()].sort(
      (a, b) => readings[a].share - readings[b].share || readings[b].utilization - readings[a].utilization,
    );
    return {
      id: area.id,
      users: profile.users,
      coveredShare,
      offeredMbps: profile.users * eachMbps,
      throughputMbps: Math.min(sum([...served.values()]), coveredShare * profile.users) * eachMbps,
      ...judgeArea(
        spread,
        cells.map((cell) => readings[cell]),
      ),
      growth: null,
      maxGrowth: null,
      radios: cells.map((cell) => users.cells[cell].radio.id),
      gapAt: heartOfGaps(gaps),
    };
  });
}

/** Over a cell's users; null without any. */
export function meansOf({ users, populations }: WifiCell): Record<'meanSignalDbm' | 'meanRateMbps', number | null> {
  const meanOf = (
    value: (service: (typeof populations)[number]['service'], signalDbm: number) => number,
  ): number | null =>
    users
      ? sum(
          populations.flatMap(({ service, members }) =>
            members.map((one) => one.users * value(service, one.signalDbm)),
          ),
        ) / users
      : null;
  return {
    meanSignalDbm: meanOf((_, signalDbm) => signalDbm),
    meanRateMbps: meanOf((service, signalDbm) => service.rateMbps(signalDbm)),
  };
}

function radioResult(cell: LinkedCell, reading: CellReading): RadioResult {
  const { radio, users, offeredMbps, reserved } = cell;
  return {
    id: radio.id,
    node: radio.radio.node,
    channel: radio.channel,
    links: [],
    users,
    offeredMbps,
    throughputMbps: offeredMbps * reading.share,
    airtime: reading.downAirtime,
    utilization: reading.utilization,
    access: {
      band: radio.band,
      widthMhz: radio.profile.widthMhz,
      status: offeredMbps ? reading.status : null,
      deliveredShare: reading.share,
      cellAirtime: reading.downAirtime + reading.upAirtime,
      reservedAirtime: reserved,
      ...meansOf(cell),
    },
  };
}

export function userResults(read: ReadCells): UserResults {
  return {
    userAreas: areaResults(read),
    radios: read.users.cells.map((cell, position) => radioResult(cell, read.readings[position])),
  };
}
