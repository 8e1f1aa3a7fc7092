import { updateRecord } from './edits';
import { changeRadio, refitRadio } from './radio/change';
import type { RadioSettings } from './radio/settings';
import { getRecord } from './records';
import type { Plan } from './schema';

function orNothing(radio: RadioSettings): RadioSettings | undefined {
  return Object.keys(radio).length ? radio : undefined;
}

/** Changes one field of the plan's radio. Links lose those overrides that no longer fit it. */
export function setPlanRadio(plan: Plan, key: string, value: unknown): Plan {
  const before = plan.radio ?? {};
  const radio = changeRadio(before, {}, key, value);
  const links = plan.links.map((link) =>
    link.radio ? { ...link, radio: orNothing(refitRadio(link.radio, before, radio)) } : link,
  );
  return { ...plan, radio, links };
}

export function setLinkRadio(plan: Plan, id: string, key: string, value: unknown): Plan {
  const radio = changeRadio(getRecord(plan, 'link', id).radio ?? {}, plan.radio ?? {}, key, value);
  return updateRecord(plan, 'link', id, { radio: orNothing(radio) });
}
