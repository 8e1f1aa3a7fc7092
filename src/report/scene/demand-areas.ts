import { isUncovered } from '../../core/analysis/cells/areas';
import type { Evaluation } from '../../core/analysis/results';
import { boxAround } from '../../core/plan/extent';
import { placeWithin } from '../../core/plan/item-places';
import { byId, labelOf } from '../../core/plan/records';
import { polygonsOf } from '../../core/plan/rings';
import type { Plan } from '../../core/plan/schema';
import { cornersOf } from '../../core/plan/shapes';
import type { PlanArea } from '../../core/plan/traffic-schemas';
import { formatQuantity } from '../../core/text/format';
import { gapsIn, once, type Tile } from './coverage-gaps';
import { captioned, markOf, topOf } from './marks';
import type { RegionMark, Scene } from './scene';
import type { ServedAreas } from './served-areas';

/** With more demand areas than this they are a census, and are drawn as faint lines without names. */
const MAX_NAMED_AREAS = 20;

/** The tile of a whole outline keeps its gaps through edits of the area's other fields. */
const tiles = new WeakMap<PlanArea['corners'], Tile>();
const regions = new WeakMap<PlanArea, RegionMark>();

function tileOf(area: PlanArea): Tile {
  const known = tiles.get(area.corners);
  if (known) return known;
  const tile = { box: boxAround(cornersOf(area), 0), within: once(() => polygonsOf(cornersOf(area)).flat()) };
  tiles.set(area.corners, tile);
  return tile;
}

function regionOf(area: PlanArea, tint: number, edge: RegionMark['edge']): RegionMark {
  const known = regions.get(area);
  if (known?.tint === tint && known.edge === edge) return known;
  const { box, within } = tileOf(area);
  const region = { ...markOf('area', area.id), off: area.enabled === false, box, rings: within, tint, edge };
  regions.set(area, region);
  return region;
}

/** Adds the outlines, and then the gaps that the `cells` leave in them. Says whether there are gaps. */
export function addDemandAreas(
  scene: Scene,
  plan: Plan,
  evaluation: Evaluation | undefined,
  cells: ServedAreas,
): boolean {
  const [results, isNamed] = [byId(evaluation?.areas ?? []), plan.areas.length <= MAX_NAMED_AREAS];
  const gaps: RegionMark[] = [];
  for (const area of plan.areas) {
    const result = results.get(area.id);
    const region = regionOf(area, plan.cells.length ? 0 : 0.075, isNamed ? 'dashed' : 'faint');
    const { key, item, off } = region;
    scene.regions.push(region);
    if (result && isUncovered(result) && !off) gaps.push(...gapsIn(tileOf(area), cells));
    if (!isNamed) continue;
    const label = (): string => captioned(labelOf(area), result && formatQuantity(result.offeredErlangs, 'Erl'));
    // Where areas adjoin, a name at a corner could be a neighbour's.
    const at = (plan.areas.length > 1 ? placeWithin : topOf)(region.rings()[0]);
    scene.points.push({ key, item, off, shape: 'caption', at, label });
  }
  for (const gap of gaps) scene.regions.push(gap);
  return gaps.length > 0;
}
