/** Cells as the ground that they serve, above the demand areas and their gaps. */
import type { CellResult, Evaluation } from '../../core/analysis/results';
import { activePlan } from '../../core/plan/active';
import { byId, getRecord, labelOf } from '../../core/plan/records';
import type { Plan, PlanCell, PlanNode } from '../../core/plan/schema';
import { footprintOf, heartOf, type Footprint } from '../../core/plan/shapes';
import { cellCaption } from '../charts/captions';
import { CELL_SHADES, cellShade, NO_RESULT_COLOUR, type Shade } from '../charts/scales';
import { addDemandAreas } from './demand-areas';
import { eachInSteps, mapInSteps, type InSteps } from './in-steps';
import { captioned, markOf } from './marks';
import { stack, type PointMark, type RegionMark, type Scene } from './scene';
import { labelPlaceOf, ServedAreas, servedRings, type Site } from './served-areas';

/** With more cells than this, a label's place is not worth a search for its neighbours. */
const MAX_PLACED_LABELS = 20_000;
const UNSOLVED: Shade = { colour: NO_RESULT_COLOUR, label: 'No result', tint: 0.15 };

interface CellMarks {
  site: Site;
  result: CellResult | undefined;
  shade: Shade;
  caption: PointMark;
  region: RegionMark;
}

/** A drag makes a scene for each frame, in which all but a few of thousands of cells are as they were. */
const known = new WeakMap<
  PlanCell,
  { node: PlanNode; origin: Plan['origin']; footprint: Footprint; marks?: CellMarks }
>();
let last: ServedAreas | undefined;

function entryOf(plan: Plan, cell: PlanCell): NonNullable<ReturnType<typeof known.get>> {
  const [entry, node] = [known.get(cell), getRecord(plan, 'node', cell.node)];
  if (entry?.node === node && entry.origin === plan.origin) return entry;
  const fresh = { node, origin: plan.origin, footprint: footprintOf(plan, cell) };
  known.set(cell, fresh);
  return fresh;
}

function marksOf(
  cell: PlanCell,
  footprint: Footprint,
  site: Site,
  result: CellResult | undefined,
  isCrowd: boolean,
): CellMarks {
  const [{ key, item }, shade] = [markOf('cell', cell.id), result ? cellShade(cell, result) : UNSOLVED];
  const { colour, tint, hatch } = shade;
  // What an assumed load blocks is no result.
  const label = (): string =>
    captioned(labelOf(cell), result && shade !== CELL_SHADES.assumed ? cellCaption(result) : undefined);
  return {
    site,
    result,
    shade,
    caption: { key, item, shape: 'caption', at: isCrowd ? heartOf(footprint) : labelPlaceOf(site, footprint), label },
    region: {
      key,
      item,
      box: site.box,
      rings: () => servedRings(site, footprint),
      footprint,
      colour,
      tint,
      hatch,
      edge: 'solid',
    },
  };
}

function showAlike(a: CellResult | undefined, b: CellResult | undefined): boolean {
  return a?.blocking === b?.blocking && a?.targetBlocking === b?.targetBlocking && a?.areaErlangs === b?.areaErlangs;
}

/** A cell that is switched off serves nothing, so it shows as the outline of what it would cover. */
function addSwitchedOff(scene: Scene, plan: Plan, cell: PlanCell): void {
  const [mark, footprint] = [{ ...markOf('cell', cell.id), off: true }, footprintOf(plan, cell)];
  scene.areas.push({ ...mark, footprint, tint: 0, colour: NO_RESULT_COLOUR });
  scene.points.push({
    ...mark,
    shape: 'caption',
    at: heartOf(footprint),
    label: () => captioned(labelOf(cell), 'Off'),
  });
}

export function* cellLayer(plan: Plan, evaluation: Evaluation | undefined): InSteps<Partial<Scene>> {
  if (!plan.cells.length && !plan.areas.length) return {};
  const [scene, results, { cells }] = [stack(), byId(evaluation?.cells ?? []), activePlan(plan)];
  const entries = yield* mapInSteps(cells, (cell) => entryOf(plan, cell));
  const served = (last = yield* ServedAreas.among(
    entries.map(({ footprint }) => footprint),
    last,
  ));
  const shown = new Set<Shade>(plan.cells.length ? [CELL_SHADES.over, CELL_SHADES.near, CELL_SHADES.under] : []);
  yield* eachInSteps(cells, (cell, index) => {
    const [entry, site, result] = [entries[index], served.siteOfCell[index], results.get(cell.id)];
    if (entry.marks?.site !== site || !showAlike(entry.marks.result, result))
      entry.marks = marksOf(cell, entry.footprint, site, result, cells.length > MAX_PLACED_LABELS);
    shown.add(entry.marks.shade);
    scene.points.push(entry.marks.caption);
    scene.regions.push(entry.marks.region);
  });
  if (cells.length < plan.cells.length)
    for (const cell of plan.cells) if (!byId(cells).has(cell.id)) addSwitchedOff(scene, plan, cell);
  if (addDemandAreas(scene, plan, evaluation, served)) shown.add(CELL_SHADES.gap);
  const legend = Object.values(CELL_SHADES).filter((shade) => shown.has(shade));
  return { ...scene, legends: legend.length ? [{ title: 'Cell blocking', entries: legend }] : [] };
}
