import { parsePlan } from '../../../src/core/plan/parse';

/** A valid plan from its nodes as `{ id: [x, y, fields] }` and its links as `[from, to, fields]`. */
export function planOf(nodes, links, settings = {}) {
  return parsePlan({
    format: 'cellwright-plan',
    version: 1,
    hearing: { model: 'range', rangeM: 100 },
    nodes: Object.entries(nodes).map(([id, [x, y, fields]]) => ({ id, x, y, ...fields })),
    links: links.map(([from, to, fields], position) => ({ id: `l${position}`, from, to, ...fields })),
    ...settings,
  });
}

/** Links a metre long in a row from west to east, one for each entry of `links`: from s0 to r0, and so on. */
export function rowOf(links, spacingM, settings) {
  const nodes = links.flatMap((_, k) => [
    [`s${k}`, [k * spacingM, 0]],
    [`r${k}`, [k * spacingM, 1]],
  ]);
  return planOf(
    Object.fromEntries(nodes),
    links.map((fields, k) => [`s${k}`, `r${k}`, fields]),
    settings,
  );
}

export function times(count, fields = {}) {
  return Array.from({ length: count }, () => fields);
}
