import { updateRecord } from '../../../src/core/plan/edits';
import { distanceBetween, type Point } from '../../../src/core/plan/geography';
import { getRecord, type ItemRef } from '../../../src/core/plan/records';
import type { Plan } from '../../../src/core/plan/schema';
import { bearingTo, cornersOf, footprintOf, towards, turnBetween } from '../../../src/core/plan/shapes';

export interface Handle {
  name: string;
  at: Point;
  /** The plan with this handle dragged to `place`. */
  draggedTo(place: Point): Plan;
}

/** A sector dragged this close to a full turn becomes one. */
const NEARLY_ALL_ROUND = 350;

function cellHandles(plan: Plan, id: string): Handle[] {
  const footprint = footprintOf(plan, getRecord(plan, 'cell', id));
  const { radius, azimuthDeg, beamwidthDeg } = footprint;
  return [
    {
      name: 'Radius and direction',
      at: towards(footprint, azimuthDeg, radius),
      draggedTo: (place) =>
        updateRecord(plan, 'cell', id, {
          radiusM: Math.min(1e7, Math.max(0.1, Number(distanceBetween(footprint, place).toPrecision(3)))),
          ...(beamwidthDeg < 360 && { azimuthDeg: Math.round(bearingTo(footprint, place)) % 360 }),
        }),
    },
    {
      name: 'Sector width',
      at: towards(footprint, azimuthDeg + beamwidthDeg / 2, radius),
      draggedTo(place) {
        const width = Math.max(5, 5 * Math.round((2 * turnBetween(bearingTo(footprint, place), azimuthDeg)) / 5));
        return updateRecord(plan, 'cell', id, { beamwidthDeg: width >= NEARLY_ALL_ROUND ? undefined : width });
      },
    },
  ];
}

function areaHandles(plan: Plan, id: string): Handle[] {
  const area = getRecord(plan, 'area', id);
  return cornersOf(area).map((at, corner) => ({
    name: `Corner ${corner + 1}`,
    at,
    draggedTo: ({ x, y }) =>
      updateRecord(plan, 'area', id, { corners: area.corners.map((old, index) => (index === corner ? [x, y] : old)) }),
  }));
}

/** The handles of a single selected cell or area. */
export function handlesOf(plan: Plan, selection: readonly ItemRef[]): Handle[] {
  if (selection.length !== 1) return [];
  const [{ kind, id }] = selection;
  return kind === 'cell' ? cellHandles(plan, id) : kind === 'area' ? areaHandles(plan, id) : [];
}
