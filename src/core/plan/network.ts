import Flatbush from 'flatbush';
import { frameTiming, type FrameTiming } from './radio/timing';
import type { Plan } from './schema';

/** One transceiver: a node on one channel. It runs one backoff for all the links it sends on. */
export interface Station {
  /** Position in the plan's nodes. */
  node: number;
  channel: string;
}

export interface NetworkLink {
  /** Positions in `stations`. */
  sender: number;
  receiver: number;
  timing: FrameTiming;
  /** Whether the receiver can decode the sender. If not, the link contends and delivers nothing. */
  inRange: boolean;
  /** Signal-to-noise ratio at the receiver, where the hearing model gives one. */
  snrDb: number | null;
}

/** A plan with hearing, channels and radios worked out: all that the solvers and the simulator read. */
export interface Network {
  stations: Station[];
  /** In the plan's order. */
  links: NetworkLink[];
  /** For each station, the other stations it hears on an overlapping channel, ascending. */
  hears: Int32Array[];
}

export function resolveNetwork(plan: Plan): Network {
  const nodeIndex = new Map(plan.nodes.map((node, index) => [node.id, index]));
  const stations: Station[] = [];
  const stationsAt = plan.nodes.map((): number[] => []);
  const stationOf = (id: string, channel: string): number => {
    const node = nodeIndex.get(id) ?? -1;
    let station = stationsAt[node].find((index) => stations[index].channel === channel);
    if (station === undefined) stationsAt[node].push((station = stations.push({ node, channel }) - 1));
    return station;
  };
  const ends = plan.links.map((link) => {
    const channel = link.channel ?? plan.defaultChannel ?? '36';
    return { sender: stationOf(link.from, channel), receiver: stationOf(link.to, channel) };
  });
  const heard = stations.map(() => new Set<number>());
  const hear = (listener: number, speaker: number): void => {
    if (listener !== speaker && stations[listener].channel === stations[speaker].channel) heard[listener].add(speaker);
  };
  if (plan.hearing.model === 'explicit') {
    for (const pair of plan.hearing.hears) {
      const [listeners, speakers] = pair.map((id) => stationsAt[nodeIndex.get(id) ?? -1]);
      for (const listener of listeners) for (const speaker of speakers) hear(listener, speaker);
    }
  } else if (stations.length) {
    const { rangeM } = plan.hearing;
    const places = stations.map(({ node }) => plan.nodes[node]);
    const index = new Flatbush(places.length);
    for (const { x, y } of places) index.add(x, y, x, y);
    index.finish();
    places.forEach(({ x, y }, listener) => {
      for (const speaker of index.search(x - rangeM, y - rangeM, x + rangeM, y + rangeM))
        if (Math.hypot(places[speaker].x - x, places[speaker].y - y) <= rangeM) hear(listener, speaker);
    });
  }
  ends.forEach(({ sender, receiver }, index) => {
    if (!plan.links[index].observed) return;
    hear(sender, receiver);
    hear(receiver, sender);
  });
  const links = ends.map(({ sender, receiver }, index) => ({
    sender,
    receiver,
    timing: frameTiming({ ...plan.radio, ...plan.links[index].radio }),
    inRange: heard[receiver].has(sender),
    snrDb: null,
  }));
  return { stations, links, hears: heard.map((speakers) => Int32Array.from(speakers).sort()) };
}
