import * as z from 'zod';
import { count } from '../input/fields';
import { InputError } from '../input/input-error';
import { validate } from '../input/validate';
import { findModel } from '../models/catalog';
import { estimate, REPLICATIONS, type Estimates } from '../simulation/steady-state/estimate';
import { formatNumber } from '../text/format';
import { ACCESS_DESIGNS } from './model-checks/access';
import { CELL_DESIGNS } from './model-checks/cells';
import type { Experiment } from './model-checks/experiment';
import type { Progress } from './results';

export interface ModelCheckRow {
  key: string;
  label: string;
  unit?: string;
  predicted: number | null;
  simulated: number | null;
  /** The 95% half-width. It allows for events too rare to have been seen. */
  error: number | null;
}

export interface ModelCheck {
  seed: number;
  /** How much was simulated, and any caveat. */
  note: string;
  rows: ModelCheckRow[];
}

const DESIGNS = new Map([...CELL_DESIGNS, ...ACCESS_DESIGNS]);
const HIGHEST_SETTLING_LOAD = 0.97;
const optionsSchema = z.object({ seed: count(0, Number.MAX_SAFE_INTEGER).default(1) });

export function canSimulate(modelId: string): boolean {
  return DESIGNS.has(modelId);
}

function besidePrediction(experiment: Experiment, estimates: Estimates, seed: number): ModelCheck {
  const { counts, comparisons, unstable, load, caveat } = experiment;
  const settled = estimates.settled && (load ?? 0) <= HIGHEST_SETTLING_LOAD;
  const sentences = [
    `${formatNumber(estimates.observed)} ${counts} in ${estimates.replications} independent runs, each after a warm-up.`,
    unstable && 'The system is unstable, so its queues and delays have no value to measure.',
    !unstable && !settled && 'The runs are too short for this system to settle, so the errors may be far too small.',
    caveat,
  ];
  const rows = comparisons.map(({ measure, scale, ...row }): ModelCheckRow => {
    const { value = null, error = null } = estimates.measures.get(measure) ?? {};
    if (value === null || error === null || (unstable && row.predicted === null))
      return { ...row, simulated: null, error: null };
    return { ...row, simulated: scale * value, error: scale * error };
  });
  return { seed, note: sentences.filter(Boolean).join(' '), rows };
}

/** Simulates the system that a model describes for about a second, and sets the outcome beside the model's answer. */
export function* checkModel(
  modelId: string,
  input: unknown,
  options: { seed?: number } = {},
): Generator<Progress<ModelCheck>, ModelCheck> {
  const design = DESIGNS.get(modelId);
  if (!design) throw new InputError('', `${findModel(modelId).id} has no simulator`);
  const { seed } = validate(optionsSchema, options);
  const experiment = design(input);
  const steps = estimate(experiment.start, seed);
  for (let done = 1; ; done++) {
    const step = steps.next();
    if (step.done) return besidePrediction(experiment, step.value, seed);
    const partial = step.value && besidePrediction(experiment, step.value, seed);
    yield { fraction: done / REPLICATIONS, stage: `Simulating ${experiment.counts}`, partial };
  }
}
