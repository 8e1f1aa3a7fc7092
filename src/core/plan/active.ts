import type { Plan } from './schema';

const isOn = ({ enabled }: { enabled?: boolean }): boolean => enabled !== false;
const known = new WeakMap<Plan, Plan>();

/** The same list if nothing is left out, so that what is cached for it stays good. */
function keep<Item>(items: Item[], isKept: (item: Item) => boolean): Item[] {
  return items.every(isKept) ? items : items.filter(isKept);
}

function withoutSwitchedOff(plan: Plan): Plan {
  const off = new Set(plan.nodes.filter((node) => !isOn(node)).map(({ id }) => id));
  const groups = off.size
    ? plan.groups.map((group) => ({ ...group, nodes: group.nodes.filter((id) => !off.has(id)) }))
    : plan.groups;
  return {
    ...plan,
    links: keep(plan.links, (link) => isOn(link) && !off.has(link.from) && !off.has(link.to)),
    cells: keep(plan.cells, (cell) => isOn(cell) && !off.has(cell.node)),
    groups: keep(groups, (group) => isOn(group) && group.nodes.length > 0),
    areas: keep(plan.areas, isOn),
    demands: keep(plan.demands, isOn),
  };
}

/**
 * The plan without what is switched off, or stands on a node that is. Results line up with this plan's lists.
 * Nodes and backhauls stay listed, since what depends on them must show that it has lost them.
 */
export function activePlan(plan: Plan): Plan {
  const active = known.get(plan) ?? withoutSwitchedOff(plan);
  known.set(plan, active).set(active, active);
  return active;
}
