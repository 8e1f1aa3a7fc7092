import { describeField, membersOf } from '../input/fields';
import type { InputError } from '../input/input-error';
import { capitalize, withNoun } from '../text/format';
import { kindOf, labelOf, nounOf, RECORD_KINDS, recordsOf } from './records';
import { settingsSchema, type Plan } from './schema';

type Shape = ReturnType<typeof membersOf>;

/** The label of the innermost field that `keys` lead to. */
function fieldLabel(shape: Shape, [key, ...inner]: string[]): string | undefined {
  if (!Object.hasOwn(shape, key)) return undefined;
  const schema = shape[key];
  return (inner.length ? fieldLabel(membersOf(schema), inner) : undefined) ?? describeField(key, schema).label;
}

/** A fault of a plan in the inspector's words: `links[3] ("up").radio.mcs` becomes "Link up, MCS". */
export function planRefusalInWords(plan: Plan, { place, reason, message }: InputError): string {
  const [, list, position, path = place] = /^(\w+)\[(\d+)\](?: \(".*"\))?\.?(.*)$/s.exec(place) ?? [];
  const kind = RECORD_KINDS.find((each) => kindOf(each).list === list);
  const record = kind && recordsOf(plan, kind).at(Number(position));
  const shape = (kind ? kindOf(kind).schema.shape : settingsSchema.shape) as Shape;
  const keys = path.split(/[.[]/);
  // An edit of radio settings names the setting alone.
  const field = fieldLabel(shape, keys) ?? fieldLabel(membersOf(settingsSchema.shape.radio), keys);
  const names = [record && capitalize(withNoun(nounOf(kind), labelOf(record))), field];
  return names.some(Boolean) ? `${names.filter(Boolean).join(', ')}: ${reason}` : message;
}
