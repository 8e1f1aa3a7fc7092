import { join } from 'node:path';
import { workerData } from 'node:worker_threads';
import { runBundle } from '../system/code-cache';

/** A worker is ended without notice, so it saves its code once it has had time to compile what it needs. */
const WARM_MS = 500;

setTimeout(runBundle(join(__dirname, `${(workerData as { bundle: string }).bundle}.cjs`), 'thread'), WARM_MS);
