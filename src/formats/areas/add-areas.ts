/** The polygons of an inventory become demand areas. */
import { erlangsOf } from '../../core/analysis/cells/areas';
import { sum } from '../../core/numeric/distribution';
import type { Point } from '../../core/plan/geography';
import { kindOf } from '../../core/plan/records';
import { union } from '../../core/plan/ring-ops';
import { areaWithin, joinRings, signedArea, type Ring } from '../../core/plan/rings';
import { cornersOf } from '../../core/plan/shapes';
import { AREA_DEFAULTS, MAX_AREA_CORNERS, type PlanArea } from '../../core/plan/traffic-schemas';
import { formatNumber, plural } from '../../core/text/format';
import { isOnEarth, toMillimetres, type Draft } from '../assemble/draft';
import { IdPool } from '../assemble/ids';
import { Ambiguity } from '../import-log';
import type { AreaRow } from '../inventory';

/** With more areas than this in a file, or more corners in one, the finest division would take seconds at each edit. */
const MAX_FINE = { areas: 50, corners: 1000 };
/** Denser than any city block. */
const MAX_PEOPLE_PER_KM2 = 1e6;
const MAX_USERS = 1e9;

/** Without repeats, such as the last corner of a closed ring. */
function distinctCorners(ring: Point[]): Ring {
  return ring.filter(({ x, y }, at) => x !== ring[(at + 1) % ring.length].x || y !== ring[(at + 1) % ring.length].y);
}

/** Files wind their rings either way, and parts may overlap or touch, so all but a lone ring are cleaned by a union. */
function ringsOfRow({ polygons }: AreaRow, draft: Draft): Ring[] {
  const rings = polygons.flatMap((polygon) =>
    polygon.flatMap((places, index) => {
      const ring = distinctCorners(places.map((place) => toMillimetres(draft.pointOf(place))));
      return ring.length < 3 ? [] : [signedArea(ring) < 0 === index > 0 ? ring : ring.reverse()];
    }),
  );
  return (rings.length > 1 ? union(rings).map((ring) => distinctCorners(ring.map(toMillimetres))) : rings).filter(
    (ring) => ring.length > 2,
  );
}

function demandFields({ demand, where }: AreaRow, km2: number, { settings, log }: Draft): Partial<PlanArea> {
  if (!demand) return {};
  const { role, amount } = demand;
  if (role === 'traffic') return { busyHourErlangs: amount };
  if (role === 'traffic-density') return { erlangsPerKm2: Math.min(MAX_USERS, amount) };
  const users = role === 'density' ? Math.min(MAX_USERS, Number((amount * km2).toPrecision(9))) : amount;
  if (users > MAX_PEOPLE_PER_KM2 * km2) log.flag(where, 'it has over a million people a km²');
  const { holdingTimeS } = AREA_DEFAULTS;
  const calls = {
    callsPerHour: Number(((settings.subscriberTraffic * 3600) / holdingTimeS).toPrecision(12)),
    holdingTimeS,
  };
  const assumed = ['callsPerHour', 'holdingTimeS'];
  if (role === 'subscribers') return { users, ...calls, assumed };
  return { users, subscriberShare: settings.subscriberShare / 100, ...calls, assumed: ['subscriberShare', ...assumed] };
}

function tellOfAreas(areas: PlanArea[], { base, cells, settings, log }: Draft): void {
  const populated = areas.filter(({ subscriberShare }) => subscriberShare !== undefined);
  const people = Math.round(sum(populated.map(({ users = 0 }) => users)));
  const erlangs = sum(areas.map((area) => erlangsOf(area, area.erlangsPerKm2 ? areaWithin(cornersOf(area)) / 1e6 : 0)));
  const bare = areas.filter((area) => (area.users ?? area.erlangsPerKm2 ?? area.busyHourErlangs) === undefined).length;
  if (bare < areas.length)
    log.notes.add(
      `The areas have ${people ? `${plural(people, 'person', 'people')} and ` : ''}${formatNumber(erlangs)} Erl in all.`,
    );
  if (bare) log.notes.add(`${plural(bare, 'area has', 'areas have')} no population or traffic.`);
  if (populated.length) log.assumed.add(`${settings.subscriberShare}% of the people are assumed to be subscribers.`);
  if (areas.some(({ assumed }) => assumed))
    log.assumed.add(`A subscriber is assumed to offer ${settings.subscriberTraffic} Erl in the busy hour.`);
  if (base.areas.length)
    log.notes.add(
      `Their traffic is added to that of the plan's ${plural(base.areas.length, 'area')}, also where they overlap.`,
    );
  if (!base.cells.length && !cells.length) log.notes.add('No cell serves the areas yet: import a site list as cells.');
}

export function addAreas(draft: Draft, rows: AreaRow[]): PlanArea[] {
  const { base, log } = draft;
  const { maxRecords } = kindOf('area');
  if (base.areas.length + rows.length > maxRecords)
    throw new Ambiguity(
      '',
      `a plan holds up to ${plural(maxRecords, 'area')}, and there are ${plural(rows.length, 'polygon')}`,
      'where',
      '--where COLUMN=VALUE, or larger districts',
    );
  const ids = new IdPool(
    base.areas,
    rows.map(({ id, name = '' }) => id || name),
  );
  const areas = rows.flatMap((row, index): PlanArea | [] => {
    const { where, id, name, polygons } = row;
    const skip = (reason: string): [] => (log.skip(where, reason), []);
    if (draft.onEarth && !polygons.flat(2).every(isOnEarth))
      return skip('its corners are in metres, while other positions are in degrees');
    const rings = ringsOfRow(row, draft);
    const outline = rings.length ? joinRings(rings) : [];
    if (outline.length > MAX_AREA_CORNERS)
      return skip(`it has over ${plural(MAX_AREA_CORNERS, 'corner')}; simplify it first`);
    const km2 = rings.length && sum(rings.map(signedArea)) / 1e6;
    if (!(km2 > 1e-9)) return skip('its outline encloses nothing');
    const wanted = id || name;
    return {
      id: wanted ? ids.claim(wanted) : ids.invent(`a${index + 1}`),
      ...(name && { name }),
      ...demandFields(row, km2, draft),
      ...((rows.length > MAX_FINE.areas || outline.length > MAX_FINE.corners) && { quickDivision: true }),
      corners: outline.map(({ x, y }) => [x, y]),
    };
  });
  if (areas.length) tellOfAreas(areas, draft);
  return areas;
}
