import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { PreparedStudy } from '../core/analysis/studies/prepare';
import type { StudyPoint } from '../core/analysis/studies/run';
import { localLane, type Lane } from '../core/analysis/studies/schedule';
import type { Plan } from '../core/plan/schema';
import type { PlanStudy } from '../core/plan/study-schema';

export interface StudyJob {
  plan: Plan;
  study: PlanStudy;
  prepared: PreparedStudy;
}

/** Lends `use` this many lanes. A thread starts only when it gets work, and all end with `use`. */
export async function withLanes<Result>(
  { plan, study, prepared }: StudyJob,
  threads: number,
  use: (lanes: Lane[]) => Promise<Result>,
): Promise<Result> {
  if (threads === 1) return use([localLane(prepared)]);
  const workers: Worker[] = [];
  const lanes = Array.from({ length: threads }, (_, index): Lane => async (cases) => {
    const worker = (workers[index] ??= new Worker(join(__dirname, 'study-worker.cjs'), {
      workerData: { plan, study },
    }));
    worker.postMessage(cases);
    const [points] = (await once(worker, 'message')) as [StudyPoint[]];
    return points;
  });
  try {
    return await use(lanes);
  } finally {
    workers.forEach((worker) => void worker.terminate());
  }
}
