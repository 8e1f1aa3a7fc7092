/**
 * What the layers of a vector tile mean. It reads the Protomaps basemap (docs.protomaps.com/basemaps/layers): version 4
 * with `kind`, and the earlier ones with `pmap:kind` and layers of their own for nature, rivers and rails. It also reads
 * the like parts of OpenMapTiles, with `class`, which most vector MBTiles follow.
 */
import type { FeatureClass, NameClass } from './style';

export type Properties = Partial<Record<string, string | number | boolean>>;
export type GeometryType = 'point' | 'line' | 'area';
export interface Meaning {
  drawn?: FeatureClass;
  named?: NameClass;
}

function byKind<Value>(groups: [Value, string][]): Map<string, Value> {
  return new Map(groups.flatMap(([value, kinds]) => kinds.split(' ').map((kind) => [kind, value] as const)));
}

const GROUND = byKind<FeatureClass>([
  ['green', 'forest wood scrub grass grassland meadow wetland orchard allotments'],
  ['green', 'park garden cemetery golf_course pitch playground recreation_ground village_green zoo'],
  ['built-up', 'urban_area residential commercial retail industrial railway aerodrome'],
  ['built-up', 'hospital school college university'],
  ['sand', 'sand beach'],
  ['runway', 'runway taxiway'],
]);

const WAYS = byKind<Meaning>([
  [{ drawn: 'motorway', named: 'road-name' }, 'highway motorway trunk'],
  [{ drawn: 'main-road', named: 'road-name' }, 'major_road medium_road primary secondary tertiary'],
  [{ drawn: 'street', named: 'street-name' }, 'minor_road minor service other'],
  [{ drawn: 'path', named: 'street-name' }, 'path track'],
  [{ drawn: 'rail' }, 'rail'],
  [{ drawn: 'runway' }, 'aeroway'],
]);

const PLACES = byKind<NameClass>([
  ['country', 'country'],
  ['region', 'region state province'],
  ['city', 'city'],
  ['town', 'town'],
]);

type Reader = (type: GeometryType, kind: string, properties: Properties) => Meaning | undefined;

const ground: Reader = (type, kind) => (type === 'area' ? { drawn: GROUND.get(kind) } : undefined);
const building: Reader = (type) => (type === 'area' ? { drawn: 'building' } : undefined);
const way: Reader = (type, kind) => (type === 'line' ? WAYS.get(kind) : undefined);
const water: Reader = (type) =>
  type === 'area' ? { drawn: 'water' } : { drawn: type === 'line' ? 'river' : undefined, named: 'waters' };
const place: Reader = (type, kind, properties) => {
  const detail = String(properties.kind_detail ?? properties['pmap:kind_detail'] ?? properties.place);
  return type === 'point' ? { named: PLACES.get(detail) ?? PLACES.get(kind) ?? 'village' } : undefined;
};
const border: Reader = (type, kind, { admin_level: level }) =>
  type === 'line' && (/country|region|state/.test(kind) || Number(level) <= 4) ? { drawn: 'border' } : undefined;

export const LAYER_READERS: ReadonlyMap<string, Reader> = byKind<Reader>([
  [ground, 'landcover landuse natural'],
  [water, 'water waterway water_name'],
  [
    (type, kind, rest) => (/cliff|ridge|peak/.test(kind) ? undefined : water(type, kind, rest)),
    'physical_line physical_point',
  ],
  [building, 'buildings building'],
  [way, 'roads transit transportation'],
  [(type, kind, rest) => ({ named: way(type, kind, rest)?.named }), 'transportation_name'],
  [place, 'places place'],
  [border, 'boundaries boundary'],
]);

export const kindOf = (properties: Properties): string =>
  String(properties.kind ?? properties['pmap:kind'] ?? properties.class ?? properties.natural ?? properties.landuse);

export const minZoomOf = (properties: Properties): number =>
  Number(properties.min_zoom ?? properties['pmap:min_zoom']) || 0;
