/**
 * A plan may hold a field of the user's own whose name became ours after the plan was written. It is kept under
 * another name, so that the plan still opens whole and keeps its numbers. The schema marks such names with `since`.
 */
import * as z from 'zod';
import { infoOf, membersOf, unwrapped, type FieldInfo } from '../input/fields';
import { isRecord, placeOf } from '../input/validate';
import { capitalize } from '../text/format';
import { listKeyOf } from './records';
import { FOREIGN_KEYS } from './references';
import { planSchema } from './schema';

type Fields = Record<string, unknown>;
export type Path = (string | number)[];

/** The field at `path` is now called `name`. */
export interface Renaming {
  path: Path;
  name: string;
}

/** `studies` becomes `ownStudies`, or `ownStudies2` if that is taken too. */
function freeName(fields: Fields, key: string): string {
  const stem = `own${capitalize(key)}`;
  let name = stem;
  for (let copy = 2; Object.hasOwn(fields, name); copy++) name = `${stem}${copy}`;
  return name;
}

export function setAside(fields: Fields, key: string): Fields {
  const { [key]: value, ...others } = fields;
  return value === undefined ? fields : { ...others, [freeName(fields, key)]: value };
}

interface Member extends Pick<FieldInfo, 'since' | 'isOurs'> {
  key: string;
  schema: z.ZodType;
  /** Its place among the fields of its owner. */
  order: number;
}

const knownMembers = new WeakMap<z.ZodType, Map<string, Member>>();

/** The fields of an object, or of a list's entries. */
function membersIn(schema: z.ZodType): Map<string, Member> {
  let members = knownMembers.get(schema);
  if (members) return members;
  const inner = unwrapped(schema);
  const entries = Object.entries(membersOf(inner instanceof z.ZodArray ? (inner.element as z.ZodType) : inner));
  members = new Map(
    entries.map(([key, member], order) => {
      const { since, isOurs } = infoOf(member) ?? {};
      return [key, { key, schema: member, order, since, isOurs }];
    }),
  );
  knownMembers.set(schema, members);
  return members;
}

const NO_MEMBERS: Member[] = [];

/** Those given fields that are marked, or may have a marked field within, in the schema's order. */
function doubtfulIn(members: Map<string, Member>, value: Fields): Member[] {
  let found = NO_MEMBERS;
  for (const key in value) {
    const member = members.get(key);
    if (member && (member.since || typeof value[key] === 'object')) found = [...found, member];
  }
  return found.length > 1 ? found.sort((a, b) => a.order - b.order) : found;
}

const hasContents = (value: unknown): boolean => (Array.isArray(value) ? value.length > 0 : isRecord(value));

interface Rule {
  isOwn(field: Member, value: unknown, path: Path): boolean;
  renamed: Renaming[];
}

/** `value` is known to date from `format` or later, so only newer names are in doubt. Copies only what it changes. */
function sift(schema: z.ZodType, value: Fields, format: number, path: Path, rule: Rule): Fields {
  let result = value;
  for (const field of doubtfulIn(membersIn(schema), value)) {
    const { key, since = format } = field;
    const given = value[key];
    if (given === undefined) continue;
    if (since > format && rule.isOwn(field, given, path)) {
      rule.renamed.push({ path: [...path, key], name: freeName(result, key) });
      result = setAside(result, key);
    } else if (hasContents(given) && membersIn(field.schema).size) {
      const [before, members] = [rule.renamed.length, membersIn(field.schema)];
      const within = (item: unknown, index?: number): unknown => {
        if (!isRecord(item) || !doubtfulIn(members, item).length) return item;
        const place = index === undefined ? [...path, key] : [...path, key, index];
        return sift(field.schema, item, Math.max(format, since), place, rule);
      };
      const sifted = Array.isArray(given) ? given.map((item, index) => within(item, index)) : within(given);
      if (rule.renamed.length > before) result = { ...result, [key]: sifted };
    }
  }
  return result;
}

/** For what a project of `format` stored: there, every name that a later format took is the user's own. */
export function withNewerNamesAside(
  schema: z.ZodType,
  fields: Fields,
  format: number,
  path: Path,
  renamed: Renaming[],
): Fields {
  return sift(schema, fields, format, path, { isOwn: () => true, renamed });
}

/** A record is ours by its telling fields: if it has all that are required, or some and nothing foreign. */
function resemblesObject(members: Record<string, z.ZodType>, value: Fields): boolean {
  const telling = Object.keys(members).filter((key) => !['id', 'name', 'enabled'].includes(key));
  const given = telling.filter((key) => value[key] !== undefined);
  const fitting = given.filter((key) => resembles(members[key], value[key]));
  if (Object.keys(value).every((key) => Object.hasOwn(members, key))) return fitting.length > 0 || !given.length;
  return (
    fitting.length > 0 && telling.every((key) => fitting.includes(key) || members[key].safeParse(undefined).success)
  );
}

/** Whether the value is meant for the schema, faulty or not: a number out of range is, and text that it refuses is not. */
function resembles(schema: z.ZodType, value: unknown): boolean {
  const inner = unwrapped(schema);
  if (inner instanceof z.ZodNumber) return typeof value === 'number';
  if (inner instanceof z.ZodTuple) return Array.isArray(value);
  if (inner instanceof z.ZodRecord) return isRecord(value);
  if (inner instanceof z.ZodObject) return isRecord(value) && resemblesObject(inner.shape, value);
  if (inner instanceof z.ZodUnion) return inner.options.some((option) => resembles(option as z.ZodType, value));
  if (inner instanceof z.ZodArray)
    return Array.isArray(value) && (!value.length || value.some((item) => resembles(inner.element as z.ZodType, item)));
  // "SINR" is a slip, and no choice of the user's own.
  const spellings = inner instanceof z.ZodEnum && typeof value === 'string' ? [value, value.toLowerCase()] : [value];
  return spellings.some((spelling) => inner.safeParse(spelling).success);
}

/** For plan JSON, where the new names are also written by hand: only what is plainly not ours is set aside. */
export function withOwnFieldsAside(plan: Fields, renamed: Renaming[] = []): Fields {
  const isOurs = (field: Member, value: unknown): boolean => field.isOurs?.(value) ?? resembles(field.schema, value);
  const listed = doubtfulIn(membersIn(planSchema), plan).filter((field) => {
    const list = plan[field.key];
    return Array.isArray(list) && list.length > 0 && isOurs(field, list);
  });
  // A reference is not ours while the plan lists nothing that it could refer to, as "3rd" is where there are no floors.
  const idle = FOREIGN_KEYS.filter(({ kind }) => !listed.some(({ key }) => key === listKeyOf(kind)));
  const isOwn = (field: Member, value: unknown, [list]: Path): boolean =>
    !isOurs(field, value) || idle.some((key) => key.field === field.key && listKeyOf(key.owner) === list);
  return sift(planSchema, plan, 1, [], { isOwn, renamed });
}

/** One warning for each name, at the first place where it was met. */
export function ownFieldWarnings(plan: object, renamed: Renaming[]): string[] {
  const firsts = new Map<string, Renaming>();
  for (const each of renamed) {
    const field = each.path.filter((step) => typeof step === 'string').join();
    if (!firsts.has(field)) firsts.set(field, each);
  }
  return [...firsts.values()].map(
    ({ path, name }) =>
      `${placeOf(plan, path)}: your own field, under a name that Cellwright now uses; kept as ${name} but not used`,
  );
}
