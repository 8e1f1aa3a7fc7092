import type { Point } from '../../core/plan/geography';
import { keyOf, type RecordKind } from '../../core/plan/records';
import type { Mark } from './scene';

export function markOf(kind: RecordKind, id: string): Pick<Mark, 'key' | 'item'> {
  const item = { kind, id };
  return { key: keyOf(item), item };
}

const known = new WeakMap<object, Pick<Mark, 'key' | 'item'>>();

/** The same for a record that is drawn in every frame of a drag. Its key is looked up often, and so is hashed only once. */
export function keptMarkOf(kind: RecordKind, record: { id: string }): Pick<Mark, 'key' | 'item'> {
  let mark = known.get(record);
  if (!mark) known.set(record, (mark = markOf(kind, record.id)));
  return mark;
}

export function captioned(name: string, caption: string | undefined): string {
  return caption ? `${name}\n${caption}` : name;
}

/** The northernmost corner, and of a level edge its west end. */
export function topOf(outline: Point[]): Point {
  return outline.reduce((best, corner) => (corner.y - 1e-3 * corner.x > best.y - 1e-3 * best.x ? corner : best));
}
