import * as z from 'zod';
import { field, identifier } from '../../input/fields';

export const rangeHearingSchema = z.object({
  model: z.literal('range'),
  rangeM: field(z.number().min(0), {
    label: 'Hearing range',
    unit: 'm',
    help: 'Nodes this close, or closer, hear each other.',
  }),
});

export const explicitHearingSchema = z.object({
  model: z.literal('explicit'),
  /** Each pair is [listener, speaker]. */
  hears: z.array(z.tuple([identifier, identifier])),
});

export const hearingSchema = z.discriminatedUnion('model', [rangeHearingSchema, explicitHearingSchema]);
export type HearingSettings = z.infer<typeof hearingSchema>;
