import { distanceBetween, type Point } from '../../src/core/plan/geography';
import type { ItemRef } from '../../src/core/plan/records';
import { contains, covers } from '../../src/core/plan/shapes';
import { toPlace, toScreen, type View } from './camera';
import type { Line, Picture } from './picture';

const DOT_REACH = 10;
const LINE_REACH = 7;
/** A link shorter than this on screen lies hidden under its own nodes. */
const BURIED_PIXELS = 22;
const CURVE_PARTS = [0, 0.17, 0.33, 0.5, 0.67, 0.83, 1];

/** The point `part` of the way along a line on screen, with its bow. */
export function along(view: View, { from, to, bow }: Line, part: number): Point {
  const [a, b] = [toScreen(view, from.at), toScreen(view, to.at)];
  const aside = bow && (4 * part * (1 - part) * bow) / (distanceBetween(a, b) || 1);
  return { x: a.x + part * (b.x - a.x) - aside * (b.y - a.y), y: a.y + part * (b.y - a.y) + aside * (b.x - a.x) };
}

function distanceToSegment(point: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const part = Math.max(0, Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.hypot(a.x + part * dx - point.x, a.y + part * dy - point.y);
}

function distanceToLine(view: View, line: Line, point: Point): number {
  const points = (line.bow ? CURVE_PARTS : [0, 1]).map((part) => along(view, line, part));
  return Math.min(...points.slice(1).map((end, index) => distanceToSegment(point, points[index], end)));
}

function nearestFirst<Mark extends { item: ItemRef | null }>(
  marks: Mark[],
  reach: number,
  distanceOf: (mark: Mark) => number,
): Mark[] {
  const near: [Mark, number][] = [];
  for (const mark of marks) {
    const distance = mark.item ? distanceOf(mark) : Infinity;
    if (distance <= reach) near.push([mark, distance]);
  }
  return near.sort((a, b) => a[1] - b[1]).map(([mark]) => mark);
}

/** What lies under a point on screen, as layers from the top. Clicking again goes through one layer's items. */
export function itemsAt(picture: Picture, view: View, point: Point): ItemRef[][] {
  const dots = nearestFirst(picture.dots, DOT_REACH, ({ shape, at }) =>
    shape === 'caption' ? Infinity : distanceBetween(toScreen(view, at), point),
  );
  const lines = nearestFirst(picture.lines, LINE_REACH, (line) => distanceToLine(view, line, point));
  const isBuried = ({ from, to }: Line): boolean => distanceBetween(from.at, to.at) * view.scale < BURIED_PIXELS;
  const place = toPlace(view, point);
  const regions = nearestFirst(picture.regions, Number.MAX_VALUE, (region) => {
    if ('outline' in region) return contains(region.outline, place) ? Number.MAX_VALUE : Infinity;
    const radius = Math.max(region.footprint.radius, 16 / view.scale);
    return covers({ ...region.footprint, radius }, place) ? distanceBetween(region.footprint, place) : Infinity;
  });
  const layers = [[...dots, ...lines.filter(isBuried)], lines.filter((line) => !isBuried(line)), regions];
  return layers.filter(({ length }) => length).map((marks) => marks.flatMap(({ item }) => item ?? []));
}

/** The items that lie wholly in a box on screen; a cell counts by where its label is. */
export function itemsIn(picture: Picture, view: View, a: Point, b: Point): ItemRef[] {
  const isInside = (place: Point): boolean => {
    const { x, y } = toScreen(view, place);
    return (x - a.x) * (x - b.x) <= 0 && (y - a.y) * (y - b.y) <= 0;
  };
  return [
    ...picture.dots.filter(({ at, item }) => item?.kind !== 'area' && isInside(at)),
    ...picture.lines.filter(({ from, to }) => isInside(from.at) && isInside(to.at)),
    ...picture.regions.filter((region) => 'outline' in region && region.outline.every(isInside)),
  ].flatMap(({ item }) => item ?? []);
}
