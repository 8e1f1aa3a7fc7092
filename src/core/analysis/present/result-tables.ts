import { CELL_MODEL_NAMES } from '../../plan/cell-schema';
import { distanceBetween } from '../../plan/geography';
import { getRecord, labelFor, labelOf, type ItemRef } from '../../plan/records';
import { PROTOCOL_NAMES } from '../../plan/group-schema';
import type { Plan } from '../../plan/schema';
import { capitalize, formatNumber, formatPercent } from '../../text/format';
import { numericColumn, formatValue, sortKeyOf, type Table, type Value } from '../../text/table';
import type { EvaluatedPlan } from '../compare';
import { isOverTarget, overflows } from '../cells/evaluate-cell';
import { hasPlaceholderTraffic } from '../cells/placeholder';
import type { CellResult, DemandResult, LinkResult } from '../results';
import { loadOf, radioStatus } from '../verdict/judge';
import type { Verdict } from '../verdict/types';
import { accessPointTable, userAreaTable } from './user-tables';
import { LOAD_TITLES } from './verdict-text';
import { bottleneckName } from '../demands/bottleneck-text';
import { serviceMbps, worstServedFirst } from '../verdict/end-to-end';
import { isRoutedLink } from '../verdict/link-load';
import { yearsValue } from './growth-tables';
import { trunkTable } from './route-tables';
import { worstFirst } from './worst-first';

const SATURATED: Value = { value: Number.MAX_VALUE, text: 'Saturated' };

/** Marks the values that an import made up, by the field that each column shows. */
function withAssumedMarks(plan: Plan, table: Table<ItemRef>): Table<ItemRef> {
  const fields = table.columns.map(({ field }) => field);
  for (const { subject, values } of table.rows) {
    const { assumed } = getRecord(plan, subject.kind, subject.id) as { assumed?: string[] };
    for (const column of assumed?.map((key) => fields.indexOf(key)).filter((index) => index >= 0) ?? []) {
      const [key, text] = [
        sortKeyOf(values[column]),
        `${formatValue(values[column], table.columns[column])} (assumed)`,
      ];
      values[column] = typeof key === 'number' ? { value: key, text } : text;
    }
  }
  return table;
}

/** Adds the verdict of each row after its name, if any row states a load. */
function withVerdicts(
  verdict: Verdict,
  table: Table<ItemRef>,
  statuses = table.rows.map(({ subject }) => loadOf(verdict, subject)?.status),
): Table<ItemRef> {
  if (!statuses.some(Boolean)) return table;
  table.rows.forEach(({ values }, row) => values.splice(1, 0, statuses[row] ? LOAD_TITLES[statuses[row]] : null));
  const [name, ...rest] = table.columns;
  return { ...table, columns: [name, { label: 'Load' }, ...rest] };
}

export function airtimeText({ airtime, airtimeError }: LinkResult): string {
  return formatPercent(airtime) + (airtimeError ? ` ± ${formatPercent(airtimeError, 2)}` : '');
}

export function throughputText({
  throughputMbps,
  throughputErrorMbps,
}: Pick<LinkResult, 'throughputMbps' | 'throughputErrorMbps'>): string {
  // Below a kilobit a second the model's digits mean nothing.
  const text = throughputMbps > 0 && throughputMbps < 0.001 ? '<0.001' : formatNumber(throughputMbps);
  return throughputErrorMbps && throughputErrorMbps >= 0.001
    ? `${text} ± ${formatNumber(throughputErrorMbps, 2)}`
    : text;
}

export function throughputMethodText({ throughputMethod, converged, reducedEffort }: LinkResult): string {
  return (
    capitalize(throughputMethod) + (converged ? '' : ', not converged') + (reducedEffort ? ', reduced effort' : '')
  );
}

export function linkTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  const isRouted = evaluation.links.some(isRoutedLink);
  const table = withAssumedMarks(plan, {
    title: 'Links',
    columns: [
      { label: 'Link' },
      { label: 'Channel', field: 'channel' },
      numericColumn('Airtime', '%'),
      numericColumn('Throughput', 'Mbit/s'),
      numericColumn('Offered', 'Mbit/s', isRouted ? undefined : 'offeredMbps'),
      numericColumn('Rate', 'Mbit/s'),
      numericColumn('Length', 'm'),
      numericColumn('Contenders'),
      { label: 'Airtime is' },
      { label: 'Throughput is' },
    ],
    rows: evaluation.links.map((result) => {
      const link = getRecord(plan, 'link', result.id);
      const values: Value[] = [
        labelOf(link),
        result.channel,
        { value: result.airtime, text: airtimeText(result), error: result.airtimeError },
        { value: result.throughputMbps, text: throughputText(result), error: result.throughputErrorMbps ?? 0 },
        result.offeredMbps ?? SATURATED,
        result.rateMbps,
        Math.round(distanceBetween(getRecord(plan, 'node', link.from), getRecord(plan, 'node', link.to))),
        result.contenders,
        capitalize(result.method),
        throughputMethodText(result),
      ];
      return { subject: { kind: 'link', id: link.id }, values };
    }),
  });
  return withVerdicts(evaluation.verdict, table);
}

