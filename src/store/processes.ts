import { createHash } from 'node:crypto';
import { hostname } from 'node:os';
import { codeOf } from './file-errors';

const COMPUTER = createHash('sha256').update(hostname()).digest('hex').slice(0, 8);

/** Names this process on what it would leave behind in a crash. */
export const THIS_PROCESS = `${COMPUTER}-${process.pid}`;

/** False for a process of another computer, since a shared folder gives no way to tell. */
export function hasEnded(name: string): boolean {
  const [computer, id] = name.split('-');
  try {
    // Signal 0 is not delivered: it only asks whether the process exists.
    if (computer === COMPUTER) process.kill(Number(id), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}
