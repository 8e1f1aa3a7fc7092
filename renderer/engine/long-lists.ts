/** A message with 100,000 records holds the page for seconds while it is copied. So its long lists go ahead of it, in parts. */
import { isRecord } from '../../src/core/input/validate';

/** About 20 ms of copying. */
const ITEMS_PER_PART = 2000;
/** As deep as the items of a verdict lie in a progress report. */
const MAX_DEPTH = 4;

export interface ListPart {
  type: 'part';
  /** The fields that lead from the message to the list. */
  path: string[];
  items: unknown[];
}

/** The messages to post in place of one. The last is the message itself, with its long lists left empty. */
export function inParts<Message>(message: Message): (Message | ListPart)[] {
  const parts: ListPart[] = [];
  const shortened = (value: unknown, path: string[]): unknown => {
    if (Array.isArray(value) && value.length > ITEMS_PER_PART) {
      for (let start = 0; start < value.length; start += ITEMS_PER_PART)
        parts.push({ type: 'part', path, items: value.slice(start, start + ITEMS_PER_PART) });
      return [];
    }
    if (path.length >= MAX_DEPTH || !isRecord(value) || Object.getPrototypeOf(value) !== Object.prototype) return value;
    const before = parts.length;
    const fields = Object.entries(value).map(([key, field]) => [key, shortened(field, [...path, key])]);
    return parts.length > before ? Object.fromEntries(fields) : value;
  };
  const rest = shortened(message, []) as Message;
  return [...parts, rest];
}

/** Takes what `inParts` made, in order, and passes on whole messages. */
export function joiningParts<Message extends { type: string }>(
  take: (message: Message) => void,
): (message: Message | ListPart) => void {
  const parts: ListPart[] = [];
  return (message) => {
    if (message.type === 'part') return void parts.push(message as ListPart);
    for (const { path, items } of parts.splice(0))
      (path.reduce((value, key) => Reflect.get(value, key) as object, message as object) as unknown[]).push(...items);
    take(message as Message);
  };
}
