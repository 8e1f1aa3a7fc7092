/** Draws every kind of record that has no layer of its own, by its geometry. */
import type { Evaluation } from '../../core/analysis/results';
import { activePlan } from '../../core/plan/active';
import { shapesOf } from '../../core/plan/geometry';
import { placeWithin } from '../../core/plan/item-places';
import { findRecord, getRecord, labelOf, NETWORK_KINDS, type RecordKind } from '../../core/plan/records';
import type { Plan } from '../../core/plan/schema';
import { formatQuantity } from '../../core/text/format';
import { captioned, markOf, topOf } from './marks';
import { stack, type Scene } from './scene';
import { userAreaStyle } from './user-layer';

interface Style {
  colour?: string;
  tint?: number;
  /** The result that is written under its name. */
  caption?: string;
}

const WITH_OWN_LAYER: RecordKind[] = [
  'node',
  'link',
  'trunk',
  'cell',
  'area',
  'demand',
  'group',
  'wall',
  'measurement',
];

/** A kind that is not listed is drawn in grey, under its name. */
const STYLES: Partial<Record<RecordKind, (id: string, evaluation: Evaluation | undefined, plan: Plan) => Style>> = {
  userArea: userAreaStyle,
  noMountArea: () => ({ colour: '#8a6fa8' }),
  attenuationArea: (id, _evaluation, plan) => ({
    colour: '#6f9460',
    caption: formatQuantity(getRecord(plan, 'attenuationArea', id).lossDbPerM, 'dB/m'),
  }),
};

/** These tile a floor, so a name at a corner could be a neighbour's. */
const NAMED_INSIDE: RecordKind[] = ['userArea', 'noMountArea'];
/** Near the south side, since access points tend to hang at the centre. */
const NAME_HEIGHT = 0.12;

export function shapeLayer(plan: Plan, evaluation: Evaluation | undefined): Scene {
  const scene = stack();
  for (const kind of NETWORK_KINDS.filter((kind) => !WITH_OWN_LAYER.includes(kind)))
    for (const { record, type, points } of shapesOf(plan, kind)) {
      const { colour, caption, tint = colour ? 0.15 : 0.075 } = STYLES[kind]?.(record.id, evaluation, plan) ?? {};
      const mark = { ...markOf(kind, record.id), colour, off: !findRecord(activePlan(plan), kind, record.id) };
      const label = (): string => captioned(labelOf(record), caption);
      if (type === 'line') scene.polylines.push({ ...mark, points });
      else
        scene.points.push({
          ...mark,
          shape: type === 'area' ? 'caption' : 'site',
          at: NAMED_INSIDE.includes(kind) ? placeWithin(points, NAME_HEIGHT) : topOf(points),
          label,
        });
      if (type === 'area') scene.areas.push({ ...mark, outline: points, tint, dashed: true });
    }
  return scene;
}

/** For a small view, where those names would hide the access points. */
export function withoutNamesInside(scene: Scene): Scene {
  return { ...scene, points: scene.points.filter(({ item }) => !item || !NAMED_INSIDE.includes(item.kind)) };
}
