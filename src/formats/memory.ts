/** A process that outgrows its heap ends without a word, so large work is sized up first. The sizes were measured. */
import { getHeapStatistics } from 'node:v8';
import { InputError } from '../core/input/input-error';
import { sum } from '../core/numeric/distribution';
import { RECORD_KINDS, recordsOf } from '../core/plan/records';
import type { Plan } from '../core/plan/schema';
import { formatNumber } from '../core/text/format';
import type { ExportFormat } from './options';

const MEGABYTE = 2 ** 20;
/** The part of the heap that is for new objects and for the program itself. */
const RESERVED_BYTES = 64 * MEGABYTE;

/** Refuses `task`, such as "reading it", if it needs more than this process may have. */
export function checkMemory(task: string, bytes: number): void {
  const room = Math.max(MEGABYTE, getHeapStatistics().heap_size_limit - RESERVED_BYTES);
  if (bytes <= room) return;
  const [needed, most] = [bytes, room].map((amount) => formatNumber(amount / MEGABYTE));
  throw new InputError(
    '',
    `${task} needs about ${needed} MB of memory, over this process's limit of ${most} MB; split it, or raise Node's --max-old-space-size`,
  );
}

/** What a plan and its evaluation hold at their peak, apart from the pairs of links, which have limits of their own. */
export function bytesToEvaluate(plan: Plan): number {
  const { nodes, links, cells, groups, calculations, hearing } = plan;
  const isRouted = plan.demands.length > 0 || (plan.gatewayTraffic !== 'none' && nodes.some(({ gateway }) => gateway));
  return (
    (isRouted ? 700 : 250) * nodes.length +
    (isRouted ? 2500 : 1450) * links.length +
    1300 * cells.length +
    1500 * groups.length +
    700 * calculations.length +
    130 * (hearing.model === 'explicit' ? hearing.hears.length : 0)
  );
}

const BYTES_PER_EXPORTED_ROW: Partial<Record<ExportFormat, number>> = { plan: 500, xlsx: 6000 };

export function bytesToExport(plan: Plan, format: ExportFormat): number {
  const pairs = plan.hearing.model === 'explicit' ? plan.hearing.hears.length : 0;
  // A listed pair is a short row.
  const rows = sum(RECORD_KINDS.map((kind) => recordsOf(plan, kind).length)) + pairs / 3;
  const written = rows * (BYTES_PER_EXPORTED_ROW[format] ?? 1500);
  return format === 'plan' ? written : Math.max(written, bytesToEvaluate(plan));
}
