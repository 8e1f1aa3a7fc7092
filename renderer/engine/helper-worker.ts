import '../no-eval';
import { THREAD_JOBS } from '../../src/core/analysis/thread-jobs';
import { serveJobs } from '../../src/core/numeric/threads/helper';
import type { Order } from '../../src/core/numeric/threads/job';
import { nextTurn } from './next-turn';

const takeOrder = serveJobs(THREAD_JOBS, (report) => postMessage(report), nextTurn);
addEventListener('message', ({ data }: MessageEvent<Order>) => takeOrder(data));
