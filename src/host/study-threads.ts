import { setImmediate as nextTurn } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import type { Worker } from 'node:worker_threads';
import type { PreparedStudy } from '../core/analysis/studies/prepare';
import type { StudyPoint } from '../core/analysis/studies/run';
import type { Lane } from '../core/analysis/studies/schedule';
import { setThreadPool, threadPool } from '../core/numeric/threads/pool';
import type { Plan } from '../core/plan/schema';
import type { PlanStudy } from '../core/plan/study-schema';
import { startEngineThread } from './engine-thread';

export interface StudyJob {
  plan: Plan;
  study: PlanStudy;
  prepared: PreparedStudy;
}

/** How long this thread may solve before it sees to the workers. */
const TURN_MS = 5;

function ownLane({ solve }: PreparedStudy): Lane {
  return async (cases) => {
    const points: StudyPoint[] = [];
    let turnEnd = 0;
    while (points.length < cases.length && !points.at(-1)?.stopsStudy) {
      if (performance.now() >= turnEnd) {
        await nextTurn();
        turnEnd = performance.now() + TURN_MS;
      }
      points.push(solve(cases[points.length]));
    }
    return points;
  };
}

/** Starts its thread with the first batch, and answers batches in the order given. */
class StudyThread {
  private worker: Worker | undefined;
  private readonly waiting: { resolve(points: StudyPoint[]): void; reject(error: unknown): void }[] = [];

  constructor(private readonly job: StudyJob) {}

  readonly lane: Lane = (cases) =>
    new Promise((resolve, reject) => {
      const { plan, study } = this.job;
      this.worker ??= startEngineThread('study-worker', { plan, study })
        .on('message', (points: StudyPoint[]) => this.waiting.shift()?.resolve(points))
        .on('error', (error) => this.waiting.splice(0).forEach((batch) => batch.reject(error)));
      this.waiting.push({ resolve, reject });
      this.worker.postMessage(cases);
    });

  end(): void {
    void this.worker?.terminate();
  }
}

/** Lends `use` the lanes of this many threads, the calling one among them. The others end with `use`. */
export async function withLanes<Result>(
  job: StudyJob,
  threads: number,
  use: (lanes: Lane[]) => Promise<Result>,
): Promise<Result> {
  // An inlined `map` makes another kind of array than the plain one, and each thread would keep recompiling the engine.
  setFlagsFromString('--no-turbo-inline-array-builtins');
  const others = Array.from({ length: threads - 1 }, () => new StudyThread(job));
  const lanes = others.map(({ lane }) => lane);
  // The lanes take all the cores.
  const pool = threadPool();
  setThreadPool(null);
  try {
    // Each worker gets a second batch in advance, so that it need not wait while this thread is busy.
    return await use([ownLane(job.prepared), ...lanes, ...lanes]);
  } finally {
    for (const thread of others) thread.end();
    setThreadPool(pool);
    // The code cache is written under the flags that it was read with.
    setFlagsFromString('--turbo-inline-array-builtins');
  }
}
