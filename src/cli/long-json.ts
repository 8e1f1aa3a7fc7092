/** Results can be larger than one string or the heap may be, so this writes them piece by piece. */
import { isRecord } from '../core/input/validate';

/** Short enough to be made and dropped among V8's young objects. */
const PIECE_CHARACTERS = 1 << 15;
const MAX_ITEMS = 64;

/** Resolves to false if the reader has left. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

/** Items of a list at a depth, as they stand between its brackets. Nesting them has `JSON.stringify` indent them. */
function itemsText(items: unknown[], depth: number): string {
  let nested: unknown = items;
  for (let level = 0; level < depth; level++) nested = [nested];
  const text = JSON.stringify(nested, null, 2);
  // The brackets of level k come with 2k spaces and a line break.
  const brackets = (depth + 1) * (depth + 2);
  return text.slice(brackets - 1, -brackets);
}

/** The text of `JSON.stringify(value, null, 2)`, with the lists near its top taken some items at a time. */
function* jsonPieces(value: unknown, indent: string, levels: number): Generator<string> {
  const inner = `${indent}  `;
  if (Array.isArray(value) && value.length) {
    for (let start = 0, count = 1; start < value.length;) {
      const text = itemsText(value.slice(start, start + count), indent.length / 2);
      yield (start ? ',' : '[') + text;
      start += count;
      count = text.length < PIECE_CHARACTERS ? Math.min(2 * count, MAX_ITEMS) : Math.ceil(count / 2);
    }
    yield `\n${indent}]`;
  } else if (levels > 0 && isRecord(value) && Object.keys(value).length) {
    for (const [index, [key, item]] of Object.entries(value)
      .filter(([, item]) => item !== undefined)
      .entries()) {
      yield `${index ? ',' : '{'}\n${inner}${JSON.stringify(key)}: `;
      yield* jsonPieces(item, inner, levels - 1);
    }
    yield `\n${indent}}`;
  } else yield JSON.stringify(value, null, 2).replaceAll('\n', `\n${indent}`);
}

export async function printLongJson(value: object): Promise<void> {
  let text = '';
  for (const piece of jsonPieces(value, '', 2)) {
    if ((text += piece).length < PIECE_CHARACTERS) continue;
    if (!(await write(text))) return;
    text = '';
  }
  await write(`${text}\n`);
}
