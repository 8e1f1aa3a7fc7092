import { isRecord } from '../../src/core/input/validate';
import { nextTurn } from '../engine/next-turn';

/** About 10 ms of work. */
const ITEMS_PER_TURN = 2000;
/** The lists of a plan or a diff lie no deeper in a call's arguments. */
const MAX_DEPTH = 2;

/** `JSON.stringify` of plain data, piece by piece. The page runs between the pieces of a long list. */
export async function writeJsonInTurns(value: unknown, write: (text: string) => void, depth = 0): Promise<void> {
  if (Array.isArray(value) && value.length > ITEMS_PER_TURN) {
    for (let start = 0; start < value.length; start += ITEMS_PER_TURN) {
      await nextTurn();
      write((start ? ',' : '[') + JSON.stringify(value.slice(start, start + ITEMS_PER_TURN)).slice(1, -1));
    }
    return write(']');
  }
  if (depth >= MAX_DEPTH || !isRecord(value)) return write(JSON.stringify(value));
  write('{');
  for (const [index, [key, field]] of Object.entries(value)
    .filter(([, each]) => each !== undefined)
    .entries()) {
    write(`${index ? ',' : ''}${JSON.stringify(key)}:`);
    await writeJsonInTurns(field, write, depth + 1);
  }
  write('}');
}
