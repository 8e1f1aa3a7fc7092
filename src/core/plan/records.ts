import type { PlanImage, PlanPreset } from './accessory-schemas';
import type { Plan, PlanCalculation, PlanCell, PlanGroup, PlanLink, PlanNode, PlanSettings } from './schema';
import type { PlanStudy } from './study-schema';
import type { PlanArea, PlanBackhaul, PlanDemand } from './traffic-schemas';

export interface RecordTypes {
  node: PlanNode;
  link: PlanLink;
  cell: PlanCell;
  group: PlanGroup;
  area: PlanArea;
  backhaul: PlanBackhaul;
  demand: PlanDemand;
  calculation: PlanCalculation;
  study: PlanStudy;
  preset: PlanPreset;
  image: PlanImage;
}
export type RecordKind = keyof RecordTypes;
export type PlanRecord = RecordTypes[RecordKind];

/** Ids are unique within a kind only, so it takes both to name an item. */
export interface ItemRef {
  kind: RecordKind;
  id: string;
}

export function keyOf({ kind, id }: ItemRef): string {
  return `${kind}:${id}`;
}

/** The parts of the network itself: what can be selected and switched off. */
export const NETWORK_KINDS = ['node', 'link', 'cell', 'group', 'area', 'backhaul', 'demand'] as const;
export type NetworkKind = (typeof NETWORK_KINDS)[number];
export const RECORD_KINDS = [
  ...NETWORK_KINDS,
  'calculation',
  'study',
  'preset',
  'image',
] as const satisfies RecordKind[];

/** The field of a plan that lists the records of a kind. */
export function listKeyOf(kind: RecordKind): `${Exclude<RecordKind, 'study'>}s` | 'studies' {
  return kind === 'study' ? 'studies' : `${kind}s`;
}

export function recordsOf<Kind extends RecordKind>(plan: Plan, kind: Kind): RecordTypes[Kind][] {
  return plan[listKeyOf(kind)] as RecordTypes[Kind][];
}

export function withRecords<Kind extends RecordKind>(plan: Plan, kind: Kind, records: RecordTypes[Kind][]): Plan {
  return { ...plan, [listKeyOf(kind)]: records };
}

export function settingsOf(plan: Plan): PlanSettings {
  return Object.fromEntries(
    Object.entries(plan).filter(([key]) => !RECORD_KINDS.some((kind) => key === listKeyOf(kind))),
  ) as PlanSettings;
}

/** A plan with these settings and the records of `source`, or none. */
export function withSettings(settings: PlanSettings, source?: Plan): Plan {
  const lists = RECORD_KINDS.map((kind) => [listKeyOf(kind), source ? recordsOf(source, kind) : []]);
  return { ...settings, ...Object.fromEntries(lists) } as Plan;
}

const indexes = new WeakMap<object, Map<string, unknown>>();

/** Looks records up by id. Lists are never changed in place, so each is indexed once. */
export function byId<Item extends { id: string }>(records: readonly Item[]): ReadonlyMap<string, Item> {
  let index = indexes.get(records);
  if (!index) indexes.set(records, (index = new Map(records.map((record) => [record.id, record]))));
  return index as Map<string, Item>;
}

export function findRecord<Kind extends RecordKind>(plan: Plan, kind: Kind, id: string): RecordTypes[Kind] | undefined {
  return byId(recordsOf(plan, kind)).get(id);
}

/** For ids that a valid plan is known to hold, such as the ends of its links. */
export function getRecord<Kind extends RecordKind>(plan: Plan, kind: Kind, id: string): RecordTypes[Kind] {
  const record = findRecord(plan, kind, id);
  if (!record) throw new Error(`The plan has no ${kind} ${id}`);
  return record;
}

/** What a person calls the item: its name, or else its id. */
export function labelOf(record: { id: string; name?: string }): string {
  return record.name || record.id;
}

export function labelFor(plan: Plan, kind: RecordKind, id: string): string {
  return labelOf(findRecord(plan, kind, id) ?? { id });
}
