import type { Progress } from '../../src/core/analysis/results';
import { emptyPlan } from '../../src/core/plan/parse';
import type { Plan } from '../../src/core/plan/schema';
import { sharedDiff } from '../project/shared-diff';
import { inParts, joiningParts, type ListPart } from './long-lists';
import type { Reply, Request, TaskName, Tasks } from './messages';
import { nextTurn } from './next-turn';

type ResultOf<Name extends TaskName> = Tasks[Name]['result'];
export type Outcome<Result> = Exclude<Reply<Result>, { type: 'progress' }>;

const LOST = { type: 'failed', message: 'the engine stopped unexpectedly' } as const;

/** The engine in a Web Worker. It runs one task at a time, and starts afresh if the worker is lost. */
export class EngineThread {
  private worker: Worker | null = null;
  private onReply: ((reply: Reply<never>) => void) | null = null;
  private known = emptyPlan();
  /** What has yet to be posted, in order. */
  private outbox: (Request | ListPart)[] = [];

  /** A run whose worker is lost gets one more try, on a new worker. */
  async run<Name extends TaskName>(
    task: Name,
    plan: Plan,
    options: Tasks[Name]['options'],
    onProgress: (progress: Progress<ResultOf<Name>>) => void,
  ): Promise<Outcome<ResultOf<Name>>> {
    const attempt = (): Promise<Outcome<ResultOf<Name>>> =>
      new Promise((resolve) => {
        this.onReply = (reply) => (reply.type === 'progress' ? onProgress(reply.progress) : resolve(reply));
        this.worker ??= this.start();
        void this.post({ type: 'run', task, options, diff: sharedDiff(this.known, plan) });
        this.known = plan;
      });
    const outcome = await attempt();
    return outcome === LOST ? attempt() : outcome;
  }

  cancel(): void {
    void this.post({ type: 'cancel' });
  }

  stop(): void {
    this.end({ type: 'cancelled' });
  }

  private async post(request: Request): Promise<void> {
    const { outbox, worker } = this;
    const isPosting = outbox.length > 0;
    outbox.push(...inParts(request));
    if (isPosting) return;
    for (; outbox.length; outbox.shift()) {
      if (outbox[0].type === 'part') await nextTurn();
      worker?.postMessage(outbox[0]);
    }
  }

  private start(): Worker {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    const lose = (): void => {
      if (this.worker === worker) this.end(LOST);
    };
    worker.onerror = lose;
    const take = joiningParts<Reply<never>>((reply) => this.onReply?.(reply));
    worker.onmessage = ({ data }: MessageEvent<Reply<never> | ListPart | string>) => {
      // The worker names a lock that it holds for as long as it lives.
      if (typeof data === 'string') void navigator.locks.request(data, lose);
      else if (this.worker === worker) take(data);
    };
    return worker;
  }

  private end(outcome: Outcome<never>): void {
    this.worker?.terminate();
    this.worker = null;
    this.known = emptyPlan();
    this.outbox = [];
    this.onReply?.(outcome);
  }
}
