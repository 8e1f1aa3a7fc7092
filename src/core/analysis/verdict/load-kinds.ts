import { isCovered } from '../../plan/kinds/user-area';
import { getRecord, type ItemRef } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { isUncovered } from '../cells/areas';
import { isOverTarget } from '../cells/evaluate-cell';
import { isShort } from '../demands/demand-findings';
import type { DemandResult, Evaluation, Finding, Method } from '../results';
import { judgeLinkLoad, type Judgement } from './link-load';
import type { Headroom, LoadUnit } from './types';

/** What is judged. A kind that was not evaluated may be left out. */
export type Judged = Partial<
  Pick<Evaluation, 'links' | 'demands' | 'groups' | 'cells' | 'areas' | 'userAreas' | 'findings'>
> & {
  /** From `searchLinkHeadroom`; under routed traffic, that of links and demands together. */
  linkHeadroom?: Headroom | null;
};

export interface StatedLoad extends ItemRef, Judgement {
  offered: number;
  delivered: number;
  /** The factors between which its load stops being met, where its own result tells. */
  limit?: { min: number; max: number; method: Method };
}

/** A kind of item that traffic can be asked of. */
export interface LoadKind {
  noun: string;
  unit: LoadUnit;
  /** Set where another kind counts the same traffic, so that totals leave this one out. */
  countedElsewhere?: boolean;
  loads: (plan: Plan, results: Judged) => StatedLoad[];
  /** For a kind whose items have no `limit` of their own. */
  headroom?: (results: Judged) => Headroom | null;
}

const ASSUMED: Judgement = { status: 'uncertain', doubt: 'the loads were assumed on import' };
const metIf = (isMet: boolean): Judgement => ({ status: isMet ? 'met' : 'unmet' });
const exactly = (factor: number, method: Method): StatedLoad['limit'] => ({ min: factor, max: factor, method });

const LINKS: LoadKind = {
  noun: 'link',
  unit: 'Mbit/s',
  headroom: ({ linkHeadroom }) => linkHeadroom ?? null,
  loads(plan, { links = [], findings = [] }) {
    const missesAcks = ({ kind, severity }: Finding): boolean =>
      kind === 'unheard-receiver' || (kind === 'short-coverage-class' && severity === 'error');
    const unheard = new Set(findings.filter(missesAcks).flatMap(({ subjects }) => subjects));
    return links.flatMap((link): StatedLoad[] => {
      // What is routed over a link is judged as demands.
      const { id, ownMbps } = link;
      const offered = ownMbps === undefined ? link.offeredMbps : getRecord(plan, 'link', id).offeredMbps;
      if (!offered) return [];
      const delivered = ownMbps ?? link.throughputMbps;
      let judgement = ownMbps === undefined ? judgeLinkLoad(link, offered) : metIf(ownMbps >= offered);
      if (judgement.status === 'met' && unheard.has(id))
        judgement = { status: 'uncertain', doubt: 'acknowledgements are not heard' };
      if (getRecord(plan, 'link', id).assumed?.includes('offeredMbps')) judgement = ASSUMED;
      return [{ kind: 'link', id, offered, delivered, ...judgement }];
    });
  },
};

/** Demands are rated by a clique bound. Against ns-3 at least 0.88 of it was left, and 0.27 among hidden senders. */
const SURE_SHARE = { usual: 0.8, hidden: 0.25 };

function judgeByBound(demand: DemandResult): Judgement & Pick<StatedLoad, 'limit'> {
  const { path, hasHiddenSenders, askedAirtime } = demand;
  const max = path.length ? 1 / askedAirtime : 0;
  const min = max * (hasHiddenSenders ? SURE_SHARE.hidden : SURE_SHARE.usual);
  // Beside demands that take all they can, a fair share may run out before the air does.
  if (!path.length || isShort(demand))
    return { status: 'unmet', limit: { min: max < 1 ? min : 0, max: Math.min(1, max), method: 'approximate' } };
  const limit = { min, max, method: 'approximate' } as const;
  if (min >= 1) return { status: 'met', limit };
  return { status: 'uncertain', doubt: 'end-to-end rates are upper bounds, and leave too little margin', limit };
}

function judgeRouted(plan: Plan, demand: DemandResult): Judgement {
  if (!demand.path.length) return { status: 'unmet' };
  if (demand.source === 'node' && plan.assumed?.includes('gatewayMbps')) return ASSUMED;
  if (isShort(demand) && demand.limit?.assumed.length)
    return { status: 'uncertain', doubt: 'it is held back only by equipment that was assumed on import' };
  return metIf(!isShort(demand));
}

