import { boxAround, type Box } from '../../../src/core/plan/extent';
import { paintRegions, sortBySize } from '../../../src/report/scene/paint-regions';
import type { Painting } from '../../../src/report/scene/painter';
import type { RegionMark } from '../../../src/report/scene/scene';
import { overlap, toPlace, toScreen, type View } from '../../../src/report/scene/view';
import { contextFor, painterOn, shiftTransform } from './backdrop';

/** With more segments than this in view, a pan or zoom is painted afresh only once it pauses. */
const MAX_LIVE_SEGMENTS = 500;
const PAUSE_MS = 150;
/** Outlines are worked out for this long at a time, so that the window answers meanwhile. */
const SLICE_MS = 35;
/** If repainting an edit takes longer than this, the next is repainted only once the edits pause. */
const MAX_LIVE_PATCH_MS = 20;
/** With more changes than this, all is painted afresh. */
const MAX_PATCHED = 2000;
/** Painted beyond each edge, for a pan to bring in. */
const MARGIN = 200;
/** Edges and dots reach this far beyond a region's box. */
const BLEED = 5;

function widened({ scale, pan, width, height }: View): View {
  return {
    scale,
    pan: { x: pan.x + MARGIN, y: pan.y + MARGIN },
    width: width + 2 * MARGIN,
    height: height + 2 * MARGIN,
  };
}

/** The boxes of the regions that only one of two lists has, or that look different in them. */
function changedBoxes(before: RegionMark[], after: RegionMark[]): Box[] {
  const looksAlike = (a: RegionMark, b: RegionMark): boolean =>
    a.box === b.box && a.colour === b.colour && a.tint === b.tint && a.edge === b.edge && a.off === b.off;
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

  constructor(private readonly canvas: HTMLCanvasElement) {}

  show(regions: RegionMark[], painting: Painting): void {
    const [{ painted }, { view, theme }] = [this, painting];
    clearTimeout(this.pause);
    this.canvas.hidden = !regions.length;
    if (this.canvas.hidden) return void (this.painted = null);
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
    if (changed.length > MAX_PATCHED) return this.paint(regions, painting);
    this.repaint(changed, regions, painted);
    painted.regions = regions;
    if (performance.now() - start > MAX_LIVE_PATCH_MS) this.slowUntil = performance.now() + 2 * PAUSE_MS;
    if (painted.view === view) return;
    this.shift(view);
    this.pause = setTimeout(() => this.paint(regions, painting), PAUSE_MS);
  }

  destroy(): void {
    clearTimeout(this.pause);
  }

  private shift(view: View): void {
    if (this.painted)
      this.canvas.style.transform = `${shiftTransform(this.painted.view, view)} translate(-${MARGIN}px, -${MARGIN}px)`;
  }

  private paint(regions: RegionMark[], painting: Painting, done = 0): void {
    const [view, deadline] = [widened(painting.view), performance.now() + SLICE_MS];
    const [outlined] = sortBySize(regions, view);
    for (let at = done; at < outlined.length; at++) {
      outlined[at].rings();
      if (performance.now() < deadline) continue;
      this.shift(painting.view);
      this.pause = setTimeout(() => this.paint(regions, painting, at + 1));
      return;
    }
    Object.assign(this.canvas.style, { width: `${view.width}px`, height: `${view.height}px` });
    let segments = 0;
    paintRegions(
      painterOn(contextFor(this.canvas, view), (count) => (segments += count)),
      regions,
      { ...painting, view },
    );
    this.painted = { ...painting, regions, isSlow: segments > MAX_LIVE_SEGMENTS };
    this.shift(painting.view);
  }

  private repaint(boxes: Box[], regions: RegionMark[], painted: Painting): void {
    if (!boxes.length) return;
    const view = widened(painted.view);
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
    const context = this.canvas.getContext('2d') as CanvasRenderingContext2D;
    context.save();
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    context.clip();
    context.clearRect(0, 0, view.width, view.height);
    paintRegions(
      painterOn(context),
      regions.filter(({ box }) => overlap(box, patch)),
      { ...painted, view },
    );
    context.restore();
  }
}
