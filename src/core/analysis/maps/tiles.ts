/** A large map is made in square tiles, which threads can share. Their size never depends on the count of threads. */
import type { PixelGrid } from '../../radio/pixel-grid';

const MAX_PIXELS_UNTILED = 2 ** 19;
/** About half a second of work. */
const MAX_LEVELS_UNTILED = 2e7;
/** Each tile sweeps the walls anew, so they are small only where there would be too few. */
const SIDES = { large: 512, small: 128 };

/** With the position of its first pixel in the whole. */
export interface Tile {
  grid: PixelGrid;
  firstPixel: number;
}

export function tilesOf(whole: PixelGrid, levelsPerPixel: number): Tile[] {
  const { west, north, stepM, columns, rows } = whole;
  const isLarge = columns * rows > MAX_PIXELS_UNTILED;
  if (!isLarge && columns * rows * levelsPerPixel <= MAX_LEVELS_UNTILED) return [{ grid: whole, firstPixel: 0 }];
  const side = isLarge ? SIDES.large : SIDES.small;
  const tiles: Tile[] = [];
  for (let row = 0; row < rows; row += side)
    for (let column = 0; column < columns; column += side) {
      const size = { columns: Math.min(side, columns - column), rows: Math.min(side, rows - row) };
      const grid = { west: west + column * stepM, north: north - row * stepM, stepM, ...size };
      tiles.push({ grid, firstPixel: row * columns + column });
    }
  return tiles;
}

export function pasteTile<Values extends Float32Array | Int32Array>(
  { grid: { columns, rows }, firstPixel }: Tile,
  part: Values,
  whole: Values,
  wholeColumns: number,
): void {
  for (let row = 0; row < rows; row++)
    whole.set(part.subarray(row * columns, (row + 1) * columns), firstPixel + row * wholeColumns);
}
