/** The results of a plan that a study can follow. */
import type { FieldInfo } from '../../input/fields';
import { sum } from '../../numeric/distribution';
import { rangeOf } from '../../numeric/range';
import { runToEnd } from '../../numeric/steps';
import { CELL_DEFAULTS } from '../../plan/cell-schema';
import type { StudiedKind } from '../../plan/study-schema';
import type { Plan } from '../../plan/schema';
import { analyzeCells, solveCells } from '../cells/analyze-cells';
import { firstYearsToTarget, horizonOf, statesGrowth } from '../cells/growth';
import { isOverTarget } from '../cells/evaluate-cell';
import { analyzeDemands } from '../demands/analyze-demands';
import { isRouted, listFlows } from '../demands/list-demands';
import { analyzeRouted, routedDemands } from '../demands/routed/analyze-routed';
import { jainIndex } from '../fairness';
import { analyzeGroups } from '../groups/evaluate-group';
import { linkResultsOf, type LinkCache } from '../links/analyze-links';
import type {
  CellAnalysis,
  CellResult,
  DemandResult,
  GroupResult,
  LinkResult,
  Method,
  UserAreaResult,
} from '../results';
import { analyzeUsers, type SolvedUsers } from '../users/analyze-users';
import { coveredShareOf } from '../users/coverage';
import { serviceMbps } from '../verdict/end-to-end';
import { judge } from '../verdict/judge';
import type { LoadVerdict } from '../verdict/types';
import { dataLoadsOf } from './case-loads';
import { minExact } from './run';
import type { Selection } from './selection';

interface JudgedLoads {
  items: LoadVerdict[];
  method: Method;
}

/** The parts of an evaluation, each worked out only if a measure asks for it. */
export class LazyResults {
  private known: {
    calls?: CellAnalysis;
    links?: LinkResult[];
    groups?: GroupResult[];
    demands?: DemandResult[];
    users?: SolvedUsers;
    loads?: JudgedLoads;
  } = {};

  /** `plan` holds nothing that is switched off. */
  constructor(
    readonly plan: Plan,
    private readonly cache: LinkCache,
  ) {}

  get calls(): CellAnalysis {
    return (this.known.calls ??= analyzeCells(this.plan));
  }

  get links(): LinkResult[] {
    const { plan, cache, known } = this;
    const modelOnly = { cache, headroom: false, refine: false };
    if (isRouted(plan)) return (known.links ??= runToEnd(analyzeRouted(plan, modelOnly)).links.links);
    const withUsers = (plan.links.length && this.users.solution?.plan) || plan;
    return (known.links ??= linkResultsOf(withUsers, { cache }).slice(0, plan.links.length));
  }

  get users(): SolvedUsers {
    return (this.known.users ??= runToEnd(analyzeUsers(this.plan, { cache: this.cache })));
  }

  get groups(): GroupResult[] {
    return (this.known.groups ??= analyzeGroups(this.plan.groups).groups);
  }

  get demands(): DemandResult[] {
    const { plan, cache } = this;
    return (this.known.demands ??= (
      isRouted(plan) ? runToEnd(routedDemands(plan, { cache })) : analyzeDemands(plan)
    ).demands);
  }

  /** Only the kinds that state a load are solved for it. */
  get loads(): JudgedLoads {
    if (this.known.loads) return this.known.loads;
    const kinds = new Set(dataLoadsOf(this.plan).map(({ kind }) => kind));
    const links = kinds.has('link') ? this.links : [];
    const groups = kinds.has('group') ? this.groups : [];
    const demands = kinds.has('demand') || kinds.has('node') ? this.demands : [];
    const { cells, areas } = this.calls;
    const userAreas = kinds.has('userArea') ? this.users.userAreas : [];
    const { items } = judge(this.plan, { links, groups, demands, cells, areas, userAreas });
    const method = minExact([
      ...userAreas.map(() => approximately(0)),
      ...links.map(linkMbps),
      ...groups,
      ...demands,
      ...cells,
    ]);
    return (this.known.loads = { items, method });
  }
}

/** One item's part in a measure. */
interface Reading {
  value: number | null;
  method: Method;
}

