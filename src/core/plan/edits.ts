import { unproject, type Point } from './geography';
import { byId, RECORD_KINDS, recordsOf, withRecords, type ItemRef, type RecordKind, type RecordTypes } from './records';
import type { Plan, PlanNode, PlanSettings } from './schema';

/** Overlays `patch`; a field set to undefined is removed, so that it falls back to its default. */
function patched<Item extends object>(item: Item, patch: Partial<Item>): Item {
  return Object.fromEntries(Object.entries({ ...item, ...patch }).filter(([, value]) => value !== undefined)) as Item;
}

/** The next free id of the form N1, L1, C1 or G1. */
export function freshId(plan: Plan, kind: RecordKind): string {
  const taken = byId(recordsOf(plan, kind));
  const prefix = kind[0].toUpperCase();
  let number = taken.size + 1;
  while (taken.has(`${prefix}${number}`)) number++;
  return `${prefix}${number}`;
}

export function addRecord<Kind extends RecordKind>(plan: Plan, kind: Kind, record: RecordTypes[Kind]): Plan {
  return withRecords(plan, kind, [...recordsOf(plan, kind), record]);
}

export function updateRecord<Kind extends RecordKind>(
  plan: Plan,
  kind: Kind,
  id: string,
  patch: Partial<RecordTypes[Kind]>,
): Plan {
  const records = recordsOf(plan, kind).map((record) => (record.id === id ? patched(record, patch) : record));
  return withRecords(plan, kind, records);
}

export function updateSettings(plan: Plan, patch: Partial<PlanSettings>): Plan {
  return patched<Plan>(plan, patch);
}

/** A node at `point`, with the latitude and longitude that go with it when the plan is on the map. */
export function placeNode(plan: Plan, node: Omit<PlanNode, 'x' | 'y'>, { x, y }: Point): PlanNode {
  return { ...node, x, y, ...(plan.origin && unproject(plan.origin, { x, y })) };
}

export function moveNodeTo(plan: Plan, id: string, point: Point): Plan {
  return updateRecord(plan, 'node', id, placeNode(plan, { id }, point));
}

export function moveNodesBy(plan: Plan, ids: readonly string[], shift: Point): Plan {
  if (!shift.x && !shift.y) return plan;
  const moving = new Set(ids);
  // To the micrometre, or adding 0.1 and 0.2 would leave sixteen digits in the plan.
  const add = (a: number, b: number): number => Math.round((a + b) * 1e6) / 1e6;
  const moved = (node: PlanNode): PlanNode =>
    placeNode(plan, node, { x: add(node.x, shift.x), y: add(node.y, shift.y) });
  return { ...plan, nodes: plan.nodes.map((node) => (moving.has(node.id) ? moved(node) : node)) };
}

/** Removes the items and whatever cannot exist without them. */
export function removeItems(plan: Plan, items: readonly ItemRef[]): Plan {
  const idsOf = (kind: RecordKind): Set<string> =>
    new Set(items.filter((item) => item.kind === kind).map(({ id }) => id));
  const [nodes, links, cells, groups, calculations] = RECORD_KINDS.map(idsOf);
  const remain = (...ids: string[]): boolean => !ids.some((id) => nodes.has(id));
  const { hearing } = plan;
  return {
    ...plan,
    hearing:
      hearing.model === 'explicit' ? { ...hearing, hears: hearing.hears.filter((pair) => remain(...pair)) } : hearing,
    nodes: plan.nodes.filter(({ id }) => remain(id)),
    links: plan.links.filter(({ id, from, to }) => !links.has(id) && remain(from, to)),
    cells: plan.cells.filter(({ id, node }) => !cells.has(id) && remain(node)),
    calculations: plan.calculations.filter(({ id }) => !calculations.has(id)),
    groups: plan.groups
      .map((group) => ({ ...group, nodes: group.nodes.filter((id) => remain(id)) }))
      .filter((group) => !groups.has(group.id) && group.nodes.length > 0),
  };
}

/** Sets whether `listener` hears `speaker` in a plan with explicit hearing. */
export function setHears(plan: Plan, listener: string, speaker: string, hears: boolean): Plan {
  if (plan.hearing.model !== 'explicit') return plan;
  const others = plan.hearing.hears.filter((pair) => pair[0] !== listener || pair[1] !== speaker);
  return { ...plan, hearing: { ...plan.hearing, hears: hears ? [...others, [listener, speaker]] : others } };
}
