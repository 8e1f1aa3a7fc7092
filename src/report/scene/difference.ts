/** Two plans in one scene. */
import type { InputChange } from '../../core/analysis/compare';
import { POSITION_FIELDS } from '../../core/analysis/present/comparison-tables';
import { floorsOf } from '../../core/plan/floors';
import { distanceBetween, project, unproject, type Point } from '../../core/plan/geography';
import { displacement, PLACED_KINDS } from '../../core/plan/geometry';
import {
  findRecord,
  keyOf,
  labelFor,
  recordsOf,
  withRecords,
  type RecordKind,
  type RecordTypes,
} from '../../core/plan/records';
import type { Plan } from '../../core/plan/schema';
import { formatDistance } from '../../core/text/format';
import { NO_RESULT_COLOUR } from '../charts/scales';
import { layoutScene } from './layout';
import { mapMarks, stack, type LineMark, type Mark, type Scene } from './scene';

const STATES = {
  added: { label: 'Added', colour: '#1fa187' },
  removed: { label: 'Removed', colour: '#d1391f' },
  moved: { label: 'Moved', colour: '#ee8a2b' },
  changed: { label: 'Changed', colour: '#2b6fd0' },
};
type State = keyof typeof STATES;

const LEGEND = { title: '', entries: [...Object.values(STATES), { label: 'Same', colour: NO_RESULT_COLOUR }] };
const MIN_MOVE_M = 0.01;

/** The plan in the coordinates of `other`. Two imports of one place seldom share an origin. */
export function alignedWith(plan: Plan, { origin }: Plan): Plan {
  const own = plan.origin;
  if (!own || !origin || (own.lat === origin.lat && own.lon === origin.lon)) return plan;
  const carry = (point: Point): Point => project(origin, unproject(own, point));
  const moved = { ...plan, origin };
  return PLACED_KINDS.reduce((aligned, kind) => {
    const records = recordsOf(plan, kind).map((record) => ({ ...record, ...displacement(moved, kind, record, carry) }));
    return withRecords<RecordKind>(aligned, kind, records as RecordTypes[RecordKind][]);
  }, moved as Plan);
}

/** The plan with those floors of `other` that it lacks, bare, so that both can be shown on any floor of either. */
export function withFloorsOf(plan: Plan, other: Plan): Plan {
  const lacking = floorsOf(other).filter(({ id }) => !findRecord(plan, 'floor', id));
  if (!lacking.length) return plan;
  const bare = lacking.map(({ id, name, elevationM }) => ({ id, name, elevationM }));
  return { ...plan, floors: [...floorsOf(plan), ...bare] };
}

function statesOf(before: Plan, after: Plan, changes: readonly InputChange[]): Map<string, State> {
  const states = new Map<string, State>();
  for (const { kind, id, change, fields } of changes) {
    if (kind === 'plan') continue;
    const [old, current] = [before, after].map((plan) => (kind === 'node' ? findRecord(plan, kind, id) : undefined));
    const key = keyOf({ kind, id });
    // A radio has no mark unless it has a beam, so its node stands for it.
    const node = kind === 'radio' && (findRecord(after, kind, id) ?? findRecord(before, kind, id))?.node;
    if (node && !states.has(`node:${node}`)) states.set(`node:${node}`, 'changed');
    if (old && current && distanceBetween(old, current) >= MIN_MOVE_M) states.set(key, 'moved');
    else if (change !== 'changed' || fields.some(({ field }) => !POSITION_FIELDS.includes(field)))
      states.set(key, change);
  }
  return states;
}

/** The later plan in grey, with what was added, removed, moved or changed in colour and in words. */
export function differenceScene(before: Plan, after: Plan, changes: readonly InputChange[], floor?: string): Scene {
  const states = statesOf(before, after, changes);
  const [old, current] = [before, after].map((plan) => layoutScene(plan, undefined, { floor }));
  /** The marks of a side that are in one of the wanted states. */
  const part = (side: Scene, isWanted: (state: State | undefined, key: string) => boolean): Scene =>
    mapMarks(side, <Some extends Mark>(mark: Some): Some | null => {
      const [state, { item }] = [states.get(mark.key), mark];
      if (!isWanted(state, mark.key)) return null;
      if (!state || !item) return { ...mark, colour: NO_RESULT_COLOUR, label: undefined };
      const label = (): string => `${labelFor(side === old ? before : after, item.kind, item.id)}: ${state}`;
      return { ...mark, colour: STATES[state].colour, label, off: false };
    });
  const remaining = new Set(
    [current.points, current.lines, current.polylines, current.areas, current.regions].flat().map(({ key }) => key),
  );
  // What has gone to another floor is gone from this one.
  const removed = part(old, (state, key) => state !== undefined && !remaining.has(key));
  removed.lines = removed.lines.map((line) => (line.shape === 'link' ? { ...line, shape: 'broken' } : line));
  // What differs comes last, so that it is drawn on top.
  const scene = stack(
    part(current, (state) => !state),
    part(current, Boolean),
    removed,
  );
  const points = new Map(scene.points.map((point) => [point.key, point]));
  const trails = part(old, (state, key) => state === 'moved' && remaining.has(key)).points.map((point): LineMark => {
    const [from, to] = [
      { ...point, key: `was:${point.key}`, off: true, label: undefined },
      points.get(point.key) ?? point,
    ];
    const label = (): string => formatDistance(distanceBetween(from.at, to.at));
    return { key: `move:${point.key}`, item: null, shape: 'broken', from, to, bow: 0, colour: from.colour, label };
  });
  const lines = scene.lines.map((line) => ({
    ...line,
    from: points.get(line.from.key) ?? line.from,
    to: points.get(line.to.key) ?? line.to,
  }));
  // A wall or an area that has changed is also shown as it was, faintly.
  const earlier = mapMarks(
    part(old, (state, key) => state === 'changed' && remaining.has(key)),
    (mark) => ({ ...mark, key: `was:${mark.key}`, item: null, off: true }),
  );
  const starts = trails.map(({ from }) => from);
  return stack(
    {
      regions: earlier.regions.filter(({ footprint }) => !footprint),
      polylines: earlier.polylines,
      areas: earlier.areas.filter((area) => 'outline' in area),
    },
    { ...scene, lines },
    { rasters: current.rasters, points: starts, lines: trails, legends: [LEGEND] },
  );
}