export interface PlanMeasure extends FieldInfo {
  key: string;
  kinds: StudiedKind[];
  higherIsBetter: boolean;
  isPresent(plan: Plan, selection: Selection): boolean;
  readings(results: LazyResults, selection: Selection): Reading[];
  combine(values: number[]): number | null;
  usualTarget?(plan: Plan, selection: Selection): number | undefined;
}

const min = (values: number[]): number | null => (values.length ? rangeOf(values)[0] : null);
const max = (values: number[]): number | null => (values.length ? rangeOf(values)[1] : null);

type Source = Pick<PlanMeasure, 'kinds' | 'isPresent' | 'readings'>;

function ofKinds(kinds: StudiedKind[], readings: Source['readings']): Source {
  return {
    kinds,
    readings,
    isPresent: (plan, selection) => kinds.some((kind) => selection.records(plan, kind).length),
  };
}

const ofCells = (read: (cell: CellResult) => number): Source =>
  ofKinds(['cell'], ({ calls }, selection) =>
    selection.among('cell', calls.cells).map((cell) => ({ value: read(cell), method: cell.method })),
  );

const ofDemands = (
  read: (demand: DemandResult) => number,
  counts: (demand: DemandResult) => boolean = () => true,
): Source => ({
  kinds: ['demand', 'node'],
  isPresent: (plan, selection) => listFlows(plan).some(({ source, id }) => selection.has(source, id)),
  readings: ({ demands }, selection) =>
    demands
      .filter((demand) => selection.has(demand.source, demand.id) && counts(demand))
      .map((demand) => ({ value: read(demand), method: demand.method })),
});

const approximately = (value: number): Reading => ({ value, method: 'approximate' });

const ofUserAreas = (read: (areas: UserAreaResult[]) => number[]): Source =>
  ofKinds(['userArea'], ({ users }, selection) =>
    read(selection.among('userArea', users.userAreas)).map(approximately),
  );

const linkMbps = (link: LinkResult): Reading => ({ value: link.throughputMbps, method: link.throughputMethod });

const groupReadings =
  (key: 'throughputMbps' | 'meanDelaySlots'): Source['readings'] =>
  ({ groups }, selection) =>
    selection.among('group', groups).map((group) => ({ value: group[key], method: group.method }));

