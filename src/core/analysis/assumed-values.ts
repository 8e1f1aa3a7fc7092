import { describeField } from '../input/fields';
import { kindOf, recordsOf } from '../plan/records';
import type { Plan } from '../plan/schema';
import { AREA_DEFAULTS } from '../plan/traffic-schemas';
import { formatPercent, formatQuantity, listInWords, plural } from '../text/format';
import type { CellResult } from './results';

const PLAIN_NAMES = new Map([
  ['x', 'position'],
  ['y', 'position'],
  ['hearing', 'propagation model'],
]);

/** What turns the people of imported areas into traffic. Every cell's load rests on it, so its values are named. */
function ofAreas({ areas }: Plan): string[] {
  const phrases = areas.flatMap((area) => {
    const { assumed = [], subscriberShare, callsPerHour, holdingTimeS } = { ...AREA_DEFAULTS, ...area };
    const isUsed = (key: string): boolean =>
      assumed.includes(key) && (area.busyHourErlangs ?? area.erlangsPerKm2) === undefined;
    return [
      isUsed('subscriberShare') && `${formatPercent(subscriberShare)} of the people as subscribers`,
      isUsed('callsPerHour') && `${formatQuantity((callsPerHour * holdingTimeS) / 3.6, 'mErl')} a subscriber`,
    ];
  });
  return phrases.filter((phrase) => phrase !== false);
}

/** One sentence on the inputs that an import made up and nothing has replaced, if there are any. */
export function assumedValuesNote(plan: Plan, cells: readonly Pick<CellResult, 'id' | 'areaErlangs'>[] = []): string[] {
  const hasAreaTraffic = new Set(cells.flatMap(({ id, areaErlangs }) => (areaErlangs ? id : [])));
  const ofPlan = (plan.assumed ?? []).map(
    (key) => `the plan's ${PLAIN_NAMES.get(key) ?? key.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`)}`,
  );
  const ofItems = (['node', 'link', 'trunk', 'cell'] as const).flatMap((kind) => {
    const counts = new Map<string, number>();
    for (const { id, assumed = [] } of recordsOf(plan, kind))
      for (const key of assumed)
        if (key !== 'offeredErlangs' || !hasAreaTraffic.has(id)) counts.set(key, (counts.get(key) ?? 0) + 1);
    const schemas = new Map(Object.entries(kindOf(kind).schema.shape));
    return [...counts].map(([key, count]) => {
      const schema = schemas.get(key);
      if (key === 'gateway') return `the choice of ${plural(count, 'gateway')}`;
      return `the ${PLAIN_NAMES.get(key) ?? (schema ? describeField(key, schema).label.toLowerCase() : key)} of ${plural(count, kind)}`;
    });
  });
  const all = [...new Set([...ofPlan, ...ofItems, ...ofAreas(plan)])];
  return all.length ? [`Assumed on import, not taken from the source: ${listInWords(all, 12)}.`] : [];
}
