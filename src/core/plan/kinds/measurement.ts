import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { assumed, east, enabled, itemName, north, onFloor } from '../item-fields';
import { belongsTo, ownPoint, uses, type Kind } from './kind';

export const [MIN_READING_DBM, MAX_READING_DBM] = [-130, 0];
export const readingSchema = field(z.number().min(MIN_READING_DBM).max(MAX_READING_DBM), {
  label: 'Signal',
  unit: 'dBm',
});

/** What a phone in the hand read at one place. */
export const measurementSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  assumed,
  x: east,
  y: north,
  floor: onFloor,
  signals: field(z.record(identifier, readingSchema.nullable()), {
    label: 'Signals',
    help: 'The level of each radio in dBm, or null for one that was listened for and not heard.',
  }),
}));
export type PlanMeasurement = z.infer<typeof measurementSchema>;

export const measurementKind: Kind<typeof measurementSchema, 'measurements'> = {
  list: 'measurements',
  schema: measurementSchema,
  maxRecords: 100_000,
  since: 3,
  references: { floor: belongsTo('floor'), signals: { ...uses('radio'), within: 'keys' } },
  geometry: ownPoint,
};
