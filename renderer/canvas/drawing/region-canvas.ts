import { boxAround, type Box } from '../../../src/core/plan/extent';
import { haveSameStyle, paintRegions, sortBySize } from '../../../src/report/scene/paint-regions';
import type { Painting } from '../../../src/report/scene/painter';
import type { RegionMark } from '../../../src/report/scene/scene';
import { widened, overlap, toPlace, toScreen, type View } from '../../../src/report/scene/view';
import { painterOn, shiftTransform } from './backdrop';
import { Sheet } from './sheet';

/** With more segments than this in view, a pan or zoom is painted afresh only once it pauses. */
const MAX_LIVE_SEGMENTS = 500;
const PAUSE_MS = 150;
/** Outlines are worked out for this long at a time, so that the window answers meanwhile. */
const SLICE_MS = 35;
/** If repainting an edit takes longer than this, the next is repainted only once the edits pause. */
const MAX_LIVE_PATCH_MS = 20;
/** With more changes than this, or more regions among them, all is painted afresh. */
const MAX_PATCHED = 2000;
/** Painted beyond each edge, for a pan to bring in. */
const MARGIN = 200;
/** Edges and dots reach this far beyond a region's box. */
const BLEED = 5;

/** The boxes of the regions that only one of two lists has, or that look different in them. */
function changedBoxes(before: RegionMark[], after: RegionMark[]): Box[] {
  const looksAlike = (a: RegionMark, b: RegionMark): boolean => a.box === b.box && haveSameStyle(a, b);
  // Regions mostly keep their places in the list. Those that do not are looked for in the other.
  const [gone, come] = [
    [before, after],
    [after, before],
  ].map(([own, other]) => own.filter((region, at) => at >= other.length || !looksAlike(region, other[at])));
  const [wasThere, isThere] = [new Set(gone), new Set(come)];
  return [...gone.filter((region) => !isThere.has(region)), ...come.filter((region) => !wasThere.has(region))].map(
    ({ box }) => box,
  );
}

/** Thousands of served areas take long to paint, so they have a canvas of their own, and an edit repaints only its part. */
export class RegionCanvas {
  private painted: (Painting & { regions: RegionMark[]; isSlow: boolean }) | null = null;
  /** Until when an edit belongs to the same drag as one that was slow to repaint. */
  private slowUntil = 0;
  private pause: ReturnType<typeof setTimeout> | undefined;

  private readonly sheet: Sheet;
  private wanted: [RegionMark[], Painting] | null = null;

  constructor(private readonly canvas: HTMLCanvasElement) {
    this.sheet = new Sheet(canvas);
  }

  show(regions: RegionMark[], painting: Painting): void {
    const [{ painted }, { view, theme }] = [this, painting];
    clearTimeout(this.pause);
    this.wanted = [regions, painting];
    this.canvas.hidden = !regions.length;
    if (this.canvas.hidden) return void (this.painted = null);
    if (this.sheet.isBusy) return this.shift(view);
    const isSameSheet =
      painted?.theme === theme && painted.view.width === view.width && painted.view.height === view.height;
    if (!isSameSheet || (painted.view !== view && !painted.isSlow)) return this.paint(regions, painting);
    if (painted.regions !== regions && performance.now() < this.slowUntil) {
      this.slowUntil = performance.now() + 2 * PAUSE_MS;
      this.shift(view);
      this.pause = setTimeout(() => ((this.slowUntil = 0), this.show(regions, painting)), PAUSE_MS);
      return;
    }
    const start = performance.now();
    const changed = painted.regions === regions ? [] : changedBoxes(painted.regions, regions);
    if (changed.length > MAX_PATCHED || !this.repaint(changed, regions, painted)) return this.paint(regions, painting);
    painted.regions = regions;
    if (performance.now() - start > MAX_LIVE_PATCH_MS) this.slowUntil = performance.now() + 2 * PAUSE_MS;
    this.shift(view);
    if (painted.view === view) return;
    this.pause = setTimeout(() => this.paint(regions, painting), PAUSE_MS);
  }

  destroy(): void {
    clearTimeout(this.pause);
    this.sheet.destroy();
  }

  private shift(view: View): void {
    if (this.painted)
      this.canvas.style.transform = `${shiftTransform(this.painted.view, view)} translate(-${MARGIN}px, -${MARGIN}px)`;
  }

  private paint(regions: RegionMark[], painting: Painting, done = 0, known?: RegionMark[]): void {
    const [view, deadline] = [widened(painting.view, MARGIN), performance.now() + SLICE_MS];
    const outlined = known ?? sortBySize(regions, view)[0];
    for (let at = done; at < outlined.length; at++) {
      outlined[at].rings();
      if (performance.now() < deadline) continue;
      this.shift(painting.view);
      this.pause = setTimeout(() => this.paint(regions, painting, at + 1, outlined));
      return;
    }
    // Sorting a crowd has used up this turn.
    if (performance.now() > deadline && !known) {
      this.shift(painting.view);
      this.pause = setTimeout(() => this.paint(regions, painting, outlined.length, outlined));
      return;
    }
    this.sheet.paint(
      view,
      (painter) => paintRegions(painter, regions, { ...painting, view }),
      (segments, isLate) => {
        Object.assign(this.canvas.style, { width: `${view.width}px`, height: `${view.height}px` });
        this.painted = { ...painting, regions, isSlow: isLate || segments > MAX_LIVE_SEGMENTS };
        if (isLate && this.wanted) this.show(...this.wanted);
      },
    );
    this.shift(painting.view);
  }

  /** False if the patch would be too large. */
  private repaint(boxes: Box[], regions: RegionMark[], painted: Painting): boolean {
    if (!boxes.length) return true;
    const view = widened(painted.view, MARGIN);
    const corners = boxes.flatMap(({ west, south, east, north }) =>
      [toScreen(view, { x: west, y: north }), toScreen(view, { x: east, y: south })].map((at) => ({
        ...at,
        radius: BLEED,
      })),
    );
    // On whole pixels of the device, or the patch would have a seam.
    const { west, south, east, north } = boxAround(corners, 0);
    const [left, top, right, bottom] = [west, south, east, north].map(
      (side) => Math.round(side * devicePixelRatio) / devicePixelRatio,
    );
    const patch = boxAround(
      [toPlace(view, { x: left - BLEED, y: top - BLEED }), toPlace(view, { x: right + BLEED, y: bottom + BLEED })],
      0,
    );
    const within = regions.filter(({ box }) => overlap(box, patch));
    if (within.length > MAX_PATCHED) return false;
    const context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    context.clearRect(0, 0, view.width, view.height);
    paintRegions(painterOn(context), within, { ...painted, view });
    context.restore();
    return true;
  }
}
