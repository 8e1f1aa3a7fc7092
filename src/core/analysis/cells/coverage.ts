/** Divides a polygon among the cells: exactly along each west-east line, and by Gauss's rule across the lines. */
import { boxAround } from '../../plan/extent';
import type { Point } from '../../plan/geography';
import { covers, crossingsAt, towards, type Footprint } from '../../plan/shapes';

export interface Coverage {
  /** Square metres, for each footprint in the order given. */
  served: Float64Array;
  uncovered: number;
  /** The middle of the longest uncovered stretch. */
  gapAt: Point | null;
}

interface Site extends Footprint {
  index: number;
}

interface Stretch {
  site: Site;
  west: number;
  east: number;
}

const EVEN_BANDS = 120;
const BANDS_A_QUADRANT = 8;
const MOST_BANDS = 2500;
/** Bands times sites. A plan of thousands of cells gets fewer bands, but never fewer than the even ones. */
const MOST_WORK = 1e6;
const GAUSS_POINTS = [0.5 - Math.sqrt(1 / 12), 0.5 + Math.sqrt(1 / 12)];

/** Band edges go wherever widths change abruptly: at corners, towards the rim of a disc, and between stacked sites. */
function bandEdges(outline: readonly Point[], sites: Site[], south: number, north: number): number[] {
  const wanted = new Set(
    Array.from({ length: EVEN_BANDS }, (_, band) => south + ((north - south) * band) / EVEN_BANDS),
  );
  const rows = [...new Set(sites.map(({ y }) => y))].sort((a, b) => a - b);
  rows.forEach((y, row) => rows.slice(row + 1, row + 3).forEach((above) => wanted.add((y + above) / 2)));
  for (const { y, radius } of sites)
    for (let step = -BANDS_A_QUADRANT; step <= BANDS_A_QUADRANT; step++)
      wanted.add(y + radius * Math.sin((Math.PI * step) / (2 * BANDS_A_QUADRANT)));
  const inside = [...wanted].filter((y) => y > south && y < north).sort((a, b) => a - b);
  const stride = Math.ceil(inside.length / Math.max(EVEN_BANDS, Math.min(MOST_BANDS, MOST_WORK / sites.length)));
  return [...new Set([...inside.filter((_, index) => index % stride === 0), ...outline.map(({ y }) => y)])].sort(
    (a, b) => a - b,
  );
}

/** The one or two stretches of the line at `y` that a site covers. */
function stretchesAt(site: Site, y: number): Stretch[] {
  const rise = y - site.y;
  if (Math.abs(rise) >= site.radius) return [];
  const halfChord = Math.sqrt(site.radius ** 2 - rise ** 2);
  const sides =
    site.beamwidthDeg >= 360
      ? []
      : [-0.5, 0.5].map((side) => towards({ x: 0, y: 0 }, site.azimuthDeg + side * site.beamwidthDeg, 1));
  const offsets = sides.filter((side) => side.y * rise > 0).map((side) => (side.x * rise) / side.y);
  const cuts = [
    -halfChord,
    ...offsets.filter((offset) => Math.abs(offset) < halfChord).sort((a, b) => a - b),
    halfChord,
  ];
  return cuts
    .slice(1)
    .map((east, index) => ({ site, west: site.x + cuts[index], east: site.x + east }))
    .filter(({ west, east }) => covers(site, { x: (west + east) / 2, y }));
}

/**
 * Who serves the line at `y` from `x` on, and how far. Several means cells on one spot; none, a gap.
 * Walking from one change of server to the next costs little even where hundreds of cells overlap.
 */
function serversFrom(stretches: Stretch[], x: number, y: number): { servers: Site[]; until: number } {
  const squaredDistance = (site: Site, at: number): number => (site.x - at) ** 2 + (site.y - y) ** 2;
  let nearest: Site | undefined;
  for (const { site, west, east } of stretches)
    if (west <= x && x < east && (!nearest || squaredDistance(site, x) < squaredDistance(nearest, x))) nearest = site;
  const servers: Site[] = [];
  let until = Infinity;
  for (const { site, west, east } of stretches) {
    if (east <= x || west >= until) continue;
    if (!nearest || (site.x === nearest.x && site.y === nearest.y)) {
      if (west <= x) servers.push(site);
      until = Math.min(until, west <= x ? east : west);
      continue;
    }
    const from = Math.max(west, x);
    const lead = squaredDistance(site, from) - squaredDistance(nearest, from);
    // Going east, only a site farther east can catch up.
    const takeover = lead < 0 ? from : site.x > nearest.x ? from + lead / (2 * (site.x - nearest.x)) : Infinity;
    if (takeover < east) until = Math.min(until, takeover);
  }
  return { servers, until };
}

export function divideArea(outline: readonly Point[], footprints: readonly Footprint[]): Coverage {
  const box = boxAround(outline, 0);
  const sites = footprints
    .map((footprint, index) => ({ ...footprint, index }))
    .filter(
      ({ x, y, radius }) =>
        x + radius > box.west && x - radius < box.east && y + radius > box.south && y - radius < box.north,
    );
  const coverage: Coverage = { served: new Float64Array(footprints.length), uncovered: 0, gapAt: null };
  let longestGap = 0;
  // Looking just past a boundary settles ties, and makes sure of progress.
  const stepPast = 1e-10 * (Math.abs(box.west) + Math.abs(box.east));

  const sweep = (y: number, thickness: number): void => {
    const stretches = sites.flatMap((site) => stretchesAt(site, y));
    const crossings = crossingsAt(outline, y);
    for (let pair = 0; pair < crossings.length; pair += 2) {
      for (let west = crossings[pair]; west < crossings[pair + 1];) {
        const { servers, until } = serversFrom(stretches, west + stepPast, y);
        const east = Math.min(until, crossings[pair + 1]);
        for (const { index } of servers) coverage.served[index] += ((east - west) * thickness) / servers.length;
        if (!servers.length) coverage.uncovered += (east - west) * thickness;
        // Of equally long gaps, one in the middle of the area is the most telling.
        const weight = (east - west) * (1 + Math.min(y - box.south, box.north - y) / (box.north - box.south));
        if (!servers.length && weight > longestGap)
          [longestGap, coverage.gapAt] = [weight, { x: (west + east) / 2, y }];
        west = east;
      }
    }
  };
  const edges = bandEdges(outline, sites, box.south, box.north);
  for (let band = 1; band < edges.length; band++) {
    const height = edges[band] - edges[band - 1];
    for (const part of GAUSS_POINTS) sweep(edges[band - 1] + part * height, height / 2);
  }
  return coverage;
}
