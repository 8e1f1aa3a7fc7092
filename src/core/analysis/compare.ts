import { CATALOG } from '../models/catalog';
import { radioLabel } from '../plan/access-points';
import { changedFields, differences, type FieldChange } from '../plan/changed-fields';
import { byId, getRecord, labelFor, labelOf, RECORD_KINDS, recordsOf, settingsOf, type ItemRef } from '../plan/records';
import type { Plan, PlanCalculation } from '../plan/schema';
import {
  directionOf,
  judgedIf,
  movedMetrics,
  WHOLE_PLAN,
  type EvaluatedPlan,
  type Metric,
  type ResultChange,
  type Subject,
} from './compare-metrics';
import { keyOfDemand, movedTotals } from './compare-totals';
import type { LinkResult } from './results';
import { loadOf } from './verdict/judge';
import { isRoutedLink, linkStatus } from './verdict/link-load';

export type { EvaluatedPlan, ResultChange };

export interface InputChange extends Subject {
  change: 'added' | 'removed' | 'changed';
  fields: FieldChange[];
}

export interface Differences {
  changes: InputChange[];
  /** The totals first, then the largest moves. */
  results: ResultChange[];
}

const METRICS: Record<string, Metric> = {
  allBusyMbps: { label: 'Rate, all busy', unit: 'Mbit/s', higherIsBetter: true },
  busyHourMbps: { label: 'Rate, busy hour', unit: 'Mbit/s', higherIsBetter: true },
  airtime: { label: 'Airtime', unit: '%', higherIsBetter: true },
  throughputMbps: { label: 'Throughput', unit: 'Mbit/s', higherIsBetter: true },
  blocking: { label: 'Blocking', unit: '%', higherIsBetter: false },
  channelsNeeded: { label: 'Channels needed', higherIsBetter: false },
  headroomErlangs: { label: 'Headroom', unit: 'Erl', higherIsBetter: true },
  yearsToTarget: { label: 'Time to target', unit: 'years', higherIsBetter: true },
  utilization: { label: 'Utilization', unit: '%' },
  capacityMbps: { label: 'Capacity', unit: 'Mbit/s', higherIsBetter: true },
  meanDelaySlots: { label: 'Mean delay', unit: 'slots', higherIsBetter: false },
  coveredShare: { label: 'Covered', unit: '%', higherIsBetter: true },
  growth: { label: 'Room to grow', unit: '%' },
  uncoveredErlangs: { label: 'Uncovered traffic', unit: 'Erl', higherIsBetter: false },
};

/** A calculation's input is one field of its record; this names the model's own fields within it. */
function changedInputs(modelId: string, { before, after }: FieldChange): FieldChange[] {
  const inputs = CATALOG.find(({ id }) => id === modelId)?.inputs ?? [];
  return differences(Object.fromEntries(inputs.map(({ key, schema }) => [key, schema])), 'input.', before, after);
}

function inputChanges(before: Plan, after: Plan): InputChange[] {
  const changes: InputChange[] = [];
  const compare = (subject: Subject, old: object, current: object): void => {
    // A picture's bytes would swamp the comparison.
    const fields = changedFields(subject.kind, old, current)
      .map((change) =>
        change.field === 'base64' ? { ...change, label: 'Picture', before: 'old', after: 'new' } : change,
      )
      .flatMap((change) =>
        subject.kind === 'calculation' && change.field === 'input'
          ? changedInputs((current as PlanCalculation).model, change)
          : change,
      );
    if (fields.length) changes.push({ ...subject, change: 'changed', fields });
  };
  compare(WHOLE_PLAN, settingsOf(before), settingsOf(after));
  for (const kind of RECORD_KINDS) {
    const [old, current] = [before, after].map((plan) => byId(recordsOf(plan, kind)));
    for (const [id, record] of current) {
      const earlier = old.get(id);
      if (earlier) compare({ kind, id, name: labelOf(record) }, earlier, record);
      else changes.push({ kind, id, name: labelOf(record), change: 'added', fields: [] });
    }
    for (const [id, record] of old)
      if (!current.has(id)) changes.push({ kind, id, name: labelOf(record), change: 'removed', fields: [] });
  }
  return changes;
}

type Item = Subject & ItemRef;

/** Throughput tells of a stated load only while that load is the same, and not met on both sides. */
function metricsOf(item: ItemRef, before: EvaluatedPlan, after: EvaluatedPlan): Record<string, Metric> {
  const [old, current] = [before, after].map(({ evaluation }) => loadOf(evaluation.verdict, item));
  const isTelling = old?.offered === current?.offered && !(old?.status === 'met' && current?.status === 'met');
  return { ...METRICS, throughputMbps: judgedIf(isTelling, METRICS.throughputMbps) };
}

