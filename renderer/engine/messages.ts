import type { CrossCheck, CrossCheckOptions } from '../../src/core/analysis/cross-check';
import type { Evaluation, Progress } from '../../src/core/analysis/results';
import type { PlanDiff } from '../../src/core/plan/diff';

export interface Relations {
  blockedBy: string[];
  blocks: string[];
  hiddenSenders: string[];
}

/** What each task takes, beyond the plan, and what it gives. */
export interface Tasks {
  evaluate: { options: null; result: Evaluation };
  simulate: { options: CrossCheckOptions; result: CrossCheck };
  relations: { options: string; result: Relations };
}
export type TaskName = keyof Tasks;

/** The worker keeps the plan and gets only diffs, so its caches see which records an edit left alone. */
export type Request =
  | { [Name in TaskName]: { type: 'run'; task: Name; options: Tasks[Name]['options']; diff: PlanDiff } }[TaskName]
  | { type: 'cancel' };

/** Each run gets any number of `progress` replies, then exactly one of the others. */
export type Reply<Result = unknown> =
  | { type: 'progress'; progress: Progress<Result> }
  | { type: 'done'; result: Result }
  | { type: 'cancelled' }
  | { type: 'failed'; message: string };
