/** A plan and its results as flat records, which every export but the plan file is made of. */
import type { EvaluatedPlan } from '../../core/analysis/compare';
import { removeItems } from '../../core/plan/edits';
import {
  byId,
  isNetworkKind,
  kindNamed,
  kindOf,
  pluralOf,
  RECORD_KINDS,
  recordsOf,
  settingsOf,
  type RecordKind,
} from '../../core/plan/records';
import { capitalize } from '../../core/text/format';
import type { WriteJob } from '../file-format';

export type Scalar = string | number | boolean;

/** `kind` is a kind of record, or `plan` for the settings, or `hears` for one pair of an explicit propagation model. */
export interface FlatRecord {
  kind: string;
  [field: string]: Scalar;
}

/** The member of a map file that carries the records without a geometry. */
export const EXTRA_MEMBER = 'cellwright';
export const EXPORTED_KINDS = RECORD_KINDS.filter((kind) => kindOf(kind).exported !== false);

function resultsOf({ evaluation }: EvaluatedPlan, kind: RecordKind): ReadonlyMap<string, object> {
  // The evaluation lists the gateway traffic of nodes among the demands.
  const routed = evaluation.demands.filter(({ source }) => source === kind);
  if (kind === 'node') return byId(routed.map(({ id, throughputMbps }) => ({ id, gatewayMbps: throughputMbps })));
  const rows: unknown = kind === 'demand' ? routed : Reflect.get(evaluation, kindOf(kind).list);
  return byId(Array.isArray(rows) && isNetworkKind(kind) ? (rows as { id: string }[]) : []);
}

export function flatRecords(job: WriteJob): FlatRecord[] {
  const evaluated = job.evaluated();
  if (job.plan.images.length) job.warn('The picture under the plan is kept only in plan JSON.');
  // What refers to a picture would dangle without it.
  const omitted = RECORD_KINDS.filter((kind) => !EXPORTED_KINDS.includes(kind));
  const plan = removeItems(
    evaluated.plan,
    omitted.flatMap((kind) => recordsOf(evaluated.plan, kind).map(({ id }) => ({ kind, id }))),
  );
  const items = EXPORTED_KINDS.flatMap((kind) => {
    const [inputs, results] = [Object.keys(kindOf(kind).schema.shape), resultsOf(evaluated, kind)];
    return recordsOf(plan, kind).map((record) => {
      const flat: FlatRecord = { kind };
      for (const key of inputs) {
        const value = (record as Record<string, unknown>)[key];
        if (value !== undefined) flat[key] = typeof value === 'object' ? JSON.stringify(value) : (value as Scalar);
      }
      for (const [given, value] of Object.entries(results.get(record.id) ?? {}) as [string, unknown][]) {
        const key = kindOf(kind).resultColumns?.[given] ?? given;
        const isScalar = typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
        if (isScalar && key !== 'source' && !inputs.includes(key)) flat[key] = value as Scalar;
      }
      return flat;
    });
  });
  const { underlay, ...settings } = settingsOf(plan);
  const pairs = plan.hearing.model === 'explicit' ? plan.hearing.hears : [];
  const hearing = plan.hearing.model === 'explicit' ? { ...plan.hearing, hears: [] } : plan.hearing;
  return [
    ...items,
    ...pairs.map(([rx, tx]) => ({ kind: 'hears', from: tx, to: rx })),
    { kind: 'plan', settings: JSON.stringify({ ...settings, hearing }) },
  ];
}

/** The heading of the column that holds this part of a long text, counted from 0. */
export const continuationOf = (key: string, part: number): string => (part ? `${key}Continued${part}` : key);

const FIRST_COLUMNS = ['kind', 'id', 'name'];

/** The records as rows under a header of all their fields. */
export function rowsOf(records: FlatRecord[]): (Scalar | undefined)[][] {
  const found = new Set(['kind']);
  for (const record of records) for (const key in record) found.add(key);
  const header = [...new Set([...FIRST_COLUMNS.filter((key) => found.has(key)), ...found])];
  return [header, ...records.map((record) => header.map((key) => record[key]))];
}

/** The heading of a sheet or a folder that holds the records of one kind. */
export function titleOf(name: string): string {
  const kind = kindNamed(name);
  return capitalize(kind ? pluralOf(kind) : name === 'hears' ? 'hearing' : name);
}
