import { isRecord } from '../core/input/validate';
import { setAside } from '../core/plan/own-fields';
import { parsePlan } from '../core/plan/parse';
import { listKeyOf, RECORD_KINDS } from '../core/plan/records';
import type { Plan } from '../core/plan/schema';
import { damaged } from './file-errors';
import { HEARS_KIND, joinHearing } from './hearing-runs';

export interface Row {
  kind: string;
  id: string;
  position: number;
  body: string;
}

export const SETTINGS_KIND = 'settings';

function bodyOf({ kind, id, body }: Row): Record<string, unknown> {
  try {
    const record: unknown = JSON.parse(body);
    if (isRecord(record) && (kind === SETTINGS_KIND || record.id === id)) return record;
  } catch {
    // Reported below, like any other unreadable row.
  }
  throw damaged(`the row of ${kind} ${JSON.stringify(id)} cannot be read`);
}

/** Rows come in order of position, and are checked as strictly as an imported plan. */
export function planFromRows(rows: Row[]): Plan {
  const lists = new Map<string, Record<string, unknown>[]>(
    [SETTINGS_KIND, HEARS_KIND, ...RECORD_KINDS].map((kind) => [kind, []]),
  );
  for (const row of rows) {
    const list = lists.get(row.kind);
    if (!list) throw damaged(`it has a row of the unknown kind ${JSON.stringify(row.kind)}`);
    list.push(bodyOf(row));
  }
  const [settings] = lists.get(SETTINGS_KIND) ?? [];
  if (!settings) throw damaged('it has no settings');
  const records = Object.fromEntries(RECORD_KINDS.map((kind) => [listKeyOf(kind), lists.get(kind)]));
  const hearing = joinHearing(settings.hearing, lists.get(HEARS_KIND) ?? []);
  return parsePlan({ ...setAside(settings, 'studies'), hearing, ...records });
}
