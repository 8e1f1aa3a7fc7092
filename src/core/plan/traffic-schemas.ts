import * as z from 'zod';
import { count, field, identifier, lazyObject } from '../input/fields';
import { enabled, itemName, vertex } from './item-fields';
import { standsOn, vertices, type Kind } from './kinds/kind';
import { distinctEnds } from './kinds/link';

export const MAX_AREA_CORNERS = 100_000;

/** A polygon with call traffic spread evenly over it. `rings.ts` says how its corners hold holes and further parts. */
export const areaSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  assumed: field(z.array(z.string().max(100)).max(50), { label: 'Assumed values', since: 3 }).optional(),
  corners: field(z.array(vertex).min(3).max(MAX_AREA_CORNERS), { label: 'Corners' }),
  users: field(z.number().min(0).max(1e9), { label: 'Users' }).optional(),
  subscriberShare: field(z.number().min(0).max(1), {
    label: 'Subscribers among them',
    unit: '%',
    help: 'Where the users are a whole population: the part of it that calls on this network.',
    since: 3,
  }).optional(),
  callsPerHour: field(z.number().min(0).max(3600), { label: 'Calls a user', unit: 'an hour' }).optional(),
  holdingTimeS: field(z.number().min(0).max(1e6), { label: 'Mean call length', unit: 's' }).optional(),
  erlangsPerKm2: field(z.number().min(0).max(1e9), {
    label: 'Traffic density',
    unit: 'Erl/km²',
    help: 'Replaces users, calls and call length.',
  }).optional(),
  busyHourErlangs: field(z.number().min(0).max(1e9), {
    label: 'Busy-hour traffic',
    unit: 'Erl',
    help: 'Of the whole area. Replaces users and the traffic density.',
    since: 3,
  }).optional(),
  quickDivision: field(z.boolean(), {
    label: 'Quick division',
    help: 'Divides it among the cells along fewer lines. For one of many areas, or one with very many corners.',
    since: 3,
  }).optional(),
}));
export type PlanArea = z.infer<typeof areaSchema>;
export const AREA_DEFAULTS = { users: 0, subscriberShare: 1, callsPerHour: 1, holdingTimeS: 120 };

export const areaKind: Kind<typeof areaSchema, 'areas'> = {
  list: 'areas',
  schema: areaSchema,
  maxRecords: 10_000,
  since: 1,
  references: {},
  geometry: vertices('area', 'corners'),
};

/** Channels that several cells share: a call needs one here as well as one in its cell. */
export const backhaulSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  channels: field(count(0, 1e6), {
    label: 'Channels',
    help: 'Calls that it can carry at once, for all its cells together.',
  }),
  channelStep: field(count(1, 1e6), {
    label: 'Added in steps of',
    unit: 'channels',
    help: 'It is sized in whole lines of this many channels: 30 for an E1, 24 for a T1.',
    since: 3,
  }).optional(),
}));
export type PlanBackhaul = z.infer<typeof backhaulSchema>;

export const backhaulKind: Kind<typeof backhaulSchema, 'backhauls'> = {
  list: 'backhauls',
  schema: backhaulSchema,
  maxRecords: 10_000,
  since: 1,
  references: {},
  geometry: null,
  shared: true,
  listedWhenOff: true,
};

/** Data traffic between two nodes, routed over the links. */
export const demandSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  from: field(identifier, { label: 'From' }),
  to: field(identifier, { label: 'To' }),
  wantedMbps: field(z.number().min(0).max(1e9), {
    label: 'Wanted',
    unit: 'Mbit/s',
    help: 'Leave empty for as much as it can get.',
  }).optional(),
}));
export type PlanDemand = z.infer<typeof demandSchema>;

/** A demand outlasts a node that is switched off, to show that it is cut off. */
const end = { ...standsOn('node'), cascadeOff: false };

export const demandKind: Kind<typeof demandSchema, 'demands'> = {
  list: 'demands',
  schema: demandSchema,
  maxRecords: 10_000,
  since: 1,
  references: { from: end, to: end },
  geometry: null,
  check: distinctEnds('demand'),
};
