/** Regions, in batches of one style. Within a batch, what two cells share is no darker than the rest. */
import { groupBy } from '../../core/numeric/group-by';
import type { Point } from '../../core/plan/geography';
import { NO_RESULT_COLOUR, type Hatch } from '../charts/scales';
import { hatchLines } from './hatching';
import type { Painter, Painting, Pen } from './painter';
import { footprintPath } from './paths';
import type { RegionMark } from './scene';
import { boxOf, overlap, toScreen, type View } from './view';

/** A cell with a smaller reach than this is a dot. */
const DOT_PIXELS = 7;
/** The faint edges of smaller districts would be a texture. */
const FAINT_PIXELS = 16;
/** Of more cells than this in view, the smallest are dots too. */
const MAX_OUTLINES = 8000;
const MAX_DISCS = 60;
/** Beyond this a dashed outline has so many dashes that drawing it stalls. */
export const MAX_DASHED_PIXELS = 20_000;
/** From the bottom up, so that the worst of the cells that share a place shows. */
const HATCHES: (Hatch | undefined)[] = [undefined, 'level', 'crossed', 'falling', 'rising'];
const HATCH_OPACITIES: Record<Hatch, number> = { level: 0.3, crossed: 0.45, falling: 0.7, rising: 0.42 };
/** A cell with a smaller reach than this gets a finer edge, or a town would be all edges. */
const SMALL_PIXELS = 50;
const EDGES: Record<NonNullable<RegionMark['edge']>, Omit<Pen, 'colour'>> = {
  solid: { width: 1, opacity: 1, dashes: [] },
  dashed: { width: 1, opacity: 0.9, dashes: [6, 4] },
  faint: { width: 1, opacity: 0.22, dashes: [] },
};

const pixelsAcross = ({ box }: RegionMark, { scale }: View): number =>
  Math.max(box.east - box.west, box.north - box.south) * scale;

/** Closed, and without the corners that lie within a pixel of the one before. */
function ringsOnScreen(region: RegionMark, view: View): Point[][] {
  return region.rings().flatMap((ring) => {
    const kept = [toScreen(view, ring[0])];
    for (const corner of ring) {
      const [point, { x, y }] = [toScreen(view, corner), kept[kept.length - 1]];
      if (Math.abs(point.x - x) + Math.abs(point.y - y) > 1.2) kept.push(point);
    }
    return kept.length > 1 ? [[...kept, kept[0]]] : [];
  });
}

/** Those in view: the ones to outline, and the cells that are dots. */
export function sortBySize(regions: RegionMark[], view: View): [outlined: RegionMark[], dots: RegionMark[]] {
  const frame = boxOf(view);
  const shown = regions.filter(
    (region) =>
      overlap(region.box, frame) &&
      (region.edge !== 'faint' || region.tint || pixelsAcross(region, view) > FAINT_PIXELS),
  );
  const sizes =
    shown.length > MAX_OUTLINES
      ? Float64Array.from(shown, (region) => (region.footprint ? pixelsAcross(region, view) : 0)).sort()
      : [];
  // Cells of one size differ by rounding, which must not pick some of them.
  const smallest = Math.max(DOT_PIXELS, (1 + 1e-6) * (sizes.at(-MAX_OUTLINES) ?? 0));
  const groups = groupBy(shown, (region) => Boolean(region.footprint) && pixelsAcross(region, view) <= smallest);
  return [groups.get(false) ?? [], groups.get(true) ?? []];
}

const styleOf = ({ colour, tint, hatch, edge, off }: RegionMark): string =>
  `${HATCHES.indexOf(hatch)} ${Number(colour !== NO_RESULT_COLOUR)} ${colour} ${tint} ${edge} ${off}`;

export const haveSameStyle = (a: RegionMark, b: RegionMark): boolean =>
  a.colour === b.colour && a.tint === b.tint && a.hatch === b.hatch && a.edge === b.edge && a.off === b.off;

function batchesOf(regions: RegionMark[]): RegionMark[][] {
  // Naming the style of each of a crowd would take longer than drawing it.
  const styles: { like: RegionMark; name: string }[] = [];
  const nameOf = (region: RegionMark): string => {
    const known = styles.find(({ like }) => haveSameStyle(like, region));
    return (known ?? styles[styles.push({ like: region, name: styleOf(region) }) - 1]).name;
  };
  return [...groupBy(regions, nameOf)].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, batch]) => batch);
}

const centresOf = (regions: RegionMark[], view: View): Point[] =>
  regions.map(({ footprint }) => toScreen(view, footprint as Point));

export function paintRegions(painter: Painter, regions: RegionMark[], { view, theme }: Painting): void {
  const [outlined, dots] = sortBySize(regions, view);
  for (const batch of batchesOf(outlined)) {
    const [{ colour = theme.muted, tint, hatch, edge, off }] = batch;
    const shapes = batch.map((region) => ringsOnScreen(region, view));
    if (tint && !off) painter.fill(shapes.flat(), colour, tint);
    if (hatch)
      painter.lines(
        shapes.flatMap((shape) => hatchLines(shape, hatch, view)),
        { colour, width: 1, opacity: HATCH_OPACITIES[hatch], dashes: [] },
      );
    if (!edge) continue;
    const isHuge = batch.some((region) => pixelsAcross(region, view) > MAX_DASHED_PIXELS);
    const pen = { colour, ...EDGES[edge], ...(isHuge && { dashes: [] }) };
    const isSmall = batch.map((region) => Boolean(region.footprint) && pixelsAcross(region, view) < SMALL_PIXELS);
    painter.lines(shapes.filter((_, at) => isSmall[at]).flat(), { ...pen, width: 0.5 });
    painter.lines(shapes.filter((_, at) => !isSmall[at]).flat(), pen);
  }
  // The worst are the largest, since a dot has no room for hatching.
  for (const batch of batchesOf(dots))
    painter.dots(centresOf(batch, view), batch[0].colour ?? theme.muted, batch[0].hatch === 'rising' ? 4 : 3);
}

/** The selected regions, and the discs or sectors that their cells cover. */
export function paintChosenRegions(painter: Painter, regions: RegionMark[], { view, theme, emphasis }: Painting): void {
  if (!emphasis?.size) return;
  const [outlined, dots] = sortBySize(
    regions.filter(({ key }) => emphasis.has(key)),
    view,
  );
  const [colour, isFew] = [theme.accent, outlined.length <= MAX_DISCS];
  const rings = outlined.flatMap((region) => ringsOnScreen(region, view));
  if (isFew) painter.fill(rings, colour, 0.12);
  painter.lines(rings, { colour, width: isFew ? 2.5 : 1, opacity: 1, dashes: [] });
  painter.dots(centresOf(dots, view), colour, DOT_PIXELS);
  for (const { footprint } of isFew ? outlined : []) {
    if (!footprint) continue;
    const radius = footprint.radius * view.scale;
    const pen = { colour, width: 1.5, opacity: 0.9, dashes: 6 * radius < MAX_DASHED_PIXELS ? [6, 4] : [] };
    painter.area(footprintPath({ ...footprint, ...toScreen(view, footprint), radius }), pen, 0);
  }
}
