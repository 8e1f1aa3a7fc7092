import * as z from 'zod';
import { field, identifier, lazyObject } from '../../input/fields';
import { nodeRadioSchema, radioSchema } from '../../radio/settings';
import { assumed, channel, enabled, itemName, MAX_RECORDS } from '../item-fields';
import { usedPattern } from './antenna-pattern';
import { standsOn, uses, type Kind } from './kind';
import { withOwnSettings } from './link';

/** One of a node's transceivers. What it leaves out comes from its node, and then from the plan. */
export const planRadioSchema = lazyObject(() => ({
  id: identifier,
  name: itemName,
  enabled,
  assumed,
  node: field(identifier, { label: 'Node' }),
  channel: field(channel, { label: 'Channel' }).optional(),
  channelLocked: field(z.boolean(), {
    label: 'Channel locked',
    help: 'Channel assignment and automatic planning keep its channel and width.',
  }).optional(),
  powerLocked: field(z.boolean(), {
    label: 'Power locked',
    help: 'Automatic planning keeps its transmit power.',
  }).optional(),
  bssid: field(z.string().max(500), {
    label: 'BSSID',
    help: 'By which a survey names it. Put spaces between several.',
  }).optional(),
  servesUsers: field(z.boolean(), {
    label: 'Serves users',
    help: 'Turn it off for a radio that only carries links.',
  }).optional(),
  polls: field(z.boolean(), {
    label: 'Polls its stations',
    help: 'A sector that gives each station its turn to send, so that none is hidden from another.',
  }).optional(),
  radio: radioSchema.optional(),
  ...nodeRadioSchema.shape,
  antennaPattern: usedPattern,
}));
export type PlanRadio = z.infer<typeof planRadioSchema>;

export const radioKind: Kind<typeof planRadioSchema, 'radios'> = {
  list: 'radios',
  schema: planRadioSchema,
  maxRecords: MAX_RECORDS,
  since: 3,
  references: { node: standsOn('node'), antennaPattern: uses('antennaPattern') },
  geometry: null,
  pasted: withOwnSettings,
};
