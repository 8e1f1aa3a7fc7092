import { CELL_MODEL_NAMES } from '../../plan/cell-schema';
import { distanceBetween } from '../../plan/geography';
import { getRecord, labelOf, type ItemRef } from '../../plan/records';
import { PROTOCOL_NAMES } from '../../plan/group-schema';
import { capitalize, formatNumber, formatPercent } from '../../text/format';
import type { Column, Table, Value } from '../../text/table';
import type { EvaluatedPlan } from '../compare';
import { isOverTarget } from '../cells/evaluate-cell';
import type { LinkResult } from '../results';

const figure = (label: string, unit?: string): Column => ({ label, unit, numeric: true });

export function airtimeText({ airtime, airtimeError }: LinkResult): string {
  return formatPercent(airtime) + (airtimeError ? ` ± ${formatPercent(airtimeError, 2)}` : '');
}

export function throughputText({ throughputMbps, throughputErrorMbps }: LinkResult): string {
  // Below a kilobit a second the model's digits mean nothing.
  const text = throughputMbps > 0 && throughputMbps < 0.001 ? '<0.001' : formatNumber(throughputMbps);
  return throughputErrorMbps && throughputErrorMbps >= 0.001
    ? `${text} ± ${formatNumber(throughputErrorMbps, 2)}`
    : text;
}

export function throughputMethodText({ throughputMethod, converged }: LinkResult): string {
  return capitalize(throughputMethod) + (converged ? '' : ', not converged');
}

export function linkTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  return {
    title: 'Links',
    columns: [
      { label: 'Link' },
      { label: 'Channel' },
      figure('Airtime', '%'),
      figure('Throughput', 'Mbit/s'),
      figure('Offered', 'Mbit/s'),
      figure('Rate', 'Mbit/s'),
      figure('Length', 'm'),
      figure('Contenders'),
      { label: 'Airtime is' },
      { label: 'Throughput is' },
    ],
    rows: evaluation.links.map((result, index) => {
      const link = plan.links[index];
      const values: Value[] = [
        labelOf(link),
        result.channel,
        { value: result.airtime, text: airtimeText(result) },
        { value: result.throughputMbps, text: throughputText(result) },
        link.offeredMbps ?? { value: Number.MAX_VALUE, text: 'Saturated' },
        result.rateMbps,
        Math.round(distanceBetween(getRecord(plan, 'node', link.from), getRecord(plan, 'node', link.to))),
        result.contenders,
        capitalize(result.method),
        throughputMethodText(result),
      ];
      return { subject: { kind: 'link', id: link.id }, values };
    }),
  };
}

export function cellTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  return {
    title: 'Cells',
    columns: [
      { label: 'Cell' },
      figure('Traffic', 'Erl'),
      figure('Channels'),
      figure('Blocking', '%'),
      figure('Target', '%'),
      figure('Channels needed'),
      figure('Headroom', 'Erl'),
      { label: 'Verdict' },
      { label: 'Model' },
    ],
    rows: evaluation.cells.map((result, index) => ({
      subject: { kind: 'cell', id: result.id },
      values: [
        labelOf(plan.cells[index]),
        result.offeredErlangs,
        result.channels,
        result.blocking,
        result.targetBlocking,
        result.channelsNeeded,
        result.headroomErlangs,
        isOverTarget(result) ? 'Over target' : 'Within target',
        CELL_MODEL_NAMES[result.model],
      ],
    })),
  };
}

export function groupTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  return {
    title: 'Groups',
    columns: [
      { label: 'Group' },
      { label: 'Protocol' },
      figure('Members'),
      figure('Channels'),
      figure('Capacity', 'Mbit/s'),
      figure('Utilization', '%'),
      figure('Throughput', 'Mbit/s'),
      figure('Delay', 'slots'),
    ],
    rows: evaluation.groups.map((result, index) => ({
      subject: { kind: 'group', id: result.id },
      values: [
        labelOf(plan.groups[index]),
        PROTOCOL_NAMES[result.protocol],
        result.members,
        result.dataChannels,
        result.capacityMbps,
        result.utilization,
        result.throughputMbps,
        result.meanDelaySlots,
      ],
    })),
  };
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

/** The tables that have rows. */
export function resultTables(evaluated: EvaluatedPlan): Table<ItemRef>[] {
  return [linkTable, cellTable, groupTable, oneWayTable]
    .map((table) => table(evaluated))
    .filter(({ rows }) => rows.length);
}
