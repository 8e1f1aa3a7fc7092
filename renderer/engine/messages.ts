import type { Progress } from '../../src/core/analysis/results';
import type { PlanDiff } from '../../src/core/plan/diff';
import type { TASKS } from './tasks';

export type TaskName = keyof typeof TASKS;
type Finished<Work> = Work extends Generator<unknown, infer Result> ? Result : Work;

/** What each task takes, beyond the plan, and what it gives. */
export type Tasks = {
  [Name in TaskName]: {
    options: Parameters<(typeof TASKS)[Name]> extends [unknown, infer Options] ? Options : null;
    result: Finished<ReturnType<(typeof TASKS)[Name]>>;
  };
};

/** The worker keeps the plan and gets only diffs, so its caches see which records an edit left alone. */
export type Request = { type: 'run'; task: TaskName; options: unknown; diff: PlanDiff } | { type: 'cancel' };

/** Each run gets any number of `progress` replies, then exactly one of the others. */
export type Reply<Result = unknown> =
  | { type: 'progress'; progress: Progress<Result> }
  | { type: 'done'; result: Result }
  | { type: 'cancelled' }
  | { type: 'failed'; message: string };
