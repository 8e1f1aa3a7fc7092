/** A process that outgrows its heap ends without a word, so large work is sized up first. */
import { getHeapStatistics } from 'node:v8';
import { InputError } from '../core/input/input-error';
import { formatNumber } from '../core/text/format';

const MEGABYTE = 2 ** 20;
/** The part of the heap that is for new objects and for the program itself. */
const RESERVED_BYTES = 64 * MEGABYTE;

export function measureHeapRoom(): number {
  return Math.max(MEGABYTE, getHeapStatistics().heap_size_limit - RESERVED_BYTES);
}

/** Refuses `task`, such as "reading it", if it needs more than this process may have. */
export function checkMemory(task: string, bytes: number): void {
  const room = measureHeapRoom();
  if (bytes <= room) return;
  const [needed, most] = [bytes, room].map((amount) => formatNumber(amount / MEGABYTE));
  throw new InputError(
    '',
    `${task} needs about ${needed} MB of memory, over this process's limit of ${most} MB; split it, or raise Node's --max-old-space-size`,
  );
}
