/** Edits of radios, and of the links that run on them, which keep the plan valid. */
import { channelsForNewLinks } from '../radio/channels';
import { channelOf, defaultChannelOf, radioIndex } from '../radio/link-radios';
import { addRecord, freshId, idsOfKind, updateRecords, updateSettings } from './edits';
import { isEqual } from './equal';
import type { PlanAntennaPattern } from './kinds/antenna-pattern';
import type { PlanRadio } from './kinds/radio';
import { moveLinksTo, tuneRadios } from './radio-edits';
import { findRecord, getRecord, recordsOf, type ItemRef, type PlanRecord, type RecordKind } from './records';
import type { Plan, PlanLink } from './schema';
import { setGateways } from './mesh-edits';

export const radiosOn = (plan: Plan, node: string): PlanRadio[] => radioIndex(plan).byNode.get(node) ?? [];

/** The new radio takes over a channel on which the node has links but no radio, and else gets one that is free there. */
export function addRadio(plan: Plan, node: string): [Plan, string] {
  const taken = new Set(radiosOn(plan, node).map((radio) => channelOf(plan, radio)));
  const linked = plan.links.filter(({ from, to }) => from === node || to === node).map((link) => channelOf(plan, link));
  const allowed = channelsForNewLinks(plan);
  const usual = !plan.region || allowed.includes(defaultChannelOf(plan)) ? [defaultChannelOf(plan)] : [];
  const channel = [...linked, ...usual, ...allowed].find((each) => !taken.has(each)) ?? defaultChannelOf(plan);
  const id = freshId(plan, 'radio');
  return [addRecord(plan, 'radio', { id, node, channel }), id];
}

/** For a link to run on `radio`: that one, and the far node's radio on the same channel if it has one. */
function runningOn(plan: Plan, link: PlanLink, radio: PlanRadio): Partial<PlanLink> {
  const [fromRadio, toRadio] = (['from', 'to'] as const).map((end) => {
    const fitting = radiosOn(plan, link[end]).filter((other) => channelOf(plan, other) === channelOf(plan, radio));
    return (
      fitting.find((other) => other === radio) ??
      fitting.find(({ id }) => id === link[`${end}Radio`]) ??
      fitting.at(0)
    )?.id;
  });
  return { fromRadio, toRadio, channel: undefined };
}

/** A new link between nodes that have radios runs on them: on a channel that both have, if there is one. */
export function onRadios(plan: Plan, id: string): Plan {
  return updateRecords(plan, 'link', [id], (link) => {
    const choices = [link.from, link.to]
      .flatMap((node) => radiosOn(plan, node))
      .map((radio) => runningOn(plan, link, radio));
    return choices.find(({ fromRadio, toRadio }) => fromRadio && toRadio) ?? choices.at(0) ?? {};
  });
}

function linkPatch(plan: Plan, link: PlanLink, key: string, value: unknown): Partial<PlanLink> {
  const radio = key === 'fromRadio' || key === 'toRadio' ? findRecord(plan, 'radio', value as string) : undefined;
  if (radio) return runningOn(plan, link, radio);
  const end = /^(from|to)(Radio)?$/.exec(key)?.[1] as 'from' | 'to' | undefined;
  if (!end || link[`${end}Radio`] === undefined) return { [key]: value };
  // An end that lets go of its radio stays on the channel.
  const keepsOther = link[end === 'from' ? 'toRadio' : 'fromRadio'] !== undefined;
  return { [`${end}Radio`]: undefined, [key]: value, channel: keepsOther ? link.channel : channelOf(plan, link) };
}

/** Sets one field of some records, and whatever else has to change with it. */
export function setField(plan: Plan, kind: RecordKind, ids: readonly string[], key: string, value: unknown): Plan {
  const toChannel = (id: string): [string, string] => [id, (value as string | undefined) ?? defaultChannelOf(plan)];
  if (kind === 'node' && key === 'gateway') return setGateways(plan, ids, value === true);
  if (kind === 'radio' && key === 'channel') return tuneRadios(plan, ids.map(toChannel));
  if (kind !== 'link') return updateRecords(plan, kind, ids, () => ({ [key]: value }) as Partial<PlanRecord>);
  const changed = updateRecords(plan, 'link', ids, (link) => linkPatch(plan, link, key, value));
  if (key !== 'channel' || value === undefined) return changed;
  const namesRadio = (id: string): unknown =>
    getRecord(plan, 'link', id).fromRadio ?? getRecord(plan, 'link', id).toRadio;
  return moveLinksTo(changed, ids.filter(namesRadio).map(toChannel));
}

/** Gives these nodes and radios a pattern, which the plan holds once however often it is loaded. */
export function withPattern(plan: Plan, items: readonly ItemRef[], pattern: Omit<PlanAntennaPattern, 'id'>): Plan {
  const known = recordsOf(plan, 'antennaPattern').find((other) => isEqual(other, { ...pattern, id: other.id }));
  const id = known?.id ?? freshId(plan, 'antennaPattern');
  // A gain that was stated for the earlier antenna would override that of the pattern.
  const patch = { antennaPattern: id, ...(pattern.gainDbi !== undefined && { antennaGainDbi: undefined }) };
  return (['node', 'radio'] as const).reduce(
    (changed, kind) => updateRecords(changed, kind, idsOfKind(items, kind), () => patch),
    known ? plan : addRecord(plan, 'antennaPattern', { ...pattern, id }),
  );
}

export function unusedPatterns(plan: Plan): ItemRef[] {
  const patterns = recordsOf(plan, 'antennaPattern');
  const users = patterns.length ? [...plan.nodes, ...recordsOf(plan, 'radio')] : [];
  const used = new Set(users.map(({ antennaPattern }) => antennaPattern));
  return patterns.filter(({ id }) => !used.has(id)).map(({ id }) => ({ kind: 'antennaPattern', id }));
}

/** Path loss with the exponent that suits a building whose walls are drawn. */
export function withWallsCounted(plan: Plan): Plan {
  const own =
    plan.hearing.model === 'path-loss' ? plan.hearing : ({ model: 'path-loss', interference: 'sinr' } as const);
  return updateSettings(plan, { hearing: { ...own, environment: 'indoor-walls' } });
}
