import { keyOf, labelFor, nounOf, recordsOf, type ItemRef } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { listFlows } from '../demands/list-demands';
import type { LoadVerdict } from '../verdict/types';
import type { CaseLoads } from './run';
import { withNoun } from '../../text/format';

/** The items that state a load in Mbit/s. Unlike cells, they have no measure with a target of its own. */
export function dataLoadsOf(plan: Plan): ItemRef[] {
  return [
    ...recordsOf(plan, 'userArea').map(({ id }): ItemRef => ({ kind: 'userArea', id })),
    ...plan.links.flatMap(({ id, offeredMbps }): ItemRef[] => (offeredMbps ? [{ kind: 'link', id }] : [])),
    ...plan.groups.flatMap(({ id, offeredMbps }): ItemRef[] => (offeredMbps ? [{ kind: 'group', id }] : [])),
    ...listFlows(plan).flatMap(({ source, id, wantedMbps }) => (wantedMbps ? { kind: source, id } : [])),
  ];
}

/** The loads of the intact plan that went with a failed node. Its own gateway traffic is no loss to the others. */
export function lostLoads(intact: Plan, judged: readonly LoadVerdict[], failedNode: string): ItemRef[] {
  const present = new Set([...judged, { kind: 'node', id: failedNode } as const].map(keyOf));
  const cells = intact.cells.flatMap(({ id, offeredErlangs }): ItemRef[] =>
    offeredErlangs ? [{ kind: 'cell', id }] : [],
  );
  return [...dataLoadsOf(intact), ...cells].filter((item) => !present.has(keyOf(item)));
}

/** The verdict of one case, in brief; undefined if it states no load. */
export function caseLoads(plan: Plan, judged: readonly LoadVerdict[], lost: readonly ItemRef[]): CaseLoads | undefined {
  if (!judged.length && !lost.length) return undefined;
  const [unmet, uncertain] = ['unmet', 'uncertain'].map((wanted) => judged.filter(({ status }) => status === wanted));
  const worst = lost.at(0) ?? unmet.sort((a, b) => a.delivered / a.offered - b.delivered / b.offered).at(0);
  return {
    stated: judged.length + lost.length,
    unmet: unmet.length + lost.length,
    uncertain: uncertain.length,
    ...(worst && { worst: withNoun(nounOf(worst.kind), labelFor(plan, worst.kind, worst.id)) }),
    ...(uncertain.length > 0 && { doubt: uncertain[0].doubt }),
  };
}
