import { toDb } from '../numeric/error-curve';
import type { Plan, PlanLink } from '../plan/schema';
import type { Antenna } from './antenna';
import { coverageClassFor, MAX_COVERAGE_CLASS, reachOfClassM, timingOver } from './coverage-class';
import { PATH_LOSS_DEFAULTS } from './hearing-settings';
import { isSeenWorking, measuredLevels, setLevel, type KnownLevels } from './known-levels';
import { findLevels, type Relations } from './levels';
import { linkProfiles } from './link-profiles';
import { findNeighbours } from './neighbours';
import type { PathLoss } from './path-loss';
import { modeAt, type RadioProfile } from './profile';
import { pathLossPropagation, rangePropagation } from './propagation';
import { bestRateAt, cleanSinrDb, isUsable, ratesOf, type LinkRate } from './rates';
import { noiseDbm, receivedDbm, spreadDb } from './received-power';
import { Site } from './site';
import { antennasOf, layOutStations, positionsOf, type Station, type StationLayout } from './stations';
import { firstAtLeast } from './strip-index';
import type { FrameTiming } from './timing';
import { applyPolling } from './polling';

export interface NetworkLink {
  /** Positions in `stations`. */
  sender: number;
  receiver: number;
  /** Shared between like links, so never changed. */
  timing: FrameTiming;
  profile: RadioProfile;
  /** Only where interference goes by level: every rate that it may use, slowest first. `timing` is that of the best. */
  rates: readonly LinkRate[];
  bestRate: number;
  /** Whether the receiver can decode the sender. If not, the link contends and delivers nothing. */
  inRange: boolean;
  /** The RSSI and the signal-to-noise ratio at the receiver, where they are measured or path loss gives them. */
  signalDbm: number | null;
  snrDb: number | null;
  /** What the link's rate needs. A link that is heard but falls short of this is out of range too. */
  requiredSnrDb: number;
  /** 1 unless it was measured. */
  deliveryRatio: number;
  /** 0 where the position of an end is only assumed, or cannot be right. */
  lengthM: number;
  coverageClass: number;
  /** For the simulator: the mean number of frames that arrive together, at least 1. By default they come one by one. */
  burstFrames?: number;
}

/** A plan with propagation, channels and radios worked out: all that the solvers and the simulator read. */
export interface Network extends Relations {
  stations: Station[];
  /** In the plan's order. */
  links: NetworkLink[];
}

const NO_RATES: readonly LinkRate[] = [];

/** The power of `tx` inside the channel of `rx`. -Infinity below the floor, and in a network without levels. */
export function rssiDbm({ interferes, levels }: Network, tx: number, rx: number): number {
  const position = firstAtLeast(interferes[rx], tx);
  return levels && interferes[rx][position] === tx ? levels.rssiDbm[rx][position] : -Infinity;
}

function lengthOf({ nodes }: Plan, { stations, positions }: StationLayout, tx: number, rx: number): number {
  if (nodes[stations[tx].node].assumed?.includes('x') || nodes[stations[rx].node].assumed?.includes('x')) return 0;
  const { x, y, z } = positions;
  return Math.sqrt((x[tx] - x[rx]) ** 2 + (y[tx] - y[rx]) ** 2 + (z[tx] - z[rx]) ** 2);
}

/** No coverage class lets a longer link work. If one was seen working, an end is on the map at the wrong place. */
function plausibleLength({ observed }: PlanLink, lengthM: number): number {
  return observed && lengthM > reachOfClassM(MAX_COVERAGE_CLASS) ? 0 : lengthM;
}

/** Unless stated, a link's class suits the longest working link of either of its radios, as clients adopt their access point's. */
function allowForDistance(links: NetworkLink[], stations: number): void {
  const longestM = new Float64Array(stations);
  for (const { sender, receiver, lengthM, inRange } of links) {
    if (!inRange) continue;
    longestM[sender] = Math.max(longestM[sender], lengthM);
    longestM[receiver] = Math.max(longestM[receiver], lengthM);
  }
  for (const link of links) {
    const needed = coverageClassFor(Math.max(longestM[link.sender], longestM[link.receiver]));
    link.coverageClass = link.profile.coverageClass ?? Math.min(needed, MAX_COVERAGE_CLASS);
    const over = (timing: FrameTiming): FrameTiming => timingOver(timing, link.lengthM, link.coverageClass);
    link.timing = over(link.timing);
    if (link.coverageClass) link.rates = link.rates.map((rate) => ({ ...rate, timing: over(rate.timing) }));
  }
}

