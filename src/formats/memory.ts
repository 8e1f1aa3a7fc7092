/** What large work needs of the heap. The sizes were measured. */
import { sum } from '../core/numeric/distribution';
import { RECORD_KINDS, recordsOf } from '../core/plan/records';
import type { Plan } from '../core/plan/schema';
import type { ExportFormat } from './options';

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
