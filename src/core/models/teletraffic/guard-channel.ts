import * as z from 'zod';
import { count, field } from '../../input/fields';
import { InputError } from '../../input/input-error';
import { expectation, lawFromRatios, sum } from '../../numeric/distribution';
import { defineModel } from '../model';
import * as fields from './fields';

export const guardChannelModel = defineModel({
  id: 'guard-channel',
  title: 'Guard channels for handover',
  question: fields.HOW_MANY_BLOCKED,
  method: 'exact',
  assumptions: [
    'New calls and handovers are Poisson streams with one exponential channel holding time.',
    'The handover traffic is given, not balanced against neighbouring cells.',
  ],
  source: 'A birth-death chain on the number of busy channels',
  input: z.object({
    channels: fields.channelsFrom(1),
    guardChannels: field(count(0, fields.MOST_CHANNELS), {
      label: 'Guard channels',
      help: 'The last free channels, kept for handovers.',
    }).default(1),
    newLoad: field(fields.erlangs, { label: 'New calls', unit: 'Erl' }),
    handoverLoad: field(fields.erlangs, { label: 'Handovers', unit: 'Erl' }),
  }),
  outputs: {
    newBlocking: { label: 'New calls blocked', unit: '%' },
    handoverDropping: { label: 'Handovers dropped', unit: '%' },
    carried: fields.CARRIED,
    utilization: fields.UTILIZATION,
  },
  example: { channels: 20, guardChannels: 2, newLoad: 10, handoverLoad: 4 },
  solve({ channels, guardChannels, newLoad, handoverLoad }) {
    if (guardChannels > channels)
      throw new InputError('guardChannels', `must be at most the ${channels} channels, not ${guardChannels}`);
    const open = channels - guardChannels;
    const busy = lawFromRatios(channels, (k) => (k <= open ? newLoad + handoverLoad : handoverLoad) / k);
    const carried = expectation(busy);
    return {
      newBlocking: Math.min(1, sum(busy.subarray(open))),
      handoverDropping: busy[channels],
      carried,
      utilization: carried / channels,
    };
  },
});
