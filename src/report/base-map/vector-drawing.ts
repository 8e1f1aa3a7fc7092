/** Vector tiles as paths in the pixels of a view. Each point goes through the plan's projection. */
import { clipPolygon, clipPolyline } from 'lineclip';
import { distanceBetween, project, type Point } from '../../core/plan/geography';
import type { NamedFeature } from './names';
import { CASING, LETTERING, PENS, type FeatureClass, type MapTheme } from './style';
import type { TileId } from './tiles';
import type { Feature, Part } from './vector-tile';
import { EARTH_RADIUS_M, fromSquare, MAX_REACH_M, type Rectangle, type TileInView, type ViewGrid } from './view-grid';

/** Points closer than this many pixels are one, and a ring smaller than twice this is left out. */
const TOLERANCE = 0.7;
/** Neighbours overlap by this many pixels, or the ground would show between them. */
const OVERLAP = 0.75;
/** So that a wide road just outside the view still reaches into it. */
const BLEED = 24;
const MAX_LINE_WIDTH = 2 * BLEED;
const CASING_FROM_ZOOM = 9;

type Pair = [number, number];

/** SVG path data, filled by the non-zero rule or else stroked. */
export interface MapPath {
  data: string;
  colour: string;
  stroke?: { width: number; dashes: number[] };
}

/** A part of the view, and the tile to draw it from, which may be of a lower zoom. */
export interface Patch {
  area: TileInView;
  tile: TileId;
  features: Feature[];
}

/** Cuts the parts of one tile to its patch, and projects them. */
class PatchProjector {
  readonly window: Rectangle;
  private readonly tileCount: number;
  /** In widths of the tile. */
  private readonly pixel: number;
  private readonly maxSegment: number;

  constructor(
    private readonly grid: ViewGrid,
    private readonly tile: TileId,
    { z, x, y, seen }: TileInView,
  ) {
    const [count, side] = [2 ** tile.z, 2 ** -z];
    this.tileCount = count;
    this.pixel = (count * side) / distanceBetween(...this.edgeOf(x * side, (y + 0.5) * side, side));
    // A straight line of the tile is a curve here. Chords of this length stay within about a quarter of a pixel of it.
    this.maxSegment = this.pixel * Math.sqrt((EARTH_RADIUS_M * grid.view.scale) / 2);
    const [overlap, bleed] = [OVERLAP * this.pixel, BLEED * this.pixel];
    this.window = [
      Math.max(x * side * count - overlap, seen[0] * count - bleed) - tile.x,
      Math.max(y * side * count - overlap, seen[1] * count - bleed) - tile.y,
      Math.min((x + 1) * side * count + overlap, seen[2] * count + bleed) - tile.x,
      Math.min((y + 1) * side * count + overlap, seen[3] * count + bleed) - tile.y,
    ];
  }

  outline(): Point[] {
    const [left, top, right, bottom] = this.window;
    return this.projected([
      [left, top],
      [right, top],
      [right, bottom],
      [left, bottom],
      [left, top],
    ]);
  }

  piecesOf({ coordinates, box }: Part, type: Feature['type']): Point[][] {
    const { window } = this;
    if (box[0] > window[2] || box[2] < window[0] || box[1] > window[3] || box[3] < window[1]) return [];
    const tolerance = TOLERANCE * this.pixel;
    if (type === 'area' && Math.max(box[2] - box[0], box[3] - box[1]) < 2 * tolerance) return [];
    const points: Pair[] = [[coordinates[0], coordinates[1]]];
    if (type === 'point') return [this.projected(points)];
    for (let index = 2; index < coordinates.length; index += 2) {
      const last = points[points.length - 1];
      const step = Math.abs(coordinates[index] - last[0]) + Math.abs(coordinates[index + 1] - last[1]);
      if (step > tolerance || index === coordinates.length - 2)
        points.push([coordinates[index], coordinates[index + 1]]);
    }
    if (type === 'line') return clipPolyline(points, window).map((piece) => this.projected(piece));
    const ring = clipPolygon(points, window);
    return ring.length > 2 ? [this.projected([...ring, ring[0]])] : [];
  }

