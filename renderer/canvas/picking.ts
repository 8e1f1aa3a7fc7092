import { distanceBetween, type Point } from '../../src/core/plan/geography';
import type { ItemRef } from '../../src/core/plan/records';
import { contains, covers } from '../../src/core/plan/shapes';
import type { AreaMark, LineMark, Mark, Scene } from '../../src/report/scene/scene';
import { along, mayTouch, overlap, squareAround, toPlace, toScreen, type View } from '../../src/report/scene/view';

const POINT_REACH = 10;
const LINE_REACH = 7;
/** A link shorter than this on screen lies hidden under its own nodes. */
const BURIED_PIXELS = 22;
/** A cell with a smaller radius on screen is picked as if it had this one. */
const SMALL_CELL_REACH = 16;
const CURVE_PARTS = [0, 0.17, 0.33, 0.5, 0.67, 0.83, 1];

export function distanceToSegment(point: Point, a: Point, b: Point): number {
  const [dx, dy] = [b.x - a.x, b.y - a.y];
  const part = Math.max(0, Math.min(1, ((point.x - a.x) * dx + (point.y - a.y) * dy) / (dx * dx + dy * dy || 1)));
  return Math.sqrt((a.x + part * dx - point.x) ** 2 + (a.y + part * dy - point.y) ** 2);
}

function distanceToPolyline(point: Point, points: Point[]): number {
  return points.reduce(
    (min, end, index) => Math.min(min, distanceToSegment(point, points[index && index - 1], end)),
    Infinity,
  );
}

function nearestFirst<Some extends Mark>(marks: Some[], reach: number, distanceOf: (mark: Some) => number): Some[] {
  const near: [Some, number][] = [];
  for (const mark of marks) {
    const distance = mark.item ? distanceOf(mark) : Infinity;
    if (distance <= reach) near.push([mark, distance]);
  }
  return near.sort((a, b) => a[1] - b[1]).map(([mark]) => mark);
}

/** What lies under a point on screen, as layers from the top. Clicking again goes through one layer's items. */
export function itemsAt(scene: Scene, view: View, point: Point): ItemRef[][] {
  const points = nearestFirst(scene.points, POINT_REACH, ({ shape, at }) =>
    shape === 'caption' ? Infinity : distanceBetween(toScreen(view, at), point),
  );
  const lines = nearestFirst(scene.lines, LINE_REACH, (line) =>
    distanceToPolyline(
      point,
      (line.bow ? CURVE_PARTS : [0, 1]).map((part) => along(view, line, part)),
    ),
  );
  const isBuried = ({ from, to }: LineMark): boolean => distanceBetween(from.at, to.at) * view.scale < BURIED_PIXELS;
  const place = toPlace(view, point);
  const near = squareAround(place, LINE_REACH / view.scale);
  const polylines = nearestFirst(
    scene.polylines.filter((mark) => mayTouch(mark.points, near)),
    LINE_REACH / view.scale,
    (mark) => distanceToPolyline(place, mark.points),
  );
  const areas = nearestFirst(scene.areas, Number.MAX_VALUE, (area) => {
    if ('outline' in area) return contains(area.outline, place) ? Number.MAX_VALUE : Infinity;
    const radius = Math.max(area.footprint.radius, (area.minPixels ?? SMALL_CELL_REACH) / view.scale);
    return covers({ ...area.footprint, radius }, place) ? distanceBetween(area.footprint, place) : Infinity;
  });
  const around = squareAround(place, SMALL_CELL_REACH / view.scale);
  const regions = nearestFirst(scene.regions, Number.MAX_VALUE, ({ box, rings, footprint }) => {
    if (!overlap(box, around)) return Infinity;
    const radius = SMALL_CELL_REACH / view.scale;
    const isHit =
      footprint && footprint.radius < radius
        ? covers({ ...footprint, radius }, place)
        : (!footprint || covers(footprint, place)) && rings().filter((ring) => contains(ring, place)).length % 2;
    return !isHit ? Infinity : footprint ? distanceBetween(footprint, place) : Number.MAX_VALUE;
  });
  const isBeam = (area: AreaMark): boolean => area.minPixels !== undefined;
  const ground = [...areas.filter(isBeam), ...regions, ...areas.filter((area) => !isBeam(area))];
  const layers = [[...points, ...lines.filter(isBuried)], lines.filter((line) => !isBuried(line)), polylines, ground];
  return layers.filter(({ length }) => length).map((marks) => marks.flatMap(({ item }) => item ?? []));
}

/** The items that lie wholly in a box on screen; a cell counts by where its label is. */
export function itemsIn(scene: Scene, view: View, a: Point, b: Point): ItemRef[] {
  const isInside = (place: Point): boolean => {
    const { x, y } = toScreen(view, place);
    return (x - a.x) * (x - b.x) <= 0 && (y - a.y) * (y - b.y) <= 0;
  };
  return [
    ...scene.points.filter(({ at, shape, item }) => (shape !== 'caption' || item?.kind === 'cell') && isInside(at)),
    ...scene.lines.filter(({ from, to }) => isInside(from.at) && isInside(to.at)),
    ...scene.polylines.filter(({ points }) => points.every(isInside)),
    ...scene.areas.filter((area) => 'outline' in area && area.outline.every(isInside)),
    ...scene.regions.filter(
      ({ footprint, box }) =>
        !footprint && isInside({ x: box.west, y: box.south }) && isInside({ x: box.east, y: box.north }),
    ),
  ].flatMap(({ item }) => item ?? []);
}
