import type { FieldInfo } from '../input/fields';
import { changedFields, type FieldChange } from '../plan/changed-fields';
import { byId, labelOf, RECORD_KINDS, recordsOf, settingsOf, type RecordKind } from '../plan/records';
import type { Plan } from '../plan/schema';
import type { Evaluation } from './results';

export interface EvaluatedPlan {
  plan: Plan;
  evaluation: Evaluation;
}

/** `plan` stands for the settings and the totals, which belong to no single item. */
interface Subject {
  kind: RecordKind | 'plan';
  id: string;
  name: string;
}

export interface InputChange extends Subject {
  change: 'added' | 'removed' | 'changed';
  fields: FieldChange[];
}

export interface ResultChange extends Subject {
  metric: Metric;
  before: number | null;
  after: number | null;
}

export interface Comparison {
  changes: InputChange[];
  results: ResultChange[];
}

export const METRICS = {
  airtime: { label: 'Airtime', unit: '%', higherIsBetter: true },
  throughputMbps: { label: 'Throughput', unit: 'Mbit/s', higherIsBetter: true },
  blocking: { label: 'Blocking', unit: '%', higherIsBetter: false },
  channelsNeeded: { label: 'Channels needed', unit: '', higherIsBetter: false },
  headroomErlangs: { label: 'Headroom', unit: 'Erl', higherIsBetter: true },
  utilization: { label: 'Utilization', unit: '%', higherIsBetter: true },
  worstBlocking: { label: 'Worst blocking', unit: '%', higherIsBetter: false },
  fairness: { label: 'Fairness', unit: '', higherIsBetter: true },
} satisfies Record<string, FieldInfo & { higherIsBetter: boolean }>;
export type Metric = keyof typeof METRICS;
type Measured = Partial<Record<Metric, number | null>>;

const WHOLE_PLAN: Subject = { kind: 'plan', id: 'plan', name: 'Whole plan' };
const ROUNDING_NOISE = 1e-9;

function inputChanges(before: Plan, after: Plan): InputChange[] {
  const changes: InputChange[] = [];
  const compare = (subject: Subject, old: object, current: object): void => {
    const fields = changedFields(subject.kind, old, current);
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

function movedMetrics(subject: Subject, old: Measured, current: Measured): ResultChange[] {
  return (Object.keys(METRICS) as Metric[]).flatMap((metric) => {
    const [before, after] = [old[metric] ?? null, current[metric] ?? null];
    const moved =
      before === null || after === null
        ? before !== after
        : Math.abs(after - before) > ROUNDING_NOISE * Math.max(Math.abs(before), Math.abs(after));
    return moved ? [{ ...subject, metric, before, after }] : [];
  });
}

/** The inputs that differ, and the results that moved for the totals and for items that both plans have. */
export function comparePlans(before: EvaluatedPlan, after: EvaluatedPlan): Comparison {
  const itemResults = (['link', 'cell', 'group'] as const).flatMap((kind) => {
    const old = byId<Measured & { id: string }>(before.evaluation[`${kind}s`]);
    const records = recordsOf(after.plan, kind);
    return after.evaluation[`${kind}s`].flatMap((current, index) => {
      const earlier = old.get(current.id);
      return earlier ? movedMetrics({ kind, id: current.id, name: labelOf(records[index]) }, earlier, current) : [];
    });
  });
  return {
    changes: inputChanges(before.plan, after.plan),
    results: [...itemResults, ...movedMetrics(WHOLE_PLAN, before.evaluation.totals, after.evaluation.totals)],
  };
}
