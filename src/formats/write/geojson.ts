import type { WriteJob } from '../file-format';
import { EXTRA_MEMBER } from './flat-records';
import { jsonByLines } from './json-lines';
import { mapItems, type MapItem } from './map-items';

function geometryOf({ type, parts }: MapItem): object {
  if (type === 'Point') return { type, coordinates: parts[0][0][0] };
  const all = type === 'Polygon' ? parts : parts.flat();
  return all.length > 1 ? { type: `Multi${type}`, coordinates: all } : { type, coordinates: all[0] };
}

export function writeGeoJson(job: WriteJob): string {
  const { items, rest } = mapItems(job);
  const features = items.map((item) => ({ type: 'Feature', geometry: geometryOf(item), properties: item.record }));
  return jsonByLines({ type: 'FeatureCollection', name: job.plan.name, features, [EXTRA_MEMBER]: rest });
}
