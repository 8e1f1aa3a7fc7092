import type { MapName } from '../../src/report/base-map/names';
import { LAND } from '../../src/report/base-map/style';
import { widened, type View } from '../../src/report/scene/view';
import type { MapPainter } from './map-painter';
import type { Painted, PaintOrder } from './messages';

/** An archive is painted this many pixels beyond the view, so that a pan has map to show. A server is not. */
const MARGIN = 192;
/** The least time between two paintings. A slow one earns a longer pause, which leaves the processor to the pan. */
const PAUSE_MS = 120;

/** Where what was painted for one view lies in another. */
function placeIn(view: View, painted: View): { x: number; y: number; ratio: number } {
  const ratio = view.scale / painted.scale;
  return { x: view.pan.x - ratio * painted.pan.x, y: view.pan.y - ratio * painted.pan.y, ratio };
}

function setNames(context: CanvasRenderingContext2D, names: MapName[], { density, theme }: PaintOrder): void {
  const { fontFamily } = getComputedStyle(document.body);
  Object.assign(context, { textAlign: 'center', lineJoin: 'round', lineWidth: 2.5, strokeStyle: LAND[theme] });
  for (const { text, x, y, angle, size, isBold, colour } of names) {
    context.setTransform(density, 0, 0, density, density * x, density * y);
    context.rotate(angle);
    Object.assign(context, { font: `${isBold ? 600 : 450} ${size}px ${fontFamily}`, fillStyle: colour });
    context.strokeText(text, 0, 0.35 * size);
    context.fillText(text, 0, 0.35 * size);
  }
}

/** Keeps a canvas showing the map under a view. While the view moves, the last painting is only shifted and scaled. */
export class MapCanvas {
  private wanted: PaintOrder | null = null;
  private shown: { order: PaintOrder; isWhole: boolean } | null = null;
  private isPainting = false;
  private pauseMs = 0;
  private pause: ReturnType<typeof setTimeout> | undefined;
  private retry: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly painter: MapPainter,
    private readonly takenIn: (view: View) => PaintOrder['taken'],
    private readonly onpainted: (painted: Painted) => void,
  ) {
    canvas.width = canvas.height = 0;
  }

  show(order: PaintOrder): void {
    this.wanted = order;
    this.align();
    if (this.isPainting || this.pause !== undefined || this.isUpToDate()) return;
    this.pause = setTimeout(() => void this.paint(), this.pauseMs);
  }

  destroy(): void {
    this.wanted = null;
    clearTimeout(this.pause);
    clearTimeout(this.retry);
  }

  private get margin(): number {
    return this.painter.info.isOnline ? 0 : MARGIN;
  }

  private isUpToDate(): boolean {
    if (!this.wanted || !this.shown?.isWhole) return !this.wanted;
    const [now, then] = [this.wanted, this.shown.order];
    if (now.theme !== then.theme || now.density !== then.density || now.origin !== then.origin) return false;
    const { x, y, ratio } = placeIn(now.view, then.view);
    const spare = Math.min(-x, -y, x + then.view.width - now.view.width, y + then.view.height - now.view.height);
    return ratio === 1 && spare > this.margin / 4 - 0.5;
  }

  private align(): void {
    if (!this.wanted || !this.shown) return;
    const { view, origin } = this.shown.order;
    const { x, y, ratio } = placeIn(this.wanted.view, view);
    // Whole pixels are copied, and others resampled, which is slower and blurs.
    const snapped = (offset: number): number => Math.round(offset * devicePixelRatio) / devicePixelRatio;
    this.canvas.style.transform = `translate(${snapped(x)}px, ${snapped(y)}px) scale(${ratio})`;
    this.canvas.hidden = origin !== this.wanted.origin;
  }

  private async paint(): Promise<void> {
    [this.pause, this.isPainting] = [undefined, true];
    const start = performance.now();
    const answer = await this.painter.paint(() => {
      const view = this.wanted && widened(this.wanted.view, this.margin);
      return this.wanted && view && { ...this.wanted, view, taken: this.takenIn(view) };
    });
    this.isPainting = false;
    if (!answer || !this.wanted) return answer?.[1].bitmap?.close();
    const [order, painted] = answer;
    this.draw(order, painted);
    this.pauseMs = painted.isPartial ? 0 : Math.min(3 * PAUSE_MS, Math.max(PAUSE_MS, performance.now() - start));
    const shown = (this.shown = { order, isWhole: !painted.isPartial });
    this.onpainted(painted);
    clearTimeout(this.retry);
    const retryAt = painted.failure?.retryAt;
    if (retryAt !== undefined)
      this.retry = setTimeout(() => {
        shown.isWhole = false;
        if (this.wanted) this.show(this.wanted);
      }, retryAt - Date.now());
    this.show(this.wanted);
  }

  private draw(order: PaintOrder, { bitmap, names }: Painted): void {
    const { canvas } = this;
    Object.assign(canvas, { width: bitmap?.width ?? 0, height: bitmap?.height ?? 0 });
    if (!bitmap) return;
    Object.assign(canvas.style, {
      width: `${bitmap.width / order.density}px`,
      height: `${bitmap.height / order.density}px`,
    });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.drawImage(bitmap, 0, 0);
    bitmap.close();
    setNames(context, names, order);
  }
}
