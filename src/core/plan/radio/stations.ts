import type { Plan } from '../schema';
import { spansOverlap, type Span } from './bands';
import { channelOf } from './channels';
import type { RadioProfile } from './profile';

/** One transceiver: a node on one channel. It runs one backoff for all the links it sends on. */
export interface Station {
  /** Position in the plan's nodes. */
  node: number;
  channel: string;
}

/** A plan's stations and the spectrum they take. Lists other than `ends` go by station. */
export interface StationLayout {
  stations: Station[];
  nodeIndex: ReadonlyMap<string, number>;
  /** Each link's two stations. */
  ends: { sender: number; receiver: number }[];
  /** The widest that any of the station's links takes; null on a label. */
  spans: (Span | null)[];
  /** The profile of its narrowest link, whose frames carry furthest. */
  narrowest: RadioProfile[];
}

function carriesFurther(a: RadioProfile, b: RadioProfile): boolean {
  return a.widthMhz < b.widthMhz || (a.widthMhz === b.widthMhz && a.frequencyMhz < b.frequencyMhz);
}

function covering(a: Span | null, b: Span | null): Span | null {
  if (a === b || !a || !b) return a;
  return { lowMhz: Math.min(a.lowMhz, b.lowMhz), highMhz: Math.max(a.highMhz, b.highMhz) };
}

export function layOutStations(plan: Plan, profiles: readonly RadioProfile[]): StationLayout {
  const nodeIndex = new Map<string, number>();
  plan.nodes.forEach(({ id }, position) => nodeIndex.set(id, position));
  const stations: Station[] = [];
  const spans: (Span | null)[] = [];
  const narrowest: RadioProfile[] = [];
  const channelNumbers = new Map<string, number>();
  const known = new Map<number, number>();

  const stationOf = (id: string, channel: string, profile: RadioProfile): number => {
    const node = nodeIndex.get(id);
    if (node === undefined) throw new Error(`The plan has no node ${id}`);
    let channelNumber = channelNumbers.get(channel);
    if (channelNumber === undefined) channelNumbers.set(channel, (channelNumber = channelNumbers.size));
    const key = channelNumber * plan.nodes.length + node;
    let station = known.get(key);
    if (station === undefined) {
      known.set(key, (station = stations.push({ node, channel }) - 1));
      spans.push(profile.span);
      narrowest.push(profile);
    }
    spans[station] = covering(spans[station], profile.span);
    if (carriesFurther(profile, narrowest[station])) narrowest[station] = profile;
    return station;
  };
  const ends = plan.links.map((link, position) => ({
    sender: stationOf(link.from, channelOf(plan, link), profiles[position]),
    receiver: stationOf(link.to, channelOf(plan, link), profiles[position]),
  }));
  return { stations, nodeIndex, ends, spans, narrowest };
}

/** Stations that take just the same spectrum, and the sets that overlap it, its own among them. */
export interface SpectrumSet {
  /** Ascending. */
  members: number[];
  overlapping: SpectrumSet[];
}

/** Sorts the stations into sets, so that no search for neighbours ever looks at a channel that cannot interfere. */
export function spectrumSets({ stations, spans }: StationLayout): SpectrumSet[] {
  const sets = new Map<string, SpectrumSet>();
  const real: { span: Span; set: SpectrumSet }[] = [];
  const keys = new Map<Span, string>();
  stations.forEach(({ channel }, station) => {
    const span = spans[station];
    if (span && !keys.has(span)) keys.set(span, `span ${span.lowMhz} ${span.highMhz}`);
    const key = (span && keys.get(span)) ?? `label ${channel}`;
    let set = sets.get(key);
    if (!set) {
      sets.set(key, (set = { members: [], overlapping: [] }));
      if (span) real.push({ span, set });
      else set.overlapping.push(set);
    }
    set.members.push(station);
  });
  for (const { span, set } of real)
    set.overlapping = real.filter((other) => spansOverlap(span, other.span)).map((other) => other.set);
  return [...sets.values()];
}
