import type { Report } from '../../src/core/numeric/threads/job';
import { setThreadPool, ThreadPool, type ThreadPort } from '../../src/core/numeric/threads/pool';

/** Helpers that have had no work for this long are ended, to free their memory. */
const IDLE_MS = 30_000;

function startHelper(): ThreadPort {
  const worker = new Worker(new URL('./helper-worker.ts', import.meta.url), { type: 'module' });
  const inbox: Report[] = [];
  worker.onmessage = ({ data }: MessageEvent<Report>) => inbox.push(data);
  // Whatever a lost helper held is done by the engine's own worker, which must not be taken for lost with it.
  worker.onerror = (event) => event.preventDefault();
  return { send: (order) => worker.postMessage(order), receive: () => inbox.shift(), end: () => worker.terminate() };
}

/** The helpers of one engine worker. They end with it. */
export const helpers = new ThreadPool((navigator.hardwareConcurrency || 1) - 1, startHelper);
setThreadPool(helpers);

let idleTimer: ReturnType<typeof setTimeout> | undefined;

/** Runs a task. However it ends, the helpers stop working for it. */
export async function withHelpers<Result>(task: () => Promise<Result>): Promise<Result> {
  clearTimeout(idleTimer);
  try {
    return await task();
  } finally {
    helpers.drop();
    idleTimer = setTimeout(() => helpers.end(), IDLE_MS);
  }
}