/** Those that serve users have a table of their own. */
export function radioTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  const [{ verdict }, radios] = [evaluation, evaluation.radios.filter(({ access }) => !access)];
  const table: Table<ItemRef> = {
    title: 'Radios',
    columns: [
      { label: 'Sender' },
      { label: 'Channel' },
      numericColumn('Receivers'),
      numericColumn('Utilization', '%'),
      numericColumn('Own airtime', '%'),
      numericColumn('Throughput', 'Mbit/s'),
      numericColumn('Offered', 'Mbit/s'),
    ],
    rows: radios.map(({ node, channel, users, utilization, airtime, throughputMbps, offeredMbps }) => ({
      subject: { kind: 'node', id: node },
      values: [
        labelFor(plan, 'node', node),
        channel,
        users,
        utilization,
        airtime,
        { value: throughputMbps, text: throughputText({ throughputMbps, throughputErrorMbps: null }) },
        offeredMbps ?? SATURATED,
      ],
    })),
  };
  return withVerdicts(
    verdict,
    table,
    radios.map((radio) => radioStatus(verdict, radio)),
  );
}

function cellVerdict(result: CellResult): string {
  if (!isOverTarget(result)) return 'Within target';
  // Where calls overflow, larger neighbours may do instead. The growth schedule tries that.
  const isOutgrown = result.channelsNeeded > (result.maxChannels ?? Infinity) && !overflows(result);
  return isOutgrown ? 'Needs a new site' : 'Over target';
}

export function cellTable({ plan, evaluation: { cells } }: EvaluatedPlan): Table<ItemRef> {
  const [isGrowing, hasOverflow] = [cells.some((cell) => 'yearsToTarget' in cell), cells.some(overflows)];
  return withAssumedMarks(plan, {
    title: 'Cells',
    columns: [
      { label: 'Cell' },
      numericColumn('Traffic', 'Erl', plan.areas.length ? undefined : 'offeredErlangs'),
      numericColumn('Channels', undefined, 'channels'),
      numericColumn('Blocking', '%'),
      numericColumn('Target', '%', 'targetBlocking'),
      numericColumn('Channels needed'),
      numericColumn('Headroom', 'Erl'),
      ...(isGrowing ? [{ ...numericColumn('Years to target'), digits: 2 }] : []),
      ...(hasOverflow ? [numericColumn('Overflow', '%')] : []),
      { label: 'Verdict' },
      { label: 'Model' },
    ],
    rows: cells.map((result) => {
      const { id, offeredErlangs, areaErlangs, passedErlangs = 0 } = result;
      const isPlaceholder = hasPlaceholderTraffic(getRecord(plan, 'cell', id), areaErlangs);
      const assumed = { value: offeredErlangs, text: `${formatNumber(offeredErlangs)} (assumed)` };
      return {
        subject: { kind: 'cell', id },
        values: [
          labelFor(plan, 'cell', id),
          isPlaceholder && plan.areas.length ? assumed : offeredErlangs,
          result.channels,
          result.blocking,
          result.targetBlocking,
          result.channelsNeeded,
          result.headroomErlangs,
          ...(isGrowing ? [yearsValue(result)] : []),
          ...(hasOverflow ? [offeredErlangs && passedErlangs / offeredErlangs] : []),
          isPlaceholder ? LOAD_TITLES.uncertain : cellVerdict(result),
          CELL_MODEL_NAMES[result.model],
        ],
      };
    }),
  });
}

export function groupTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  return withVerdicts(evaluation.verdict, {
    title: 'Groups',
    columns: [
      { label: 'Group' },
      { label: 'Protocol', field: 'protocol' },
      numericColumn('Members'),
      numericColumn('Channels'),
      numericColumn('Capacity', 'Mbit/s'),
      numericColumn('Utilization', '%'),
      numericColumn('Throughput', 'Mbit/s'),
      numericColumn('Delay', 'slots'),
    ],
    rows: evaluation.groups.map((result) => ({
      subject: { kind: 'group', id: result.id },
      values: [
        labelFor(plan, 'group', result.id),
        PROTOCOL_NAMES[result.protocol],
        result.members,
        result.dataChannels,
        result.capacityMbps,
        result.utilization,
        result.throughputMbps,
        result.meanDelaySlots,
      ],
    })),
  });
}

