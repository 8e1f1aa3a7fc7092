import type { FieldInfo } from '../input/fields';
import { CATALOG } from '../models/catalog';
import { sum } from '../numeric/distribution';
import { changedFields, differences, type FieldChange } from '../plan/changed-fields';
import { byId, labelFor, labelOf, RECORD_KINDS, recordsOf, settingsOf, type RecordKind } from '../plan/records';
import type { Plan, PlanCalculation } from '../plan/schema';
import type { DemandResult, Evaluation } from './results';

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

interface Metric extends FieldInfo {
  /** Absent where neither direction is simply better. */
  higherIsBetter?: boolean;
}

export interface ResultChange extends Subject, Pick<Metric, 'label' | 'unit' | 'higherIsBetter'> {
  metric: string;
  before: number | null;
  after: number | null;
  /** Null where neither direction is simply better, or one side has no value. */
  verdict: 'better' | 'worse' | null;
}

export interface Differences {
  changes: InputChange[];
  /** The totals first, then the largest moves. */
  results: ResultChange[];
}

const METRICS: Record<string, Metric> = {
  airtime: { label: 'Airtime', unit: '%', higherIsBetter: true },
  throughputMbps: { label: 'Throughput', unit: 'Mbit/s', higherIsBetter: true },
  blocking: { label: 'Blocking', unit: '%', higherIsBetter: false },
  channelsNeeded: { label: 'Channels needed', higherIsBetter: false },
  headroomErlangs: { label: 'Headroom', unit: 'Erl', higherIsBetter: true },
  utilization: { label: 'Utilization', unit: '%' },
  capacityMbps: { label: 'Capacity', unit: 'Mbit/s', higherIsBetter: true },
  meanDelaySlots: { label: 'Mean delay', unit: 'slots', higherIsBetter: false },
  uncoveredErlangs: { label: 'Uncovered traffic', unit: 'Erl', higherIsBetter: false },
  worstBlocking: { label: 'Worst blocking', unit: '%', higherIsBetter: false },
  fairness: { label: 'Fairness', higherIsBetter: true },
};

const WHOLE_PLAN: Subject = { kind: 'plan', id: 'plan', name: 'Whole plan' };
const ROUNDING_NOISE = 1e-9;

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

function movedMetrics(subject: Subject, old: object, current: object, metrics = METRICS): ResultChange[] {
  return Object.entries(metrics).flatMap(([metric, { label, unit, higherIsBetter }]) => {
    const [before, after] = [old, current]
      .map((results) => (results as Record<string, unknown>)[metric])
      .map((value) => (typeof value === 'number' ? value : null));
    const moved =
      before === null || after === null
        ? before !== after
        : Math.abs(after - before) > ROUNDING_NOISE * Math.max(Math.abs(before), Math.abs(after));
    const isJudged = before !== null && after !== null && higherIsBetter !== undefined;
    const verdict = isJudged ? (after > before === higherIsBetter ? 'better' : 'worse') : null;
    return moved ? [{ ...subject, metric, label, unit, higherIsBetter, before, after, verdict }] : [];
  });
}

function movedDemands(before: EvaluatedPlan, after: EvaluatedPlan): ResultChange[] {
  const keyOf = ({ source, id }: DemandResult): string => `${source}:${id}`;
  const old = new Map(before.evaluation.demands.map((demand) => [keyOf(demand), demand]));
  return after.evaluation.demands.flatMap((demand) => {
    const earlier = old.get(keyOf(demand));
    return earlier ? movedMetrics({ kind: 'demand', id: demand.id, name: demand.name }, earlier, demand) : [];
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

const SUMS: Record<string, Metric> = {
  carriedErlangs: { label: 'Carried traffic', unit: 'Erl', higherIsBetter: true },
  connectedDemands: { label: 'Demands with a path', higherIsBetter: true },
};

/** Worst-of figures improve when their worst item is lost. These show the loss. */
export function movedSums(before: EvaluatedPlan, after: EvaluatedPlan): ResultChange[] {
  const [old, current] = [before, after].map(({ evaluation: { cells, demands } }) => ({
    carriedErlangs: sum(cells.map((cell) => cell.carriedErlangs)),
    connectedDemands: demands.filter(({ path }) => path.length).length,
  }));
  return movedMetrics(WHOLE_PLAN, old, current, SUMS);
}

/** Ranks a move against the largest value of its kind, so that a trickle that doubles does not head the list. */
function largestFirst(results: ResultChange[]): ResultChange[] {
  const scales = new Map<string, number>();
  for (const { metric, before, after } of results)
    scales.set(metric, Math.max(scales.get(metric) ?? 0, Math.abs(before ?? 0), Math.abs(after ?? 0)));
  const rank = ({ metric, before, after }: ResultChange): number =>
    Math.abs((after ?? 0) - (before ?? 0)) / (scales.get(metric) || 1);
  return results.sort((a, b) => rank(b) - rank(a));
}

/** The inputs that differ, and the results that moved for the totals and for items that both plans have. */
export function comparePlans(before: EvaluatedPlan, after: EvaluatedPlan): Differences {
  const itemResults = (['link', 'cell', 'group', 'area', 'backhaul'] as const).flatMap((kind) => {
    const old = byId<{ id: string }>(before.evaluation[`${kind}s`]);
    return after.evaluation[`${kind}s`].flatMap((current) => {
      const earlier = old.get(current.id);
      return earlier
        ? movedMetrics({ kind, id: current.id, name: labelFor(after.plan, kind, current.id) }, earlier, current)
        : [];
    });
  });
  return {
    changes: inputChanges(before.plan, after.plan),
    results: [
      ...movedMetrics(WHOLE_PLAN, before.evaluation.totals, after.evaluation.totals),
      ...largestFirst([...itemResults, ...movedDemands(before, after), ...movedCalculations(before, after)]),
    ],
  };
}
