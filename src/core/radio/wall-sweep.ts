/**
 * The walls between one antenna and every pixel of a map, by a sweep instead of a ray for each pixel.
 * Each quarter of the compass has a fan of rays. A front moves outwards, one line of pixels at a time, and each ray
 * keeps the sum of the walls that it has crossed so far. A pixel reads its nearest ray, so only the edges of shadows can err.
 */
import { columnX, rowY, type LevelGrid } from './pixel-grid';
import type { Point3 } from './storeys';
import { TOUCH_M, type Segment } from './wall-grid';

/** A storey's walls, and the part of each path that lies on it, in shares of the way from the antenna. */
export interface StoreyWalls {
  segments: readonly Segment[];
  from: number;
  to: number;
}

/** At the far edge of the map, rays are this many to a pixel. */
const RAYS_PER_PIXEL = 2;
const [MIN_RAYS, MAX_RAYS] = [1024, 4096];

/** For the fan that is being written. */
const sumsDb = new Float64Array(MAX_RAYS);
const effectsDb = new Float32Array(MAX_RAYS + 1);

/** The pixels' offsets from the antenna along one axis, and how far apart neighbours are in the grid's array. */
interface Axis {
  firstM: number;
  stepM: number;
  count: number;
  stride: number;
}

const lastOf = ({ firstM, stepM, count }: Axis): number => firstM + (count - 1) * stepM;
const reversed = (axis: Axis): Axis => ({ ...axis, firstM: -lastOf(axis), stride: -axis.stride });

/** One quarter: `ahead` runs away from the antenna, `aside` across, and both ascend from the pixel `corner`. */
class Fan {
  private readonly rays: number;
  /** Those that meet a pixel. They are few where the antenna is far off the grid. */
  private readonly firstRay: number;
  private readonly endRay: number;
  /** For each line of pixels, a linked list of crossings as (next, ray, type). The type is inverted where a wall stops counting. */
  private readonly heads: Int32Array;
  private crossings: Int32Array;
  private used = 0;

  constructor(
    private readonly ahead: Axis,
    private readonly aside: Axis,
    private readonly corner: number,
    spent?: Fan,
  ) {
    const lines = ahead.firstM / ahead.stepM + ahead.count;
    this.rays = 2 * Math.ceil(Math.min(MAX_RAYS, Math.max(MIN_RAYS, 2 * RAYS_PER_PIXEL * lines)) / 2);
    this.heads = new Int32Array(ahead.count).fill(-1);
    this.crossings = spent?.crossings ?? new Int32Array(3 * 4096);
    const [nearM, farM] = [Math.max(TOUCH_M, ahead.firstM), lastOf(ahead)];
    const rayAt = (slope: number): number => Math.floor(((slope + 1) * this.rays) / 2);
    this.firstRay = Math.max(0, Math.min(this.rays, rayAt(aside.firstM / (aside.firstM < 0 ? nearM : farM)) - 2)) | 0;
    const lastRay = rayAt(lastOf(aside) / (lastOf(aside) > 0 ? nearM : farM));
    this.endRay = farM > 0 ? Math.max(0, Math.min(this.rays, lastRay + 3)) | 0 : 0;
  }

  /** A wall from (u1, v1) to (u2, v2), ahead and aside, which counts where it lies between these shares of a path. */
  addWall(u1: number, v1: number, u2: number, v2: number, type: number, from: number, to: number): void {
    if ((u1 <= 0 && u2 <= 0) || (v1 > u1 && v2 > u2) || (-v1 > u1 && -v2 > u2) || this.firstRay >= this.endRay) return;
    const cross = u1 * v2 - u2 * v1;
    // An end behind the antenna lies off the side of the fan on which the wall passes.
    const slope1 = u1 > 0 ? v1 / u1 : -2 * Math.sign(cross);
    const slope2 = u2 > 0 ? v2 / u2 : 2 * Math.sign(cross);
    const half = this.rays / 2;
    // Half open, so that a ray through a joint meets one of its two walls.
    const first = Math.max(this.firstRay, Math.ceil((Math.min(slope1, slope2) + 1) * half - 0.5));
    const end = Math.min(this.endRay, Math.ceil((Math.max(slope1, slope2) + 1) * half - 0.5));
    if (!(first < end)) return;
    for (let ray = first | 0; ray < end; ray++) {
      const aheadM = cross / (v2 - v1 - ((ray + 0.5) / half - 1) * (u2 - u1));
      if (!(aheadM > TOUCH_M)) continue;
      this.cross(aheadM / to, ray, type);
      if (from > 0) this.cross(aheadM / from, ray, ~type);
    }
  }

