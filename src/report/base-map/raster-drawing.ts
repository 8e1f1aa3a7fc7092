/** Warps picture tiles onto a view: each of its pixels is looked up in them. */
import type { Pixels, TileId } from './tiles';
import { CELL_PIXELS, type ViewGrid } from './view-grid';

/** The picture for a tile in view. It may be that of a lower zoom. */
export type PictureOf = (area: TileId) => { tile: TileId; pixels: Pixels } | undefined;

/** Copies the colour at x, y between pixel centres, weighted by alpha so that a clear pixel's colour does not bleed in. */
function sample({ width, height, data }: Pixels, x: number, y: number, target: Uint8ClampedArray, at: number): void {
  const left = Math.max(0, Math.floor(x));
  const top = Math.max(0, Math.floor(y));
  const across = Math.max(0, x - left);
  const down = Math.max(0, y - top);
  const a = 4 * (top * width + left);
  const b = left + 1 < width ? a + 4 : a;
  const c = top + 1 < height ? a + 4 * width : a;
  const d = c + b - a;
  const weightA = (1 - across) * (1 - down) * data[a + 3];
  const weightB = across * (1 - down) * data[b + 3];
  const weightC = (1 - across) * down * data[c + 3];
  const weightD = across * down * data[d + 3];
  const alpha = weightA + weightB + weightC + weightD;
  for (let band = 0; band < 3; band++)
    target[at + band] =
      (weightA * data[a + band] + weightB * data[b + band] + weightC * data[c + band] + weightD * data[d + band]) /
      alpha;
  target[at + 3] = alpha;
}

/** `density` is the result's pixels to one of the view. It is clear where there is no tile. */
export function warpTiles({ view, cells }: ViewGrid, z: number, pictureOf: PictureOf, density: number): Pixels {
  const [width, height] = [view.width, view.height].map((size) => Math.round(size * density));
  const data = new Uint8ClampedArray(4 * width * height);
  const [count, side] = [2 ** z, CELL_PIXELS * density];
  const pictures = new Map<number, ReturnType<PictureOf>>();
  let [lastKey, picture, pictureCount]: [number, ReturnType<PictureOf>, number] = [NaN, undefined, 1];
  for (const cell of cells) {
    const [a, b, c, d] = cell.corners;
    const [left, top] = [cell.x * density, cell.y * density];
    for (let row = Math.round(top); row < Math.min(height, Math.round(top + side)); row++) {
      const down = (row + 0.5 - top) / side;
      const startX = a.x + down * (c.x - a.x);
      const startY = a.y + down * (c.y - a.y);
      const spanX = b.x + down * (d.x - b.x) - startX;
      const spanY = b.y + down * (d.y - b.y) - startY;
      for (let column = Math.round(left); column < Math.min(width, Math.round(left + side)); column++) {
        const across = (column + 0.5 - left) / side;
        const turned = startX + across * spanX;
        const x = turned - Math.floor(turned);
        const y = startY + across * spanY;
        if (y < 0 || y >= 1) continue;
        const key = Math.floor(y * count) * count + Math.floor(x * count);
        if (key !== lastKey) {
          if (!pictures.has(key)) pictures.set(key, pictureOf({ z, x: key % count, y: Math.floor(key / count) }));
          picture = pictures.get(key);
          pictureCount = 2 ** (picture?.tile.z ?? 0);
          lastKey = key;
        }
        if (!picture) continue;
        const { tile, pixels } = picture;
        const inX = (x * pictureCount - tile.x) * pixels.width - 0.5;
        const inY = (y * pictureCount - tile.y) * pixels.height - 0.5;
        sample(pixels, inX, inY, data, 4 * (row * width + column));
      }
    }
  }
  return { width, height, data };
}
