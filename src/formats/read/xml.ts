import { SaxesParser } from 'saxes';
import { InputError } from '../../core/input/input-error';
import { checkLimit } from '../limits';

export interface XmlVisitor {
  /** `path` holds the names of the open elements without their prefixes, the innermost last. */
  open?(path: readonly string[], attributes: Record<string, string>, line: number): void;
  close?(path: readonly string[], text: string): void;
}

export function refuseEntities(text: string): void {
  if (/<!DOCTYPE[^>[]{0,1000}\[/.test(text))
    throw new InputError('', 'its DOCTYPE declares XML entities, which are never expanded; remove it');
}

/** Walks a document without building it. The parser knows only XML's five entities, and opens no address. */
export function walkXml(text: string, visitor: XmlVisitor): void {
  refuseEntities(text.slice(0, 100_000));
  const start = Math.max(0, text.indexOf('<'));
  const linesAbove = text.slice(0, start).split('\n').length - 1;
  const parser = new SaxesParser();
  const path: string[] = [];
  let content = '';
  parser.on('error', ({ message }) => {
    const place = `line ${linesAbove + parser.line}, column ${parser.column}`;
    throw new InputError(place, `not well-formed XML: ${message.replace(/^\d+:\d+: |\.$/g, '')}`);
  });
  parser.on('opentag', ({ name, attributes }) => {
    checkLimit('nesting', path.push(name.slice(name.indexOf(':') + 1)));
    content = '';
    visitor.open?.(path, attributes, linesAbove + parser.line);
  });
  parser.on('text', (part) => (content += part));
  parser.on('cdata', (part) => (content += part));
  parser.on('closetag', () => {
    visitor.close?.(path, content);
    path.pop();
  });
  parser.write(text.slice(start)).close();
}
