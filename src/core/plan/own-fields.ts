/**
 * A plan may hold a field of the user's own whose name became ours after the plan was written. It is kept under
 * another name, so that the plan still opens whole.
 */
import { isRecord } from '../input/validate';
import { capitalize } from '../text/format';
import { studySchema } from './study-schema';

type Fields = Record<string, unknown>;

/** `studies` becomes `ownStudies`, or `ownStudies2` if that is taken too. */
export function setAside(fields: Fields, key: string): Fields {
  const { [key]: value, ...others } = fields;
  const stem = `own${capitalize(key)}`;
  let name = stem;
  for (let copy = 2; Object.hasOwn(others, name); copy++) name = `${stem}${copy}`;
  return value === undefined ? fields : { ...others, [name]: value };
}

function looksLikeStudies(list: unknown): boolean {
  const isStudy = (item: unknown): boolean =>
    isRecord(item) && ('vary' in item || 'measures' in item || studySchema.shape.type.safeParse(item.type).success);
  return Array.isArray(list) && (list.length === 0 || list.some(isStudy));
}

function hasOwnLock(link: unknown): link is Fields {
  return isRecord(link) && link.channelLocked !== undefined && typeof link.channelLocked !== 'boolean';
}

export function withOwnFieldsAside(plan: Fields): Fields {
  const fields = looksLikeStudies(plan.studies) ? plan : setAside(plan, 'studies');
  const { links } = fields;
  if (!Array.isArray(links) || !links.some(hasOwnLock)) return fields;
  return {
    ...fields,
    links: links.map((link: unknown) => (hasOwnLock(link) ? setAside(link, 'channelLocked') : link)),
  };
}
