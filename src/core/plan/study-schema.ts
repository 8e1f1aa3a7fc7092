import * as z from 'zod';
import { count, field, identifier, lazyObject } from '../input/fields';
import { isRecord } from '../input/validate';
import { checkNesting, itemName } from './item-fields';
import type { Kind } from './kinds/kind';

export const MAX_AXIS_STEPS = 100_000;

/** The kinds that some input or measure of a study applies to. */
export const STUDIED_KINDS = [
  'node',
  'link',
  'cell',
  'group',
  'area',
  'backhaul',
  'demand',
  'userArea',
  'radio',
] as const;
export type StudiedKind = (typeof STUDIED_KINDS)[number];

/** A selection. Left out, it stands for everything. */
const items = z.array(z.object({ kind: z.enum(STUDIED_KINDS), id: identifier })).max(500_000);

/** One input that a study varies, over `values` or else over `steps` values between `from` and `to`. */
export const axisSchema = lazyObject(() => ({
  input: field(identifier, { label: 'Input' }),
  items: items.optional(),
  from: field(z.number(), { label: 'From' }).optional(),
  to: field(z.number(), { label: 'To' }).optional(),
  steps: field(count(2, MAX_AXIS_STEPS), { label: 'Steps', help: 'How many values, both ends included.' }).optional(),
  scale: field(z.enum(['linear', 'log']), {
    label: 'Spacing',
    choiceLabels: { linear: 'Even', log: 'Logarithmic' },
  }).optional(),
  values: field(z.array(z.number()).min(1).max(MAX_AXIS_STEPS), { label: 'Values' }).optional(),
}));
export type StudyAxis = z.infer<typeof axisSchema>;

export const measureSchema = lazyObject(() => ({
  measure: field(identifier, { label: 'Measure' }),
  items: items.optional(),
  target: field(z.number(), { label: 'Target' }).optional(),
}));
export type StudyMeasure = z.infer<typeof measureSchema>;

/** A what-if question, kept with the plan. Whether it fits the plan is checked when it is run. */
export const studySchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  type: field(z.enum(['sweep', 'goal', 'failure']), {
    label: 'Kind of study',
    choiceLabels: { sweep: 'Sweep', goal: 'Goal seek', failure: 'Failure study' },
  }),
  /** With a model, the study varies `input` and reads that model's output, instead of the plan's. */
  model: field(identifier, { label: 'Model' }).optional(),
  input: field(z.record(z.string(), z.unknown()), { label: 'Input' }).optional(),
  vary: field(z.array(axisSchema).max(2), { label: 'Varied inputs' }).optional(),
  measures: field(z.array(measureSchema).max(20), { label: 'Measures' }).optional(),
  /** The nodes that a failure study takes out. */
  items: field(items, { label: 'Nodes taken out' }).optional(),
}));
export type PlanStudy = z.infer<typeof studySchema>;

function looksLikeStudies(list: unknown): boolean {
  const isStudy = (item: unknown): boolean =>
    isRecord(item) && ('vary' in item || 'measures' in item || studySchema.shape.type.safeParse(item.type).success);
  return Array.isArray(list) && (list.length === 0 || list.some(isStudy));
}

export const studyKind: Kind<typeof studySchema, 'studies'> = {
  list: 'studies',
  schema: studySchema,
  maxRecords: 1000,
  since: 2,
  references: {},
  geometry: null,
  check: ({ input }) => checkNesting('input', input),
  isOurs: looksLikeStudies,
};
