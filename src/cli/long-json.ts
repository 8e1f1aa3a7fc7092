/** Results can be larger than one string or the heap may be, so this writes them piece by piece. */
import { isRecord } from '../core/input/validate';

const PIECE_CHARACTERS = 1 << 20;

/** Resolves to false if the reader has left. */
function write(text: string): Promise<boolean> {
  return new Promise((resolve) => process.stdout.write(text, (error) => resolve(!error)));
}

/** The text of `JSON.stringify(value, null, 2)`, with the lists near its top taken an item at a time. */
function* jsonPieces(value: unknown, indent: string, levels: number): Generator<string> {
  const inner = `${indent}  `;
  if (Array.isArray(value) && value.length) {
    for (const [index, item] of value.entries()) {
      yield `${index ? ',' : '['}\n${inner}`;
      yield* jsonPieces(item, inner, 0);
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
