import { InputError } from '../input/input-error';
import { indexIds, isRecord, placeOf, positionsById } from '../input/validate';
import { plural } from '../text/format';
import { checkNesting } from './item-fields';
import { ownFieldWarnings, withOwnFieldsAside, type Path, type Renaming } from './own-fields';
import { checkRadios } from '../radio/link-profiles';
import { checkWallCount } from '../radio/stages/walls';
import { kindOf, nounOf, RECORD_KINDS, recordsOf, withRecords, type RecordKind } from './records';
import { foreignKeysOf, targetsOf } from './references';
import { PLAN_FORMAT, PLAN_VERSION, type Plan } from './schema';
import { validatePlan } from './validate-plan';

const MAX_WARNINGS = 100;

/** Validation drops fields it does not know. They may be a user's own notes, so put them back and say where. */
function keepUnknownFields(given: unknown, parsed: unknown): Path[] {
  const [path, found]: [Path, Path[]] = [[], []];
  const descend = (step: string | number, value: unknown, copy: unknown): void => {
    if (typeof value !== 'object' || value === copy) return;
    path.push(step);
    visit(value, copy);
    path.pop();
  };
  function visit(value: unknown, copy: unknown): void {
    if (Array.isArray(value) && Array.isArray(copy)) {
      for (let index = 0; index < value.length; index++) descend(index, value[index], copy[index]);
    } else if (isRecord(value) && isRecord(copy)) {
      for (const key of Object.keys(value)) {
        if (Object.hasOwn(copy, key)) descend(key, value[key], copy[key]);
        else if (value[key] !== undefined && key !== '__proto__') {
          checkNesting([...path, key].join('.'), value[key]);
          copy[key] = value[key];
          found.push([...path, key]);
        }
      }
    }
  }
  visit(given, parsed);
  return found;
}

/** Checks what one record cannot show alone: unique ids, known targets, and radio settings that fit together. */
export function checkPlan(plan: Plan): void {
  const idsOf = (kind: RecordKind): ReadonlyMap<string, number> => {
    const records = recordsOf(plan, kind);
    // The engine needs the index of the nodes too, so that one is kept.
    const kept = kind === 'node' ? positionsById(records) : null;
    return kept?.size === records.length ? kept : indexIds(kindOf(kind).list, records);
  };
  const ids = new Map(RECORD_KINDS.map((kind) => [kind, idsOf(kind)]));
  const refuse = (path: Path, reason: string): never => {
    throw new InputError(placeOf(plan, path), reason);
  };
  const requireKnown = (kind: RecordKind, id: string, path: Path): void => {
    if (!ids.get(kind)?.has(id)) refuse(path, `unknown ${nounOf(kind)} ${JSON.stringify(id)}`);
  };
  for (const kind of RECORD_KINDS) {
    const [{ list, check }, keys] = [kindOf(kind), foreignKeysOf(kind)];
    recordsOf(plan, kind).forEach((record, index) => {
      for (const key of keys) {
        const value: unknown = Reflect.get(record, key.field);
        if (value === undefined || (typeof value === 'string' && ids.get(key.kind)?.has(value))) continue;
        const seen = Array.isArray(value) ? new Set<string>() : null;
        targetsOf(record, key).forEach((id, member) => {
          const path = [list, index, key.field, ...(seen ? [member] : [])];
          requireKnown(key.kind, id, path);
          if (seen?.has(id)) refuse(path, `${nounOf(key.kind)} ${JSON.stringify(id)} is listed twice`);
          seen?.add(id);
        });
      }
      try {
        check?.(record, plan);
      } catch (error) {
        if (error instanceof InputError) refuse([list, index, error.place], error.reason);
        throw error;
      }
    });
  }
  if (plan.underlay) requireKnown('image', plan.underlay.image, ['underlay', 'image']);
  if (plan.hearing.model === 'explicit')
    plan.hearing.hears.forEach((pair, index) =>
      pair.forEach((id) => requireKnown('node', id, ['hearing', 'hears', index])),
    );
  checkWallCount(plan);
  checkRadios(plan);
}

/** Turns parsed JSON into a valid plan, or throws an `InputError` with the place and the cause. */
export function parsePlan(value: unknown, warn?: (warning: string) => void): Plan {
  if (!isRecord(value) || value.format !== PLAN_FORMAT)
    throw new InputError('', `not a Cellwright plan: it needs "format": "${PLAN_FORMAT}"`);
  if (typeof value.version === 'number' && value.version > PLAN_VERSION)
    throw new InputError('version', `this plan has format ${value.version}, which needs a newer Cellwright`);
  const renamed: Renaming[] = [];
  const fields = withOwnFieldsAside(value, renamed);
  const plan = validatePlan(fields);
  const unknown = keepUnknownFields(fields, plan);
  checkPlan(plan);
  const firstOfEach = new Map(
    unknown.reverse().map((path) => [path.filter((step) => typeof step === 'string').join(), path]),
  );
  for (const { path, name } of renamed)
    firstOfEach.delete([...path.slice(0, -1), name].filter((step) => typeof step === 'string').join());
  for (const warning of ownFieldWarnings(plan, renamed)) warn?.(warning);
  const paths = [...firstOfEach.values()];
  for (const path of paths.slice(0, MAX_WARNINGS)) warn?.(`${placeOf(plan, path)}: unknown field, kept but not used`);
  if (paths.length > MAX_WARNINGS) warn?.(`${plural(paths.length - MAX_WARNINGS, 'more unknown field')}, likewise`);
  // This leaves out the empty lists that a plan need not have.
  return RECORD_KINDS.reduce((tidy, kind) => withRecords(tidy, kind, recordsOf(plan, kind)), plan);
}

export function emptyPlan(): Plan {
  return parsePlan({ format: PLAN_FORMAT, version: PLAN_VERSION, hearing: { model: 'range', rangeM: 120 }, nodes: [] });
}