/** Adds both ways of every link. One that was seen working is at least as strong as it needs to be. */
function addLinkLevels(
  known: KnownLevels,
  plan: Plan,
  { ends }: StationLayout,
  profiles: readonly RadioProfile[],
  pathLoss: PathLoss,
  antennas: readonly Antenna[],
): void {
  ends.forEach(({ sender, receiver }, link) => {
    const profile = profiles[link];
    const [slowest] = ratesOf(profile, pathLoss.hearing.receiver);
    const decodableDbm = noiseDbm(pathLoss.hearing, profile.widthMhz) + cleanSinrDb(slowest);
    for (const [tx, rx] of [
      [sender, receiver],
      [receiver, sender],
    ]) {
      const dbm = known.get(rx)?.get(tx) ?? receivedDbm(pathLoss, antennas[tx], antennas[rx], profile.frequencyMhz);
      const neededDbm = Math.max(decodableDbm, antennas[rx].carrierSenseDbm + spreadDb(profile));
      setLevel(known, tx, rx, isSeenWorking(plan.links[link]) ? Math.max(dbm, neededDbm) : dbm);
    }
  });
}

type RateChoice = Pick<NetworkLink, 'timing' | 'requiredSnrDb' | 'rates' | 'bestRate'> & { isStrongEnough: boolean };

/** The fastest rate whose minimum sensitivity is met. */
function rateBySensitivity(profile: RadioProfile, snrDb: number | null): RateChoice {
  const { timing, requiredSnrDb } = modeAt(profile, snrDb);
  return {
    timing,
    requiredSnrDb,
    rates: NO_RATES,
    bestRate: 0,
    isStrongEnough: snrDb === null || snrDb >= requiredSnrDb,
  };
}

/** The rate that delivers most against noise alone. A measured delivery ratio stands for all losses to noise. */
function rateByLosses(rates: readonly LinkRate[], snrDb: number, { deliveryRatio }: PlanLink): RateChoice {
  const clean = deliveryRatio === undefined ? rates : rates.filter((rate) => cleanSinrDb(rate) <= snrDb);
  const usable = clean.length && clean.length < rates.length ? clean : rates;
  const bestRate = bestRateAt(usable, snrDb);
  const best = usable[bestRate];
  const requiredSnrDb = Math.max(best.data.sinrDb, toDb(best.preambleSinr));
  return { timing: best.timing, requiredSnrDb, rates: usable, bestRate, isStrongEnough: isUsable(best, snrDb) };
}

/** Yes or no for each pair: whatever a station senses it also decodes, and nothing else harms it. */
function findOverlaps(
  plan: Plan,
  site: Site,
  layout: StationLayout,
  antennas: readonly Antenna[],
  known: KnownLevels,
): Relations {
  const propagation =
    plan.hearing.model === 'range'
      ? rangePropagation(layout, plan.hearing.rangeM)
      : site.pathLoss && pathLossPropagation(layout, site.pathLoss, antennas);
  const senses = findNeighbours(site, layout, propagation, {
    before: (found) =>
      known.get(found.rx)?.forEach((dbm, tx) => {
        const { carrierSenseDbm } = antennas[found.rx] ?? PATH_LOSS_DEFAULTS;
        if (dbm - spreadDb(layout.narrowest[tx]) >= carrierSenseDbm) found.add(tx);
        else found.exclude(tx);
      }),
  });
  return { senses, decodes: senses, interferes: senses, levels: null };
}

/**
 * To try some of a plan's links, perhaps on other channels, give a plan with only those and the `site` of the whole.
 * Throws an `InputError` if more than `MAX_NEIGHBOUR_PAIRS` pairs of stations reach each other.
 */
export function resolveNetwork(plan: Plan, site = new Site(plan)): Network {
  return networkOf(plan, equipmentOf(plan, site));
}

/** A plan's stations and how they are set up. Finding them is most of the work of `resolveNetwork` in a mesh. */
export interface Equipment {
  site: Site;
  profiles: RadioProfile[];
  layout: StationLayout;
}

export function equipmentOf(plan: Plan, site = new Site(plan)): Equipment {
  const profiles = linkProfiles(plan);
  return { site, profiles, layout: layOutStations(plan, site, profiles) };
}