  private edgeOf(x: number, y: number, length: number): [Point, Point] {
    return [this.grid.pixelAt(x, y), this.grid.pixelAt(x + length, y)];
  }

  private projected(points: Pair[]): Point[] {
    const { grid, tile, tileCount } = this;
    const pixels: Point[] = [];
    points.forEach(([x, y], index) => {
      const [fromX, fromY] = points[Math.max(0, index - 1)];
      const steps = Math.ceil(Math.hypot(x - fromX, y - fromY) / this.maxSegment) || 1;
      for (let left = steps - 1; left >= 0; left--) {
        const back = left / steps;
        pixels.push(
          grid.pixelAt((tile.x + x + back * (fromX - x)) / tileCount, (tile.y + y + back * (fromY - y)) / tileCount),
        );
      }
    });
    return pixels;
  }
}

const tenths = (value: number): number => Math.round(10 * value) / 10;
const pathOf = (points: Point[]): string => `M${points.map(({ x, y }) => `${tenths(x)} ${tenths(y)}`).join('L')}`;

/** A ring around the antipode would be turned inside out. */
function isWithinReach({ origin }: ViewGrid, { z, x, y }: TileId): boolean {
  const middle = project(origin, fromSquare((x + 0.5) / 2 ** z, (y + 0.5) / 2 ** z));
  return Math.hypot(middle.x, middle.y) <= MAX_REACH_M;
}

function styled(shapes: Map<string, string[]>, zoom: number, scale: number, theme: MapTheme): MapPath[] {
  const [fills, casings, lines]: MapPath[][] = [[], [], []];
  for (const [name, pen] of Object.entries(PENS)) {
    const [area, data] = ['area', 'line'].map((type) => shapes.get(`${name} ${type}`)?.join(''));
    if (area) fills.push({ data: area, colour: pen[theme] });
    if (!data || !pen.width) continue;
    const width = Math.min(
      MAX_LINE_WIDTH,
      Math.max(pen.width[0] * (zoom < CASING_FROM_ZOOM ? 0.7 : 1), pen.width[1] * scale),
    );
    const dashes = (pen.dashes ?? []).map((length) => length * Math.max(1, width));
    if (pen.hasCasing && width >= 1.5)
      casings.push({ data, colour: CASING[theme], stroke: { width: width + 1.4, dashes } });
    // Without a casing, a thin white road would be lost on the land.
    const colour = pen.hasCasing && width < 1.5 && theme === 'light' ? CASING.light : pen[theme];
    (pen.hasCasing ? lines : fills).push({ data, colour, stroke: { width, dashes } });
  }
  return [...fills, ...casings, ...lines];
}

export function drawVectorTiles(
  grid: ViewGrid,
  patches: Patch[],
  theme: MapTheme,
): { paths: MapPath[]; named: NamedFeature[] } {
  const zoom = Math.log2(grid.squarePixels / 512);
  const shapes = new Map<string, string[]>();
  const named: NamedFeature[] = [];
  const add = (drawn: FeatureClass, type: Feature['type'], pieces: Point[][]): void => {
    const list = shapes.get(`${drawn} ${type}`) ?? [];
    shapes.set(`${drawn} ${type}`, list);
    for (const piece of pieces) list.push(pathOf(piece));
  };
  for (const { area, tile, features } of patches.filter(({ area }) => isWithinReach(grid, area))) {
    const projector = new PatchProjector(grid, tile, area);
    add('land', 'area', [projector.outline()]);
    for (const feature of features) {
      const { drawn, type, parts } = feature;
      const lettering = feature.named && feature.names.length ? LETTERING[feature.named] : undefined;
      const isDrawn = drawn && zoom >= (PENS[drawn].from ?? -Infinity);
      const isNamed =
        lettering && zoom >= Math.max(lettering.from ?? 0, feature.minZoom - 1) && zoom < (lettering.until ?? Infinity);
      if (!isDrawn && !isNamed) continue;
      const pieces = parts.flatMap((part) => projector.piecesOf(part, type));
      if (isDrawn) add(drawn, type, pieces);
      if (isNamed && feature.named && pieces.length) named.push({ ...feature, named: feature.named, pieces });
    }
  }
  return { paths: styled(shapes, zoom, grid.view.scale, theme), named };
}
