/** The plain drawing of a scene, the same on a canvas and in SVG. */
import type { Point } from '../../core/plan/geography';
import { ringsOf } from '../../core/plan/rings';
import { ROLES } from './emphasis';
import { MAX_DASHED_PIXELS, paintChosenRegions } from './paint-regions';
import type { Painter, Painting } from './painter';
import { footprintPath, polylinePath } from './paths';
import { type AreaMark, type Mark, type PolylineMark, type Scene } from './scene';
import { boxOf, crossesView, isInView, mayTouch, toScreen } from './view';

const MIN_CELL_PIXELS = 5;
const MIN_LINE_PIXELS = 4;
const GATEWAY_PIXELS = 11;
const MAX_HALOS = 1000;
/** Marks that have fewer pixels each than this are drawn finer. */
const CROWD_PIXELS = 370;
/** Sites that are this many times denser still would cover their cells whole, and are left out. */
const MAX_CROWDS = 10;

function paintArea(painter: Painter, area: AreaMark, { view, theme, emphasis }: Painting): void {
  const chosen = emphasis?.has(area.key);
  const own = area.colour ?? (chosen ? 'accent' : theme.muted);
  const pen = { colour: own === 'accent' ? theme.accent : own, width: chosen ? 2.5 : 1, opacity: 0.9, dashes: [] };
  const tint = area.off ? 0 : area.tint * (chosen ? 1.9 : 1);
  if ('outline' in area) {
    const corners = area.outline.map((corner) => toScreen(view, corner));
    const dashed = area.dashed && corners.every(({ x, y }) => Math.abs(x) + Math.abs(y) < MAX_DASHED_PIXELS);
    const path = ringsOf(corners).map((ring) => `${polylinePath(ring)}Z`);
    return painter.area(path.join(''), { ...pen, dashes: dashed ? [6, 4] : [] }, tint);
  }
  const { x, y } = toScreen(view, area.footprint);
  const radius = Math.max(area.minPixels ?? MIN_CELL_PIXELS, area.footprint.radius * view.scale);
  if (crossesView(view, { x: x - radius, y: y - radius }, { x: x + radius, y: y + radius }))
    painter.area(footprintPath({ ...area.footprint, x, y, radius }), pen, tint);
}

/** Collects shapes by colour and by a size of theirs, since one call for a batch is what makes a crowd fast. */
class Batches<Shape> {
  private readonly byColour = new Map<string, Map<number, Shape[]>>();

  add(colour: string, size: number, shape: Shape): void {
    const bySize = this.byColour.get(colour) ?? new Map<number, Shape[]>();
    if (!bySize.get(size)?.push(shape)) this.byColour.set(colour, bySize.set(size, [shape]));
  }

  /** The colour `lowest` comes first, so that it lies underneath. */
  paint(lowest: string, paint: (shapes: Shape[], colour: string, size: number) => void): void {
    for (const colour of new Set([lowest, ...this.byColour.keys()]))
      this.byColour.get(colour)?.forEach((shapes, size) => paint(shapes, colour, size));
  }
}

function paintPolylines(painter: Painter, marks: PolylineMark[], { view, theme, emphasis }: Painting): void {
  const box = boxOf(view);
  const shown = marks.filter(({ points }) => mayTouch(points, box));
  const segments = shown.reduce((sum, { points }) => sum + points.length - 1, 0);
  // A wide stroke costs many times what a hairline does.
  const hasHalos = !emphasis || emphasis.size <= MAX_HALOS;
  const isCrowd = segments > (view.width * view.height) / CROWD_PIXELS;
  const [halos, solid, off] = [0, 1, 2].map(() => new Batches<Point[]>());
  for (const { key, colour = theme.muted, width = 2, off: isOff, points: places } of shown) {
    const points = places.map((place) => toScreen(view, place));
    const isLit = emphasis?.has(key);
    (isOff ? off : solid).add(isLit && !hasHalos ? theme.accent : colour, isCrowd ? 1 : width, points);
    if (isLit && hasHalos) halos.add(theme.accent, width + 8, points);
  }
  for (const batches of [halos, off, solid])
    batches.paint(theme.muted, (lines, colour, width) =>
      painter.lines(lines, { colour, width, opacity: batches === solid ? 1 : 0.35, dashes: [] }),
    );
}

/** All but the rasters and the regions themselves, which lie beneath. */
export function paintScene(painter: Painter, scene: Scene, painting: Painting): void {
  const { view, theme } = painting;
  // Even an empty map costs a look-up for each mark in each frame.
  const emphasis = painting.emphasis?.size ? painting.emphasis : undefined;
  const detailed = painting.detailed?.size ? painting.detailed : undefined;
  const colourOf = ({ key, colour, off }: Mark): string => {
    const role = emphasis?.get(key);
    return role ? (role === 'chosen' ? theme.accent : ROLES[role].colour) : off || !colour ? theme.muted : colour;
  };
  const crowd = (view.width * view.height) / CROWD_PIXELS;
  paintChosenRegions(painter, scene.regions, painting);
  paintPolylines(painter, scene.polylines, painting);
  for (const area of scene.areas) paintArea(painter, area, painting);

  const [faintLines, lines] = [new Batches<Point[]>(), new Batches<Point[]>()];
  for (const mark of scene.lines) {
    const { from, to } = mark;
    if ((Math.abs(from.at.x - to.at.x) + Math.abs(from.at.y - to.at.y)) * view.scale < MIN_LINE_PIXELS) continue;
    const [a, b] = [toScreen(view, from.at), toScreen(view, to.at)];
    if (!crossesView(view, a, b) || detailed?.has(mark.key)) continue;
    // Hundreds of pairs that block each other would otherwise be a solid mass.
    if (mark.shape === 'mutual') faintLines.add(colourOf(mark), 1, [a, b]);
    else lines.add(colourOf(mark), scene.lines.length > crowd || mark.shape === 'spoke' ? 1 : 2, [a, b]);
  }
  for (const batches of [faintLines, lines])
    batches.paint(theme.muted, (shapes, colour, width) =>
      painter.lines(shapes, { colour, width, opacity: batches === faintLines ? 0.18 : 1, dashes: [] }),
    );

  const dots = new Batches<Point>();
  const gateways: Point[] = [];
  for (const mark of scene.points) {
    if (mark.shape === 'caption') continue;
    const centre = toScreen(view, mark.at);
    if (!isInView(view, centre, 0.01) || detailed?.has(mark.key)) continue;
    if (mark.shape === 'gateway' && !mark.off && !emphasis?.has(mark.key)) gateways.push(centre);
    else dots.add(colourOf(mark), scene.points.length > crowd || mark.shape === 'reading' ? 4 : 7, centre);
  }
  // The sites of a town would hide the verdicts of its cells.
  dots.paint(theme.muted, (centres, colour, size) => {
    const hidesCells = scene.regions.length >= centres.length && centres.length > crowd / 2;
    if (colour !== theme.muted) painter.dots(centres, colour, size);
    else if (!hidesCells || centres.length < MAX_CROWDS * crowd)
      painter.dots(centres, colour, (hidesCells ? 0.3 : 0.7) * size);
  });
  // Gateways are rings on top of all else, so that they can be found at any zoom.
  if (!gateways.length) return;
  painter.dots(gateways, theme.ink, GATEWAY_PIXELS);
  painter.dots(gateways, theme.ground, GATEWAY_PIXELS / 2.5);
}
