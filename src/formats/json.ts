import { printParseErrorCode, visit } from 'jsonc-parser';
import { InputError } from '../core/input/input-error';
import { checkMemory } from '../system/heap';
import { checkJsonValues } from './read/json-size';

function encodingOf([first, second]: Uint8Array): string {
  // JSON starts with an ASCII character, so a zero byte beside it marks UTF-16 even without a byte-order mark.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

function decode(bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const [readable] = new TextDecoder(encoding).decode(bytes).split('\uFFFD', 1);
    const line = readable.split('\n').length;
    throw new InputError(
      `line ${line}`,
      `not JSON: this is not ${encoding.toUpperCase()} text; save the file as UTF-8`,
    );
  }
}

/** JSON.parse words its errors differently on each runtime, and often gives no line. */
function locateSyntaxError(text: string): InputError {
  try {
    const onError: Parameters<typeof visit>[1]['onError'] = (code, offset, _length, line, column) => {
      const words = printParseErrorCode(code)
        .replace(/\B[A-Z]/g, ' $&')
        .toLowerCase();
      const cause = offset >= text.trimEnd().length ? 'the text ends too early' : words;
      throw new InputError(`line ${line + 1}, column ${column + 1}`, `not JSON: ${cause}`);
    };
    visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    if (error instanceof InputError) return error;
  }
  return new InputError('', 'not JSON');
}

export function parseJsonText(text: string): unknown {
  if (!text.trim()) throw new InputError('', 'not JSON: it is empty');
  try {
    return JSON.parse(text);
  } catch {
    throw locateSyntaxError(text);
  }
}

export function parseJson(bytes: Uint8Array): unknown {
  checkMemory('reading it', bytes.length);
  const text = decode(bytes);
  checkJsonValues(text);
  return parseJsonText(text);
}
