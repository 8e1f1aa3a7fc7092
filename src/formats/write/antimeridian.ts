/** A geometry that crosses 180° is cut there, or a map draws it round the world (RFC 7946, section 3.1.9). */

/** Longitude first, as both GeoJSON and KML want it. */
export type Position = [lon: number, lat: number];

/** Each longitude within 180° of the one before, if need be beyond ±180°. */
function unwrapped(positions: Position[]): Position[] {
  let before = positions[0][0];
  return positions.map(([lon, lat]) => [(before = lon + 360 * Math.round((before - lon) / 360)), lat]);
}

/** The parts of a line, or of a closed ring, each on one side of 180°. */
export function cutAt180(positions: Position[], isRing: boolean): Position[][] {
  const path = unwrapped(positions);
  const beyond = path.find(([lon]) => Math.abs(lon) > 180);
  if (!beyond) return [positions];
  const edge = 180 * Math.sign(beyond[0]);
  const isBeyond = ([lon]: Position): boolean => lon / edge > 1;
  const parts: Position[][] = [[positions[0]]];
  for (let at = 1; at < path.length; at++) {
    const [from, to] = [path[at - 1], path[at]];
    if (isBeyond(from) !== isBeyond(to)) {
      const lat = from[1] + ((to[1] - from[1]) * (edge - from[0])) / (to[0] - from[0]);
      const leaving = isBeyond(to) ? edge : -edge;
      parts[parts.length - 1].push([leaving, lat]);
      parts.push([[-leaving, lat]]);
    }
    parts[parts.length - 1].push(positions[at]);
  }
  if (!isRing) return parts;
  // The parts lie on the two sides in turn. Those of one side, joined along the cut, make its ring.
  const [near, far] = [0, 1].map((side) => parts.filter((_, index) => index % 2 === side).flat());
  return [near, [...far, far[0]]];
}

/** The same for an outer ring and its holes. Each hole, or each half of one, goes with the part on its side. */
export function polygonCutAt180([outer, ...holes]: Position[][]): Position[][][] {
  const [parts, pieces] = [cutAt180(outer, true), holes.flatMap((hole) => cutAt180(hole, true))];
  return parts.map((part) => [
    part,
    ...pieces.filter((hole) => parts.length === 1 || hole[0][0] > 0 === part[0][0] > 0),
  ]);
}
