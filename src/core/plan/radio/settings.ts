import * as z from 'zod';
import { count, field } from '../../input/fields';

/** Radio settings of a plan or a link. A link's override the plan's, field by field. */
export const radioSchema = z.object({
  standard: field(z.enum(['802.11a', '802.11b', '802.11g']), { label: 'Standard' }).optional(),
  rateMbps: field(z.number().gt(0), { label: 'Data rate', unit: 'Mbit/s' }).optional(),
  payloadBytes: field(count(1, 2304), {
    label: 'Payload',
    unit: 'bytes',
    help: 'The MAC service data unit.',
  }).optional(),
  rtsCts: field(z.boolean(), { label: 'RTS/CTS', help: 'Reserve the channel before each frame.' }).optional(),
});
export type RadioSettings = z.infer<typeof radioSchema>;

/** A node's own transmitter and antenna. */
export const nodeRadioSchema = z.object({});
