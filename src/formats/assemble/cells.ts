import { rangeOf } from '../../core/numeric/range';
import { CELL_DEFAULTS } from '../../core/plan/cell-schema';
import { isEqual } from '../../core/plan/equal';
import { distanceBetween } from '../../core/plan/geography';
import { byId } from '../../core/plan/records';
import type { Plan, PlanCell, PlanNode } from '../../core/plan/schema';
import { formatDistance, plural } from '../../core/text/format';
import type { ImportLog } from '../import-log';
import type { Place, Site } from '../inventory';
import { assumedRadii } from './assumed-radii';
import type { Draft } from './draft';
import { ambiguousName, nodeFinder } from './link-ends';

const SECTOR_WIDTH_DEG = 120;
const MAX_SITE_VARIANTS = 16;

/** Equal for equal places, and seldom for others. */
function keyOfPlace(place: Place): number {
  return 'lat' in place ? place.lat * 1e4 + place.lon : place.y * 1e6 + place.x;
}

/** A sector's number, such as 1, 2 or 3, names it only together with its site. */
function qualifyIds(sites: Site[]): Site[] {
  const siteOfId = new Map<string, string | undefined>();
  let recurring = 0;
  const onSites = sites.filter(({ site }) => site);
  for (const { id, site } of onSites) {
    if (!siteOfId.has(id)) siteOfId.set(id, site);
    else if (id && siteOfId.get(id) !== site) recurring++;
  }
  if (!recurring || recurring < onSites.length / 4) return sites;
  return sites.map((row) => (row.site && row.id ? { ...row, id: `${row.site}-${row.id}`.slice(0, 500) } : row));
}

/** Rows without positions are new cells on listed sites, or else the traffic of cells that exist apart from them. */
function setTrafficApart(draft: Draft, rows: Site[]): { cells: Site[]; traffic: Site[] } {
  const bare = rows.filter((row) => row.lacksPositionColumns);
  const existing = byId(draft.base.cells);
  const areAllTraffic = bare.filter(({ id }) => existing.has(id)).length > bare.length / 2;
  const anchored = rows.filter((row) => !row.lacksPositionColumns || row.site);
  const labels = new Set(bare.length ? anchored.flatMap(({ id, name }) => [id, name]) : []);
  const isTraffic = (row: Site): boolean =>
    row.lacksPositionColumns &&
    (areAllTraffic || existing.has(row.id) || (!row.site && labels.has(row.id || row.name)));
  return { cells: rows.filter((row) => !isTraffic(row)), traffic: rows.filter(isTraffic) };
}

export function withSectorWidth(cell: PlanCell): PlanCell {
  if (cell.azimuthDeg === undefined || cell.beamwidthDeg !== undefined) return cell;
  return { ...cell, beamwidthDeg: SECTOR_WIDTH_DEG, assumed: [...new Set(cell.assumed).add('beamwidthDeg')] };
}

/** "Mill Hill" for the sectors "Mill Hill A" and "Mill Hill B"; the first's name if they differ before their last word. */
function siteName(first: string, other: string): string {
  const [stem, otherStem] = [first, other].map((name) => /^(.*[^ _-])[ _-]+[^ _-]+$/.exec(name)?.[1]);
  return first !== other && stem !== undefined && stem === otherStem ? stem : first;
}

