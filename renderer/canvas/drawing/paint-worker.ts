import { painterOn } from './backdrop';
import { paintStrokes, unpacked, type Stroke } from './strokes';

export interface PaintOrder {
  strokes: Stroke<Float64Array>[];
  /** In pixels of the device, of which `ratio` make one of the strokes'. */
  width: number;
  height: number;
  ratio: number;
}

addEventListener('message', ({ data: { strokes, width, height, ratio } }: MessageEvent<PaintOrder>) => {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.scale(ratio, ratio);
  paintStrokes(painterOn(context), strokes.map(unpacked));
  const picture = canvas.transferToImageBitmap();
  postMessage(picture, { transfer: [picture] });
});
