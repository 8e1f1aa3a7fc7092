import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { assumed, enabled, itemName, onFloor, vertex } from '../item-fields';
import { belongsTo, vertices, type Kind } from './kind';

/** A stairwell, an atrium or a listed ceiling: automatic planning puts no access point here. It changes no result. */
export const noMountAreaSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  assumed,
  corners: field(z.array(vertex).min(3).max(1000), { label: 'Corners' }),
  floor: onFloor,
}));
export type PlanNoMountArea = z.infer<typeof noMountAreaSchema>;

export const noMountAreaKind: Kind<typeof noMountAreaSchema, 'noMountAreas'> = {
  list: 'noMountAreas',
  schema: noMountAreaSchema,
  maxRecords: 2000,
  since: 3,
  references: { floor: belongsTo('floor') },
  geometry: vertices('area', 'corners'),
  nouns: ['no-mount area', 'no-mount areas'],
  idPrefix: 'NM',
};
