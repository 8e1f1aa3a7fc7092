/** The parts of a demand area that no cell reaches. A large area is cut into tiles, so that an edit redoes only a few. */
import type { Box } from '../../core/plan/extent';
import { difference, intersection } from '../../core/plan/ring-ops';
import type { Ring } from '../../core/plan/rings';
import { isSameFootprint } from '../../core/plan/shapes';
import type { RegionMark } from './scene';
import { coveredBy, type ServedAreas, type Site } from './served-areas';

type Piece = Pick<RegionMark, 'box' | 'rings'>;

interface Tile {
  box: Box;
  /** The area's part in it. */
  within(): Ring[];
  quarters?: Tile[];
  gap?: Piece & { sites: Site[] };
}

const MAX_SITES_A_TILE = 40;
const MAX_DEPTH = 5;
/** Clipping takes longer the more edges overlap, so cells are taken off a few at a time. */
const SITES_AT_ONCE = 8;

const tiles = new WeakMap<Piece, Tile>();

function once<Result>(work: () => Result): () => Result {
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

function coverAlike(a: Site, b: Site): boolean {
  return (
    a === b ||
    (a.footprints.length === b.footprints.length &&
      a.footprints.every((one, at) => isSameFootprint(one, b.footprints[at])))
  );
}

function gapsInTile(tile: Tile, cells: ServedAreas, depth: number): Piece[] {
  const sites = cells.sitesIn(tile.box);
  if (
    sites.length > MAX_SITES_A_TILE &&
    depth < MAX_DEPTH &&
    sites.some(({ radius }) => radius < tile.box.east - tile.box.west)
  )
    return (tile.quarters ??= quartersOf(tile)).flatMap((quarter) => gapsInTile(quarter, cells, depth + 1));
  if (tile.gap?.sites.length !== sites.length || !tile.gap.sites.every((site, at) => coverAlike(site, sites[at])))
    tile.gap = { sites, box: { ...tile.box }, rings: once(() => uncovered(tile.within(), sites)) };
  return [tile.gap];
}

export function gapsIn(area: Piece, cells: ServedAreas): Piece[] {
  const tile = tiles.get(area) ?? { box: area.box, within: area.rings };
  tiles.set(area, tile);
  return gapsInTile(tile, cells, 0);
}
