import { sum } from '../../numeric/distribution';
import { keyOf, type ItemRef } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import type { RadioResult } from '../results';
import { LOAD_KINDS, type Judged, type LoadKind, type StatedLoad } from './load-kinds';
import type { Headroom, LoadStatus, LoadSummary, LoadUnit, LoadVerdict, Verdict } from './types';

const WORST_FIRST: LoadStatus[] = ['unmet', 'uncertain', 'met'];

function leastOf(headrooms: readonly Headroom[]): Headroom | null {
  if (!headrooms.length) return null;
  const first = headrooms.reduce((least, other) => (other.maxGrowth < least.maxGrowth ? other : least));
  const growth = headrooms.reduce((least, other) => Math.min(least, other.growth), Infinity);
  return { ...first, growth };
}

function headroomOf({ kind, id, limit }: StatedLoad): Headroom[] {
  if (!limit || !Number.isFinite(limit.max)) return [];
  return [{ growth: limit.min - 1, maxGrowth: limit.max - 1, method: limit.method, limitedBy: { kind, id } }];
}

/** Of several loads that no fall would save, the one that loses most is to be named. */
function hopelessWorstFirst(loads: StatedLoad[]): StatedLoad[] {
  const lossOf = ({ limit, offered, delivered }: StatedLoad): number => (limit?.max === 0 ? offered - delivered : 0);
  return [...loads].sort((a, b) => lossOf(b) - lossOf(a));
}

function summarize({ noun, unit, headroom }: LoadKind, loads: StatedLoad[], results: Judged): LoadSummary {
  const count = (wanted: LoadStatus): number => loads.filter(({ status }) => status === wanted).length;
  return {
    noun,
    unit,
    offered: sum(loads.map(({ offered }) => offered)),
    delivered: sum(loads.map(({ delivered }) => delivered)),
    met: count('met'),
    unmet: count('unmet'),
    uncertain: count('uncertain'),
    headroom: headroom ? headroom(results) : leastOf(hopelessWorstFirst(loads).flatMap(headroomOf)),
  };
}

/** The one judgement that colours, findings, comparisons, studies, optimizers and reports go by. */
export function judge(plan: Plan, results: Judged): Verdict {
  const kinds = LOAD_KINDS.map((kind) => ({ kind, stated: kind.loads(plan, results) })).filter(
    ({ stated }) => stated.length,
  );
  const loads = kinds.map(({ kind, stated }) => summarize(kind, stated, results));
  const isKnown = kinds.every(({ stated }, index) => loads[index].headroom || stated.every(({ limit }) => limit));
  return {
    status: WORST_FIRST.find((status) => loads.some((load) => load[status])) ?? 'unstated',
    headroom: isKnown ? leastOf(loads.flatMap(({ headroom }) => headroom ?? [])) : null,
    loads,
    items: kinds.flatMap(({ kind: { unit }, stated }) =>
      stated.map(({ kind, id, status, offered, delivered, doubt }): LoadVerdict => ({
        kind,
        id,
        status,
        unit,
        offered,
        delivered,
        ...(doubt && { doubt }),
      })),
    ),
  };
}

/** The stated loads in one unit, and what arrives of them. */
export function loadTotals({ loads }: Verdict, unit: LoadUnit): { offered: number; delivered: number } {
  const repeated = LOAD_KINDS.filter(({ countedElsewhere }) => countedElsewhere).map(({ noun }) => noun);
  const counted = loads.filter((load) => load.unit === unit && !repeated.includes(load.noun));
  return {
    offered: sum(counted.map(({ offered }) => offered)),
    delivered: sum(counted.map(({ delivered }) => delivered)),
  };
}

const indexes = new WeakMap<Verdict, Map<string, LoadVerdict>>();

/** Undefined for an item that states no load. */
export function loadOf(verdict: Verdict, item: ItemRef): LoadVerdict | undefined {
  const index = indexes.get(verdict) ?? new Map(verdict.items.map((load) => [keyOf(load), load]));
  indexes.set(verdict, index);
  return index.get(keyOf(item));
}

/** That of its users or of its worst link; undefined if none states a load. */
export function radioStatus(verdict: Verdict, { links, access }: RadioResult): LoadStatus | undefined {
  const statuses = new Set(links.map((id) => loadOf(verdict, { kind: 'link', id })?.status));
  return WORST_FIRST.find((status) => statuses.has(status) || access?.status === status);
}
