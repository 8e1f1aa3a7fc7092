import { trueNorthDeg } from '../numeric/true-north';
import { CELL_DEFAULTS, type PlanCell } from './cell-schema';
import type { Point } from './geography';
import { getRecord } from './records';
import type { Plan } from './schema';
import type { PlanArea } from './traffic-schemas';

const DEGREE = Math.PI / 180;

/** Where a cell reaches: a disc, or a sector of one. */
export interface Footprint extends Point {
  radius: number;
  /** Clockwise from the plan's y axis, which is true north only on the origin's meridian. */
  azimuthDeg: number;
  beamwidthDeg: number;
}

export function footprintOf(plan: Plan, cell: PlanCell): Footprint {
  const { x, y } = getRecord(plan, 'node', cell.node);
  const {
    radiusM = CELL_DEFAULTS.radiusM,
    azimuthDeg = CELL_DEFAULTS.azimuthDeg,
    beamwidthDeg = CELL_DEFAULTS.beamwidthDeg,
  } = cell;
  const north = beamwidthDeg < 360 ? trueNorthDeg(plan.origin, { x, y }) : 0;
  return { x, y, radius: radiusM, azimuthDeg: azimuthDeg + north, beamwidthDeg };
}

export function isSameFootprint(a: Footprint, b: Footprint): boolean {
  return (
    a.x === b.x &&
    a.y === b.y &&
    a.radius === b.radius &&
    a.azimuthDeg === b.azimuthDeg &&
    a.beamwidthDeg === b.beamwidthDeg
  );
}

/** Degrees clockwise from north, from 0 up to 360. */
export function bearingTo(from: Point, to: Point): number {
  return (Math.atan2(to.x - from.x, to.y - from.y) / DEGREE + 360) % 360;
}

/** The smaller angle between two bearings. */
export function turnBetween(aDeg: number, bDeg: number): number {
  const turn = Math.abs(aDeg - bDeg) % 360;
  return Math.min(turn, 360 - turn);
}

export function towards({ x, y }: Point, bearingDeg: number, distance: number): Point {
  return { x: x + distance * Math.sin(bearingDeg * DEGREE), y: y + distance * Math.cos(bearingDeg * DEGREE) };
}

export function covers(footprint: Footprint, point: Point): boolean {
  const { x, y, radius, azimuthDeg, beamwidthDeg } = footprint;
  if ((point.x - x) ** 2 + (point.y - y) ** 2 > radius ** 2) return false;
  return beamwidthDeg >= 360 || turnBetween(bearingTo(footprint, point), azimuthDeg) <= beamwidthDeg / 2;
}

/** Where a cell's label belongs: its site, or well inside its sector. */
export function heartOf(footprint: Footprint): Point {
  return towards(footprint, footprint.azimuthDeg, footprint.beamwidthDeg >= 360 ? 0 : 0.55 * footprint.radius);
}

export function cornersOf({ corners }: Pick<PlanArea, 'corners'>): Point[] {
  return corners.map(([x, y]) => ({ x, y }));
}

/** Where the outline crosses the line at `y`, from west to east. Inside and outside alternate. */
export function crossingsAt(outline: readonly Point[], y: number): number[] {
  const crossings: number[] = [];
  outline.forEach((a, index) => {
    const b = outline[(index + 1) % outline.length];
    if (a.y <= y !== b.y <= y) crossings.push(a.x + ((y - a.y) * (b.x - a.x)) / (b.y - a.y));
  });
  return crossings.sort((a, b) => a - b);
}

export function contains(outline: readonly Point[], { x, y }: Point): boolean {
  return crossingsAt(outline, y).filter((crossing) => crossing <= x).length % 2 === 1;
}
