import { THREAD_JOBS } from '../../src/core/analysis/thread-jobs';
import { serveJobs } from '../../src/core/numeric/threads/helper';
import { setThreadPool, ThreadPool } from '../../src/core/numeric/threads/pool';

export const nextTurn = () => new Promise(setImmediate);
const EAGER = { aloneMs: 0, workPerHelperMs: 1e-9, batchMs: 0 };

/** Helpers that share this thread, and get copies of all messages as real ones do. A lost one never answers. */
export function lendHelpers(count, { jobs = THREAD_JOBS, isLost = false } = {}) {
  const tally = { answered: 0, failed: 0 };
  const start = () => {
    const inbox = [];
    const report = (message) => {
      for (const attempt of message.attempts ?? []) tally[attempt ? 'answered' : 'failed']++;
      inbox.push(structuredClone(message));
    };
    const take = serveJobs(jobs, report, nextTurn);
    return { send: (order) => isLost || take(structuredClone(order)), receive: () => inbox.shift(), end() {} };
  };
  const pool = new ThreadPool(count, start, EAGER);
  setThreadPool(pool);
  return { pool, tally };
}

export async function finish(steps) {
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await nextTurn();
  }
}
