import type { Point } from '../../core/plan/geography';
import { keyOf, type RecordKind } from '../../core/plan/records';
import type { Mark } from './scene';

export function markOf(kind: RecordKind, id: string): Pick<Mark, 'key' | 'item'> {
  const item = { kind, id };
  return { key: keyOf(item), item };
}

export function captioned(name: string, caption: string | undefined): string {
  return caption ? `${name}\n${caption}` : name;
}

/** The northernmost corner, and of a level edge its west end. */
export function topOf(outline: Point[]): Point {
  return outline.reduce((best, corner) => (corner.y - 1e-3 * corner.x > best.y - 1e-3 * best.x ? corner : best));
}
