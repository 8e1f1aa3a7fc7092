/** The channels that advice may propose: those that the region allows at a radio's width and power. */
import { positionsById } from '../../input/validate';
import type { Plan, PlanLink } from '../../plan/schema';
import type { PlanRadio } from '../../plan/kinds/radio';
import { antennaOf, withPattern } from '../antenna';
import { spanAround, WIFI_CHANNELS, wifiChannel, WIDTHS_MHZ, type Band, type WifiChannel } from '../bands';
import { linkProfile, planRadioProfile } from '../link-profiles';
import { channelOf, radioAt } from '../link-radios';
import { spanOn, type RadioProfile } from '../profile';
import type { Standard } from '../settings';
import { isKnownRegion, rulesOn, type ChannelRules } from './rules';

/** Without a region, a channel has to be allowed in the United States, the European Union and Japan alike. */
const MAJOR_REGIONS = ['US', 'DE', 'JP'];
/** A radio of unknown power is kept off channels with a lower limit, such as Europe's 25 mW at 5.8 GHz. */
const TYPICAL_EIRP_DBM = 16;
/** Limits are given in mW, and so come as 23.01 or 26.98 dBm. */
export const EIRP_TOLERANCE_DB = 0.05;
/** At 2.4 GHz the customary three come first. Channel 14 is for 802.11b in Japan only, so it is never proposed. */
const ORDER_AT_2400 = [1, 6, 11, 13, 9, 5, 2, 3, 4, 7, 8, 10, 12].map(String);

export interface Transmitter {
  standard: Standard;
  widthMhz: number;
  /** Unknown without path loss. */
  eirpDbm?: number;
}

export type Site = Pick<Plan, 'region' | 'hearing' | 'origin'>;

/** `likely` is for a plan that has a place on Earth and does not say that it is indoors. */
export function outdoors({ hearing, origin }: Site): 'yes' | 'likely' | 'no' {
  const environment = hearing.model === 'path-loss' ? hearing.environment : undefined;
  return environment === 'outdoor' ? 'yes' : origin && !environment?.startsWith('indoor') ? 'likely' : 'no';
}

/** Null where the region does not allow this radio on the channel. Power is left to the caller. */
export function channelRules(
  region: string,
  channel: WifiChannel,
  { standard, widthMhz }: Transmitter,
): ChannelRules | null {
  // The rules count 802.11b's 22 MHz as an ordinary channel.
  const span = standard === '802.11b' ? spanAround(channel.centreMhz, 20) : spanOn(channel, standard, widthMhz);
  const rules = span ? rulesOn(region, span) : null;
  return rules?.noOfdm && standard !== '802.11b' ? null : rules;
}

/** The most that a radio too wide for the channel's rules may take there; undefined if it may not use it at all. */
export function allowedWidthMhz(region: string, channel: WifiChannel, radio: Transmitter): number | undefined {
  return WIDTHS_MHZ.filter(
    (widthMhz) => widthMhz < radio.widthMhz && channelRules(region, channel, { ...radio, widthMhz }),
  ).at(-1);
}

/** A band's channels in their customary order. `numbering` above 20 names bonded blocks by their centre, as 42. */
export function channelsOfBand(band: Band, numbering = 20): WifiChannel[] {
  if (band === '2.4') return ORDER_AT_2400.flatMap((name) => wifiChannel(name) ?? []);
  return WIFI_CHANNELS.filter((channel) => channel.band === band && channel.widthMhz === numbering);
}

type AllowedChannel = ChannelRules & { channel: WifiChannel };

/** Findings ask about the same few radios again and again. */
const knownRules = new Map<string, WeakMap<WifiChannel, AllowedChannel | null>>();

function rulesFor(region: string | undefined, radio: Transmitter): (channel: WifiChannel) => AllowedChannel | null {
  const regions = isKnownRegion(region) ? [region] : MAJOR_REGIONS;
  const key = [regions, radio.standard, radio.widthMhz].join();
  const known = knownRules.get(key) ?? new WeakMap<WifiChannel, AllowedChannel | null>();
  knownRules.set(key, known);
  return (channel) => {
    if (!known.has(channel)) {
      const rules = regions.flatMap((each) => channelRules(each, channel, radio) ?? []);
      const dfs = rules.some((each) => each.dfs);
      known.set(channel, rules.length === regions.length ? { channel, ...rules[0], dfs } : null);
    }
    return known.get(channel) ?? null;
  };
}

