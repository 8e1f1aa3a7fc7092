import type { Progress } from '../../src/core/analysis/results';
import { diffPlans } from '../../src/core/plan/diff';
import { emptyPlan } from '../../src/core/plan/parse';
import type { Plan } from '../../src/core/plan/schema';
import type { Reply, TaskName, Tasks } from './messages';

type ResultOf<Name extends TaskName> = Tasks[Name]['result'];
export type Outcome<Result> = Exclude<Reply<Result>, { type: 'progress' }>;

/** The engine in a Web Worker. It runs one task at a time, and starts afresh if the worker is lost. */
export class EngineThread {
  private worker: Worker | null = null;
  private abandonRun: (() => void) | null = null;
  private known = emptyPlan();

  run<Name extends TaskName>(
    task: Name,
    plan: Plan,
    options: Tasks[Name]['options'],
    onProgress: (progress: Progress<ResultOf<Name>>) => void,
  ): Promise<Outcome<ResultOf<Name>>> {
    const worker = (this.worker ??= new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' }));
    worker.postMessage({ type: 'run', task, options, diff: diffPlans(this.known, plan) });
    this.known = plan;
    return new Promise((resolve) => {
      this.abandonRun = () => resolve({ type: 'cancelled' });
      worker.onmessage = ({ data: reply }: MessageEvent<Reply<ResultOf<Name>>>) =>
        reply.type === 'progress' ? onProgress(reply.progress) : resolve(reply);
      worker.onerror = () => {
        resolve({ type: 'failed', message: 'the engine stopped unexpectedly' });
        this.stop();
      };
    });
  }

  cancel(): void {
    this.worker?.postMessage({ type: 'cancel' });
  }

  stop(): void {
    this.abandonRun?.();
    this.worker?.terminate();
    this.worker = null;
    this.known = emptyPlan();
  }
}