export function areaTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  return {
    title: 'Areas',
    columns: [
      { label: 'Area' },
      numericColumn('Size', 'km²'),
      numericColumn('Traffic', 'Erl'),
      numericColumn('Served', 'Erl'),
      numericColumn('Uncovered', 'Erl'),
    ],
    rows: evaluation.areas.map(({ id, areaKm2, offeredErlangs, servedErlangs, uncoveredErlangs }) => ({
      subject: { kind: 'area', id },
      values: [
        labelFor(plan, 'area', id),
        areaKm2,
        offeredErlangs,
        servedErlangs,
        Math.round(1000 * uncoveredErlangs) / 1000,
      ],
    })),
  };
}

export function backhaulTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  return {
    title: 'Backhauls',
    columns: [
      { label: 'Backhaul' },
      numericColumn('Cells'),
      numericColumn('Traffic', 'Erl'),
      numericColumn('Channels', undefined, 'channels'),
      numericColumn('Blocking', '%'),
      numericColumn('Channels needed'),
    ],
    rows: evaluation.backhauls.map(({ id, cells, offeredErlangs, channels, blocking, channelsNeeded }) => ({
      subject: { kind: 'backhaul', id },
      values: [labelFor(plan, 'backhaul', id), cells, offeredErlangs, channels, blocking, channelsNeeded],
    })),
  };
}

/** The worst served first. */
export function demandTable({ plan, evaluation: { demands, verdict } }: EvaluatedPlan): Table<ItemRef> {
  const hasBusyHour = demands.some(({ busyHourMbps }) => typeof busyHourMbps === 'number');
  const limitOf = ({ limit, bottleneck }: DemandResult): string => {
    if (limit && limit.kind !== 'link') return capitalize(bottleneckName(plan, limit));
    const id = limit?.id ?? bottleneck;
    return id === null ? 'None' : labelFor(plan, 'link', id);
  };
  return withVerdicts(verdict, {
    title: 'Demands',
    columns: [
      { label: 'Demand' },
      ...(hasBusyHour ? [numericColumn('All busy', 'Mbit/s'), numericColumn('Busy hour', 'Mbit/s')] : []),
      numericColumn('Gets', 'Mbit/s'),
      numericColumn('Wants', 'Mbit/s', 'wantedMbps'),
      numericColumn('Hops'),
      { label: 'Bottleneck' },
      { label: 'Path' },
    ],
    rows: worstServedFirst(demands).map((demand) => ({
      subject: { kind: demand.source, id: demand.id },
      values: [
        demand.name,
        ...(hasBusyHour ? [serviceMbps(demand), demand.busyHourMbps ?? null] : []),
        demand.throughputMbps,
        demand.wantedMbps ?? { value: Number.MAX_VALUE, text: 'All it can' },
        demand.path.length,
        limitOf(demand),
        demand.via.map((node) => labelFor(plan, 'node', node)).join(' → ') || 'No path',
      ],
    })),
  });
}

export function oneWayTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  const nameOf = (id: string): string => labelOf(getRecord(plan, 'link', id));
  return {
    title: 'One-way blocking',
    columns: [{ label: 'Blocker' }, { label: 'Blocked' }, { label: 'Why' }],
    rows: evaluation.productForm.oneWayPairs.map(({ blocker, blocked, reason }) => ({
      subject: { kind: 'link', id: blocked },
      values: [nameOf(blocker), nameOf(blocked), reason],
    })),
  };
}

/** The tables that have rows, each with its worst first. */
export function resultTables(evaluated: EvaluatedPlan): Table<ItemRef>[] {
  const { links, radios } = evaluated.evaluation;
  const isRouted = links.some(isRoutedLink);
  // Radios with one saturated link each would only repeat the links.
  const hasRadios = radios.length < links.length || links.some(({ offeredMbps }) => offeredMbps);
  return [
    userAreaTable,
    accessPointTable,
    ...(isRouted ? [demandTable] : []),
    ...(hasRadios ? [radioTable] : []),
    linkTable,
    trunkTable,
    ...(isRouted ? [] : [demandTable]),
    cellTable,
    areaTable,
    backhaulTable,
    groupTable,
    oneWayTable,
  ]
    .map((table) => worstFirst(table(evaluated), evaluated.evaluation))
    .filter(({ rows }) => rows.length);
}