/** Those of the candidates that may be proposed, the ones without DFS first. They may overlap each other. */
export function allowedChannels(site: Site, candidates: readonly WifiChannel[], radio: Transmitter): WifiChannel[] {
  const known = rulesFor(site.region, radio);
  let allowed = candidates.flatMap((channel) => known(channel) ?? []);
  if (isKnownRegion(site.region)) {
    if (outdoors(site) === 'yes') allowed = allowed.filter(({ indoorOnly }) => !indoorOnly);
    const prefer = (test: (rules: ChannelRules) => boolean): void => {
      if (allowed.some(test)) allowed = allowed.filter(test);
    };
    prefer(({ noIr }) => !noIr);
    prefer(({ indoorOnly }) => !indoorOnly || outdoors(site) === 'no');
    // A radio that is too strong for every channel gets those with the highest limit.
    const highest = Math.max(...allowed.map(({ maxEirpDbm }) => maxEirpDbm));
    const needed = Math.min(radio.eirpDbm ?? TYPICAL_EIRP_DBM, highest);
    prefer(({ maxEirpDbm }) => maxEirpDbm + EIRP_TOLERANCE_DB >= needed);
  }
  return allowed.sort((a, b) => Number(a.dfs) - Number(b.dfs)).map(({ channel }) => channel);
}

/** The radio's own setting, else its node's, else the plan's, else the default. */
export function powerOf(plan: Plan, nodeId: string, radio?: PlanRadio): { txPowerDbm: number; antennaGainDbi: number } {
  const { nodes, hearing } = plan;
  const node = nodes[positionsById(nodes).get(nodeId) ?? -1] ?? {};
  const pathLoss = hearing.model === 'path-loss' ? hearing : ({ model: 'path-loss' } as const);
  return antennaOf(
    { x: 0, y: 0, z: 0, storey: 0 },
    pathLoss,
    0,
    withPattern(plan, node),
    radio && withPattern(plan, radio),
  );
}

/** Transmit power plus antenna gain along the beam. Only path loss gives nodes a power. */
export function eirpDbmOf(plan: Plan, nodeId: string, radio?: PlanRadio): number | undefined {
  const { txPowerDbm, antennaGainDbi } = powerOf(plan, nodeId, radio);
  return plan.hearing.model === 'path-loss' ? txPowerDbm + antennaGainDbi : undefined;
}

/** What the rules apply to: a link, both of whose ends transmit, or an explicit radio. */
export type Emitter = PlanLink | PlanRadio;

/** A node, with the explicit radio that it sends on if there is one. */
export interface Sender {
  node: string;
  radio?: PlanRadio;
}

export const isRadio = (emitter: Emitter): emitter is PlanRadio => !('from' in emitter && 'to' in emitter);

export function sendersOf(plan: Plan, emitter: Emitter): Sender[] {
  if (isRadio(emitter)) return [{ node: emitter.node, radio: emitter }];
  return (['from', 'to'] as const).map((end) => ({ node: emitter[end], radio: radioAt(plan, emitter, end) }));
}

function profileOf(plan: Plan, emitter: Emitter): RadioProfile {
  return isRadio(emitter) ? planRadioProfile(plan, emitter) : linkProfile(plan, emitter);
}

/** The limit on its channel; Infinity where no rule is known. */
export function maxEirpDbmOf(plan: Plan, emitter: Emitter): number {
  const channel = wifiChannel(channelOf(plan, emitter));
  return (channel && channelRules(plan.region ?? '', channel, profileOf(plan, emitter))?.maxEirpDbm) ?? Infinity;
}

/** The widest and strongest of their radios. */
export function transmitterOf(plan: Plan, emitters: readonly Emitter[]): Transmitter {
  const { standard, widthMhz } = emitters
    .map((emitter) => profileOf(plan, emitter))
    .reduce((a, b) => (b.widthMhz > a.widthMhz ? b : a));
  const powers = emitters.flatMap((emitter) =>
    sendersOf(plan, emitter).flatMap(({ node, radio }) => eirpDbmOf(plan, node, radio) ?? []),
  );
  return { standard, widthMhz, eirpDbm: powers.length ? powers.reduce((a, b) => Math.max(a, b)) : undefined };
}

/** What may be proposed in the band of the first, for all of them. Empty if its channel is only a label. */
export function allowedForLinks(plan: Plan, emitters: readonly Emitter[]): WifiChannel[] {
  const own = wifiChannel(channelOf(plan, emitters[0]));
  return own ? allowedChannels(plan, channelsOfBand(own.band, own.widthMhz), transmitterOf(plan, emitters)) : [];
}