/** Airtime is a means. For the same traffic less is better; otherwise it is better only where it buys throughput. */
function movedLink(
  item: Item,
  old: LinkResult,
  current: LinkResult,
  { throughputMbps }: Record<string, Metric>,
): ResultChange[] {
  // Under routed traffic a link is only the way there, and may well carry less in a better plan.
  if (isRoutedLink(old) || isRoutedLink(current))
    return movedMetrics(item, old, current, { throughputMbps: judgedIf(false, throughputMbps) });
  const isSameLoad = old.offeredMbps === current.offeredMbps;
  const isSameTraffic = isSameLoad && linkStatus(old) === 'met' && linkStatus(current) === 'met';
  const buysThroughput =
    directionOf(old.airtime, current.airtime) === directionOf(old.throughputMbps, current.throughputMbps);
  const airtime = isSameTraffic
    ? { ...METRICS.airtime, higherIsBetter: false }
    : judgedIf(isSameLoad && buysThroughput, METRICS.airtime);
  return movedMetrics(item, old, current, { airtime, throughputMbps });
}

function movedItems(before: EvaluatedPlan, after: EvaluatedPlan): ResultChange[] {
  return (['link', 'userArea', 'cell', 'group', 'area', 'backhaul'] as const).flatMap((kind) => {
    const old = byId<{ id: string }>(before.evaluation[`${kind}s`]);
    return after.evaluation[`${kind}s`].flatMap((current) => {
      const earlier = old.get(current.id);
      if (!earlier) return [];
      const item = { kind, id: current.id, name: labelFor(after.plan, kind, current.id) };
      const metrics = metricsOf(item, before, after);
      return 'airtime' in current
        ? movedLink(item, earlier as LinkResult, current, metrics)
        : movedMetrics(item, earlier, current, metrics);
    });
  });
}

/** How users and air moved among the radios that serve users. Whether that helps shows in the areas. */
function movedRadios(before: EvaluatedPlan, { plan, evaluation }: EvaluatedPlan): ResultChange[] {
  return evaluation.radios.flatMap((radio) => {
    const earlier = byId(before.evaluation.radios).get(radio.id);
    if (!earlier?.access || !radio.access) return [];
    const subject: Subject = {
      kind: 'radio',
      id: radio.id,
      name: radioLabel(plan, getRecord(plan, 'radio', radio.id)),
    };
    return movedMetrics(subject, earlier, radio, { users: { label: 'Users' }, utilization: METRICS.utilization });
  });
}

function movedDemands(before: EvaluatedPlan, after: EvaluatedPlan): ResultChange[] {
  const old = new Map(before.evaluation.demands.map((demand) => [keyOfDemand(demand), demand]));
  return after.evaluation.demands.flatMap((demand) => {
    const { source, id, name } = demand;
    const earlier = old.get(keyOfDemand(demand));
    if (!earlier) return [];
    const { allBusyMbps, ...metrics } = metricsOf({ kind: source, id }, before, after);
    // Without a stated load, it would only repeat the throughput.
    const isTelling = source === 'node' && demand.wantedMbps !== null;
    return movedMetrics({ kind: 'demand', id, name }, earlier, demand, {
      ...metrics,
      ...(isTelling && { allBusyMbps }),
    });
  });
}

function movedCalculations(before: EvaluatedPlan, after: EvaluatedPlan): ResultChange[] {
  const old = byId(before.evaluation.calculations);
  return after.evaluation.calculations.flatMap(({ id, model, output }, index) => {
    const earlier = old.get(id);
    if (earlier?.model !== model) return [];
    const subject: Subject = { kind: 'calculation', id, name: labelOf(after.plan.calculations[index]) };
    return movedMetrics(
      subject,
      earlier.output ?? {},
      output ?? {},
      CATALOG.find((each) => each.id === model)?.outputs ?? {},
    );
  });
}

/** Ranks a move against the largest value of its kind, so that a trickle that doubles does not head the list. */
function largestFirst(results: ResultChange[]): ResultChange[] {
  const scales = new Map<string, number>();
  for (const { metric, before, after } of results)
    scales.set(metric, Math.max(scales.get(metric) ?? 0, Math.abs(before ?? 0), Math.abs(after ?? 0)));
  const rank = ({ metric, before, after }: ResultChange): number =>
    // Once a growth is stated every cell has a time to target, and has not moved for that.
    metric === 'yearsToTarget' && (before === null || after === null)
      ? 0
      : Math.abs((after ?? 0) - (before ?? 0)) / (scales.get(metric) || 1);
  return results.sort((a, b) => rank(b) - rank(a));
}

/** The inputs that differ, and the results that moved for the totals and for items that both plans have. */
export function comparePlans(before: EvaluatedPlan, after: EvaluatedPlan): Differences {
  return {
    changes: inputChanges(before.plan, after.plan),
    results: [
      ...movedTotals(before, after),
      ...largestFirst([
        ...movedItems(before, after),
        ...movedRadios(before, after),
        ...movedDemands(before, after),
        ...movedCalculations(before, after),
      ]),
    ],
  };
}
