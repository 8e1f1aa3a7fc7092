import { join } from 'node:path';
import { Worker, type WorkerOptions } from 'node:worker_threads';

/** Starts one of the command line's workers from its cached code. It finds `data` in `workerData`. */
export function startEngineThread(bundle: string, data: object, options?: WorkerOptions): Worker {
  return new Worker(join(__dirname, 'cli-thread.cjs'), { ...options, workerData: { ...data, bundle } });
}
