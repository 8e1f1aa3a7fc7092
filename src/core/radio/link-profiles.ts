import { InputError, OverLimitError } from '../input/input-error';
import { placeOf } from '../input/validate';
import { formatNumber } from '../text/format';
import type { PlanRadio } from '../plan/kinds/radio';
import type { Plan, PlanLink } from '../plan/schema';
import { mergeRadio } from './inherit';
import { channelOf, defaultChannelOf, inheritedRadio, radioAt, radioIndex } from './link-radios';
import { tuningKey } from './off-grid';
import { radioProfile, type RadioProfile } from './profile';
import type { RadioKey, RadioSettings } from './settings';
import { RADIO_KEYS } from './standards';

const MAX_PROFILES = 50_000;

export { defaultChannelOf };

export function linkProfile(plan: Plan, link: PlanLink): RadioProfile {
  return radioProfile(mergeRadio(inheritedRadio(plan, link), link.radio), channelOf(plan, link));
}

export function planRadioProfile(plan: Plan, radio: PlanRadio): RadioProfile {
  return radioProfile(mergeRadio(plan.radio, radio.radio), channelOf(plan, radio));
}

function locatedProfile(plan: Plan, list: 'links' | 'radios', position: number): RadioProfile {
  const radio = list === 'radios' ? plan.radios?.[position] : undefined;
  try {
    return radio ? planRadioProfile(plan, radio) : linkProfile(plan, plan.links[position]);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const inherited = (radio ?? plan.links[position]).radio?.[error.place as RadioKey] === undefined;
    const place = placeOf(plan, [list, position, 'radio', error.place]);
    const fromPlan = inherited && plan.radio?.[error.place as RadioKey] !== undefined;
    throw new InputError(place, fromPlan ? `${error.reason} (the value comes from the plan's radio)` : error.reason);
  }
}

/** Equal for links that have the same profile. */
function profileKeys(plan: Plan): string[] {
  const keyOf = (radio?: RadioSettings): string => (radio ? `|${RADIO_KEYS.map((name) => radio[name]).join()}` : '');
  return plan.links.map((link) => {
    const key = tuningKey(channelOf(plan, link)) + keyOf(link.radio);
    if (!plan.radios) return key;
    const [tx, rx] = [radioAt(plan, link, 'from'), radioAt(plan, link, 'to')];
    return `${key} ${tx && keyOf(tx.radio)} ${rx && keyOf(rx.radio)}`;
  });
}

/** A link's named radios stand on its nodes, and are on its channel. */
function checkNamedRadios(plan: Plan, link: PlanLink, position: number): void {
  for (const end of ['from', 'to'] as const) {
    const radio = radioIndex(plan).byId.get(link[`${end}Radio`]);
    if (!radio) continue;
    const refuse = (reason: string): never => {
      throw new InputError(
        placeOf(plan, ['links', position, `${end}Radio`]),
        `radio ${JSON.stringify(radio.id)} ${reason}`,
      );
    };
    if (radio.node !== link[end]) refuse(`is on node ${JSON.stringify(radio.node)}, not ${JSON.stringify(link[end])}`);
    if (channelOf(plan, radio) !== channelOf(plan, link))
      refuse(`is on channel ${channelOf(plan, radio)}, and the link is on ${channelOf(plan, link)}`);
  }
}

/**
 * Refuses radio settings that are each valid but do not fit together, such as 54 Mbit/s on 802.11b.
 * It keeps no profile, so a plan with too many to evaluate still opens.
 */
export function checkRadios(plan: Plan): void {
  try {
    radioProfile(plan.radio ?? {}, defaultChannelOf(plan));
  } catch (error) {
    throw error instanceof InputError ? new InputError(`radio.${error.place}`, error.reason) : error;
  }
  plan.radios?.forEach((_, position) => locatedProfile(plan, 'radios', position));
  if (plan.radios) plan.links.forEach((link, position) => checkNamedRadios(plan, link, position));
  const seen = new Set<string>();
  profileKeys(plan).forEach((key, position) => {
    if (!seen.has(key)) locatedProfile(plan, 'links', position);
    seen.add(key);
  });
}

/** Each link's profile. Links with like settings share one, so a large plan works out only a few. */
export function linkProfiles(plan: Plan): RadioProfile[] {
  const keys = profileKeys(plan);
  if (keys.length > MAX_PROFILES && new Set(keys).size > MAX_PROFILES)
    throw new OverLimitError(
      'links',
      `they have more than the limit of ${formatNumber(MAX_PROFILES)} different radio settings; let more of them share one, or split the plan`,
    );
  const known = new Map<string, RadioProfile>();
  return keys.map((key, position) => {
    let profile = known.get(key);
    if (!profile) known.set(key, (profile = locatedProfile(plan, 'links', position)));
    return profile;
  });
}
