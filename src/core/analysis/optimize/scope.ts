import { InputError } from '../../input/input-error';
import { activePlan } from '../../plan/active';
import { idsOfKind } from '../../plan/edits';
import { findRecord, labelFor, recordsOf, type ItemRef } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { listInWords } from '../../text/format';

/** The cells or links that a selection stands for: those in it, and those on its nodes or behind its backhauls. */
export function idsInSelection(plan: Plan, kind: 'cell' | 'link', selection: readonly ItemRef[]): string[] {
  const [own, nodes, backhauls] = ([kind, 'node', 'backhaul'] as const).map(
    (each) => new Set<string | undefined>(idsOfKind(selection, each)),
  );
  const { cells, links } = activePlan(plan);
  const chosen =
    kind === 'cell'
      ? cells.filter(({ id, node, backhaul }) => own.has(id) || nodes.has(node) || backhauls.has(backhaul))
      : links.filter(({ id, from, to }) => own.has(id) || nodes.has(from) || nodes.has(to));
  return chosen.map(({ id }) => id);
}

/** The ids to work on, in the plan's order: at least one, and all switched on. */
export function scopeOf(plan: Plan, kind: 'cell' | 'link', only?: readonly string[]): Set<string> {
  const unknown = only?.find((id) => !findRecord(plan, kind, id));
  if (unknown !== undefined) throw new InputError('', `the plan has no ${kind} with the id ${JSON.stringify(unknown)}`);
  const wanted = only && new Set(only);
  const ids = recordsOf(activePlan(plan), kind)
    .map(({ id }) => id)
    .filter((id) => wanted?.has(id) ?? true);
  if (ids.length) return new Set(ids);
  const switchedOn = recordsOf(plan, kind).length ? ' that are switched on' : '';
  throw new InputError('', `the ${only ? 'selection' : 'plan'} has no ${kind}s${switchedOn}`);
}

export function namesOf(plan: Plan, kind: ItemRef['kind'], ids: readonly string[]): string {
  return listInWords(
    ids.map((id) => labelFor(plan, kind, id)),
    4,
  );
}
