import type { Plan, PlanLink } from '../schema';
import { spansOverlap, WIFI_CHANNELS, wifiChannel } from './bands';

export function channelOf(plan: Plan, link: PlanLink): string {
  const at2400 = plan.radio?.standard === '802.11b' || plan.radio?.standard === '802.11g';
  return link.channel ?? plan.defaultChannel ?? (at2400 ? '1' : '36');
}

/** Channels to move the link to, best first. None overlaps the link's own or another in the list. */
export function alternativeChannels(plan: Plan, link: PlanLink): string[] {
  const name = channelOf(plan, link);
  const own = wifiChannel(name);
  if (!own) return [2, 3, 4].map((number) => `${name.slice(0, 36)}-${number}`);
  const candidates =
    own.band === '2.4'
      ? WIFI_CHANNELS.filter((channel) => ['1', '6', '11'].includes(channel.name))
      : WIFI_CHANNELS.filter((channel) => channel.band === own.band && channel.widthMhz === own.widthMhz);
  const taken = own.blocks.get(own.widthMhz);
  return candidates
    .filter((channel) => {
      const block = channel.blocks.get(own.widthMhz);
      return block && taken && !spansOverlap(block, taken);
    })
    .map((channel) => channel.name);
}
