import { InputError } from '../../input/input-error';
import { placeOf } from '../../input/validate';
import type { Plan, PlanLink } from '../schema';
import { wifiChannel } from './bands';
import { mergeRadio } from './inherit';
import { radioProfile, type RadioProfile } from './profile';
import type { RadioKey } from './settings';
import { RADIO_KEYS, STANDARD_FACTS, standardOf } from './standards';

export function defaultChannelOf(plan: Plan): string {
  return plan.defaultChannel ?? STANDARD_FACTS[standardOf(plan.radio)].defaultChannel;
}

export function linkProfile(plan: Plan, link: PlanLink): RadioProfile {
  return radioProfile(mergeRadio(plan.radio, link.radio), link.channel ?? defaultChannelOf(plan));
}

function locatedProfile(plan: Plan, position: number): RadioProfile {
  const link = plan.links[position];
  try {
    return linkProfile(plan, link);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const inherited = link.radio?.[error.place as RadioKey] === undefined;
    const place = placeOf(plan, ['links', position, 'radio', error.place]);
    const fromPlan = inherited && plan.radio?.[error.place as RadioKey] !== undefined;
    throw new InputError(place, fromPlan ? `${error.reason} (the value comes from the plan's radio)` : error.reason);
  }
}

/** Each link's profile. Links with like settings share one, so a large plan works out only a few. */
export function linkProfiles(plan: Plan): RadioProfile[] {
  const known = new Map<string, RadioProfile>();
  const defaultChannel = defaultChannelOf(plan);
  return plan.links.map(({ radio, channel = defaultChannel }, position) => {
    const realChannel = wifiChannel(channel)?.name ?? '';
    const key = radio ? `${realChannel}|${RADIO_KEYS.map((name) => radio[name]).join()}` : realChannel;
    let profile = known.get(key);
    if (!profile) known.set(key, (profile = locatedProfile(plan, position)));
    return profile;
  });
}
