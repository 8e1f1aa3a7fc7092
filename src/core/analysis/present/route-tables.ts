import { getRecord, labelFor, type ItemRef } from '../../plan/records';
import { TRUNK_MEDIA } from '../../plan/kinds/trunk';
import { capitalize, formatQuantity, plural } from '../../text/format';
import { numericColumn, type Table } from '../../text/table';
import type { EvaluatedPlan } from '../compare';
import { bottleneckCause } from '../demands/bottleneck-text';
import type { DemandResult } from '../results';
import { serviceMbps, worstServedFirst } from '../verdict/end-to-end';

/** The fullest first. */
export function trunkTable({ plan, evaluation }: EvaluatedPlan): Table<ItemRef> {
  return {
    title: 'Trunks',
    columns: [
      { label: 'Trunk' },
      { label: 'Medium' },
      numericColumn('Utilization', '%'),
      numericColumn('Throughput', 'Mbit/s'),
      numericColumn('Offered', 'Mbit/s'),
      numericColumn('Capacity', 'Mbit/s', 'capacityMbps'),
    ],
    rows: [...evaluation.trunks]
      .sort((a, b) => b.utilization - a.utilization)
      .map(({ id, utilization, throughputMbps, offeredMbps }) => {
        const { medium = 'cable', capacityMbps } = getRecord(plan, 'trunk', id);
        return {
          subject: { kind: 'trunk', id },
          values: [
            labelFor(plan, 'trunk', id),
            TRUNK_MEDIA[medium],
            utilization,
            throughputMbps,
            offeredMbps,
            capacityMbps,
          ],
        };
      }),
  };
}

function trace({ plan }: EvaluatedPlan, demand: DemandResult): string {
  const { name, source, id, from, to, path, limit, busyHourMbps } = demand;
  const gateway = labelFor(plan, 'node', (from === id ? to : from) ?? '');
  const hops = plural(path.length, 'hop');
  const who = source === 'node' ? `${labelFor(plan, 'node', id)}, ${hops} from ${gateway},` : `${name}, over ${hops},`;
  const busyHour = busyHourMbps ? `, and up to ${formatQuantity(busyHourMbps, 'Mbit/s')} in the busy hour` : '';
  const rate = `${formatQuantity(serviceMbps(demand), 'Mbit/s')}${source === 'node' ? ' when all are busy' : ''}${busyHour}`;
  return capitalize(`${who} gets ${rate}. ${limit ? bottleneckCause(plan, limit) : 'That is all it asks for.'}`);
}

/** The slowest and the median rate of a routed plan, each traced to its bottleneck. */
export function tracedRates(evaluated: EvaluatedPlan): { label: string; text: string }[] {
  const { demands } = evaluated.evaluation;
  const routed = worstServedFirst(demands.filter(({ path, allBusyMbps }) => path.length && allBusyMbps !== undefined));
  if (!routed.length) return [];
  const slowest = { label: 'Slowest', text: trace(evaluated, routed[0]) };
  const median = { label: 'Median', text: trace(evaluated, routed[(routed.length - 1) >> 1]) };
  return routed.length > 2 ? [slowest, median] : [slowest];
}
