import * as z from 'zod';
import { count, field, identifier, openProbability, lazyObject } from '../input/fields';
import { enabled, itemName, MAX_RECORDS } from './item-fields';
import { standsOn, type Kind } from './kinds/kind';

const slots = z.number().min(1e-6).max(1e9);

export const ACCESS_PROTOCOLS = ['dedicated', 'observe', 'slotted-aloha', 'buffered-aloha', 'tree', 'dcf'] as const;
export type AccessProtocol = (typeof ACCESS_PROTOCOLS)[number];

export const PROTOCOL_NAMES: Record<AccessProtocol, string> = {
  dedicated: 'Control channel',
  observe: 'Observe and contend',
  'slotted-aloha': 'Slotted ALOHA',
  'buffered-aloha': 'Buffered ALOHA',
  tree: 'Tree algorithm',
  dcf: '802.11 DCF',
};

export const groupSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  nodes: field(z.array(identifier).min(1).max(100_000), { label: 'Members' }),
  protocol: field(z.enum(ACCESS_PROTOCOLS), { label: 'Protocol', choiceLabels: PROTOCOL_NAMES }),
  offeredMbps: field(z.number().min(0).max(1e9), {
    label: 'Offered load',
    unit: 'Mbit/s',
    help: 'From all members together. Leave empty for members that always have a packet.',
  }).optional(),
  rateMbps: field(z.number().min(1e-9).max(1e6), { label: 'Rate a channel', unit: 'Mbit/s' }).optional(),
  dataChannels: field(count(1, 1000), { label: 'Data channels', help: 'The control channel is extra.' }).optional(),
  attemptProbability: field(z.number().min(0).max(1), {
    label: 'Attempt probability',
    unit: '%',
    help: 'The chance that an idle member asks for a channel in a slot.',
  }).optional(),
  meanPacketSlots: field(z.number().min(1).max(1e9), { label: 'Mean packet', unit: 'slots' }).optional(),
  whenBusy: field(z.enum(['stall', 'queue']), {
    label: 'When all are busy',
    choiceLabels: { stall: 'Stop', queue: 'Queue' },
    help: 'Whether contention stops while every data channel is busy, or goes on and its winners queue.',
  }).optional(),
  observeSlots: field(slots, { label: 'Observation', unit: 'slots' }).optional(),
  observeStages: field(count(1, 1000), {
    label: 'Observation stages',
    help: 'One makes the observation time exponential; many make it nearly fixed.',
  }).optional(),
  agreementsPerSlot: field(slots, { label: 'Agreements', unit: 'a slot' }).optional(),
  transmitSlots: field(slots, { label: 'Mean transmission', unit: 'slots' }).optional(),
  retryProbability: field(openProbability, {
    label: 'Retry probability',
    unit: '%',
    help: 'The chance that a member whose packet collided sends it again in a slot. By default, one over their number.',
  }).optional(),
  splitProbability: field(openProbability, {
    label: 'Split probability',
    unit: '%',
    help: 'The chance that a collided packet goes again in the very next slot.',
  }).optional(),
  payloadBytes: field(count(1, 2304), { label: 'Payload', unit: 'bytes' }).optional(),
  rtsCts: field(z.boolean(), { label: 'RTS/CTS', help: 'Reserve the channel before each frame.' }).optional(),
}));
export type PlanGroup = z.infer<typeof groupSchema>;

/** The fields that each protocol reads, beside load and rate. Those of the others are kept, for comparing them. */
export const PROTOCOL_FIELDS: Record<AccessProtocol, (keyof PlanGroup)[]> = {
  dedicated: ['dataChannels', 'attemptProbability', 'meanPacketSlots'],
  observe: ['dataChannels', 'whenBusy', 'observeSlots', 'observeStages', 'agreementsPerSlot', 'transmitSlots'],
  'slotted-aloha': ['retryProbability'],
  'buffered-aloha': ['retryProbability'],
  tree: ['splitProbability'],
  dcf: ['payloadBytes', 'rtsCts'],
};

/** The group with every default filled in. Only the load stays open, as its absence means saturation. */
export function withGroupDefaults(
  group: PlanGroup,
): PlanGroup & Required<Omit<PlanGroup, 'name' | 'enabled' | 'offeredMbps'>> {
  return {
    rateMbps: 1,
    dataChannels: 1,
    attemptProbability: 0.05,
    meanPacketSlots: 10,
    whenBusy: 'stall',
    observeSlots: 20,
    observeStages: 1,
    agreementsPerSlot: 1 / Math.E,
    transmitSlots: 20,
    retryProbability: 1 / Math.max(2, group.nodes.length),
    splitProbability: 0.5,
    payloadBytes: 1500,
    rtsCts: false,
    ...group,
  };
}

export const groupKind: Kind<typeof groupSchema, 'groups'> = {
  list: 'groups',
  schema: groupSchema,
  maxRecords: MAX_RECORDS,
  since: 1,
  references: { nodes: standsOn('node') },
  geometry: null,
};
