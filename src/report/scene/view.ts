import type { Box } from '../../core/plan/extent';
import { distanceBetween, type Point } from '../../core/plan/geography';
import type { LineMark } from './scene';

/** Where the plan lies on screen: a point is at (pan.x + x × scale, pan.y − y × scale). */
export interface View {
  /** Pixels a metre. */
  scale: number;
  pan: Point;
  width: number;
  height: number;
}

const [MIN_SCALE, MAX_SCALE] = [2e-5, 200];

export function toScreen({ scale, pan }: View, { x, y }: Point): Point {
  return { x: pan.x + x * scale, y: pan.y - y * scale };
}

export function toPlace({ scale, pan }: View, { x, y }: Point): Point {
  return { x: (x - pan.x) / scale, y: (pan.y - y) / scale };
}

/** Whether a point on screen is in view, or within `margin` times the view's size of it. */
export function isInView({ width, height }: View, { x, y }: Point, margin = 0): boolean {
  return Math.abs(x / width - 0.5) <= 0.5 + margin && Math.abs(y / height - 0.5) <= 0.5 + margin;
}

/** Whether the box with these opposite corners on screen reaches into the view. */
export function crossesView({ width, height }: View, a: Point, b: Point): boolean {
  return Math.max(a.x, b.x) > 0 && Math.min(a.x, b.x) < width && Math.max(a.y, b.y) > 0 && Math.min(a.y, b.y) < height;
}

/** Whether any segment of a polyline may reach into a box. It is run on every wall in each frame, so it allocates nothing. */
export function mayTouch(points: readonly Point[], { west, south, east, north }: Box): boolean {
  for (let next = 1; next < points.length; next++) {
    const a = points[next - 1];
    const b = points[next];
    if (
      (a.x >= west || b.x >= west) &&
      (a.x <= east || b.x <= east) &&
      (a.y >= south || b.y >= south) &&
      (a.y <= north || b.y <= north)
    )
      return true;
  }
  return false;
}

export function overlap(a: Box, b: Box): boolean {
  return a.west <= b.east && b.west <= a.east && a.south <= b.north && b.south <= a.north;
}

export function squareAround({ x, y }: Point, reach: number): Box {
  return { west: x - reach, south: y - reach, east: x + reach, north: y + reach };
}

/** The same view with `margin` more pixels on every side. */
export function widened({ scale, pan, width, height }: View, margin: number): View {
  return {
    scale,
    pan: { x: pan.x + margin, y: pan.y + margin },
    width: width + 2 * margin,
    height: height + 2 * margin,
  };
}

/** What a view shows, in metres. */
export function boxOf(view: View): Box {
  const [topLeft, bottomRight] = [toPlace(view, { x: 0, y: 0 }), toPlace(view, { x: view.width, y: view.height })];
  return { west: topLeft.x, north: topLeft.y, east: bottomRight.x, south: bottomRight.y };
}

export function clampScale(scale: number): number {
  return Math.min(MAX_SCALE, Math.max(MIN_SCALE, scale));
}

/** The view of this size that shows all of a box, with margins in pixels. */
export function fitted(
  { width, height }: Pick<View, 'width' | 'height'>,
  { west, south, east, north }: Box,
  sideMargin = 64,
  endMargin = sideMargin,
): View {
  const room = (size: number, margin: number): number => Math.max(size - 2 * margin, size / 2);
  const scale = clampScale(
    Math.min(room(width, sideMargin) / (east - west), room(height, endMargin) / (north - south)),
  );
  const pan = { x: (width - (west + east) * scale) / 2, y: (height + (south + north) * scale) / 2 };
  return { width, height, scale, pan };
}

/** The point `part` of the way along a line on screen, with its bow. */
export function along(view: View, { from, to, bow }: LineMark, part: number): Point {
  const [a, b] = [toScreen(view, from.at), toScreen(view, to.at)];
  const aside = bow && (4 * part * (1 - part) * bow) / (distanceBetween(a, b) || 1);
  return { x: a.x + part * (b.x - a.x) - aside * (b.y - a.y), y: a.y + part * (b.y - a.y) + aside * (b.x - a.x) };
}
