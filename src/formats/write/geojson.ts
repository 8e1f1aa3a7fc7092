import type { GeoPoint } from '../../core/plan/geography';
import type { Plan } from '../../core/plan/schema';
import { CARRIER, type FlatRecord } from './flat-records';
import { jsonByLines } from './json-lines';
import { mapItems } from './map-items';

export function writeGeoJson(plan: Plan, origin: GeoPoint, records: FlatRecord[]): string {
  const { items, rest } = mapItems(plan, origin, records);
  const features = items.map(({ record, type, positions }) => ({
    type: 'Feature',
    geometry: { type, coordinates: type === 'Point' ? positions[0] : type === 'Polygon' ? [positions] : positions },
    properties: record,
  }));
  return jsonByLines({ type: 'FeatureCollection', name: plan.name, features, [CARRIER]: rest });
}