  private cross(aheadM: number, ray: number, type: number): void {
    const { firstM, stepM, count } = this.ahead;
    const lines = (aheadM + TOUCH_M - firstM) / stepM;
    if (!(lines < count - 1)) return;
    const line = lines < 0 ? 0 : (lines | 0) + 1;
    const at = this.used;
    if (at === this.crossings.length) {
      const longer = new Int32Array(2 * at);
      longer.set(this.crossings);
      this.crossings = longer;
    }
    this.crossings[at] = this.heads[line];
    this.crossings[at + 1] = ray;
    this.crossings[at + 2] = type;
    this.heads[line] = at;
    this.used = at + 3;
  }

  /** Neighbouring fans both write the pixels on their diagonal. */
  write(lossByType: Float64Array, effectOf: (sumDb: number) => number, lossDb: Float32Array): void {
    const { ahead, aside, rays, heads, crossings } = this;
    if (this.firstRay >= this.endRay) return;
    sumsDb.fill(0, 0, rays);
    effectsDb.fill(0, 0, rays + 1);
    for (let line = 0; line < ahead.count; line++) {
      for (let at = heads[line]; at >= 0; at = crossings[at]) {
        const ray = crossings[at + 1];
        const type = crossings[at + 2];
        sumsDb[ray] += type < 0 ? -lossByType[~type] : lossByType[type];
        effectsDb[ray] = effectOf(Math.max(0, sumsDb[ray]));
      }
      const aheadM = ahead.firstM + line * ahead.stepM;
      if (aheadM <= 0) continue;
      effectsDb[rays] = effectsDb[rays - 1];
      const first = Math.max(0, Math.ceil((-aheadM - aside.firstM) / aside.stepM - 1e-9));
      const last = Math.min(aside.count - 1, Math.floor((aheadM - aside.firstM) / aside.stepM + 1e-9));
      const raysPerPixel = ((rays / 2) * aside.stepM) / aheadM;
      let ray = (rays / 2) * ((aside.firstM + first * aside.stepM) / aheadM + 1);
      let pixel = this.corner + line * ahead.stride + first * aside.stride;
      for (let left = last - first; left >= 0; left--, ray += raysPerPixel, pixel += aside.stride)
        lossDb[pixel] = effectsDb[ray | 0];
    }
  }
}

/** The geometry alone, which the radios of one node share. */
export class WallSweep {
  private readonly fans: Fan[];
  private readonly wallsDb: Float32Array;

  /** It takes over the memory of a sweep that is `spent`. */
  constructor(
    readonly tx: Point3,
    readonly grid: LevelGrid,
    storeys: readonly StoreyWalls[],
    spent?: WallSweep,
  ) {
    const { stepM, columns, rows } = grid;
    const east: Axis = { firstM: columnX(grid, 0) - tx.x, stepM, count: columns, stride: 1 };
    const south: Axis = { firstM: tx.y - rowY(grid, 0), stepM, count: rows, stride: columns };
    const fans = (this.fans = [
      new Fan(east, south, 0, spent?.fans[0]),
      new Fan(reversed(east), south, columns - 1, spent?.fans[1]),
      new Fan(south, east, 0, spent?.fans[2]),
      new Fan(reversed(south), east, (rows - 1) * columns, spent?.fans[3]),
    ]);
    this.wallsDb = spent?.wallsDb.length === columns * rows ? spent.wallsDb : new Float32Array(columns * rows);
    const riseM = grid.z - tx.z;
    for (const storey of storeys)
      for (const { x1, y1, x2, y2, top, type } of storey.segments) {
        // All paths climb alike, so each passes the wall's top at the same share of its length.
        const atTop = (top - tx.z) / riseM;
        const from = riseM < 0 ? Math.max(storey.from, atTop) : storey.from;
        const to = riseM > 0 ? Math.min(storey.to, atTop) : storey.to;
        if (from >= to || (riseM === 0 && top < tx.z)) continue;
        const east1 = x1 - tx.x;
        const south1 = tx.y - y1;
        const east2 = x2 - tx.x;
        const south2 = tx.y - y2;
        fans[0].addWall(east1, south1, east2, south2, type, from, to);
        fans[1].addWall(-east1, south1, -east2, south2, type, from, to);
        fans[2].addWall(south1, east1, south2, east2, type, from, to);
        fans[3].addWall(-south1, east1, -south2, east2, type, from, to);
      }
  }

  /** Adds, to each pixel, `effectOf` the sum of the walls on its path. */
  addTo(lossDb: Float32Array, lossByType: Float64Array, effectOf: (sumDb: number) => number): void {
    const wallsDb = this.wallsDb.fill(0);
    for (const fan of this.fans) fan.write(lossByType, effectOf, wallsDb);
    for (let pixel = 0; pixel < lossDb.length; pixel++) lossDb[pixel] += wallsDb[pixel];
  }
}
