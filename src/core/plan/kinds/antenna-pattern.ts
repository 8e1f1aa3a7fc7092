import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { nodeRadioSchema } from '../../radio/settings';
import { itemName } from '../item-fields';
import type { Kind } from './kind';

/** dB below the peak, at equal steps around the full circle. */
const cut = z.array(z.number().min(0).max(200)).min(4).max(3600);

export const antennaPatternSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  gainDbi: field(nodeRadioSchema.shape.antennaGainDbi.unwrap(), {
    label: 'Peak gain',
    unit: 'dBi',
    help: 'For the antennas that use this pattern and state no gain of their own.',
  }).optional(),
  horizontalDb: field(cut, { label: 'Horizontal cut', unit: 'dB', help: 'Clockwise from straight ahead.' }),
  verticalDb: field(cut, { label: 'Vertical cut', unit: 'dB', help: 'From straight ahead, downwards first.' }),
}));
export type PlanAntennaPattern = z.infer<typeof antennaPatternSchema>;

export const usedPattern = field(identifier, {
  label: 'Antenna pattern',
  help: 'It replaces the beamwidths and the front-to-back ratio.',
  since: 3,
}).optional();

export const antennaPatternKind: Kind<typeof antennaPatternSchema, 'antennaPatterns'> = {
  list: 'antennaPatterns',
  schema: antennaPatternSchema,
  maxRecords: 1000,
  since: 3,
  references: {},
  geometry: null,
  idPrefix: 'Pattern',
};
