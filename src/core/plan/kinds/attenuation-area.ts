import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { assumed, enabled, itemName, onFloor, vertex } from '../item-fields';
import { belongsTo, vertices, type Kind } from './kind';
import { obstacleHeight } from './wall';

/** Shelving, a crowd or a wood: a space that weakens a signal for as far as it runs through it. */
export const attenuationAreaSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  assumed,
  corners: field(z.array(vertex).min(3).max(1000), { label: 'Corners' }),
  floor: onFloor,
  lossDbPerM: field(z.number().min(0).max(1000), {
    label: 'Loss',
    unit: 'dB/m',
    help: 'For each metre that a signal travels inside it.',
  }),
  heightM: obstacleHeight,
}));
export type PlanAttenuationArea = z.infer<typeof attenuationAreaSchema>;

export const attenuationAreaKind: Kind<typeof attenuationAreaSchema, 'attenuationAreas'> = {
  list: 'attenuationAreas',
  schema: attenuationAreaSchema,
  maxRecords: 2000,
  since: 3,
  references: { floor: belongsTo('floor') },
  geometry: vertices('area', 'corners'),
  idPrefix: 'AA',
};
