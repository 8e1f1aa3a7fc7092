import * as z from 'zod';
import { studyRunSchema } from '../core/analysis/studies/run';
import { locateErrors } from '../core/input/input-error';
import { isRecord, validate } from '../core/input/validate';
import { KINDS, RECORD_KINDS } from '../core/plan/records';
import { settingsSchema, type Plan } from '../core/plan/schema';
import type { PlanDiff } from '../core/plan/diff';
import { exportFormatSchema, exportOptionsSchema, importOptionsSchema } from '../formats/option-schemas';
import { MAX_TILES_A_READ, MAX_ZOOM } from '../report/base-map/tiles';
import { reportFormatSchema, reportOptionsSchema } from '../report/options';
import { versionTotalsSchema } from '../store/version-info';
import type { ArgumentsOf, HostMethod } from './api';
import { mapChoiceSchema } from './base-map/choice';

/** Checks against `schema` but passes the value on whole, with any fields of the user's own. */
function intact<Schema extends z.ZodType>(place: string, schema: Schema): z.ZodType<z.output<Schema>> {
  return z.custom<z.output<Schema>>((value) => locateErrors(place, () => validate(schema, value)) !== undefined);
}

const [firstChange, ...otherChanges] = RECORD_KINDS.map((kind) => {
  const placed = z.object({ index: z.int().min(0), record: intact(kind, KINDS[kind].schema) }).nullable();
  return z.object({ kind: z.literal(kind), id: z.string(), before: placed, after: placed });
});
const settings = intact('settings', settingsSchema);
const diff: z.ZodType<PlanDiff> = z.object({
  settings: z.object({ before: settings, after: settings }).nullable(),
  records: z.array(z.discriminatedUnion('kind', [firstChange, ...otherChanges])),
});

const nothing = z.object({});
// The host parses it in full.
const plan = z.custom<Plan>(isRecord, 'must be a plan');
const stamp = z.string();
const name = z.string().max(1000);
const path = z
  .string()
  .min(1)
  .max(4096)
  .refine((text) => !text.includes('\0'), 'must not hold a NUL character');

const tile = z
  .object({ z: z.int().min(0).max(MAX_ZOOM), x: z.int().min(0), y: z.int().min(0) })
  .refine((given) => Math.max(given.x, given.y) < 2 ** given.z, 'must be a tile of its zoom');

const reportOrder = z.object({
  stamp,
  compareWith: name.optional(),
  options: reportOptionsSchema.optional(),
  studyRuns: z.array(studyRunSchema).max(1000).optional(),
  path: path.optional(),
});

export const ARGUMENT_SCHEMAS: { [Method in HostMethod]: z.ZodType<ArgumentsOf<Method>> } = {
  status: nothing,
  chooseFile: z.object({
    purpose: z.enum(['open', 'import', 'save', 'report', 'export', 'base-map']),
    suggestedName: name.optional(),
  }),
  chooseImports: nothing,
  listFiles: nothing,
  createProject: z.object({ plan }),
  openProject: z.object({ path }),
  closeProject: nothing,
  checkProject: z.object({ stamp }),
  reloadProject: z.object({ stamp }),
  saveProjectAs: z.object({ stamp, path, plan: plan.optional() }),
  applyDiff: z.object({ stamp, diff }),
  saveVersion: z.object({ stamp, name, note: z.string().max(5000), totals: versionTotalsSchema.optional() }),
  readVersion: z.object({ stamp, name }),
  readPlan: z.object({ path }),
  restoreVersion: z.object({ stamp, name }),
  importFiles: z.object({
    sources: z
      .array(z.union([z.object({ path }), z.object({ name, base64: z.string() })]))
      .min(1)
      .max(100),
    options: importOptionsSchema,
    stamp: stamp.optional(),
  }),
  searchGrids: z.object({ query: name, near: z.object({ lat: z.number(), lon: z.number() }).optional() }),
  exportFile: z.object({ stamp, format: exportFormatSchema, options: exportOptionsSchema, path: path.optional() }),
  baseMap: z.object({ stamp }),
  chooseBaseMap: z.object({ stamp, choice: mapChoiceSchema.nullable() }),
  readMapTiles: z.object({ stamp, tiles: z.array(tile).max(MAX_TILES_A_READ) }),
  makeReport: reportOrder,
  exportReport: reportOrder.extend({ format: reportFormatSchema }),
};
