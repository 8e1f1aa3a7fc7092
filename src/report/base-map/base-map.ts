/** The map under a view of the plan, for the window and for paper alike. */
import type { GeoPoint } from '../../core/plan/geography';
import type { View } from '../scene/view';
import { placeNames, type MapName, type Naming } from './names';
import { warpTiles, type PictureOf } from './raster-drawing';
import { TileLoader } from './tile-loader';
import type { ImageDecoder, MapInfo, Pixels, TileFailure, TileId, TileSource } from './tiles';
import { drawVectorTiles, type MapPath } from './vector-drawing';
import { toSquare, ViewGrid, type TileInView } from './view-grid';

const MAX_TILES_IN_VIEW = 300;
/** A map that starts at a higher zoom than the view's is shrunk, by so many zooms and while it takes so few tiles. */
const SHRINKING = { maxZooms: 4, maxTiles: 100 };
/** A picture enlarged by more zooms than this is a blur. */
const MAX_SHARP_ENLARGEMENT = 6;
/** Larger tiles are drawn in patches of this zoom, so that those near the antipode can be left out. */
const MIN_PATCH_ZOOM = 4;

export interface MapOrder extends Naming {
  origin: GeoPoint;
  view: View;
  /** Device pixels to one of the view. */
  density: number;
  /** Once this has passed, what has been read is drawn. */
  patienceMs: number;
}

/** From the bottom up, in the pixels of the view. */
export interface MapDrawing {
  picture?: Pixels;
  paths: MapPath[];
  names: MapName[];
  /** Whether patience ran out with tiles still to read. */
  isPartial: boolean;
  failure?: TileFailure;
  /** Why there is little to see though nothing failed. */
  remark?: string;
}

function meetsBounds({ bounds }: MapInfo, { z, x, y }: TileId): boolean {
  if (!bounds) return true;
  const [from, to] = [
    toSquare({ lat: bounds.north, lon: bounds.west }),
    toSquare({ lat: bounds.south, lon: bounds.east }),
  ];
  const count = 2 ** z;
  const [isEastOfStart, isWestOfEnd] = [x + 1 >= from.x * count, x <= to.x * count];
  const isAcross = from.x > to.x ? isEastOfStart || isWestOfEnd : isEastOfStart && isWestOfEnd;
  return isAcross && y + 1 >= from.y * count && y <= to.y * count;
}

export class BaseMap {
  private readonly info: MapInfo;
  private readonly loader: TileLoader;

  constructor(source: TileSource, decodeImage: ImageDecoder) {
    this.info = source.info;
    this.loader = new TileLoader(source, decodeImage);
  }

  /** One at a time. */
  async draw(order: MapOrder): Promise<MapDrawing> {
    const { loader, info } = this;
    const grid = new ViewGrid(order.origin, order.view);
    const failed = new Map<string, TileFailure>();
    const deadline = Date.now() + order.patienceMs;
    loader.startView();
    // A server that has failed is not asked for a while, so the rest comes at once, from the cache or not at all.
    const hasTime = (): boolean =>
      Date.now() < Math.max(deadline, ...[...failed.values()].map(({ retryAt = 0 }) => retryAt));
    let { tilePixels } = loader;
    let level = this.levelFor(grid);
    let next: TileId[] = [];
    while (level && (next = loader.nextFor(level.areas, level.z, failed)).length && hasTime()) {
      await loader.load(next, failed);
      if (tilePixels !== loader.tilePixels) [tilePixels, level] = [loader.tilePixels, this.levelFor(grid)];
    }
    if (!level) return { paths: [], names: [], isPartial: false, remark: `${info.name} shows only at a closer zoom.` };

    const { z, areas } = level;
    const found = areas.flatMap((area) => {
      const tile = loader.bestFor(area, z);
      return tile ? { area, ...tile } : [];
    });
    const patches = found.flatMap(({ features, ...patch }) => (features ? { features, ...patch } : []));
    const { paths, named } = drawVectorTiles(grid, patches, order.theme);
    const pictureOf: PictureOf = (area) => {
      const best = loader.bestFor(area, z);
      return best?.pixels && { tile: best.tile, pixels: best.pixels };
    };
    const picture = patches.length < found.length ? warpTiles(grid, z, pictureOf, order.density) : undefined;
    const [[failure], isPartial] = [failed.values(), next.length > 0];
    const isBlurred = picture && this.zoomFor(grid) - z > MAX_SHARP_ENLARGEMENT;
    const remark = isBlurred
      ? `${info.name} has no detail at this scale.`
      : found.length || failure || isPartial
        ? undefined
        : `${info.name} has no tiles of this area.`;
    return { picture, paths, names: placeNames(named, order.view, order), isPartial, failure, remark };
  }

  private zoomFor({ squarePixels }: ViewGrid): number {
    return Math.max(0, Math.round(Math.log2(squarePixels / this.loader.tilePixels)));
  }

  /** The zoom to read, and the areas to fill from it. Null if the map starts at too high a zoom for the view. */
  private levelFor(grid: ViewGrid): { z: number; areas: TileInView[] } | null {
    const { minZoom, maxZoom } = this.info;
    const fitting = this.zoomFor(grid);
    if (fitting < minZoom) {
      if (minZoom - fitting > SHRINKING.maxZooms) return null;
      const areas = grid.tilesAt(Math.max(minZoom, MIN_PATCH_ZOOM)).filter((area) => meetsBounds(this.info, area));
      return minZoom >= MIN_PATCH_ZOOM && areas.length > SHRINKING.maxTiles ? null : { z: minZoom, areas };
    }
    for (let z = Math.min(fitting, maxZoom); z >= minZoom; z--) {
      const areas = grid.tilesAt(Math.max(z, MIN_PATCH_ZOOM));
      if (areas.length <= MAX_TILES_IN_VIEW) return { z, areas };
    }
    return null;
  }
}
