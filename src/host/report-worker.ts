import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../core/input/input-error';
import { htmlReport, type ReportRequest } from '../report/report';

export type ReportReply = { html: string } | { refusal: string };

function reply(): ReportReply {
  try {
    return { html: htmlReport(workerData as ReportRequest) };
  } catch (error) {
    if (error instanceof InputError) return { refusal: error.message };
    throw error;
  }
}

parentPort?.postMessage(reply());