/** For a plan that differs only in where its nodes stand. */
export function movedEquipment({ site, profiles, layout }: Equipment, plan: Plan): Equipment {
  const positions = positionsOf(layout.stations, plan, site.storeys);
  return { site: site.afterMove(plan), profiles, layout: { ...layout, positions } };
}

export function networkOf(plan: Plan, { site, profiles, layout }: Equipment): Network {
  const { pathLoss } = site;
  const antennas = pathLoss ? antennasOf(plan, site, layout, pathLoss.hearing) : [];
  const known = measuredLevels(plan, layout, antennas);
  const isByLevel = pathLoss?.hearing.interference === 'sinr';
  if (isByLevel) addLinkLevels(known, plan, layout, profiles, pathLoss, antennas);
  const relations = isByLevel
    ? findLevels(site, layout, pathLoss, antennas, known)
    : findOverlaps(plan, site, layout, antennas, known);

  const links = layout.ends.map(({ sender, receiver }, position): NetworkLink => {
    const [link, profile] = [plan.links[position], profiles[position]];
    const signalDbm =
      link.signalDbm ??
      known.get(receiver)?.get(sender) ??
      (pathLoss && receivedDbm(pathLoss, antennas[sender], antennas[receiver], profile.frequencyMhz));
    const snrDb = signalDbm === null ? null : signalDbm - noiseDbm(pathLoss?.hearing, profile.widthMhz);
    const { isStrongEnough, timing, requiredSnrDb, rates, bestRate } = isByLevel
      ? rateByLosses(
          ratesOf(profile, pathLoss.hearing.receiver),
          (known.get(receiver)?.get(sender) ?? NaN) - noiseDbm(pathLoss.hearing, profile.widthMhz),
          link,
        )
      : rateBySensitivity(profile, snrDb);
    const decoded = relations.decodes[receiver];
    const decodable = decoded[firstAtLeast(decoded, sender)] === sender && isStrongEnough;
    return {
      sender,
      receiver,
      timing,
      profile,
      rates,
      bestRate,
      inRange: decodable || isSeenWorking(link),
      signalDbm,
      snrDb,
      requiredSnrDb,
      deliveryRatio: link.deliveryRatio ?? 1,
      lengthM: plausibleLength(link, lengthOf(plan, layout, sender, receiver)),
      coverageClass: 0,
    };
  });
  allowForDistance(links, layout.stations.length);
  if (plan.radios) applyPolling(links, layout.stations);
  return { stations: layout.stations, links, ...relations };
}

/** The given links as a network of their own, with stations numbered as the links name them. */
export function subnetwork(network: Network, positions: readonly number[]): Network {
  const local = new Map<number, number>();
  const localOf = (station: number): number => local.get(station) ?? local.set(station, local.size).size - 1;
  const links = positions.map((position) => {
    const link = network.links[position];
    return { ...link, sender: localOf(link.sender), receiver: localOf(link.receiver) };
  });
  const kept = [...local.keys()];
  const renumbered = (lists: Int32Array[]): Int32Array[] =>
    kept.map((rx) =>
      lists[rx]
        .map((tx) => local.get(tx) ?? -1)
        .filter((tx) => tx >= 0)
        .sort(),
    );
  const stations = kept.map((station) => network.stations[station]);
  const interferes = renumbered(network.interferes);
  if (!network.levels) return { stations, links, senses: interferes, decodes: interferes, interferes, levels: null };
  const ofKept = (values: Float64Array): Float64Array => Float64Array.from(kept, (station) => values[station]);
  const ofPairs = (values: Float32Array[]): Float32Array[] =>
    interferes.map((list, rx) =>
      Float32Array.from(list, (tx) => values[kept[rx]][firstAtLeast(network.interferes[kept[rx]], kept[tx])]),
    );
  const levels = {
    rssiDbm: ofPairs(network.levels.rssiDbm),
    senseShare: ofPairs(network.levels.senseShare),
    noiseDbm: ofKept(network.levels.noiseDbm),
    carrierSenseDbm: ofKept(network.levels.carrierSenseDbm),
    energyDetectDbm: ofKept(network.levels.energyDetectDbm),
  };
  return {
    stations,
    links,
    senses: renumbered(network.senses),
    decodes: renumbered(network.decodes),
    interferes,
    levels,
  };
}
