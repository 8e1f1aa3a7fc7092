import { paintScene } from '../../../src/report/scene/paint';
import type { Painting } from '../../../src/report/scene/painter';
import { hasSameMarks, type Scene } from '../../../src/report/scene/scene';
import { shiftTransform } from './backdrop';
import { Sheet } from './sheet';

/** With more segments than this in view, a pan or zoom of walls is painted afresh only once it pauses. */
const MAX_LIVE_SEGMENTS = 2000;
const PAUSE_MS = 150;

type Picture = Painting & { scene: Scene };

/** Marks in plain form. Walls can be very many and seldom change, so they get one of their own, which a dragged node leaves alone. */
export class MarkCanvas {
  private readonly sheet: Sheet;
  private painted: (Picture & { isSlow: boolean }) | null = null;
  private wanted: Picture | null = null;
  private pause: ReturnType<typeof setTimeout> | undefined;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.sheet = new Sheet(canvas);
  }

  show(wanted: Picture): void {
    const [{ painted }, { scene, view, theme, emphasis, detailed }] = [this, wanted];
    this.wanted = wanted;
    clearTimeout(this.pause);
    if (this.sheet.isBusy) return this.shift();
    const isSame =
      painted &&
      hasSameMarks(painted.scene, scene) &&
      painted.theme === theme &&
      painted.emphasis === emphasis &&
      painted.detailed === detailed;
    if (isSame && painted.view === view) return this.shift();
    const isSameSize = painted?.view.width === view.width && painted.view.height === view.height;
    if (!isSame || !isSameSize || !painted.isSlow) return this.paint(wanted);
    this.shift();
    this.pause = setTimeout(() => this.paint(wanted), PAUSE_MS);
  }

  destroy(): void {
    clearTimeout(this.pause);
    this.sheet.destroy();
  }

  private shift(): void {
    const { painted, wanted } = this;
    this.canvas.style.transform =
      painted && wanted && painted.view !== wanted.view ? shiftTransform(painted.view, wanted.view) : '';
  }

  private paint(picture: Picture): void {
    const { scene, view } = picture;
    this.sheet.paint(
      view,
      (painter) => paintScene(painter, scene, picture),
      (segments, isLate) => {
        this.painted = { ...picture, isSlow: isLate || (scene.polylines.length > 0 && segments > MAX_LIVE_SEGMENTS) };
        if (isLate && this.wanted) this.show(this.wanted);
      },
    );
    this.shift();
  }
}
