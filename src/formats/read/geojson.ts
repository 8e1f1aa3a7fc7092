import { InputError } from '../../core/input/input-error';
import { isRecord } from '../../core/input/validate';
import type { Contents, Reader, ReadJob } from '../file-format';
import { parseEpsg } from '../grids/references';
import { EXTRA_MEMBER } from '../write/flat-records';
import { tablesOfFeatures, type Feature } from './features';

const TYPES = /^(Feature(Collection)?|GeometryCollection|(Multi)?(Point|LineString|Polygon))$/;

const [WGS_84, WEB_MERCATOR] = [4326, 3857];

const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
const ringsIn = (polygon: unknown): unknown[][][] => listOf(polygon).map((ring) => listOf(ring).map(listOf));

function isGeoJson(json: unknown): boolean {
  const first: unknown = Array.isArray(json) ? json[0] : json;
  if (!isRecord(first) || typeof first.type !== 'string' || !TYPES.test(first.type)) return false;
  return !Array.isArray(json) || first.type === 'Feature';
}

function addGeometry(feature: Feature, geometry: unknown): void {
  if (!isRecord(geometry)) return;
  const { type, geometries } = geometry;
  const coordinates = listOf(geometry.coordinates);
  if (type === 'Point') feature.points.push(coordinates);
  else if (type === 'MultiPoint') for (const point of coordinates) feature.points.push(listOf(point));
  else if (type === 'LineString') feature.lines.push(coordinates.map(listOf));
  else if (type === 'MultiLineString') for (const line of coordinates) feature.lines.push(listOf(line).map(listOf));
  else if (type === 'Polygon') feature.polygons.push(ringsIn(coordinates));
  else if (type === 'MultiPolygon') for (const polygon of coordinates) feature.polygons.push(ringsIn(polygon));
  else if (type === 'GeometryCollection') for (const part of listOf(geometries)) addGeometry(feature, part);
  else feature.hasShape = true;
}

function readGeoJson(json: unknown, { prefix, log }: ReadJob): Contents {
  const root: Record<string, unknown> = isRecord(json) ? json : { features: json };
  if (root.type === 'FeatureCollection' && !Array.isArray(root.features))
    throw new InputError('features', 'must be a list');
  const features = (Array.isArray(root.features) ? root.features : [root]).map((given: unknown, index) => {
    const item = isRecord(given) ? given : {};
    const properties = { id: item.id, ...(isRecord(item.properties) && item.properties) };
    const where = `${prefix}features[${index}]`;
    const feature: Feature = { where, properties, points: [], lines: [], polygons: [], hasShape: false };
    addGeometry(feature, item.type === 'Feature' || 'geometry' in item ? item.geometry : item);
    return feature;
  });
  // Before RFC 7946 a file could name another system.
  const named = isRecord(root.crs) && isRecord(root.crs.properties) ? root.crs.properties : {};
  const crs = parseEpsg(String(named.name ?? named.code));
  const tables = tablesOfFeatures(features, prefix, log);
  for (const table of tables)
    if (crs === WEB_MERCATOR) table.positions = 'web-mercator';
    else if (crs !== WGS_84) table.crs = crs;
  return { tables, carried: root[EXTRA_MEMBER] };
}

export const geoJsonReader: Reader = { json: { sniff: isGeoJson, read: readGeoJson } };
