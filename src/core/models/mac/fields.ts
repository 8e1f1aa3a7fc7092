import * as z from 'zod';
import { count, field } from '../../input/fields';

export const dataChannels = field(count(1, 1000), { label: 'Data channels', help: 'The control channel is extra.' });
export const channelRate = field(z.number().gt(0).max(1e6), {
  label: 'Rate a channel',
  unit: 'Mbit/s',
  help: 'The bit rate of one data channel.',
}).default(1);

export const THROUGHPUT = { label: 'Throughput', unit: 'Mbit/s' };
export const CHANNEL_UTILIZATION = { label: 'Data channel utilization', unit: '%' };
export const ONE_DOMAIN = 'All members hear each other and always have a packet to send.';
