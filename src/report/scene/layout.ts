import type { Evaluation } from '../../core/analysis/results';
import { runToEnd } from '../../core/numeric/steps';
import type { PlanImage } from '../../core/plan/accessory-schemas';
import { onFloor } from '../../core/plan/floors';
import { findRecord } from '../../core/plan/records';
import type { Plan } from '../../core/plan/schema';
import { linkColouring, type LinkColouring } from '../charts/link-colours';
import { beamLayer } from './beam-layer';
import { cellLayer } from './cell-layer';
import type { InSteps } from './in-steps';
import { measurementLayer } from './measurement-layer';
import { networkLayer } from './network-layer';
import { stack, type Scene } from './scene';
import { shapeLayer } from './shape-layer';
import { withAccessPoints } from './user-layer';
import { wallLayer } from './wall-layer';

/** Only a new picture, not every edit, should build its megabytes of address again. */
const urls = new WeakMap<PlanImage, string>();

function underlayLayer(plan: Plan): Partial<Scene> {
  const image = plan.underlay && findRecord(plan, 'image', plan.underlay.image);
  if (!plan.underlay || !image) return {};
  const { west, north, widthM, heightM, opacity } = plan.underlay;
  const url = urls.get(image) ?? `data:${image.type};base64,${image.base64}`;
  urls.set(image, url);
  const box = { west, north, east: west + widthM, south: north - heightM };
  return { rasters: [{ key: 'underlay', description: 'Under the plan', url, box, opacity }] };
}

/** `plan` is what lies on the floor that is shown, and `whole` is all of it. */
type Layer = (
  plan: Plan,
  evaluation: Evaluation | undefined,
  colouring: LinkColouring,
  whole: Plan,
) => Partial<Scene> | InSteps<Partial<Scene>>;

/** From the bottom up. */
const LAYERS: Layer[] = [
  underlayLayer,
  wallLayer,
  shapeLayer,
  measurementLayer,
  cellLayer,
  (plan, _evaluation, _colouring, whole) => beamLayer(plan, whole),
  function* (plan, evaluation, colouring, whole) {
    return withAccessPoints(yield* networkLayer(plan, evaluation, colouring, whole), plan, evaluation);
  },
];

interface Choices {
  /** By default the ground floor. */
  floor?: string;
  colouring?: LinkColouring;
}

/** One floor of the plan as it lies on the ground, with its results if there are any. */
export function* layoutSceneInSteps(
  whole: Plan,
  evaluation?: Evaluation,
  { floor, colouring = linkColouring('load', evaluation?.links ?? []) }: Choices = {},
): InSteps<Scene> {
  const [plan, parts] = [onFloor(whole, floor), [] as Partial<Scene>[]];
  for (const layer of LAYERS) {
    const part = layer(plan, evaluation, colouring, whole);
    parts.push('next' in part ? yield* part : part);
  }
  return stack(...parts);
}

export function layoutScene(whole: Plan, evaluation?: Evaluation, choices?: Choices): Scene {
  return runToEnd(layoutSceneInSteps(whole, evaluation, choices));
}
