/** Says where a place is as a person on site would: by what is near it. */
import { formatDistance } from '../text/format';
import { groundFloorOf } from './floors';
import { centroidOf, distanceBetween, type Point } from './geography';
import { labelOf } from './records';
import type { Plan } from './schema';
import { cornersOf } from './shapes';
import type { PlanArea } from './traffic-schemas';

const COMPASS = ['north', 'north-east', 'east', 'south-east', 'south', 'south-west', 'west', 'north-west'];
const BESIDE_M = 2;
/** Of the way from an area's middle to its farthest corner. */
const MIDDLE_SHARE = 0.25;

type NamedArea = Pick<PlanArea, 'id' | 'name' | 'corners'> & { floor?: string };

function compassPoint(from: Point, to: Point): string {
  return COMPASS[(Math.round((4 * Math.atan2(to.x - from.x, to.y - from.y)) / Math.PI) + 8) % 8];
}

function partOf(area: NamedArea, place: Point): string {
  const corners = cornersOf(area);
  const middle = centroidOf(corners);
  const reach = corners.reduce((most, corner) => Math.max(most, distanceBetween(middle, corner)), 0);
  const isCentral = distanceBetween(middle, place) <= MIDDLE_SHARE * reach;
  return `in the ${isCentral ? 'middle' : compassPoint(middle, place)} of ${labelOf(area)}`;
}

/** Nodes whose position an import made up are no landmark. */
function nearestNode(plan: Plan, place: Point, floor: string | undefined): Plan['nodes'][number] | undefined {
  const ground = groundFloorOf(plan);
  let [nearest, least]: [Plan['nodes'][number] | undefined, number] = [undefined, Infinity];
  for (const node of plan.nodes) {
    if (Math.abs(node.x - place.x) >= least || (node.floor ?? ground) !== (floor ?? ground)) continue;
    const distance = distanceBetween(node, place);
    if (distance < least && !node.assumed?.includes('x')) [nearest, least] = [node, distance];
  }
  return nearest;
}

/** A place in `area`, by the nearest node of that floor ("650 m north of Town Hall"), or else "in the west of Old Town". */
export function placeName(plan: Plan, place: Point, area: NamedArea): string {
  const node = nearestNode(plan, place, area.floor);
  if (!node) return partOf(area, place);
  const distance = distanceBetween(node, place);
  // A bare number would not read as a place.
  const landmark = /\p{L}/u.test(labelOf(node)) ? labelOf(node) : `node ${labelOf(node)}`;
  if (distance < BESIDE_M) return `beside ${landmark}`;
  const rounded = Number(Math.round(distance).toPrecision(2));
  return `${formatDistance(rounded)} ${compassPoint(node, place)} of ${landmark}`;
}