/** Adds a cell for each row, and returns the rows that are the traffic of other cells instead. */
export function addCells(draft: Draft, given: Site[], isLinked: boolean): Site[] {
  const { cells, traffic } = setTrafficApart(draft, qualifyIds(given));
  const findNode = nodeFinder(draft);
  const hasSites = draft.nodes.length + draft.base.nodes.length > 0;
  const shared = new Map<string | number, { row: Site; node: PlanNode }[]>();
  /** Links may name these nodes, but later rows must not take them for listed sites. */
  const added = new Map<string, PlanNode>();

  const nodeFor = (row: Site, id: () => string): PlanNode | string => {
    const { site, name, cell, node: fields } = row;
    const place = draft.usable(row.place);
    const listed = hasSites ? findNode(site ?? (typeof place === 'object' ? '' : row.id)) : undefined;
    if (listed && (typeof place !== 'object' || distanceBetween(draft.pointOf(place), listed) < 1)) return listed;
    if (listed === null && typeof place !== 'object') return ambiguousName(site ?? row.id);
    if (site && hasSites && typeof place !== 'object') return 'its site is not in the file, or has no position';
    if (row.lacksPositionColumns && (hasSites || draft.located)) return 'no cell or node has its id';
    if (typeof place === 'string') return place;
    // Sectors share a node, unless they differ in what a node holds, such as power.
    const key = site ?? (place && cell.azimuthDeg !== undefined ? keyOfPlace(place) : undefined);
    const siblings = key === undefined ? undefined : shared.get(key);
    const sibling = siblings?.find((other) => isEqual(other.row.place, row.place) && isEqual(other.row.node, fields));
    if (sibling?.node.name && name) sibling.node.name = siteName(sibling.node.name, name);
    if (sibling) return sibling.node;
    const node = draft.addNode(draft.ids.node.claim(site ?? id()), site ? undefined : name, place, fields);
    if (key !== undefined) shared.set(key, [{ row, node }, ...(siblings?.slice(0, MAX_SITE_VARIANTS) ?? [])]);
    if (isLinked && !draft.known.has(site ?? node.id)) added.set(site ?? node.id, node);
    return node;
  };

  cells.forEach((row, index) => {
    if (!draft.located && !row.id && !row.name) return draft.log.skip(row.where, 'it has no id, name or position');
    let id: string | undefined;
    const idOnce = (): string => (id ??= draft.idFor('cell', row, index + 1));
    const node = nodeFor(row, idOnce);
    if (typeof node === 'string') return draft.log.skip(row.where, node);
    const { channels = draft.settings.assumeChannels, offeredErlangs = draft.settings.assumeTraffic } = row.cell;
    const cell: PlanCell = {
      id: idOnce(),
      ...(row.name && { name: row.name }),
      node: node.id,
      channels,
      offeredErlangs,
      ...row.cell,
    };
    const assumed: string[] = (['channels', 'offeredErlangs'] as const).filter((key) => row.cell[key] === undefined);
    assumed.push(...(row.cell.assumed ?? []));
    if (assumed.length) cell.assumed = row.cell.assumed ? [...new Set(assumed)] : assumed;
    draft.cells.push(withSectorWidth(cell));
  });
  for (const [label, node] of added) draft.known.set(label, node);
  return traffic;
}

/** Gives a radius to those of the plan's new `cells` that have none. */
function assumeRadii(plan: Plan, cells: PlanCell[], { log }: Draft): void {
  const lacking = new Set(cells.filter(({ radiusM }) => radiusM === undefined));
  if (!lacking.size) return;
  const siteOf = ({ node }: PlanCell): PlanNode => byId(plan.nodes).get(node) as PlanNode;
  // Cells without a position lie in a diagram, which says nothing of their neighbours.
  const placed = plan.cells.filter((cell) => lacking.has(cell) || !siteOf(cell).assumed?.includes('x'));
  const radii = log.options.assumeRadius === undefined ? assumedRadii(placed.map(siteOf)) : undefined;
  placed.forEach((cell, index) => {
    if (!lacking.has(cell)) return;
    cell.radiusM = radii?.[index] ?? log.options.assumeRadius ?? CELL_DEFAULTS.radiusM;
    if (!cell.assumed?.includes('radiusM')) cell.assumed = [...(cell.assumed ?? []), 'radiusM'];
  });
}

/** Completes the `cells` that an import brought to `plan`, and says what was assumed of them. */
export function finishCells(plan: Plan, cells: PlanCell[], draft: Draft): void {
  const { settings, log } = draft;
  assumeRadii(plan, cells, draft);
  const radii = cells.flatMap(({ assumed, radiusM = 0 }) => (assumed?.includes('radiusM') ? radiusM : []));
  const [min, max] = radii.length ? rangeOf(radii) : [0, 0];
  const phrases = {
    channels: `${settings.assumeChannels} channels`,
    offeredErlangs: `${settings.assumeTraffic} Erl of traffic${plan.areas.length ? ', unless it serves a demand area' : ''}`,
    radiusM:
      min < max
        ? `a radius that covers the ground up to its neighbours, from ${formatDistance(min)} to ${formatDistance(max)}`
        : `a radius of ${formatDistance(min)}`,
    beamwidthDeg: `a sector ${SECTOR_WIDTH_DEG}° wide`,
  };
  for (const [key, phrase] of Object.entries(phrases)) {
    const count = cells.filter(({ assumed }) => assumed?.includes(key)).length;
    const subject = count === cells.length ? 'Each cell is' : `${plural(count, 'cell')} ${count === 1 ? 'is' : 'are'}`;
    if (count) log.assumed.add(`${subject} assumed to have ${phrase}.`);
  }
}

/** Says how the traffic of cells and of areas goes together, where an import has changed either. */
export function tellOfTraffic({ cells, areas }: Plan, hasNewAreas: boolean, log: ImportLog): void {
  if (!areas.length) return;
  const placeholders = cells.filter(({ assumed }) => assumed?.includes('offeredErlangs'));
  const stated = cells.filter(({ assumed, offeredErlangs }) => offeredErlangs && !assumed?.includes('offeredErlangs'));
  if (hasNewAreas && placeholders.length)
    log.notes.add('In each cell that serves an area, its traffic replaces the assumed traffic.');
  if (stated.length)
    log.notes.add(
      `${plural(stated.length, 'cell has', 'cells have')} stated traffic, to which that of demand areas is added. If both are the same calls, keep only one.`,
    );
}
