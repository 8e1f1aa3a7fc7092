export interface GeoPoint {
  lat: number;
  lon: number;
}

/** Metres east and north. */
export interface Point {
  x: number;
  y: number;
}

const EQUATORIAL_RADIUS_M = 6_378_137;
const ECCENTRICITY_SQUARED = 0.00669437999014;
const DEGREE = Math.PI / 180;

/**
 * The sphere that fits the WGS 84 ellipsoid at the origin, in both directions. A plain sphere would be up to
 * 0.6% off even between neighbours.
 */
function localSphere(origin: GeoPoint): { radius: number; latitudeScale: number; sin: number; cos: number } {
  const sin = Math.sin(origin.lat * DEGREE);
  const flattened = 1 - ECCENTRICITY_SQUARED * sin ** 2;
  return {
    radius: EQUATORIAL_RADIUS_M / Math.sqrt(flattened),
    latitudeScale: (1 - ECCENTRICITY_SQUARED) / flattened,
    sin,
    cos: Math.cos(origin.lat * DEGREE),
  };
}

/** Azimuthal equidistant: a far outlier keeps its distance and bearing, and distorts nothing near the origin. */
export function project(origin: GeoPoint, place: GeoPoint): Point {
  const { radius, latitudeScale, sin, cos } = localSphere(origin);
  const lat = (origin.lat + (place.lat - origin.lat) * latitudeScale) * DEGREE;
  const lon = (place.lon - origin.lon) * DEGREE;
  const east = Math.cos(lat) * Math.sin(lon);
  const north = cos * Math.sin(lat) - sin * Math.cos(lat) * Math.cos(lon);
  const up = sin * Math.sin(lat) + cos * Math.cos(lat) * Math.cos(lon);
  const distance = radius * Math.atan2(Math.hypot(east, north), up);
  const bearing = Math.atan2(east, north);
  return { x: distance * Math.sin(bearing), y: distance * Math.cos(bearing) };
}

export function unproject(origin: GeoPoint, { x, y }: Point): GeoPoint {
  const { radius, latitudeScale, sin, cos } = localSphere(origin);
  const arc = Math.hypot(x, y) / radius;
  const bearing = Math.atan2(x, y);
  const north = Math.sin(arc) * Math.cos(bearing);
  const lat = Math.asin(Math.max(-1, Math.min(1, sin * Math.cos(arc) + cos * north))) / DEGREE;
  const lon = origin.lon + Math.atan2(Math.sin(arc) * Math.sin(bearing), cos * Math.cos(arc) - sin * north) / DEGREE;
  return {
    lat: Math.max(-90, Math.min(90, origin.lat + (lat - origin.lat) / latitudeScale)),
    lon: ((lon + 540) % 360) - 180,
  };
}

export function distanceBetween(a: Point, b: Point): number {
  return Math.hypot(a.x - b.x, a.y - b.y);
}

export function centroidOf(points: readonly Point[]): Point {
  const total = points.reduce((sum, { x, y }) => ({ x: sum.x + x, y: sum.y + y }), { x: 0, y: 0 });
  return { x: total.x / points.length, y: total.y / points.length };
}
