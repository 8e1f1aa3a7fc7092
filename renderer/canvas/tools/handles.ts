import { trueNorthDeg } from '../../../src/core/numeric/true-north';
import { reshape, updateRecord } from '../../../src/core/plan/edits';
import { centroidOf, distanceBetween, type Point } from '../../../src/core/plan/geography';
import { handlesOf as verticesOf } from '../../../src/core/plan/geometry';
import { nodesOf } from '../../../src/core/plan/item-nodes';
import { getRecord, kindOf, type ItemRef } from '../../../src/core/plan/records';
import { joinRings, ringsOf } from '../../../src/core/plan/rings';
import type { Plan } from '../../../src/core/plan/schema';
import { bearingTo, footprintOf, towards, turnBetween } from '../../../src/core/plan/shapes';
import { antennasOn, horizontalBeamwidthDeg } from '../../../src/core/radio/beams';
import { BEAM_PIXELS } from '../../../src/report/scene/beam-layer';
import { isInView, toScreen, type View } from '../../../src/report/scene/view';

export interface Handle {
  name: string;
  at: Point;
  /** A square if not stated. A faint one is not a corner until it is dragged. */
  look?: 'round' | 'faint';
  /** For a corner: those beside it, each with the next beyond, to snap to. */
  neighbours?: Point[][];
  /** The plan with this handle dragged to `place`. */
  draggedTo(place: Point): Plan;
}

/** A sector dragged this close to a full turn becomes one. */
const NEARLY_ALL_ROUND = 350;
/** A shorter side has no room for a handle in its middle. */
const MIN_SIDE_PIXELS = 48;
const MAX_HANDLES = 300;

function cellHandles(plan: Plan, id: string): Handle[] {
  const footprint = footprintOf(plan, getRecord(plan, 'cell', id));
  const { radius, azimuthDeg, beamwidthDeg } = footprint;
  const north = trueNorthDeg(plan.origin, footprint);
  return [
    {
      name: 'Radius and direction',
      at: towards(footprint, azimuthDeg, radius),
      draggedTo: (place) =>
        updateRecord(plan, 'cell', id, {
          radiusM: Math.min(1e7, Math.max(0.1, Number(distanceBetween(footprint, place).toPrecision(3)))),
          ...(beamwidthDeg < 360 && { azimuthDeg: Math.round(bearingTo(footprint, place) - north + 360) % 360 }),
        }),
    },
    {
      name: 'Sector width',
      look: 'round',
      at: towards(footprint, azimuthDeg + beamwidthDeg / 2, radius),
      draggedTo(place) {
        const width = Math.max(5, 5 * Math.round((2 * turnBetween(bearingTo(footprint, place), azimuthDeg)) / 5));
        return updateRecord(plan, 'cell', id, { beamwidthDeg: width >= NEARLY_ALL_ROUND ? undefined : width });
      },
    },
  ];
}

/** One at the tip of each beam of a node, or of a radio's own. */
function beamHandles(plan: Plan, item: ItemRef, { scale }: View): Handle[] {
  return antennasOn(plan, nodesOf(plan, [item]))
    .filter(
      ({ radio, antenna }) => (item.kind === 'node' || radio?.id === item.id) && horizontalBeamwidthDeg(antenna) < 360,
    )
    .map(({ node, radio, antenna }, index) => ({
      name: index ? `Beam direction ${index + 1}` : 'Beam direction',
      at: towards(node, antenna.azimuthDeg, BEAM_PIXELS / scale),
      look: 'round',
      draggedTo: (place) =>
        updateRecord(plan, radio ? 'radio' : 'node', (radio ?? node).id, {
          azimuthDeg: Math.round(bearingTo(node, place)) % 360,
        }),
    }));
}

/** A handle on each corner, which is removed by dropping it on its neighbour, and one on each side, which adds a corner. */
function cornerHandles(
  corners: Point[],
  isClosed: boolean,
  view: View,
  reshaped: (corners: Point[]) => Plan,
  plan: Plan,
): Handle[] {
  const near = (...indexes: number[]): Point[] =>
    indexes.flatMap((index) => corners[isClosed ? (index + corners.length) % corners.length : index] ?? []);
  const between = (before: number, after: number): Pick<Handle, 'neighbours' | 'draggedTo'> => ({
    neighbours: [near(before, before - 1), near(after, after + 1)].filter(({ length }) => length),
    draggedTo(place) {
      const isOnNeighbour = near(before, after).some((corner) => distanceBetween(corner, place) === 0);
      const next = [...corners.slice(0, before + 1), ...(isOnNeighbour ? [] : [place]), ...corners.slice(after)];
      return next.length < (isClosed ? 3 : 2) ? plan : reshaped(next);
    },
  });
  const handles = corners.flatMap((at, index): Handle[] => {
    const side = near(index, index + 1);
    const corner = { name: `Corner ${index + 1}`, at, ...between(index - 1, index + 1) };
    return side.length === 2 && distanceBetween(at, side[1]) * view.scale >= MIN_SIDE_PIXELS
      ? [
          corner,
          { name: `New corner after ${index + 1}`, at: centroidOf(side), look: 'faint', ...between(index, index + 1) },
        ]
      : [corner];
  });
  return handles.filter(({ at }) => isInView(view, toScreen(view, at)));
}

/** Each ring of an area is reshaped by itself, so that the cuts between them stay without width. */
function outlineHandles(plan: Plan, item: ItemRef, view: View): Handle[] {
  const points = verticesOf(plan, item);
  const isArea = kindOf(item.kind).geometry?.type === 'area';
  const isLoop = !isArea && points.length > 3 && distanceBetween(points[0], points[points.length - 1]) === 0;
  const rings = isArea && points.length ? ringsOf(points) : [isLoop ? points.slice(0, -1) : points];
  const handles = rings.flatMap((ring, index) => {
    const reshaped = (next: Point[]): Plan =>
      reshape(
        plan,
        item,
        isLoop ? [...next, next[0]] : joinRings(rings.map((other) => (other === ring ? next : other))),
      );
    const own = cornerHandles(ring, isArea || isLoop, view, reshaped, plan);
    return index ? own.map((handle) => ({ ...handle, name: `${handle.name} of ring ${index + 1}` })) : own;
  });
  // More are too close together to tell apart, until the view is nearer.
  return isArea && handles.length > MAX_HANDLES ? [] : handles.slice(0, MAX_HANDLES);
}

/** The handles of a single selected item. */
export function handlesOf(plan: Plan, item: ItemRef | null, view: View): Handle[] {
  if (!item) return [];
  if (item.kind === 'node' || item.kind === 'radio') return beamHandles(plan, item, view);
  return item.kind === 'cell' ? cellHandles(plan, item.id) : outlineHandles(plan, item, view);
}
