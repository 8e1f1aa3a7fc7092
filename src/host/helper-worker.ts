import { setImmediate as nextTurn } from 'node:timers/promises';
import { workerData, type MessagePort } from 'node:worker_threads';
import { THREAD_JOBS } from '../core/analysis/thread-jobs';
import { serveJobs } from '../core/numeric/threads/helper';

const { port } = workerData as { port: MessagePort };
port.on(
  'message',
  serveJobs(THREAD_JOBS, (report) => port.postMessage(report), nextTurn),
);
