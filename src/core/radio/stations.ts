import type { PlanRadio } from '../plan/kinds/radio';
import type { Plan } from '../plan/schema';
import { bearingDeg, type Antenna } from './antenna';
import { spansOverlap, type Span } from './bands';
import type { PathLossHearing } from './hearing-settings';
import { channelOf, radioAt } from './link-radios';
import type { RadioProfile } from './profile';
import type { Site } from './site';

/** One transceiver: an explicit radio, or else a node on one channel. It runs one backoff for all the links it sends on. */
export interface Station {
  /** Position in the plan's nodes. */
  node: number;
  channel: string;
  radio?: PlanRadio;
}

export type Positions = Record<'x' | 'y' | 'z', Float64Array>;

/** A plan's stations and the spectrum they take. Lists other than `ends` go by station. */
export interface StationLayout {
  stations: Station[];
  /** Each link's two stations. */
  ends: { sender: number; receiver: number }[];
  positions: Positions;
  /** The widest that any of the station's links takes; null on a label. */
  spans: (Span | null)[];
  /** The profile of its narrowest link, whose frames carry furthest. */
  narrowest: RadioProfile[];
  widest: RadioProfile[];
}

function carriesFurther(a: RadioProfile, b: RadioProfile): boolean {
  return a.widthMhz < b.widthMhz || (a.widthMhz === b.widthMhz && a.frequencyMhz < b.frequencyMhz);
}

function covering(a: Span | null, b: Span | null): Span | null {
  if (a === b || !a || !b) return a;
  return { lowMhz: Math.min(a.lowMhz, b.lowMhz), highMhz: Math.max(a.highMhz, b.highMhz) };
}

export function layOutStations(
  plan: Plan,
  { nodeIndex, storeys }: Site,
  profiles: readonly RadioProfile[],
): StationLayout {
  const stations: Station[] = [];
  const spans: (Span | null)[] = [];
  const narrowest: RadioProfile[] = [];
  const widest: RadioProfile[] = [];
  // Most nodes have one station, and an array finds that faster than a map.
  const firstAt = new Int32Array(plan.nodes.length).fill(-1);
  const further = new Map<string, number>();

  const stationOf = (id: string, radio: PlanRadio | undefined, channel: string, profile: RadioProfile): number => {
    const node = nodeIndex.get(id);
    if (node === undefined) throw new Error(`The plan has no node ${id}`);
    if (firstAt[node] < 0) firstAt[node] = stations.length;
    let station = firstAt[node];
    if (station < stations.length && (stations[station].channel !== channel || stations[station].radio !== radio)) {
      const key = JSON.stringify([node, channel, radio?.id]);
      further.set(key, (station = further.get(key) ?? stations.length));
    }
    if (station === stations.length) {
      stations.push(radio ? { node, channel, radio } : { node, channel });
      spans.push(profile.span);
      narrowest.push(profile);
      widest.push(profile);
    }
    spans[station] = covering(spans[station], profile.span);
    if (carriesFurther(profile, narrowest[station])) narrowest[station] = profile;
    if (profile.widthMhz > widest[station].widthMhz) widest[station] = profile;
    return station;
  };
  const ends = plan.links.map((link, position) => {
    const channel = channelOf(plan, link);
    return {
      sender: stationOf(link.from, radioAt(plan, link, 'from'), channel, profiles[position]),
      receiver: stationOf(link.to, radioAt(plan, link, 'to'), channel, profiles[position]),
    };
  });
  return { stations, ends, positions: positionsOf(stations, plan, storeys), spans, narrowest, widest };
}

export function positionsOf(stations: readonly Station[], { nodes }: Plan, storeys: Site['storeys']): Positions {
  const [x, y, z] = [0, 1, 2].map(() => new Float64Array(stations.length));
  stations.forEach(({ node }, station) => {
    const place = nodes[node];
    x[station] = place.x;
    y[station] = place.y;
    z[station] = storeys.elevationOf(place);
  });
  return { x, y, z };
}

/** Stations that take just the same spectrum. */
export interface SpectrumSet {
  /** Ascending. */
  members: number[];
  /** Positions of the sets that overlap it, its own among them. */
  overlapping: number[];
}

/** Sorts the stations into sets, so that no search for neighbours ever looks at a channel that cannot interfere. */
export function spectrumSets({ stations, spans }: StationLayout): SpectrumSet[] {
  const sets: SpectrumSet[] = [];
  const real: { span: Span; set: number }[] = [];
  const known = new Map<Span | string, number>();
  const setFor = (span: Span | null): number => {
    const same = span && real.find((other) => other.span.lowMhz === span.lowMhz && other.span.highMhz === span.highMhz);
    if (same) return same.set;
    if (span) real.push({ span, set: sets.length });
    return sets.push({ members: [], overlapping: [sets.length] }) - 1;
  };
  stations.forEach(({ channel }, station) => {
    const key = spans[station] ?? channel;
    let set = known.get(key);
    if (set === undefined) known.set(key, (set = setFor(spans[station])));
    sets[set].members.push(station);
  });
  for (const { span, set } of real)
    sets[set].overlapping = real.filter((other) => spansOverlap(span, other.span)).map((other) => other.set);
  return sets;
}

/** Each station's antenna. One with no stated direction points along its links: at the mean of their bearings. */
export function antennasOf(plan: Plan, site: Site, layout: StationLayout, hearing: PathLossHearing): Antenna[] {
  const { x, y } = layout.positions;
  const east = new Float64Array(x.length);
  const north = new Float64Array(x.length);
  // Whole numbers add up alike in any order, so links that cancel leave the antenna pointing north, not at rounding.
  const whole = (part: number): number => Math.sign(part) * Math.round(Math.abs(part) * 2 ** 30);
  for (const { sender, receiver } of layout.ends) {
    const lengthM = Math.hypot(x[receiver] - x[sender], y[receiver] - y[sender]) || 1;
    const eastward = whole((x[receiver] - x[sender]) / lengthM);
    const northward = whole((y[receiver] - y[sender]) / lengthM);
    east[sender] += eastward;
    north[sender] += northward;
    east[receiver] -= eastward;
    north[receiver] -= northward;
  }
  return layout.stations.map(({ node, radio }, station) =>
    site.antennaAt(hearing, plan.nodes[node], radio, bearingDeg(east[station], north[station])),
  );
}