/** Each demand that `belongs` to the kind, and states a load. */
function demandLoads(
  belongs: (demand: DemandResult) => boolean,
  judgeOne: (plan: Plan, demand: DemandResult) => Judgement,
): LoadKind['loads'] {
  return (plan, { demands = [] }) =>
    demands.filter(belongs).flatMap((demand) => {
      const { source: kind, id, wantedMbps: offered, throughputMbps: delivered } = demand;
      return offered ? [{ kind, id, offered, delivered, ...judgeOne(plan, demand) }] : [];
    });
}

const BOUNDED_DEMANDS: LoadKind = {
  noun: 'demand',
  unit: 'Mbit/s',
  loads: demandLoads(
    ({ allBusyMbps }) => allBusyMbps === undefined,
    (_, demand) => judgeByBound(demand),
  ),
};

const ROUTED_DEMANDS: LoadKind = {
  noun: 'demand',
  unit: 'Mbit/s',
  headroom: LINKS.headroom,
  loads: demandLoads(({ allBusyMbps }) => allBusyMbps !== undefined, judgeRouted),
};

const GROUPS: LoadKind = {
  noun: 'group',
  unit: 'Mbit/s',
  loads: (_, { groups = [] }) =>
    groups.flatMap(({ id, offeredMbps: offered, throughputMbps, capacityMbps, overloaded, method }): StatedLoad[] => {
      if (!offered) return [];
      const load = { kind: 'group', id, offered, delivered: throughputMbps ?? 0 } as const;
      if (capacityMbps === null) return [{ ...load, status: 'uncertain', doubt: 'a group could not be solved' }];
      const max = capacityMbps / offered;
      // Members without a buffer lose packets well before the channel is full.
      const isLossy = load.delivered < offered * (1 - 1e-9) && max > 1;
      const lossy = overloaded ? { min: 0, max: 1, method } : { min: 1, max, method };
      return [{ ...load, ...metIf(!overloaded), limit: isLossy ? lossy : exactly(max, method) }];
    }),
};

const CELLS: LoadKind = {
  noun: 'cell',
  unit: 'Erl',
  loads: (plan, { cells = [] }) =>
    cells.flatMap((cell): StatedLoad[] => {
      const { id, offeredErlangs: offered, carriedErlangs: delivered, headroomErlangs, areaErlangs, method } = cell;
      if (!offered) return [];
      const isAssumed = !areaErlangs && getRecord(plan, 'cell', id).assumed?.includes('offeredErlangs');
      const load = { kind: 'cell', id, offered, delivered } as const;
      if (isAssumed) return [{ ...load, ...ASSUMED }];
      const limit = exactly(1 + (cell.maxGrowth ?? headroomErlangs / offered), method);
      return [{ ...load, ...metIf(!isOverTarget(cell)), limit }];
    }),
};

/** Traffic that no cell reaches is lost at any load; the rest is judged in its cells. */
const AREAS: LoadKind = {
  noun: 'area',
  unit: 'Erl',
  countedElsewhere: true,
  loads: (_, { areas = [] }) =>
    areas.flatMap((area): StatedLoad[] => {
      const { id, offeredErlangs: offered, servedErlangs: delivered } = area;
      const limit = exactly(isUncovered(area) ? 0 : Infinity, 'approximate');
      return offered ? [{ kind: 'area', id, offered, delivered, ...metIf(!isUncovered(area)), limit }] : [];
    }),
};

/** An area without traffic still asks for coverage, and no lighter load closes a gap. */
const USER_AREAS: LoadKind = {
  noun: 'user area',
  unit: 'Mbit/s',
  loads: (plan, { userAreas = [] }) =>
    userAreas.map(({ id, offeredMbps: offered, throughputMbps: delivered, status, doubt, ...result }): StatedLoad => {
      const area = getRecord(plan, 'userArea', id);
      const { growth, maxGrowth, coveredShare } = result;
      const searched =
        growth === null || maxGrowth === null
          ? undefined
          : ({ min: 1 + growth, max: 1 + maxGrowth, method: 'approximate' } as const);
      const fixed = !isCovered(area, coveredShare) ? 0 : offered ? undefined : Infinity;
      const isAssumed = offered && area.assumed?.some((key) => ['users', 'downMbps', 'upMbps'].includes(key));
      const judgement = isAssumed ? ASSUMED : { status, doubt };
      return {
        kind: 'userArea',
        id,
        offered,
        delivered,
        ...judgement,
        limit: fixed === undefined ? searched : exactly(fixed, 'approximate'),
      };
    }),
};

/** Everything that states a load. A new kind joins the verdict with one entry here. */
export const LOAD_KINDS: readonly LoadKind[] = [
  USER_AREAS,
  LINKS,
  BOUNDED_DEMANDS,
  ROUTED_DEMANDS,
  GROUPS,
  CELLS,
  AREAS,
];
