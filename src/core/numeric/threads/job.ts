import { WorkBudget, type Costed } from '../work-budget';

/** Work that any thread can do. Its result follows from its arguments alone, and all three are plain data. */
export interface ThreadJob<Input, Output, Shared = undefined> {
  /** What other threads know it by. */
  name: string;
  /** How many times the usual work must be in sight to start a helper, which compiles all the job's code anew. */
  startCost?: number;
  run(input: Input, shared: Shared): Generator<unknown, Output>;
}

/** Null where the job threw. Whoever needs that result runs the job again, and so meets the error in its turn. */
export type Attempt<Output> = Costed<Output> | null;

/** Some inputs of one job. `shared` comes only with a thread's first batch of a round. */
export interface Batch {
  round: number;
  job: string;
  inputs: unknown[];
  shared?: unknown;
}

/** To a helper thread. 'drop' abandons all that it has been sent. */
export type Order = Batch | 'drop';

/** From a helper thread: that it has started, and then one answer for each batch, in order. */
export type Report = 'ready' | { round: number; attempts: Attempt<unknown>[]; ms: number };

/** Runs a job under a budget of its own, so that its steps are the same on every thread. */
export function* attempt<Input, Output, Shared>(
  job: ThreadJob<Input, Output, Shared>,
  input: Input,
  shared: Shared,
): Generator<unknown, Attempt<Output>> {
  const budget = new WorkBudget();
  try {
    const result = yield* budget.run(job.run(input, shared));
    return { result, steps: budget.spent };
  } catch {
    return null;
  }
}
