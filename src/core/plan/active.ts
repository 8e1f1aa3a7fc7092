import { isNetworkKind, RECORD_KINDS, recordsOf } from './records';
import { cascade } from './references';
import type { Plan } from './schema';

const known = new WeakMap<Plan, Plan>();
const wholes = new WeakMap<Plan, Plan>();

function withoutSwitchedOff(plan: Plan): Plan {
  return RECORD_KINDS.reduce((active, kind) => {
    if (!recordsOf(active, kind).length || !isNetworkKind(kind)) return active;
    const off = recordsOf(active, kind).filter(({ enabled }) => enabled === false);
    return cascade(active, kind, new Set(off.map(({ id }) => id)), 'cascadeOff');
  }, plan);
}

/**
 * The plan without what is switched off, or stands on a node that is. Results line up with this plan's lists.
 * Nodes and backhauls stay listed, since what depends on them must show that it has lost them.
 */
export function activePlan(plan: Plan): Plan {
  const active = known.get(plan) ?? withoutSwitchedOff(plan);
  known.set(plan, active).set(active, active);
  if (active !== plan) wholes.set(active, plan);
  return active;
}

/** The plan that `activePlan` made this one from, for what must show that it has lost something. */
export const wholePlan = (active: Plan): Plan => wholes.get(active) ?? active;
