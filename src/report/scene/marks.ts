import { rangeOf } from '../../core/numeric/range';
import type { Point } from '../../core/plan/geography';
import { keyOf, type RecordKind } from '../../core/plan/records';
import { crossingsAt } from '../../core/plan/shapes';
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

/** In the middle of the widest stretch near its south side, since access points tend to hang at the centre. */
export function insideOf(outline: Point[]): Point {
  const [south, north] = rangeOf(outline.map(({ y }) => y));
  const y = south + 0.12 * (north - south);
  const crossings = crossingsAt(outline, y);
  const widths = crossings.map((x, k) => (k % 2 ? x - crossings[k - 1] : -1));
  const end = widths.indexOf(Math.max(...widths));
  return end > 0 ? { x: crossings[end] - widths[end] / 2, y } : outline[0];
}
