import { placeOfNode, type GeoPoint } from '../../core/plan/geography';
import type { Plan } from '../../core/plan/schema';
import type { MapInfo } from './tiles';

export const NO_PLACE_ON_EARTH =
  'This plan has no place on Earth. Give one of its nodes a latitude and a longitude, or import sites that have them.';

const degrees = (value: number, [positive, negative]: string): string =>
  `${Math.abs(value).toFixed(2)}° ${value < 0 ? negative : positive}`;
const placeText = ({ lat, lon }: GeoPoint): string => `${degrees(lat, 'NS')}, ${degrees(lon, 'EW')}`;

/** A sentence, if the map says where it ends and no node lies within that. */
export function coverageProblem({ name, bounds }: MapInfo, { nodes }: Plan, origin: GeoPoint): string | undefined {
  if (!bounds) return undefined;
  const { west, south, east, north } = bounds;
  const width = east - west + (east < west ? 360 : 0);
  const isCovered = ({ lat, lon }: GeoPoint): boolean =>
    lat >= south && lat <= north && (lon - west + 720) % 360 <= width;
  if (nodes.length ? nodes.some((node) => isCovered(placeOfNode(origin, node))) : isCovered(origin)) return undefined;
  const [from, to] = [placeText({ lat: south, lon: west }), placeText({ lat: north, lon: east })];
  const plan = placeText(nodes.length ? placeOfNode(origin, nodes[0]) : origin);
  return `${name} does not cover this plan. It reaches from ${from} to ${to}, and the plan is at ${plan}.`;
}
