import { boxAround, type Box } from '../../../src/core/plan/extent';
import { paintRegions } from '../../../src/report/scene/paint-regions';
import type { Painting } from '../../../src/report/scene/painter';
import type { RegionMark } from '../../../src/report/scene/scene';
import { overlap, toPlace, toScreen, type View } from '../../../src/report/scene/view';
import { contextFor, painterOn, shiftTransform } from './backdrop';

/** With more segments than this in view, a pan or zoom is painted afresh only once it pauses. */
const MAX_LIVE_SEGMENTS = 500;
const PAUSE_MS = 150;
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
  const shared = Math.min(before.length, after.length);
  const changed: RegionMark[] = [];
  // Cells keep their places in the list. The gaps that follow them come and go.
  for (let at = 0; at < shared; at++) if (!looksAlike(before[at], after[at])) changed.push(before[at], after[at]);
  return [...changed, ...before.slice(shared), ...after.slice(shared)].map(({ box }) => box);
}

/** Thousands of served areas take long to paint, so they have a canvas of their own, and an edit repaints only its part. */
export class RegionCanvas {
  private painted: (Painting & { regions: RegionMark[]; isSlow: boolean }) | null = null;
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
    if (painted.regions !== regions) this.repaint(changedBoxes(painted.regions, regions), regions, painted);
    painted.regions = regions;
    if (painted.view === view) return;
    this.canvas.style.transform = `${shiftTransform(painted.view, view)} translate(-${MARGIN}px, -${MARGIN}px)`;
    this.pause = setTimeout(() => this.paint(regions, painting), PAUSE_MS);
  }

  destroy(): void {
    clearTimeout(this.pause);
  }

  private paint(regions: RegionMark[], painting: Painting): void {
    const view = widened(painting.view);
    Object.assign(this.canvas.style, {
      width: `${view.width}px`,
      height: `${view.height}px`,
      transform: `translate(-${MARGIN}px, -${MARGIN}px)`,
    });
    let segments = 0;
    paintRegions(
      painterOn(contextFor(this.canvas, view), (count) => (segments += count)),
      regions,
      { ...painting, view },
    );
    this.painted = { ...painting, regions, isSlow: segments > MAX_LIVE_SEGMENTS };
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
