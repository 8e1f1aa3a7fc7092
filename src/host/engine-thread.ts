import { join } from 'node:path';
import { Worker, type TransferListItem } from 'node:worker_threads';

/** Twice Node's usual room for young objects, so that more of a cluster's are dropped before they are ever copied. */
const resourceLimits = { maxYoungGenerationSizeMb: 96 };

/** Starts one of the command line's workers from its cached code. It finds `data` in `workerData`. */
export function startEngineThread(bundle: string, data: object, transferList: TransferListItem[] = []): Worker {
  return new Worker(join(__dirname, 'cli-thread.cjs'), {
    workerData: { ...data, bundle },
    transferList,
    resourceLimits,
  });
}
