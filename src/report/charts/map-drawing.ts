import { boxOfGrid } from '../../core/analysis/maps/map-grid';
import type { CoverageMap } from '../../core/analysis/maps/request';
import { activePlan } from '../../core/plan/active';
import { labelFor, withRecords } from '../../core/plan/records';
import type { Plan } from '../../core/plan/schema';
import { layoutScene } from '../scene/layout';
import { mapLayer, mapTitle } from '../scene/map-layer';
import { stack, type Scene } from '../scene/scene';
import { drawScene, type SceneDrawing } from './plan-drawing';

const MAX_HEIGHT = 640;

/** A map over its floor's picture and under its walls. */
export function mapScene(plan: Plan, map: CoverageMap, floor?: string): Scene {
  const site = layoutScene(withRecords(activePlan(plan), 'measurement', []), undefined, { floor });
  // Tints and a second legend would compete with the map's colours.
  const outlines = {
    ...site,
    regions: site.regions.map((region) => ({ ...region, tint: 0 })),
    areas: site.areas.map((area) => ({ ...area, tint: 0 })),
    legends: [],
  };
  return stack(outlines, mapLayer(map));
}

/** That on paper, with the nodes named. */
export function drawMap(plan: Plan, map: CoverageMap, floor?: string, maxHeight = MAX_HEIGHT): SceneDrawing {
  return drawScene(mapScene(plan, map, floor), {
    description: `${mapTitle(map)}${floor === undefined ? '' : ` on ${labelFor(plan, 'floor', floor)}`}`,
    frame: boxOfGrid(map.grid),
    maxHeight,
    isNamed: ({ item }) => item?.kind === 'node',
  });
}
