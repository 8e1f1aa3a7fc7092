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

const EVEN_BANDS = 120;
const BANDS_A_QUADRANT = 8;
const MOST_BANDS = 2500;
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
  const stride = Math.ceil(inside.length / MOST_BANDS);
  return [...new Set([...inside.filter((_, index) => index % stride === 0), ...outline.map(({ y }) => y)])].sort(
    (a, b) => a - b,
  );
}

function boundariesAt(site: Site, y: number): number[] {
  const rise = y - site.y;
  const halfChord = Math.sqrt(site.radius ** 2 - rise ** 2);
  const sides =
    site.beamwidthDeg >= 360
      ? []
      : [-0.5, 0.5].map((side) => towards({ x: 0, y: 0 }, site.azimuthDeg + side * site.beamwidthDeg, 1));
  const offsets = sides.filter((side) => side.y * rise > 0).map((side) => (side.x * rise) / side.y);
  return [-halfChord, halfChord, ...offsets.filter((offset) => Math.abs(offset) < halfChord)].map(
    (offset) => site.x + offset,
  );
}

/** Gives each part of a stretch to the nearest of the sites that cover it. Cells on one spot share their part equally. */
function shareOut(
  sites: Site[],
  y: number,
  west: number,
  east: number,
  give: (site: Site, length: number) => void,
): void {
  const squaredDistance = (site: Site, x: number): number => (site.x - x) ** 2 + (site.y - y) ** 2;
  let nearest = sites.reduce((best, site) => (squaredDistance(site, west) < squaredDistance(best, west) ? site : best));
  for (let start = west; start < east;) {
    let [end, next] = [east, nearest];
    // Going east, only a site farther east can take over.
    for (const site of sites) {
      if (site.x <= nearest.x) continue;
      const takeover =
        start + (squaredDistance(site, start) - squaredDistance(nearest, start)) / (2 * (site.x - nearest.x));
      if (takeover < end) [end, next] = [Math.max(start, takeover), site];
    }
    const { x: siteX, y: siteY } = nearest;
    const together = sites.filter((site) => site.x === siteX && site.y === siteY);
    for (const site of together) give(site, (end - start) / together.length);
    [start, nearest] = [end, next];
  }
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

  const sweep = (y: number, thickness: number): void => {
    const onLine = sites.filter((site) => Math.abs(site.y - y) < site.radius);
    const boundaries = onLine.flatMap((site) => boundariesAt(site, y)).sort((a, b) => a - b);
    const crossings = crossingsAt(outline, y);
    for (let pair = 0; pair < crossings.length; pair += 2) {
      const cuts = [
        crossings[pair],
        ...boundaries.filter((x) => x > crossings[pair] && x < crossings[pair + 1]),
        crossings[pair + 1],
      ];
      for (let cut = 1; cut < cuts.length; cut++) {
        const [west, east] = [cuts[cut - 1], cuts[cut]];
        const middle = { x: (west + east) / 2, y };
        const covering = onLine.filter((site) => covers(site, middle));
        if (covering.length)
          shareOut(covering, y, west, east, (site, length) => (coverage.served[site.index] += length * thickness));
        else coverage.uncovered += (east - west) * thickness;
        // Of equally long stretches, one in the middle of the area is the most telling.
        const weight = (east - west) * (1 + Math.min(y - box.south, box.north - y) / (box.north - box.south));
        if (!covering.length && weight > longestGap) [longestGap, coverage.gapAt] = [weight, middle];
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