export const PLAN_MEASURES: readonly PlanMeasure[] = [
  {
    key: 'userMbps',
    label: 'Delivered to users',
    unit: 'Mbit/s',
    higherIsBetter: true,
    ...ofUserAreas((areas) => areas.map(({ throughputMbps }) => throughputMbps)),
    combine: sum,
  },
  {
    key: 'coveredShare',
    label: 'Users covered',
    unit: '%',
    higherIsBetter: true,
    ...ofUserAreas((areas) => (areas.length ? [coveredShareOf(areas)] : [])),
    combine: min,
  },
  {
    key: 'worstUtilization',
    label: 'Busiest access point',
    unit: '%',
    higherIsBetter: false,
    kinds: ['radio', 'node'],
    isPresent: ({ userAreas, radios = [] }, selection) =>
      userAreas !== undefined &&
      radios.some(({ id, node }) => selection.has('radio', id) || selection.has('node', node)),
    readings: ({ users }, selection) =>
      users.radios
        .filter(({ id, node }) => selection.has('radio', id) || selection.has('node', node))
        .map(({ utilization }) => approximately(utilization)),
    combine: max,
  },
  {
    key: 'worstBlocking',
    label: 'Worst blocking',
    unit: '%',
    higherIsBetter: false,
    ...ofCells(({ blocking }) => blocking),
    combine: max,
    usualTarget(plan, selection) {
      const targets = selection
        .records(plan, 'cell')
        .map((cell) => cell.targetBlocking ?? CELL_DEFAULTS.targetBlocking);
      return new Set(targets).size === 1 ? targets[0] : undefined;
    },
  },
  {
    key: 'cellsOverTarget',
    label: 'Cells over target',
    higherIsBetter: false,
    ...ofCells((cell) => Number(isOverTarget(cell))),
    combine: sum,
    usualTarget: () => 0,
  },
  {
    key: 'carriedErlangs',
    label: 'Carried traffic',
    unit: 'Erl',
    higherIsBetter: true,
    ...ofCells(({ carriedErlangs }) => carriedErlangs),
    combine: sum,
  },
  {
    key: 'channelsNeeded',
    label: 'Channels needed',
    higherIsBetter: false,
    ...ofCells(({ channelsNeeded }) => channelsNeeded),
    combine: sum,
  },
  {
    key: 'yearsToTarget',
    label: 'Years to target',
    higherIsBetter: true,
    ...ofKinds(['cell'], ({ plan }, selection) => {
      const cells = selection.among('cell', runToEnd(solveCells(plan).fully()).cells);
      const value = firstYearsToTarget(cells);
      return [{ value, method: cells.find(({ yearsToTarget }) => yearsToTarget === value)?.method ?? 'exact' }];
    }),
    isPresent: (plan, selection) => statesGrowth(plan) && selection.records(plan, 'cell').length > 0,
    combine: min,
    usualTarget: horizonOf,
  },
  {
    key: 'uncoveredErlangs',
    label: 'Uncovered traffic',
    unit: 'Erl',
    higherIsBetter: false,
    ...ofKinds(['area'], ({ calls }, selection) =>
      selection.among('area', calls.areas).map((area) => ({ value: area.uncoveredErlangs, method: 'approximate' })),
    ),
    combine: sum,
  },
  {
    key: 'throughputMbps',
    label: 'Throughput',
    unit: 'Mbit/s',
    higherIsBetter: true,
    ...ofKinds(['link', 'group'], (results, selection) => [
      ...selection.among('link', results.links).map(linkMbps),
      // As in the plan's total, a group that cannot be solved adds nothing.
      ...groupReadings('throughputMbps')(results, selection).filter(({ value }) => value !== null),
    ]),
    combine: sum,
  },
  {
    key: 'worstLinkMbps',
    label: 'Slowest link',
    unit: 'Mbit/s',
    higherIsBetter: true,
    ...ofKinds(['link'], ({ links }, selection) => selection.among('link', links).map(linkMbps)),
    combine: min,
  },
  {
    key: 'worstAirtime',
    label: 'Least airtime',
    unit: '%',
    higherIsBetter: true,
    ...ofKinds(['link'], ({ links }, selection) =>
      selection.among('link', links).map(({ airtime, method }) => ({ value: airtime, method })),
    ),
    combine: min,
  },
  {
    key: 'fairness',
    label: 'Fairness',
    higherIsBetter: true,
    ...ofKinds(['link'], ({ links }, selection) =>
      links.filter(({ id, offeredMbps }) => offeredMbps === null && selection.has('link', id)).map(linkMbps),
    ),
    combine: jainIndex,
  },
  {
    key: 'connectedDemands',
    label: 'Demands with a path',
    higherIsBetter: true,
    ...ofDemands(({ path }) => Number(path.length > 0)),
    combine: sum,
  },
  {
    key: 'demandMbps',
    label: 'End-to-end traffic',
    unit: 'Mbit/s',
    higherIsBetter: true,
    ...ofDemands(({ throughputMbps }) => throughputMbps),
    combine: sum,
  },
  {
    key: 'slowestDemandMbps',
    label: 'Slowest demand',
    unit: 'Mbit/s',
    higherIsBetter: true,
    ...ofDemands(serviceMbps, ({ path }) => path.length > 0),
    combine: min,
  },
  {
    key: 'groupDelaySlots',
    label: 'Longest group delay',
    unit: 'slots',
    higherIsBetter: false,
    ...ofKinds(['group'], groupReadings('meanDelaySlots')),
    combine: max,
  },
  {
    key: 'unmetLoads',
    label: 'Loads not met',
    higherIsBetter: false,
    kinds: ['link', 'demand', 'node', 'group', 'cell', 'area', 'userArea'],
    isPresent: (plan, selection) =>
      dataLoadsOf(plan).some(({ kind, id }) => selection.has(kind as StudiedKind, id)) ||
      selection.records(plan, 'cell').length > 0,
    readings: ({ loads: { items, method } }, selection) =>
      items
        .filter(({ kind, id }) => selection.has(kind as StudiedKind, id))
        .map(({ status }) => ({ value: Number(status === 'unmet'), method })),
    combine: sum,
    usualTarget: () => 0,
  },
];
