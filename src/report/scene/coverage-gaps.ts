/** The parts of a demand area that no cell reaches. A large area is cut into tiles, so that an edit redoes only a few. */
import type { Box } from '../../core/plan/extent';
import { difference, intersection } from '../../core/plan/ring-ops';
import type { Ring } from '../../core/plan/rings';
import { CELL_SHADES } from '../charts/scales';
import type { RegionMark } from './scene';
import { coveredBy, type ServedAreas, type Site } from './served-areas';

export interface Tile {
  box: Box;
  /** The area's part in it. */
  within: () => Ring[];
  quarters?: Tile[];
  /** Its gaps among the cells of one edition. */
  known?: { edition: number; gaps: RegionMark[] };
}

const MAX_SITES_A_TILE = 40;
const MAX_DEPTH = 5;
/** Clipping takes longer the more edges overlap, so cells are taken off a few at a time. */
const SITES_AT_ONCE = 8;

export function once<Result>(work: () => Result): () => Result {
  let result: Result | undefined;
  return () => (result ??= work());
}

function quartersOf({ box: { west, south, east, north }, within }: Tile): Tile[] {
  const [xs, ys] = [
    [west, (west + east) / 2, east],
    [south, (south + north) / 2, north],
  ];
  return [0, 1, 2, 3].map((quarter) => {
    const [column, row] = [quarter % 2, quarter >> 1];
    const box = { west: xs[column], east: xs[column + 1], south: ys[row], north: ys[row + 1] };
    const frame = [0, 1, 3, 2].map((corner) => ({ x: xs[column + (corner % 2)], y: ys[row + (corner >> 1)] }));
    return { box, within: once(() => intersection(within(), [frame])) };
  });
}

function uncovered(rings: Ring[], sites: Site[]): Ring[] {
  const widestFirst = [...sites].sort((a, b) => b.radius - a.radius);
  for (let at = 0; at < sites.length && rings.length; at += SITES_AT_ONCE)
    rings = difference(rings, widestFirst.slice(at, at + SITES_AT_ONCE).flatMap(coveredBy));
  return rings;
}

export function gapsIn(tile: Tile, cells: ServedAreas, depth = 0): RegionMark[] {
  const [{ box, known }, { edition }] = [tile, cells];
  if (known && cells.isAsIn(known.edition, box)) return Object.assign(known, { edition }).gaps;
  const sites = cells.sitesIn(box);
  const isCrowded = sites.length > MAX_SITES_A_TILE && sites.some(({ radius }) => radius < box.east - box.west);
  if (isCrowded && depth < MAX_DEPTH) {
    tile.quarters ??= quartersOf(tile);
    tile.known = { edition, gaps: tile.quarters.flatMap((quarter) => gapsIn(quarter, cells, depth + 1)) };
  } else {
    const [{ colour, tint, hatch }, rings] = [CELL_SHADES.gap, once(() => uncovered(tile.within(), sites))];
    tile.known = { edition, gaps: [{ key: 'gap', item: null, box: { ...box }, rings, colour, tint, hatch }] };
  }
  return tile.known.gaps;
}
