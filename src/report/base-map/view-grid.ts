/** Relates a view of the plan, in the plan's own projection, to the Web Mercator square that tiles divide. */
import { project, unproject, type GeoPoint, type Point } from '../../core/plan/geography';
import { toPlace, toScreen, type View } from '../scene/view';
import { tileKey, type TileId } from './tiles';

export const EARTH_RADIUS_M = 6_378_137;
/** Nearer to the origin's antipode, which the plan's projection spreads over a whole circle, no map is drawn. */
export const MAX_REACH_M = 17_500_000;
/** Within a cell of this many pixels, the two projections differ linearly to well under a pixel. */
export const CELL_PIXELS = 16;
const DEGREE = Math.PI / 180;

/** A part of the Mercator square, or of one tile: left, top, right, bottom. */
export type Rectangle = [number, number, number, number];

/** A tile, with the part of the square in which the view meets it. */
export interface TileInView extends TileId {
  seen: Rectangle;
}

/** x runs from 0 at 180° W to 1, and y from 0 at 85.05° N to 1. */
export function toSquare({ lat, lon }: GeoPoint): Point {
  return { x: lon / 360 + 0.5, y: 0.5 - Math.asinh(Math.tan(lat * DEGREE)) / (2 * Math.PI) };
}

export function fromSquare(x: number, y: number): GeoPoint {
  return { lat: Math.atan(Math.sinh(Math.PI * (1 - 2 * y))) / DEGREE, lon: 360 * x - 180 };
}

/** A cell of the view by its top left pixel, and its corners on the square: top left, top right, bottom left, bottom right. */
export interface Cell extends Point {
  corners: Point[];
}

export class ViewGrid {
  readonly cells: Cell[] = [];
  /** How many pixels wide the whole square would be at the scale of the view's middle. */
  readonly squarePixels: number;
  readonly middle: Point;

  constructor(
    readonly origin: GeoPoint,
    readonly view: View,
  ) {
    const [columns, rows] = [view.width, view.height].map((size) => Math.ceil(size / CELL_PIXELS) + 1);
    const nodes = Array.from({ length: columns * rows }, (_, index) => {
      const at = toPlace(view, { x: (index % columns) * CELL_PIXELS, y: Math.floor(index / columns) * CELL_PIXELS });
      return Math.hypot(at.x, at.y) > MAX_REACH_M ? null : toSquare(unproject(origin, at));
    });
    for (let row = 0; row < rows - 1; row++)
      for (let column = 0; column < columns - 1; column++) {
        const found = [0, 1, columns, columns + 1].flatMap((step) => nodes[row * columns + column + step] ?? []);
        if (found.length < 4 || found.every(({ y }) => y < 0 || y > 1)) continue;
        // Across the 180th meridian x runs on past 0 or 1.
        const corners = found.map(({ x, y }) => ({ x: x + Math.round(found[0].x - x), y }));
        this.cells.push({ x: column * CELL_PIXELS, y: row * CELL_PIXELS, corners });
      }
    const middle = unproject(origin, toPlace(view, { x: view.width / 2, y: view.height / 2 }));
    this.middle = toSquare(middle);
    this.squarePixels = 2 * Math.PI * EARTH_RADIUS_M * Math.max(0.08, Math.cos(middle.lat * DEGREE)) * view.scale;
  }

  pixelAt(x: number, y: number): Point {
    return toScreen(this.view, project(this.origin, fromSquare(x, y)));
  }

  /** The tiles of one zoom that the view meets, those in its middle first. */
  tilesAt(z: number): TileInView[] {
    const count = 2 ** z;
    const found = new Map<string, TileInView>();
    for (const { corners } of this.cells) {
      const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
      const [left, top, right, bottom] = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)];
      for (let y = Math.max(0, Math.floor(top * count)); y < Math.min(count, bottom * count); y++)
        for (let column = Math.floor(left * count); column < right * count; column++) {
          const turns = Math.floor(column / count);
          const tile = { z, x: column - turns * count, y };
          const [a, b, c, d] = found.get(tileKey(tile))?.seen ?? [Infinity, Infinity, -Infinity, -Infinity];
          found.set(tileKey(tile), {
            ...tile,
            seen: [Math.min(a, left - turns), Math.min(b, top), Math.max(c, right - turns), Math.max(d, bottom)],
          });
        }
    }
    const offCentre = ({ x, y }: TileId): number =>
      Math.hypot(x + 0.5 - this.middle.x * count, y + 0.5 - this.middle.y * count);
    return [...found.values()].sort((a, b) => offCentre(a) - offCentre(b));
  }
}
