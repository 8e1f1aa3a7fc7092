import { checkLimit, limitOf } from '../limits';

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [...'"\\,[]{}'].map((sign) =>
  sign.charCodeAt(0),
);

/** Measures JSON without parsing it, so that a file past a limit takes no memory. Syntax is the parser's business. */
export function checkJsonSize(text: string): void {
  const mostValues = limitOf('values');
  /** For each open list or object, how many objects it has held so far. */
  const objects = new Uint32Array(limitOf('nesting') + 1);
  let [depth, values] = [0, 0];
  for (let at = 0; at < text.length && values <= mostValues; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      for (at++; at < text.length && text.charCodeAt(at) !== QUOTE; at++) if (text.charCodeAt(at) === BACKSLASH) at++;
    } else if (code === COMMA) values++;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (code === OPEN_OBJECT) checkLimit('rows', ++objects[depth]);
      checkLimit('nesting', ++depth);
      objects[depth] = 0;
      values++;
    } else if ((code === CLOSE_LIST || code === CLOSE_OBJECT) && depth > 0) depth--;
  }
  checkLimit('values', values);
}
