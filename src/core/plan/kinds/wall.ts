import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { MATERIAL_NAMES, MATERIALS } from '../../radio/materials';
import { MAX_WALL_SEGMENTS } from '../../radio/wall-grid';
import { assumed, enabled, itemName, onFloor, vertex } from '../item-fields';
import { belongsTo, vertices, type Kind } from './kind';

export const obstacleHeight = field(z.number().gt(0).max(1e4), {
  label: 'Height',
  unit: 'm',
  help: 'Signals that pass above it lose nothing. Leave empty if it reaches the ceiling.',
}).optional();

export const wallSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  assumed,
  points: field(z.array(vertex).min(2).max(100_000), { label: 'Points' }),
  floor: onFloor,
  material: field(z.enum(MATERIAL_NAMES), {
    label: 'Material',
    help: 'Its loss follows the frequency. A wall with neither a material nor a loss is drywall.',
    choiceLabels: Object.fromEntries(MATERIAL_NAMES.map((name) => [name, MATERIALS[name].label])),
  }).optional(),
  lossDb: field(z.number().min(0).max(1000), {
    label: 'Loss',
    unit: 'dB',
    help: 'At each crossing, in every band. It replaces the loss of the material.',
  }).optional(),
  heightM: obstacleHeight,
}));
export type PlanWall = z.infer<typeof wallSchema>;

export const wallKind: Kind<typeof wallSchema, 'walls'> = {
  list: 'walls',
  schema: wallSchema,
  maxRecords: MAX_WALL_SEGMENTS,
  since: 3,
  references: { floor: belongsTo('floor') },
  geometry: vertices('line', 'points'),
  check({ points }) {
    if (points.every(([x, y]) => x === points[0][0] && y === points[0][1]))
      throw new InputError('points', 'the wall has no length, since all its points are the same');
  },
};
