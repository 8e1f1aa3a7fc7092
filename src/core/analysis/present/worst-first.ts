/** The order of every table of results, so that its first rows are those to act on. */
import { byId, type ItemRef } from '../../plan/records';
import type { Table } from '../../text/table';
import { utilizationByNode } from '../radios';
import type { Evaluation } from '../results';
import { loadOf, radioStatus } from '../verdict/judge';
import { isRoutedLink } from '../verdict/link-load';
import type { LoadStatus } from '../verdict/types';

/** Lower is worse. Later numbers settle ties. */
type Rank = (subject: ItemRef) => number[];

/** An item that states no load may be starved, which one whose load is carried is not. */
const STATUS_RANKS = { unmet: 0, uncertain: 1, unstated: 2, met: 3 };
const statusRank = (status: LoadStatus | undefined): number => STATUS_RANKS[status ?? 'unstated'];

function rankBy<Result extends { id: string }>(results: Result[], rank: (result: Result) => number[]): Rank {
  const index = byId(results);
  return ({ id }) => {
    const result = index.get(id);
    return result ? rank(result) : [];
  };
}

function linkRank({ links, verdict }: Evaluation): Rank {
  if (links.some(isRoutedLink)) return rankBy(links, ({ airtime }) => [-airtime]);
  return rankBy(links, ({ id, airtime, throughputMbps, offeredMbps }) => {
    if (offeredMbps === 0) return [Object.keys(STATUS_RANKS).length];
    const status = loadOf(verdict, { kind: 'link', id })?.status;
    return [statusRank(status), status === 'met' ? -airtime : throughputMbps / (offeredMbps ?? 1)];
  });
}

function senderRank({ radios, verdict }: Evaluation): Rank {
  const busiest = utilizationByNode(radios);
  const failing = new Set(radios.filter((radio) => radioStatus(verdict, radio) === 'unmet').map(({ node }) => node));
  return ({ id }) => [failing.has(id) ? 0 : 1, -(busiest.get(id) ?? 0)];
}

/** By the title of a table. Demands and trunks come in order already. */
const RANKS: Partial<Record<string, (evaluation: Evaluation) => Rank>> = {
  Links: linkRank,
  Radios: senderRank,
  'User areas': ({ userAreas }) =>
    rankBy(userAreas, ({ status, offeredMbps, throughputMbps, coveredShare, growth }) => [
      statusRank(status),
      status === 'met' ? (growth ?? 0) : Math.min(coveredShare, offeredMbps ? throughputMbps / offeredMbps : 1),
    ]),
  'Access points': ({ radios }) =>
    rankBy(radios, ({ access, utilization, throughputMbps, offeredMbps }) => [
      statusRank(access?.status ?? 'met'),
      access?.status === 'unmet' && offeredMbps ? throughputMbps / offeredMbps : -utilization,
    ]),
  Cells: ({ cells, verdict }) =>
    rankBy(cells, ({ id, blocking, targetBlocking }) => [
      Number(loadOf(verdict, { kind: 'cell', id })?.status === 'uncertain'),
      -blocking / targetBlocking,
    ]),
  Areas: ({ areas }) => rankBy(areas, ({ uncoveredErlangs, offeredErlangs }) => [-uncoveredErlangs, -offeredErlangs]),
  Backhauls: ({ backhauls }) => rankBy(backhauls, ({ blocking }) => [-blocking]),
  Groups: ({ groups, verdict }) =>
    rankBy(groups, ({ id, utilization }) => [
      statusRank(loadOf(verdict, { kind: 'group', id })?.status),
      -(utilization ?? 0),
    ]),
};

/** Rounding noise must not shuffle rows that read the same. */
const steady = (value: number): number => Math.fround(value);

function compareRanks(a: number[], b: number[]): number {
  const at = a.findIndex((value, index) => value !== b[index]);
  return at < 0 ? 0 : a[at] - b[at];
}

export function worstFirst(table: Table<ItemRef>, evaluation: Evaluation): Table<ItemRef> {
  const rank = RANKS[table.title]?.(evaluation);
  if (!rank) return table;
  const ranked = table.rows.map((row) => ({ row, rank: rank(row.subject).map(steady) }));
  return { ...table, rows: ranked.sort((a, b) => compareRanks(a.rank, b.rank)).map(({ row }) => row) };
}
