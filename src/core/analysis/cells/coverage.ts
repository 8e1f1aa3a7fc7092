/** Divides a polygon among the cells: exactly along each west-east line, and by Gauss's rule across the lines. */
import { leastSteps, lookout } from '../../numeric/forecast';
import { charge } from '../../numeric/work-budget';
import { boxAround, type Box } from '../../plan/extent';
import type { Point } from '../../plan/geography';
import { areaWithin } from '../../plan/rings';
import type { Footprint } from '../../plan/shapes';
import { walkLine, type Site } from './line-servers';

export interface Coverage {
  /** The footprints that come near the polygon, each with the square metres it serves. */
  sites: Site[];
  uncovered: number;
  /** The middle of the longest uncovered stretch. */
  gapAt: Point | null;
}

const EVEN_BANDS = 120;
const BANDS_A_QUADRANT = 8;
const MAX_BANDS = 2500;
/** Bands times sites. A plan of thousands of cells gets fewer bands, but never fewer than the even ones. */
const MAX_WORK = 1e6;
/** For each of the three kinds of quick band: the most, and the most times sites. */
const [MAX_QUICK_BANDS, MAX_QUICK_WORK] = [1000, 6e6];
const STEPS_PER_SITE = 1000;
const STEPS_PER_LINE = 200;
const STEPS_PER_CROSSING = 15;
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
  const inside = Float64Array.from(wanted)
    .filter((y) => y > south && y < north)
    .sort();
  const stride = Math.ceil(inside.length / Math.max(EVEN_BANDS, Math.min(MAX_BANDS, MAX_WORK / sites.length)));
  return [...new Set([...inside.filter((_, index) => index % stride === 0), ...outline.map(({ y }) => y)])].sort(
    (a, b) => a - b,
  );
}

/** As many bands as the sites within the outline's box call for: some even, some at its corners, some at those sites. */
function quickBandEdges(
  outline: readonly Point[],
  sites: Site[],
  { west, south, east, north }: Box,
  fewest: number,
): number[] {
  const rows = new Set(sites.flatMap(({ x, y }) => (x > west && x < east && y > south && y < north ? y : [])));
  const count = Math.ceil(
    Math.min(
      MAX_QUICK_BANDS,
      Math.max(EVEN_BANDS / 2, MAX_QUICK_WORK / sites.length),
      fewest * Math.sqrt(1 + rows.size),
    ),
  );
  const thinned = (levels: Iterable<number>): Float64Array => {
    const sorted = Float64Array.from(levels).sort();
    const stride = Math.ceil(sorted.length / count);
    return sorted.filter((_, index) => index % stride === 0);
  };
  const even = Array.from({ length: count }, (_, band) => south + ((north - south) * band) / count);
  const corners = thinned(new Set(outline.map(({ y }) => y)));
  return [...new Set([...even, ...corners, ...thinned(rows), north])].sort((a, b) => a - b);
}

/** Gives where the outline crosses each of a rising series of lines, from west to east. Inside and outside alternate. */
function crossingsOf(outline: readonly Point[]): (y: number) => number[] {
  const ahead = outline
    .map((a, index) => {
      const b = outline[(index + 1) % outline.length];
      return { a, b, south: Math.min(a.y, b.y), north: Math.max(a.y, b.y), x: 0 };
    })
    .sort((one, other) => other.south - one.south);
  let open: typeof ahead = [];
  return (y) => {
    while (ahead.length && ahead[ahead.length - 1].south <= y) open.push(...ahead.splice(-1));
    open = open.filter(({ north }) => north > y);
    charge(STEPS_PER_LINE + STEPS_PER_CROSSING * open.length);
    for (const edge of open) edge.x = edge.a.x + ((y - edge.a.y) * (edge.b.x - edge.a.x)) / (edge.b.y - edge.a.y);
    // They stay in the order of the last line, which leaves the sort little to do.
    return open.sort((one, other) => one.x - other.x).map(({ x }) => x);
  };
}

/** The positions of the footprints that may reach into a box. */
export function indexesNear(box: Box, footprints: readonly Footprint[]): number[] {
  const near: number[] = [];
  for (let index = 0; index < footprints.length; index++) {
    const { x, y, radius } = footprints[index];
    if (x + radius > box.west && x - radius < box.east && y + radius > box.south && y - radius < box.north)
      near.push(index);
  }
  charge(footprints.length);
  return near;
}

/** Quick bands pass over corners, so what they measure is scaled to the outline's true size. */
function scaleTo(squareMetres: number, coverage: Coverage): void {
  const measured = coverage.sites.reduce((total, { served }) => total + served, coverage.uncovered);
  const factor = measured && squareMetres ? squareMetres / measured : 1;
  for (const site of coverage.sites) site.served *= factor;
  coverage.uncovered *= factor;
}

/** With `quickBands`, it is the quick division, with at least about that many bands. */
export function divideArea(outline: readonly Point[], sites: Site[], quickBands?: number): Coverage {
  const box = boxAround(outline, 0);
  charge(STEPS_PER_SITE * sites.length);
  const coverage: Coverage = { sites, uncovered: 0, gapAt: null };
  let longestGap = 0;
  const stepPast = 1e-10 * (Math.abs(box.west) + Math.abs(box.east));
  const crossingsAt = crossingsOf(outline);

  const sweep = (y: number, thickness: number): void => {
    const crossings = crossingsAt(y);
    if (!crossings.length) return;
    // Of equally long gaps, one in the middle of the area is the most telling.
    const centrality = 1 + Math.min(y - box.south, box.north - y) / (box.north - box.south);
    let [gapWest, gapEast] = [NaN, NaN];
    const addGap = (west: number, east: number): void => {
      coverage.uncovered += (east - west) * thickness;
      if (west !== gapEast) gapWest = west;
      gapEast = east;
      if ((east - gapWest) * centrality <= longestGap) return;
      longestGap = (east - gapWest) * centrality;
      coverage.gapAt = { x: (gapWest + east) / 2, y };
    };
    let pair = 0;
    walkLine(sites, y, [crossings[0], crossings[crossings.length - 1]], stepPast, (servers, from, to) => {
      let inside = 0;
      for (; pair < crossings.length && crossings[pair] < to; pair += 2) {
        const [west, east] = [Math.max(from, crossings[pair]), Math.min(to, crossings[pair + 1])];
        inside += east - west;
        if (!servers.length) addGap(west, east);
        if (crossings[pair + 1] > to) break;
      }
      for (const site of servers) site.served += (inside * thickness) / servers.length;
    });
  };
  const edges = quickBands
    ? quickBandEdges(outline, sites, box, quickBands)
    : bandEdges(outline, sites, box.south, box.north);
  const tryLine = (y: number): void => {
    const crossings = crossingsOf(outline)(y);
    if (crossings.length)
      walkLine(sites, y, [crossings[0], crossings[crossings.length - 1]], stepPast, () => undefined);
  };
  const linesFrom = (first: number): number[] =>
    edges.slice(first).flatMap((north, k) => GAUSS_POINTS.map((part) => north - part * (north - edges[first + k - 1])));
  const lookAhead = lookout((band, room) => leastSteps(linesFrom(band), tryLine, room));
  for (let band = 1; band < edges.length; band++) {
    const height = edges[band] - edges[band - 1];
    for (const part of GAUSS_POINTS) {
      sweep(edges[band - 1] + part * height, height / 2);
      lookAhead(band + 1);
    }
  }
  if (quickBands) scaleTo(areaWithin(outline), coverage);
  return coverage;
}
