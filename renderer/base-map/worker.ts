/** Decodes, projects and paints one map, away from the page's thread. The page fetches its tiles from the host. */
import { messageOf } from '../../src/core/input/input-error';
import { BaseMap, type MapDrawing } from '../../src/report/base-map/base-map';
import { RASTER_OPACITY } from '../../src/report/base-map/style';
import type { ImageDecoder, MapInfo, TileId, TileReply } from '../../src/report/base-map/tiles';
import { bytesOfBase64 } from '../host/browser-files';
import type { FromWorker, Painted, PaintOrder, ToWorker } from './messages';

/** A slow server's tiles are shown as they come. */
const ONLINE_PATIENCE_MS = 300;

let map: BaseMap | undefined;
let takeTiles: (replies: TileReply<string>[]) => void;

const tell = (message: FromWorker, transfer: Transferable[] = []): void => self.postMessage(message, { transfer });
const contextOf = (width: number, height: number): OffscreenCanvasRenderingContext2D =>
  new OffscreenCanvas(width, height).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;

async function read(tiles: TileId[]): Promise<TileReply[]> {
  tell({ type: 'read', tiles });
  const replies = await new Promise<TileReply<string>[]>((resolve) => (takeTiles = resolve));
  return replies.map((reply) => (reply && 'content' in reply ? { content: bytesOfBase64(reply.content) } : reply));
}

const decodeImage: ImageDecoder = async (bytes) => {
  const bitmap = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
  const { width, height } = bitmap;
  const context = contextOf(width, height);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, width, height);
};

function bitmapOf({ picture, paths }: MapDrawing, { view, density, theme }: PaintOrder): ImageBitmap {
  const context = contextOf(Math.round(view.width * density), Math.round(view.height * density));
  if (picture) {
    const { data, width, height } = picture;
    for (let alpha = 3; alpha < data.length; alpha += 4) data[alpha] *= RASTER_OPACITY[theme];
    context.putImageData(new ImageData(data as ImageDataArray, width, height), 0, 0);
  }
  context.scale(density, density);
  for (const { data, colour, stroke } of paths) {
    Object.assign(context, { fillStyle: colour, strokeStyle: colour });
    if (!stroke) context.fill(new Path2D(data));
    else {
      Object.assign(context, {
        lineWidth: stroke.width,
        lineJoin: 'round',
        lineCap: stroke.dashes.length ? 'butt' : 'round',
      });
      context.setLineDash(stroke.dashes);
      context.stroke(new Path2D(data));
    }
  }
  return context.canvas.transferToImageBitmap();
}

async function paint(info: MapInfo, order: PaintOrder): Promise<Painted> {
  map ??= new BaseMap({ info, read }, decodeImage);
  const drawing = await map.draw({ ...order, patienceMs: info.isOnline ? ONLINE_PATIENCE_MS : Infinity });
  const { picture, paths, ...rest } = drawing;
  return { ...rest, bitmap: picture || paths.length ? bitmapOf(drawing, order) : undefined };
}

self.onmessage = async ({ data }: MessageEvent<ToWorker>) => {
  if (data.type === 'tiles') return takeTiles(data.replies);
  const painted = await paint(data.info, data.order).catch((error: unknown): Painted => ({
    names: [],
    isPartial: false,
    failure: { problem: `it could not be drawn (${messageOf(error)})` },
  }));
  tell({ type: 'painted', painted }, painted.bitmap ? [painted.bitmap] : []);
};
