/** Cells as the ground that they serve, demand areas, and the gaps between the two. */
import { isUncovered } from '../../core/analysis/cells/areas';
import type { Evaluation } from '../../core/analysis/results';
import { activePlan } from '../../core/plan/active';
import { boxAround } from '../../core/plan/extent';
import type { Point } from '../../core/plan/geography';
import { placeWithin } from '../../core/plan/item-places';
import { byId, labelOf } from '../../core/plan/records';
import { polygonsOf } from '../../core/plan/rings';
import type { Plan } from '../../core/plan/schema';
import { cornersOf, footprintOf, heartOf } from '../../core/plan/shapes';
import type { PlanArea } from '../../core/plan/traffic-schemas';
import { formatQuantity } from '../../core/text/format';
import { cellCaption } from '../charts/captions';
import { CELL_SHADES, cellShade, NO_RESULT_COLOUR, type Shade } from '../charts/scales';
import { gapsIn } from './coverage-gaps';
import { captioned, markOf, topOf } from './marks';
import { stack, type RegionMark, type Scene } from './scene';
import { ServedAreas } from './served-areas';

/** With more demand areas than this they are a census, and are drawn as faint lines without names. */
const MAX_NAMED_AREAS = 20;
/** With more cells than this, a label's place is not worth a search for its neighbours. */
const MAX_PLACED_LABELS = 20_000;
const UNSOLVED: Shade = { colour: NO_RESULT_COLOUR, label: 'No result', tint: 0.15 };

let last: ServedAreas | undefined;
const outlines = new WeakMap<PlanArea['corners'], Pick<RegionMark, 'box' | 'rings'>>();

function outlineOf(area: PlanArea): Pick<RegionMark, 'box' | 'rings'> {
  let rings: Point[][] | undefined;
  const outline = outlines.get(area.corners) ?? {
    box: boxAround(cornersOf(area), 0),
    rings: () => (rings ??= polygonsOf(cornersOf(area)).flat()),
  };
  outlines.set(area.corners, outline);
  return outline;
}

function addAreas(scene: Scene, plan: Plan, evaluation: Evaluation | undefined, cells: ServedAreas): void {
  const [results, active] = [byId(evaluation?.areas ?? []), byId(activePlan(plan).areas)];
  const isNamed = plan.areas.length <= MAX_NAMED_AREAS;
  for (const area of plan.areas) {
    const [result, outline] = [results.get(area.id), outlineOf(area)];
    const mark = { ...markOf('area', area.id), off: !active.has(area.id) };
    scene.regions.push({
      ...mark,
      ...outline,
      tint: plan.cells.length ? 0 : 0.075,
      edge: isNamed ? 'dashed' : 'faint',
    });
    const { colour, tint, hatch } = CELL_SHADES.gap;
    if (result && isUncovered(result) && !mark.off)
      for (const { box, rings } of gapsIn(outline, cells))
        scene.regions.push({ key: 'gap', item: null, box, rings, colour, tint, hatch });
    if (!isNamed) continue;
    const label = (): string => captioned(labelOf(area), result && formatQuantity(result.offeredErlangs, 'Erl'));
    const at = (plan.areas.length > 1 ? placeWithin : topOf)(outline.rings()[0]);
    scene.points.push({ ...mark, shape: 'caption', at, label });
  }
}

export function cellLayer(plan: Plan, evaluation: Evaluation | undefined): Partial<Scene> {
  if (!plan.cells.length && !plan.areas.length) return {};
  const [results, active] = [byId(evaluation?.cells ?? []), byId(activePlan(plan).cells)];
  const footprints = plan.cells.map((cell) => footprintOf(plan, cell));
  const served = (last = new ServedAreas(
    footprints.filter((_, index) => active.has(plan.cells[index].id)),
    last,
  ));
  const scene = stack();
  const shown = new Set<Shade>(plan.cells.length ? [CELL_SHADES.over, CELL_SHADES.near, CELL_SHADES.under] : []);
  plan.cells.forEach((cell, index) => {
    const [footprint, result, off] = [footprints[index], results.get(cell.id), !active.has(cell.id)];
    const [{ key, item }, shade] = [markOf('cell', cell.id), result ? cellShade(cell, result) : UNSOLVED];
    const { colour, tint, hatch } = shade;
    shown.add(shade);
    const label = (): string =>
      captioned(labelOf(cell), off ? 'Off' : shade === CELL_SHADES.assumed ? undefined : result && cellCaption(result));
    const at = off || plan.cells.length > MAX_PLACED_LABELS ? heartOf(footprint) : served.heartOf(footprint);
    scene.points.push({ key, item, off, shape: 'caption', at, label });
    if (off) return void scene.areas.push({ key, item, off, footprint, tint: 0, colour: NO_RESULT_COLOUR });
    const [box, rings] = [served.boxOf(footprint), (): Point[][] => served.ringsOf(footprint)];
    scene.regions.push({ key, item, box, rings, footprint, colour, tint, hatch, edge: 'solid' });
  });
  addAreas(scene, plan, evaluation, served);
  if (scene.regions.some(({ item }) => !item)) shown.add(CELL_SHADES.gap);
  const entries = Object.values(CELL_SHADES).filter((shade) => shown.has(shade));
  return { ...scene, legends: entries.length ? [{ title: 'Cell blocking', entries }] : [] };
}
