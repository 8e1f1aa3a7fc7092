import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { assumed, enabled, itemName, MAX_RECORDS } from '../item-fields';
import { onNodes, standsOn, type Kind } from './kind';
import { distinctEnds } from './link';

export const TRUNK_MEDIA = { cable: 'Cable', tunnel: 'Tunnel', 'point-to-point': 'Point-to-point radio' } as const;
export type TrunkMedium = keyof typeof TRUNK_MEDIA;

/** A connection of stated capacity that shares no air with anything. */
export const trunkSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  assumed,
  from: field(identifier, { label: 'From' }),
  to: field(identifier, { label: 'To' }),
  capacityMbps: field(z.number().min(0).max(1e9), {
    label: 'Capacity',
    unit: 'Mbit/s',
    help: 'The payload that it carries in each direction.',
  }),
  medium: field(z.enum(['cable', 'tunnel', 'point-to-point']), {
    label: 'Medium',
    choiceLabels: TRUNK_MEDIA,
  }).optional(),
}));
export type PlanTrunk = z.infer<typeof trunkSchema>;

export const NEW_TRUNK = { capacityMbps: 1000, medium: 'cable' } as const;

export const trunkKind: Kind<typeof trunkSchema, 'trunks'> = {
  list: 'trunks',
  schema: trunkSchema,
  maxRecords: MAX_RECORDS,
  since: 3,
  references: { from: standsOn('node'), to: standsOn('node') },
  geometry: onNodes('from', 'to'),
  check: distinctEnds('trunk'),
};
