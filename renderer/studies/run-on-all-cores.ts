import { prepareStudy } from '../../src/core/analysis/studies/prepare';
import { studyResult, type StudyResult } from '../../src/core/analysis/studies/result';
import type { StudyPoint } from '../../src/core/analysis/studies/run';
import { solveStudy, type Lane, type StudyProgress } from '../../src/core/analysis/studies/schedule';
import type { Plan } from '../../src/core/plan/schema';
import type { PlanStudy } from '../../src/core/plan/study-schema';
import type { StudyMessage } from './worker';

/** Aborting ends the workers at once, even in the middle of a point. */
export async function runOnAllCores(
  plan: Plan,
  study: PlanStudy,
  signal: AbortSignal,
  onProgress: StudyProgress,
): Promise<StudyResult> {
  const { outline } = prepareStudy(plan, study);
  const workers: Worker[] = [];
  const start = (): Worker => {
    const worker = new Worker(new URL('./worker.ts', import.meta.url), { type: 'module' });
    // A picture can be megabytes, and no measure reads it.
    const images = plan.images.map((image) => ({ ...image, base64: '' }));
    worker.postMessage({ plan: { ...plan, images }, study } satisfies StudyMessage);
    return worker;
  };
  const lanes = Array.from(
    { length: navigator.hardwareConcurrency || 1 },
    (_, index): Lane =>
      (cases) =>
        new Promise((resolve, reject) => {
          const worker = (workers[index] ??= start());
          worker.onmessage = ({ data }: MessageEvent<StudyPoint[]>) => resolve(data);
          worker.onerror = () => reject(new Error('the engine stopped unexpectedly'));
          worker.postMessage(cases satisfies StudyMessage);
        }),
  );
  const aborted = new Promise<never>((_, reject) =>
    signal.addEventListener('abort', () => reject(new Error('stopped'))),
  );
  try {
    return studyResult(outline, await Promise.race([solveStudy(outline, lanes, onProgress), aborted]));
  } finally {
    workers.forEach((worker) => worker.terminate());
  }
}
