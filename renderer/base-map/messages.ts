import type { MapDrawing, MapOrder } from '../../src/report/base-map/base-map';
import type { MapInfo, TileId, TileReply } from '../../src/report/base-map/tiles';

export type PaintOrder = Pick<MapOrder, 'origin' | 'view' | 'density' | 'theme' | 'taken'>;

/** The names are set by the page, which has the interface's font. */
export type Painted = Omit<MapDrawing, 'picture' | 'paths'> & { bitmap?: ImageBitmap };

export type ToWorker =
  { type: 'paint'; info: MapInfo; order: PaintOrder } | { type: 'tiles'; replies: TileReply<string>[] };

export type FromWorker = { type: 'painted'; painted: Painted } | { type: 'read'; tiles: TileId[] };
