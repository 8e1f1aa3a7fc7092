import { InputError } from '../../input/input-error';
import type { Model } from '../../models/model';
import type { StartProcess } from '../../simulation/steady-state/process';
import { formatNumber } from '../../text/format';

/** One result of a model, and the simulator's measure of it. */
export interface Comparison {
  key: string;
  label: string;
  unit?: string;
  predicted: number | null;
  measure: string;
  /** Turns the measure into the result's unit. */
  scale: number;
}

export interface Experiment {
  start: StartProcess;
  /** What the process counts, such as "calls". */
  counts: string;
  comparisons: Comparison[];
  /** The system has no steady state, so only results that the model still gives can be measured. */
  unstable?: boolean;
  /** The share of its capacity at which a queue runs. Close to 1 it needs far longer to settle than a run lasts. */
  load?: number | null;
  caveat?: string;
}

export type Design = (input: unknown) => Experiment;

type Compare<Output> = (key: keyof Output & string, measure?: string, scale?: number) => Comparison;

/** Pairs a model with a simulator. `plan` gets the full input, the model's answer, and a way to compare its numbers. */
export function design<Output extends object, Input>(
  model: Model<Output, Input>,
  plan: (input: Input, output: Output, compare: Compare<Output>) => Experiment,
): [string, Design] {
  const experiment: Design = (given) => {
    const output = model.run(given);
    return plan(model.complete(given), output, (key, measure = key, scale = 1) => {
      const { label, unit } = model.outputs[key];
      const predicted = output[key];
      return { key, label, unit, predicted: typeof predicted === 'number' ? predicted : null, measure, scale };
    });
  };
  return [model.id, experiment];
}

/** Refuses a system that a second of simulation could not bring to its steady state. */
export function limitSize(what: string, size: number, most: number): void {
  if (size <= most) return;
  const shown = Number.isFinite(size) ? formatNumber(size) : 'over 1e308';
  throw new InputError('', `too large to simulate: ${what} is ${shown}, and the limit is ${formatNumber(most)}`);
}
