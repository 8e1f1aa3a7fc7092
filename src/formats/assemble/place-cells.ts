/** A site list that comes after its traffic table gives positions to the cells that the table made. */
import { byId, patched } from '../../core/plan/records';
import type { PlanCell, PlanNode } from '../../core/plan/schema';
import { plural } from '../../core/text/format';
import { stated } from '../columns/row-values';
import type { Site } from '../inventory';
import { withSectorWidth } from './cells';
import { isOnEarth, type Draft } from './draft';
import { indexNames } from './link-ends';

interface Placed {
  /** Those of the plan that is added to, in its order. */
  nodes: PlanNode[];
  cells: PlanCell[];
  /** The ids of the cells that got a position. */
  placed: Set<string>;
  /** The rows that are new cells. */
  rest: Site[];
}

export function placeKnownCells(draft: Draft, rows: Site[]): Placed {
  const { base, log } = draft;
  const unplaced = base.cells.filter(({ node }) => byId(base.nodes).get(node)?.assumed?.includes('x'));
  const [ids, names] = [byId(unplaced), indexNames(unplaced)];
  const [nodes, cells] = [new Map<string, PlanNode>(), new Map<string, PlanCell>()];
  const rest = rows.filter((row) => {
    const place = unplaced.length ? draft.usable(row.place) : undefined;
    if (typeof place !== 'object') return true;
    const cell =
      ids.get(`${row.site}-${row.id}`) ?? ids.get(row.id) ?? ids.get(row.name ?? '') ?? names.get(row.name ?? '');
    if (!cell || cells.has(cell.id)) return true;
    const node = byId(base.nodes).get(cell.node) as PlanNode;
    const assumed = node.assumed?.filter((key) => key !== 'x' && key !== 'y');
    nodes.set(
      node.id,
      patched<PlanNode>(node, { ...draft.pointOf(place), ...(isOnEarth(place) && place), ...row.node, assumed }),
    );
    const radiusM = cell.assumed?.includes('radiusM') ? undefined : cell.radiusM;
    const marks = cell.assumed?.filter((key) => !(key in row.cell));
    cells.set(
      cell.id,
      withSectorWidth(patched(cell, { radiusM, ...stated({ name: row.name }), ...row.cell, assumed: marks })),
    );
    return false;
  });
  if (cells.size)
    log.notes.add(
      `${plural(cells.size, 'cell')} of the plan had no position, and got that of the row with the same id.`,
    );
  return {
    nodes: base.nodes.map((node) => nodes.get(node.id) ?? node),
    cells: base.cells.map((cell) => cells.get(cell.id) ?? cell),
    placed: new Set(cells.keys()),
    rest,
  };
}
