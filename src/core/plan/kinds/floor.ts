import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { underlaySchema } from '../accessory-schemas';
import { itemName } from '../item-fields';
import { uses, type Kind } from './kind';

export const floorSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  elevationM: field(z.number().min(-1e4).max(1e4), {
    label: 'Elevation',
    unit: 'm',
    help: 'Of the surface that people walk on. Leave empty for 3 m above the floor listed before it.',
  }).optional(),
  lossDb: field(z.number().min(0).max(200), {
    label: 'Slab loss',
    unit: 'dB',
    help: 'Of the slab under this floor. Leave empty for an office: 14 dB at 2.4 GHz, 16 dB at 5 and 6 GHz.',
  }).optional(),
  underlay: underlaySchema.optional(),
}));
export type PlanFloor = z.infer<typeof floorSchema>;

export const floorKind: Kind<typeof floorSchema, 'floors'> = {
  list: 'floors',
  schema: floorSchema,
  maxRecords: 1000,
  since: 3,
  references: { underlay: { ...uses('image'), within: { member: 'image' } } },
  geometry: null,
};
