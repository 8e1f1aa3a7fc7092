import { sum } from '../../../src/core/numeric/distribution';
import type { Painter } from '../../../src/report/scene/painter';
import type { View } from '../../../src/report/scene/view';
import { contextFor, painterOn } from './backdrop';
import type { PaintOrder } from './paint-worker';
import { cornersIn, packed, paintStrokes, recordStrokes } from './strokes';

/** About 30 ms of painting in software. */
const MAX_PROMPT_CORNERS = 20_000;

/** A canvas whose crowded pictures are painted by a worker. The old picture stays until the new one has come. */
export class Sheet {
  private worker: Worker | undefined;
  isBusy = false;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  /** Not while it is busy. `onpainted` is told how many segments of lines the picture has, and whether it came late. */
  paint(view: View, draw: (painter: Painter) => void, onpainted: (segments: number, isLate: boolean) => void): void {
    const strokes = recordStrokes(draw);
    const segments = sum(
      strokes.map((stroke) => (stroke.type === 'dots' ? 0 : cornersIn(stroke) - stroke.shapes.length)),
    );
    const finish = (picture?: ImageBitmap): void => {
      const [context, isLate] = [contextFor(this.canvas, view), this.isBusy];
      if (picture) {
        context.globalAlpha = 1;
        context.drawImage(picture, 0, 0, picture.width / ratio, picture.height / ratio);
        picture.close();
      } else paintStrokes(painterOn(context), strokes);
      this.isBusy = false;
      onpainted(segments, isLate);
    };
    const ratio = devicePixelRatio;
    if (sum(strokes.map(cornersIn)) <= MAX_PROMPT_CORNERS) return finish();
    this.isBusy = true;
    this.worker ??= new Worker(new URL('./paint-worker.ts', import.meta.url), { type: 'module' });
    this.worker.onmessage = ({ data }: MessageEvent<ImageBitmap>) => finish(data);
    this.worker.onerror = () => (this.destroy(), finish());
    const [width, height] = [view.width, view.height].map((size) => Math.round(size * ratio));
    this.worker.postMessage({ strokes: strokes.map(packed), width, height, ratio } satisfies PaintOrder);
  }

  destroy(): void {
    this.worker?.terminate();
    this.worker = undefined;
  }
}
