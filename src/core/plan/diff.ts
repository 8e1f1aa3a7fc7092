import { isEqual } from './equal';
import {
  RECORD_KINDS,
  recordsOf,
  settingsOf,
  withRecords,
  withSettings,
  type PlanRecord,
  type RecordKind,
} from './records';
import type { Plan, PlanSettings } from './schema';

/** A record with its position in its list, so that undoing a deletion puts it back where it was. */
export interface PlacedRecord {
  index: number;
  record: PlanRecord;
}

/** Added when `before` is null, removed when `after` is. */
export interface RecordChange {
  kind: RecordKind;
  id: string;
  before: PlacedRecord | null;
  after: PlacedRecord | null;
}

/** Any edit, as data. The same diff serves undo, the store and the worker. */
export interface PlanDiff {
  settings: { before: PlanSettings; after: PlanSettings } | null;
  records: RecordChange[];
}

function diffRecords(kind: RecordKind, before: PlanRecord[], after: PlanRecord[]): RecordChange[] {
  if (before === after) return [];
  // Most edits keep every record in its place.
  if (before.length === after.length && before.every(({ id }, index) => id === after[index].id)) {
    const edited = [...after.keys()].filter((index) => !isEqual(before[index], after[index]));
    return edited.map((index) => ({
      kind,
      id: after[index].id,
      before: { index, record: before[index] },
      after: { index, record: after[index] },
    }));
  }
  const unmatched = new Map(before.map((record, index) => [record.id, { index, record }]));
  const changes: RecordChange[] = [];
  let lastKept = -1;
  after.forEach((record, index) => {
    const old = unmatched.get(record.id) ?? null;
    unmatched.delete(record.id);
    // Records left out of the diff must keep their order, so one that moved up the list counts as changed.
    if (old && old.index > lastKept && isEqual(old.record, record)) lastKept = old.index;
    else changes.push({ kind, id: record.id, before: old, after: { index, record } });
  });
  for (const [id, old] of unmatched) changes.push({ kind, id, before: old, after: null });
  return changes;
}

export function diffPlans(before: Plan, after: Plan): PlanDiff {
  const settings = { before: settingsOf(before), after: settingsOf(after) };
  return {
    settings: isEqual(settings.before, settings.after) ? null : settings,
    records: RECORD_KINDS.flatMap((kind) => diffRecords(kind, recordsOf(before, kind), recordsOf(after, kind))),
  };
}

export function isEmptyDiff(diff: PlanDiff): boolean {
  return diff.settings === null && diff.records.length === 0;
}

export function invertDiff({ settings, records }: PlanDiff): PlanDiff {
  return {
    settings: settings && { before: settings.after, after: settings.before },
    records: records.map((change) => ({ ...change, before: change.after, after: change.before })),
  };
}

function applyToRecords(records: PlanRecord[], changes: RecordChange[]): PlanRecord[] {
  const touched = new Set(changes.map(({ id }) => id));
  const kept = records.filter(({ id }) => !touched.has(id));
  const placed = changes.flatMap(({ after }) => after ?? []).sort((a, b) => a.index - b.index);
  const result: PlanRecord[] = [];
  let next = 0;
  for (const { index, record } of placed) {
    while (result.length < index && next < kept.length) result.push(kept[next++]);
    result.push(record);
  }
  return result.concat(kept.slice(next));
}

export function applyDiff(plan: Plan, diff: PlanDiff): Plan {
  let result = diff.settings ? withSettings(diff.settings.after, plan) : plan;
  for (const kind of RECORD_KINDS) {
    const changes = diff.records.filter((change) => change.kind === kind);
    if (changes.length) result = withRecords(result, kind, applyToRecords(recordsOf(plan, kind), changes));
  }
  return result;
}
