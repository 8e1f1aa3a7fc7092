import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { InputError } from '../core/input/input-error';
import type { ReportRequest } from '../report/report';
import type { ReportReply } from './report-worker';

/** A report evaluates the whole plan. On a thread of its own it holds up neither saving nor the window. */
export function renderReportInThread(request: ReportRequest): Promise<string> {
  return new Promise((resolve, reject) => {
    new Worker(join(__dirname, 'report-worker.cjs'), { workerData: request })
      .once('message', (reply: ReportReply) =>
        'html' in reply ? resolve(reply.html) : reject(new InputError('', reply.refusal)),
      )
      .once('error', reject);
  });
}
