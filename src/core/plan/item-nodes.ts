import { findRecord, getRecord, type ItemRef } from './records';
import type { Plan, PlanNode } from './schema';

function nodeIdsOf(plan: Plan, { kind, id }: ItemRef): string[] {
  if (!findRecord(plan, kind, id)) return [];
  switch (kind) {
    case 'node':
      return [id];
    case 'link':
    case 'demand':
      return [getRecord(plan, kind, id).from, getRecord(plan, kind, id).to];
    case 'cell':
      return [getRecord(plan, kind, id).node];
    case 'group':
      return getRecord(plan, kind, id).nodes;
    case 'backhaul':
      return plan.cells.filter(({ backhaul }) => backhaul === id).map(({ node }) => node);
    default:
      return [];
  }
}

/** The nodes that these items stand on, each once. */
export function nodesOf(plan: Plan, items: readonly ItemRef[]): PlanNode[] {
  return [...new Set(items.flatMap((item) => nodeIdsOf(plan, item)))].map((id) => getRecord(plan, 'node', id));
}
