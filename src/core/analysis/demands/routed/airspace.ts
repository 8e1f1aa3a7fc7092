import { charge } from '../../../numeric/work-budget';
import type { Network, NetworkLink } from '../../../radio/network';
import { tooManyPairs } from '../../budgets';
import { FlatLists } from '../../links/flat-lists';
import { isOnAir, type Hop } from '../hops';

/**
 * What a second of another hop's air time counts for. A hidden sender costs more than its own time, since each frame
 * that it hits is sent again; a receiver only sends short replies. These set the first guess, and the solver corrects it.
 */
export const WEIGHTS = { sensed: 1, hidden: 2, replies: 0.25 };
/** A sender is left out if it is this much too weak to spoil a frame by itself. A few such add up to no harm. */
const HARMLESS_MARGIN_DB = 6;
const MAX_PAIRS = 16_000_000;
/** Thousands of small buffers are slow to allocate, so airspaces share ones with room for this many of the longest. */
const SHARED_LISTS = 16;

/** The hops whose traffic takes time from one hop or spoils its frames, itself among them. */
export interface Airspace {
  members: Int32Array;
  weights: Float32Array;
}

/** The stations whose frames can cost a link its own: by their power, or because its receiver locks on them. */
function harmfulTo({ interferes, senses, levels }: Network, link: NetworkLink): Int32Array {
  const { receiver, signalDbm, requiredSnrDb } = link;
  if (!levels || signalDbm === null) return interferes[receiver];
  const toleratedDbm = signalDbm - requiredSnrDb - HARMLESS_MARGIN_DB;
  const strong = interferes[receiver].filter((_, k) => levels.rssiDbm[receiver][k] > toleratedDbm);
  const harmful = new Int32Array(senses[receiver].length + strong.length);
  harmful.set(senses[receiver]);
  harmful.set(strong, senses[receiver].length);
  return harmful;
}

/** The airspaces of the same plan with some nodes elsewhere. */
interface Earlier {
  network: Network;
  hops: readonly Hop[];
  airspaces: readonly Airspace[];
}

function isSameList(a: Int32Array, b: Int32Array): boolean {
  if (a.length !== b.length) return false;
  for (let k = 0; k < a.length; k++) if (a[k] !== b[k]) return false;
  return true;
}

/** By hop, its earlier airspace if the routes stand and its ends hear whom they heard. By level, any signal can matter. */
function unchanged(network: Network, hops: readonly Hop[], earlier: Earlier): (Airspace | null)[] {
  const isSameHop = ({ index }: Hop, hop: number): boolean => index === earlier.hops[hop].index;
  if (network.levels || hops.length !== earlier.hops.length || !hops.every(isSameHop)) return [];
  const hearsSame = network.senses.map((heard, station) => isSameList(heard, earlier.network.senses[station]));
  return hops.map((own, hop) => {
    const link = isOnAir(own) && network.links[own.index];
    return !link || (hearsSame[link.sender] && hearsSame[link.receiver]) ? earlier.airspaces[hop] : null;
  });
}

/** One for each hop. A trunk or an uplink is alone in its own. */
export function findAirspaces(network: Network, hops: readonly Hop[], earlier?: Earlier): Airspace[] {
  const kept = earlier ? unchanged(network, hops, earlier) : [];
  const onAir = [...hops.keys()].filter((hop) => isOnAir(hops[hop]));
  const [sentBy, answeredBy] = (['sender', 'receiver'] as const).map((end) => {
    const stations = hops.map(({ index }) => network.links[index]?.[end]);
    return new FlatLists(onAir, network.stations.length, stations);
  });
  const listedFor = new Int32Array(hops.length).fill(-1);
  let [members, weights] = [new Int32Array(0), new Float32Array(0)];
  let used = 0;
  const add = (hop: number, { start, items }: FlatLists, own: number, others: Int32Array, weight: number): void => {
    const into = members;
    let end = used;
    for (let k = -1; k < others.length; k++) {
      const station = k < 0 ? own : others[k];
      for (let at = start[station], last = start[station + 1]; at < last; at++) {
        const other = items[at];
        if (listedFor[other] === hop) continue;
        listedFor[other] = hop;
        into[end++] = other;
      }
    }
    if (end > used) weights.fill(weight, used, end);
    used = end;
  };
  let pairs = 0;
  return hops.map((own, hop) => {
    const known = kept[hop];
    if (known) return known;
    if (!isOnAir(own)) return { members: Int32Array.of(hop), weights: Float32Array.of(1) };
    if (used + hops.length > members.length) {
      const length = SHARED_LISTS * hops.length;
      [members, weights, used] = [new Int32Array(length), new Float32Array(length), 0];
    }
    const first = used;
    const link = network.links[own.index];
    const [sensed, harmful] = [network.senses[link.sender], harmfulTo(network, link)];
    add(hop, sentBy, link.sender, sensed, WEIGHTS.sensed);
    add(hop, sentBy, link.receiver, harmful, WEIGHTS.hidden);
    add(hop, answeredBy, link.sender, sensed, WEIGHTS.replies);
    add(hop, answeredBy, link.receiver, harmful, WEIGHTS.replies);
    const count = used - first;
    charge(20 * (count + sensed.length + harmful.length + 2));
    if ((pairs += count) > MAX_PAIRS)
      throw tooManyPairs('', MAX_PAIRS, 'their hops conflict', 'use more channels, or set gatewayTraffic to "none"');
    return { members: members.subarray(first, used), weights: weights.subarray(first, used) };
  });
}
