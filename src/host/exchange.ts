/** Imports and exports as plain data in and out, so that a thread can do them. The readers and writers load on use. */
import { basename } from 'node:path';
import type { Plan } from '../core/plan/schema';
import type { ImportOptions } from '../formats/options';
import type { ExportedFile, ImportSource } from './api';
import type { ExportRequest } from './export-plan';
import { readBytes, writeBytes } from './files';

/** Its paths have been permitted. */
export type ExchangeJob =
  | { type: 'import'; sources: ImportSource[]; options: ImportOptions; onto?: Plan }
  | ({ type: 'export'; path?: string } & ExportRequest);

/** The answer is JSON text, which crosses threads and processes many times faster than the objects in it would. */
export async function runExchange(job: ExchangeJob): Promise<string> {
  if (job.type === 'import') {
    const { tryImport } = await import('../formats/import');
    const sources = job.sources.map((source) =>
      'path' in source
        ? { name: basename(source.path), bytes: readBytes(source.path) }
        : { name: source.name, bytes: Buffer.from(source.base64, 'base64') },
    );
    return JSON.stringify(await tryImport({ ...job, sources }));
  }
  const { exportPlan } = await import('./export-plan');
  const { bytes, warnings } = await exportPlan(job);
  if (job.path !== undefined) writeBytes(job.path, bytes);
  const exported: ExportedFile = {
    warnings,
    base64: job.path === undefined ? Buffer.from(bytes).toString('base64') : undefined,
  };
  return JSON.stringify(exported);
}
