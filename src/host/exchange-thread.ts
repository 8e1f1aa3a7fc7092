import type { ExchangeJob } from './exchange';
import { askThread } from './thread';

export function exchangeInThread(job: ExchangeJob): Promise<string> {
  return askThread('exchange-worker', job);
}
