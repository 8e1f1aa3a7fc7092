import type { Painting } from '../../../src/report/scene/painter';
import { stack, type PolylineMark } from '../../../src/report/scene/scene';
import { paintBackdrop, shiftTransform } from './backdrop';

/** With more segments than this in view, a pan or zoom is painted afresh only once it pauses. */
const MAX_LIVE_SEGMENTS = 2000;
const PAUSE_MS = 150;

/** Walls can be very many and seldom change, so they have a canvas of their own, which a dragged node leaves alone. */
export class PolylineCanvas {
  private painted: (Painting & { polylines: PolylineMark[]; segments: number }) | null = null;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly canvas: HTMLCanvasElement) {}

  show(polylines: PolylineMark[], painting: Painting): void {
    const [{ painted }, { view, theme, emphasis }] = [this, painting];
    clearTimeout(this.pause);
    this.canvas.hidden = !polylines.length;
    if (this.canvas.hidden) return;
    const isSame = painted?.polylines === polylines && painted.theme === theme && painted.emphasis === emphasis;
    if (isSame && painted.view === view) return;
    const isSameSize = painted?.view.width === view.width && painted.view.height === view.height;
    if (!isSame || !isSameSize || painted.segments <= MAX_LIVE_SEGMENTS) return this.paint(polylines, painting);
    this.canvas.style.transform = shiftTransform(painted.view, view);
    this.pause = setTimeout(() => this.paint(polylines, painting), PAUSE_MS);
  }

  destroy(): void {
    clearTimeout(this.pause);
  }

  private paint(polylines: PolylineMark[], painting: Painting): void {
    this.canvas.style.transform = '';
    this.painted = { ...painting, polylines, segments: paintBackdrop(this.canvas, stack({ polylines }), painting) };
  }
}
