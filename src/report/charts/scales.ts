import { hasPlaceholderTraffic } from '../../core/analysis/cells/placeholder';
import type { CellResult } from '../../core/analysis/results';
import type { PlanCell } from '../../core/plan/cell-schema';
import { getRecord } from '../../core/plan/records';
import type { Plan } from '../../core/plan/schema';

export type Hatch = 'rising' | 'falling' | 'level' | 'crossed';

/** How a region is filled. `tint` is an opacity, low enough for a map to show through. */
export interface Shade {
  colour: string;
  label: string;
  tint: number;
  hatch?: Hatch;
}

export type LegendEntry = Pick<Shade, 'colour' | 'label'> | Shade;

// Orange to blue stays apart under every common colour blindness, and reads on light and dark grounds.
const [RED, ORANGE, SAND, SKY, BLUE] = ['#d1391f', '#ee8a2b', '#b9a44c', '#45a5c9', '#2b6fd0'];
export const NO_RESULT_COLOUR = '#8b94a1';
export const GROUP_COLOUR = '#9266cc';

export const AIRTIME_STEPS = [
  { below: 0.05, colour: RED, label: 'Under 5%' },
  { below: 0.15, colour: ORANGE, label: '5–15%' },
  { below: 0.35, colour: SAND, label: '15–35%' },
  { below: 0.6, colour: SKY, label: '35–60%' },
  { below: Infinity, colour: BLUE, label: 'Over 60%' },
];

export function airtimeColour(airtime: number): string {
  return AIRTIME_STEPS.find(({ below }) => airtime < below)?.colour ?? NO_RESULT_COLOUR;
}

export const LOAD_COLOURS = { unmet: RED, uncertain: SAND, met: BLUE };

export const UTILIZATION_STEPS = [
  { below: 0.25, colour: BLUE, label: 'Under 25%' },
  { below: 0.5, colour: SKY, label: '25–50%' },
  { below: 0.7, colour: SAND, label: '50–70%' },
  { below: 0.85, colour: ORANGE, label: '70–85%' },
  { below: Infinity, colour: RED, label: 'Over 85%' },
];

export function utilizationColour(utilization: number): string {
  return UTILIZATION_STEPS.find(({ below }) => utilization < below)?.colour ?? NO_RESULT_COLOUR;
}

export const CELL_SHADES = {
  over: { colour: RED, label: 'Over target', tint: 0.2, hatch: 'rising' },
  near: { colour: SAND, label: 'Near target', tint: 0.24, hatch: 'falling' },
  under: { colour: SKY, label: 'Under half of it', tint: 0.15 },
  assumed: { colour: NO_RESULT_COLOUR, label: 'Traffic assumed', tint: 0.1, hatch: 'level' },
  gap: { colour: GROUP_COLOUR, label: 'No coverage', tint: 0.08, hatch: 'crossed' },
} satisfies Record<string, Shade>;

export function cellShade(cell: PlanCell, { blocking, targetBlocking, areaErlangs }: CellResult): Shade {
  if (hasPlaceholderTraffic(cell, areaErlangs)) return CELL_SHADES.assumed;
  return CELL_SHADES[blocking > targetBlocking ? 'over' : blocking > targetBlocking / 2 ? 'near' : 'under'];
}

export function cellColour(plan: Plan, result: CellResult): string {
  return cellShade(getRecord(plan, 'cell', result.id), result).colour;
}

/** The largest of 1, 2, 5, 10, 20, … (or 0.5, 0.2, …) that is at most `most`. */
export function roundLength(most: number): number {
  const decade = 10 ** Math.floor(Math.log10(most));
  return decade * ([5, 2].find((multiple) => multiple * decade <= most) ?? 1);
}
