import { removeItems } from './edits';
import { isEqual } from './equal';
import { boxAround } from './extent';
import type { Point } from './geography';
import { displacement, pointsOf } from './geometry';
import { emptyPlan } from './parse';
import {
  findRecord,
  getRecord,
  isNetworkKind,
  keyOf,
  kindOf,
  RECORD_KINDS,
  recordsOf,
  withRecords,
  withSettings,
  settingsOf,
} from './records';
import type { ItemRef, PlanRecord, RecordKind } from './records';
import { anchorsOf, FOREIGN_KEYS, foreignKeysOf, retargeted, targetsOf, withAnchors } from './references';
import type { Plan } from './schema';

/**
 * The items as a plan of their own, with the nodes they stand on, all that stands wholly on those nodes that were
 * chosen themselves, and what any of these use. This is what the clipboard holds.
 */
export function extractFragment(plan: Plan, items: readonly ItemRef[]): Plan {
  const standsWithin = (item: ItemRef, keys: { has(key: string): boolean }): boolean =>
    anchorsOf(plan, item).every((anchor) => keys.has(keyOf(anchor)));
  const chosen = new Set(items.map(keyOf));
  const carried = FOREIGN_KEYS.flatMap((key) => {
    const ids = new Set(items.flatMap(({ kind, id }) => (kind === key.kind ? id : [])));
    if (!key.anchor || !ids.size || kindOf(key.owner).shared) return [];
    return recordsOf(plan, key.owner)
      .filter((record) => targetsOf(record, key).some((id) => ids.has(id)))
      .map(({ id }) => ({ kind: key.owner, id }))
      .filter((item) => standsWithin(item, chosen));
  });
  const taken = withAnchors(plan, [...items, ...carried]).filter(({ kind }) => !kindOf(kind).shared);
  const kept = new Map(taken.map((item) => [keyOf(item), item]));
  // The loop also visits what it adds.
  for (const { kind, id } of kept.values())
    for (const key of foreignKeysOf(kind))
      for (const used of targetsOf(getRecord(plan, kind, id), key).map((target) => ({ kind: key.kind, id: target })))
        if (kindOf(used.kind).shared || standsWithin(used, kept)) kept.set(keyOf(used), used);
  const { hearing, radio, defaultChannel } = plan;
  const part = RECORD_KINDS.reduce(
    (rest, kind) => {
      const ids = new Set([...kept.values()].flatMap((item) => (item.kind === kind ? item.id : [])));
      return withRecords(rest, kind, ids.size ? recordsOf(plan, kind).filter(({ id }) => ids.has(id)) : []);
    },
    withSettings({ ...settingsOf(emptyPlan()), hearing, radio, defaultChannel }),
  );
  // What the part refers to and lacks goes as if it had been deleted.
  const lacking = FOREIGN_KEYS.flatMap((key) =>
    recordsOf(part, key.owner).flatMap((record) => targetsOf(record, key).map((id) => ({ kind: key.kind, id }))),
  );
  return removeItems(
    part,
    lacking.filter((item) => !kept.has(keyOf(item))),
  );
}

export function centreOf(plan: Plan): Point {
  const { west, east, south, north } = boxAround(pointsOf(plan), 0);
  return { x: (west + east) / 2, y: (south + north) / 2 };
}

/** Keeps each id that is free in `plan`, and counts the others on: L1 becomes L2, and north becomes north-2. */
function freeIds(plan: Plan, kind: RecordKind, records: PlanRecord[]): Map<string, string> {
  const taken = new Set(recordsOf(plan, kind).map(({ id }) => id));
  const nextNumber = new Map<string, number>();
  const names = new Map<string, string>();
  for (const { id } of records) {
    const stem = /\d$/.test(id) ? id.replace(/\d+$/, '') : `${id}-`;
    let [name, number] = [id, nextNumber.get(stem) ?? 2];
    while (taken.has(name)) name = `${stem}${number++}`;
    nextNumber.set(stem, number);
    taken.add(name);
    names.set(id, name);
  }
  return names;
}

/**
 * The records that `plan` gains. A copy beside its original shares that one's backhaul, and any other brings its own,
 * even where the id is taken. What is no part of the network comes only if it is used, and the plan lacks it.
 */
function newcomers(plan: Plan, fragment: Plan, kind: RecordKind): PlanRecord[] {
  const isNetwork = isNetworkKind(kind);
  if (isNetwork && !kindOf(kind).shared) return recordsOf(fragment, kind);
  const [used, shared] = [new Set<string>(), new Set<string>()];
  for (const key of FOREIGN_KEYS.filter((each) => each.kind === kind))
    for (const user of recordsOf(fragment, key.owner))
      for (const id of targetsOf(user, key))
        (targetsOf(findRecord(plan, key.owner, user.id) ?? {}, key).includes(id) ? shared : used).add(id);
  return recordsOf(fragment, kind).filter(
    (record) =>
      !shared.has(record.id) &&
      (isNetwork || (used.has(record.id) && !isEqual(record, findRecord(plan, kind, record.id)))),
  );
}

/** Adds a fragment, moved by `shift`, under ids that are free. Returns the new plan and the new items. */
export function insertFragment(plan: Plan, fragment: Plan, shift: Point): { plan: Plan; items: ItemRef[] } {
  const ids = new Map(RECORD_KINDS.map((kind) => [kind, freeIds(plan, kind, newcomers(plan, fragment, kind))]));
  const renamer = (kind: RecordKind) => (id: string) => ids.get(kind)?.get(id) ?? id;
  const move = ({ x, y }: Point): Point => ({
    x: Math.round((x + shift.x) * 1e3) / 1e3,
    y: Math.round((y + shift.y) * 1e3) / 1e3,
  });
  const items: ItemRef[] = [];
  let result = plan;
  for (const kind of RECORD_KINDS) {
    const { shared, pasted } = kindOf(kind);
    const isSelected = !shared && isNetworkKind(kind);
    const names = new Set(recordsOf(plan, kind).map(({ name }) => name));
    const copies = newcomers(plan, fragment, kind).map((record) => {
      const adapted = pasted?.(record, fragment, plan) ?? record;
      const id = renamer(kind)(record.id);
      if (isSelected) items.push({ kind, id });
      return {
        ...foreignKeysOf(kind).reduce((copy, key) => retargeted(copy, key, renamer(key.kind)), adapted),
        ...displacement(plan, kind, record, move),
        id,
        ...(isSelected && record.name && names.has(record.name) && { name: `${record.name} (copy)`.slice(0, 500) }),
      } as PlanRecord;
    });
    if (copies.length) result = withRecords(result, kind, [...recordsOf(plan, kind), ...copies]);
  }
  const node = renamer('node');
  if (plan.hearing.model === 'explicit') {
    const pairs =
      fragment.hearing.model === 'explicit'
        ? fragment.hearing.hears
        : fragment.links.flatMap(({ from, to }) => [
            [from, to],
            [to, from],
          ]);
    result = {
      ...result,
      hearing: {
        ...plan.hearing,
        hears: [...plan.hearing.hears, ...pairs.map(([a, b]): [string, string] => [node(a), node(b)])],
      },
    };
  }
  return { plan: result, items };
}
