import * as z from 'zod';
import { count, field } from '../input/fields';
import { underlaySchema } from './accessory-schemas';
import { carriers, growthPerYear, MAX_HORIZON_YEARS } from './cell-schema';
import { assumed, channel, itemName as name, latitude, longitude } from './item-fields';
import { calibrationSchema } from '../radio/calibration-settings';
import { hearingSchema } from '../radio/hearing-settings';
import { radioSchema } from '../radio/settings';
import { capitalize } from '../text/format';
import { ALWAYS_LISTED, kindOf, pluralOf, RECORD_KINDS, type KINDS, type RecordKind } from './kinds/table';
import { wlanSchema } from './wlan-settings';

export const PLAN_FORMAT = 'cellwright-plan';
export const PLAN_VERSION = 1;

export const settingsSchema = z.object({
  format: z.literal(PLAN_FORMAT),
  version: z.literal(PLAN_VERSION),
  name,
  assumed,
  description: field(z.string().max(5000), { label: 'Description' }).optional(),
  protocol: field(z.enum(['csma', 'btma']), {
    label: 'Protocol',
    choiceLabels: { csma: 'Carrier sense (CSMA)', btma: 'Busy tone (BTMA)' },
  }).default('csma'),
  hearing: hearingSchema,
  calibration: field(calibrationSchema, { label: 'Calibration', since: 3 }).optional(),
  radio: radioSchema.optional(),
  region: field(z.string().regex(/^[A-Za-z]{2}$/), {
    label: 'Region',
    help: 'The country whose rules for channels and power apply.',
    since: 3,
  }).optional(),
  defaultChannel: field(channel, { label: 'Default channel', help: 'For links that name none.' }).optional(),
  traffic: field(z.enum(['links', 'routed']), {
    label: 'Traffic model',
    choiceLabels: { links: 'Each link on its own', routed: 'Routed' },
    help: 'Routed: demands and gateway traffic load the links of their routes, and a link without any is silent.',
    since: 3,
  }).optional(),
  gatewayTraffic: field(z.enum(['download', 'upload', 'none']), {
    label: 'Gateway traffic',
    choiceLabels: { download: 'Download', upload: 'Upload', none: 'None' },
    help: 'Between each linked node and its nearest gateway.',
  }).optional(),
  gatewayMbps: field(z.number().min(0).max(1e9), {
    label: 'Each node wants',
    unit: 'Mbit/s',
    help: 'The mean load of a subscriber in the busy hour. Leave empty for as much as it can get.',
  }).optional(),
  growthPerYear,
  horizonYears: field(count(1, MAX_HORIZON_YEARS), {
    label: 'Plan ahead for',
    unit: 'years',
    help: 'How far the growth schedule looks.',
    since: 3,
  }).optional(),
  carriers,
  overflow: field(z.boolean(), {
    label: 'Calls overflow',
    help: 'A call that finds its cell full tries the nearest other cell that covers its place.',
    since: 3,
  }).optional(),
  wlan: field(wlanSchema, { label: 'Access points and users', since: 3 }).optional(),
  underlay: underlaySchema.optional(),
  /** The place on Earth where x and y are 0. */
  origin: z.object({ lat: latitude, lon: longitude }).optional(),
});

type ListSchema<Key extends RecordKind> = z.ZodArray<(typeof KINDS)[Key]['schema']>;
type ListSchemas = {
  [Key in RecordKind as (typeof KINDS)[Key]['list']]: Key extends 'node'
    ? ListSchema<Key>
    : Key extends keyof typeof ALWAYS_LISTED
      ? z.ZodDefault<ListSchema<Key>>
      : z.ZodOptional<ListSchema<Key>>;
};

const listSchemas = RECORD_KINDS.map((kind) => {
  const { list, schema, maxRecords, since, isOurs } = kindOf(kind);
  const records = field(z.array(schema).max(maxRecords), { label: capitalize(pluralOf(kind)), since, isOurs });
  return [list, kind === 'node' ? records : kind in ALWAYS_LISTED ? records.default([]) : records.optional()];
});

export const planSchema = z.object({ ...settingsSchema.shape, ...(Object.fromEntries(listSchemas) as ListSchemas) });

export type { PlanCell } from './cell-schema';
export type { PlanGroup } from './group-schema';
export type { PlanCalculation } from './kinds/calculation';
export { linkSchema, type PlanLink } from './kinds/link';
export { nodeSchema, type PlanNode } from './kinds/node';
export type PlanSettings = z.infer<typeof settingsSchema>;
/** Treated as immutable: an edit makes a new plan that shares the records it left alone. */
export type Plan = z.infer<typeof planSchema>;
