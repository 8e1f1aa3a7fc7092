import { InputError } from '../../input/input-error';
import {
  findRecord,
  keyOf,
  labelFor,
  recordsOf,
  type ItemRef,
  type NetworkKind,
  type RecordTypes,
  nounOf,
} from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { listInWords } from '../../text/format';

/** The items that an input changes or a measure reads: everything, or some. */
export class Selection {
  private readonly keys: ReadonlySet<string> | undefined;

  constructor(readonly items?: readonly ItemRef[]) {
    this.keys = items && new Set(items.map(keyOf));
  }

  get isEverything(): boolean {
    return this.items === undefined;
  }

  has(kind: NetworkKind, id: string): boolean {
    return this.keys?.has(keyOf({ kind, id })) ?? true;
  }

  among<Item extends { id: string }>(kind: NetworkKind, list: Item[]): Item[] {
    return this.keys ? list.filter(({ id }) => this.has(kind, id)) : list;
  }

  records<Kind extends NetworkKind>(plan: Plan, kind: Kind): RecordTypes[Kind][] {
    return this.among(kind, recordsOf(plan, kind));
  }

  ids(plan: Plan, kind: NetworkKind): string[] {
    return this.records(plan, kind).map(({ id }) => id);
  }

  /** " of North and South", or nothing for everything. */
  describe(plan: Plan): string {
    return this.items
      ? ` of ${listInWords(
          this.items.map(({ kind, id }) => labelFor(plan, kind, id)),
          2,
        )}`
      : '';
  }
}

/** The selection that a study names, which must still be in the plan and be of the `kinds` that it can use. */
export function selectionIn(plan: Plan, items: readonly ItemRef[] | undefined, kinds: readonly string[]): Selection {
  if (items?.length === 0) throw new InputError('', 'its selection is empty');
  for (const { kind, id } of items ?? []) {
    if (!findRecord(plan, kind, id)) throw new InputError('', `the plan has no ${nounOf(kind)} ${JSON.stringify(id)}`);
    if (!kinds.includes(kind))
      throw new InputError('', `it does not apply to the ${nounOf(kind)} ${JSON.stringify(id)}`);
  }
  return new Selection(items);
}
