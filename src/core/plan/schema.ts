import * as z from 'zod';
import { count, field, identifier, openProbability } from '../input/fields';
import { hearingSchema } from './radio/hearing-settings';
import { nodeRadioSchema, radioSchema } from './radio/settings';

export const PLAN_FORMAT = 'cellwright-plan';
export const PLAN_VERSION = 1;
export const MOST_RECORDS = 500_000;
export const DEFAULT_TARGET_BLOCKING = 0.01;

const name = field(z.string().max(500), { label: 'Name' }).optional();
const coordinate = z.number().min(-1e9).max(1e9);
const latitude = field(z.number().min(-90).max(90), { label: 'Latitude', unit: '°' });
const longitude = field(z.number().min(-180).max(180), { label: 'Longitude', unit: '°' });
const channel = z.string().min(1).max(40);
const slots = z.number().min(1e-6).max(1e9);

export const nodeSchema = z.object({
  id: identifier,
  name,
  x: field(coordinate, { label: 'East', unit: 'm' }),
  y: field(coordinate, { label: 'North', unit: 'm' }),
  lat: latitude.optional(),
  lon: longitude.optional(),
  ...nodeRadioSchema.shape,
});

export const linkSchema = z.object({
  id: identifier,
  name,
  from: field(identifier, { label: 'Sender' }),
  to: field(identifier, { label: 'Receiver' }),
  channel: field(channel, { label: 'Channel' }).optional(),
  offeredMbps: field(z.number().min(0).max(1e9), {
    label: 'Offered load',
    unit: 'Mbit/s',
    help: 'Leave empty for a sender that always has a frame waiting.',
  }).optional(),
  accessIntensity: field(z.number().min(0).max(1e100), {
    label: 'Access intensity',
    help: 'Mean transmission time over mean backoff time. Leave empty to derive it from the radio.',
  }).optional(),
  observed: field(z.boolean(), {
    label: 'Seen working',
    help: 'Its two ends hear each other, whatever the hearing model says.',
  }).optional(),
  radio: radioSchema.optional(),
});

export const cellSchema = z.object({
  id: identifier,
  name,
  node: field(identifier, { label: 'Site' }),
  channels: field(count(0, 1e6), { label: 'Channels', help: 'Calls the cell can carry at once.' }),
  offeredErlangs: field(z.number().min(0).max(1e6), {
    label: 'Busy-hour traffic',
    unit: 'Erl',
    help: 'Calls an hour times their mean length in hours.',
  }),
  targetBlocking: field(openProbability, { label: 'Blocking target', unit: '%' }).optional(),
  radiusM: field(z.number().gt(0).max(1e7), {
    label: 'Radius',
    unit: 'm',
    help: 'How large the cell is drawn. It does not change the traffic.',
  }).optional(),
});

export const groupSchema = z.object({
  id: identifier,
  name,
  nodes: field(z.array(identifier).min(1).max(100_000), { label: 'Members' }),
  protocol: field(z.enum(['dedicated', 'observe']), {
    label: 'Protocol',
    choiceLabels: { dedicated: 'Dedicated control channel', observe: 'Observe, contend, transmit' },
  }),
  dataChannels: field(count(1, 1000), { label: 'Data channels', help: 'The control channel is extra.' }),
  rateMbps: field(z.number().gt(0).max(1e6), { label: 'Rate a channel', unit: 'Mbit/s' }).optional(),
  attemptProbability: field(z.number().min(0).max(1), {
    label: 'Attempt probability',
    unit: '%',
    help: 'The chance that an idle member asks for a channel in a slot.',
  }).optional(),
  meanPacketSlots: field(slots.min(1), { label: 'Mean packet', unit: 'slots' }).optional(),
  whenBusy: field(z.enum(['stall', 'queue']), {
    label: 'When all are busy',
    choiceLabels: { stall: 'Contention stops', queue: 'Winners queue' },
  }).optional(),
  observeSlots: field(slots, { label: 'Observation', unit: 'slots' }).optional(),
  observeStages: field(count(1, 1000), {
    label: 'Observation stages',
    help: 'One makes the observation time exponential; many make it nearly fixed.',
  }).optional(),
  agreementsPerSlot: field(slots, { label: 'Agreements', unit: 'a slot' }).optional(),
  transmitSlots: field(slots, { label: 'Mean transmission', unit: 'slots' }).optional(),
});

export const settingsSchema = z.object({
  format: z.literal(PLAN_FORMAT),
  version: z.literal(PLAN_VERSION),
  name,
  description: field(z.string().max(5000), { label: 'Description' }).optional(),
  protocol: field(z.enum(['csma', 'btma']), {
    label: 'Protocol',
    choiceLabels: { csma: 'Carrier sense (CSMA)', btma: 'Busy tone (BTMA)' },
  }).default('csma'),
  hearing: hearingSchema,
  radio: radioSchema.optional(),
  defaultChannel: field(channel, { label: 'Default channel', help: 'For links that name none.' }).optional(),
  /** The place on Earth where x and y are 0. */
  origin: z.object({ lat: latitude, lon: longitude }).optional(),
});

export const planSchema = z.object({
  ...settingsSchema.shape,
  nodes: z.array(nodeSchema).max(MOST_RECORDS),
  links: z.array(linkSchema).max(MOST_RECORDS).default([]),
  cells: z.array(cellSchema).max(MOST_RECORDS).default([]),
  groups: z.array(groupSchema).max(MOST_RECORDS).default([]),
});

export type PlanNode = z.infer<typeof nodeSchema>;
export type PlanLink = z.infer<typeof linkSchema>;
export type PlanCell = z.infer<typeof cellSchema>;
export type PlanGroup = z.infer<typeof groupSchema>;
export type PlanSettings = z.infer<typeof settingsSchema>;
/** Treated as immutable: an edit makes a new plan that shares the records it left alone. */
export type Plan = z.infer<typeof planSchema>;
