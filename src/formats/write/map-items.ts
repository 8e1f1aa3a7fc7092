import { originOf, placeOfNode, unproject, type GeoPoint, type Point } from '../../core/plan/geography';
import { shapesOf } from '../../core/plan/geometry';
import { getRecord, kindNamed } from '../../core/plan/records';
import { polygonsOf } from '../../core/plan/rings';
import type { Plan } from '../../core/plan/schema';
import { footprintOf, towards } from '../../core/plan/shapes';
import type { WriteJob } from '../file-format';
import { cutAt180, polygonCutAt180, type Position } from './antimeridian';
import { flatRecords, type FlatRecord } from './flat-records';

export interface MapItem {
  record: FlatRecord;
  type: 'Point' | 'LineString' | 'Polygon';
  /** Its parts. A polygon's has its outer ring and then its holes; a point's or a line's has one list. */
  parts: Position[][][];
}

const GEOMETRY_TYPES = { point: 'Point', line: 'LineString', area: 'Polygon' } as const;
const ARC_STEP_DEG = 15;

const positionOf = ({ lat, lon }: GeoPoint): Position => [lon, lat];

/** Rings are closed, and an outer one runs counter-clockwise, as both formats want. */
function partsOfOutline(origin: GeoPoint, outline: Point[]): MapItem['parts'] {
  const closed = (ring: Point[]): Position[] =>
    [...ring, ring[0]].map(
      (corner) => positionOf(unproject(origin, corner)).map((degrees) => Number(degrees.toFixed(7))) as Position,
    );
  return polygonsOf(outline).flatMap((polygon) => polygonCutAt180(polygon.map(closed)));
}

export function outlineOfCell(plan: Plan, origin: GeoPoint, id: string): MapItem['parts'] {
  const footprint = footprintOf(plan, getRecord(plan, 'cell', id));
  const { azimuthDeg, beamwidthDeg, radius } = footprint;
  const steps = Math.ceil(beamwidthDeg / ARC_STEP_DEG);
  const arc = Array.from({ length: steps + 1 }, (_, step) =>
    towards(footprint, azimuthDeg + beamwidthDeg * (step / steps - 0.5), radius),
  );
  return partsOfOutline(origin, beamwidthDeg < 360 ? [footprint, ...arc] : arc.slice(1));
}

/** Sorts the records into those that have a geometry and the rest. */
export function mapItems(job: WriteJob): { origin: GeoPoint; items: MapItem[]; rest: FlatRecord[] } {
  const [{ plan, warn }, records, origin = { lat: 0, lon: 0 }] = [job, flatRecords(job), originOf(job.plan)];
  if (!originOf(plan))
    warn('This plan has no place on Earth, so it is drawn around latitude 0, longitude 0. Give an origin to place it.');
  const [items, rest]: [MapItem[], FlatRecord[]] = [[], []];
  for (const record of records) {
    const kind = kindNamed(record.kind);
    const shape = kind && shapesOf(plan, kind, [getRecord(plan, kind, String(record.id))]).at(0);
    if (!shape) rest.push(record);
    else {
      const { type, points } = shape;
      const parts =
        type === 'area'
          ? partsOfOutline(origin, points)
          : cutAt180(
              points.map((point) => positionOf(placeOfNode(origin, point))),
              false,
            ).map((part) => [part]);
      items.push({ record, type: GEOMETRY_TYPES[type], parts });
    }
  }
  return { origin, items, rest };
}
