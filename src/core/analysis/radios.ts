import type { Contention } from './links/contention';
import type { LinkResult, RadioResult } from './results';

/** The positions of each sender's links, by station, in the order of their first links. */
export function linksBySender({ network }: Contention): Map<number, number[]> {
  const bySender = new Map<number, number[]>();
  network.links.forEach(({ sender }, link) => bySender.get(sender)?.push(link) ?? bySender.set(sender, [link]));
  return bySender;
}

/** One row for each radio that has links to send on. */
export function radioResults(contention: Contention, results: readonly LinkResult[]): RadioResult[] {
  const { plan, network } = contention;
  return Array.from(linksBySender(contention), ([sender, positions]): RadioResult => {
    const { node, channel, radio } = network.stations[sender];
    const links = positions.map((link) => results[link]);
    let [offeredMbps, throughputMbps, airtime] = [null as number | null, 0, 0];
    for (const link of links) {
      if (link.offeredMbps !== null) offeredMbps = (offeredMbps ?? 0) + link.offeredMbps;
      throughputMbps += link.throughputMbps;
      airtime += link.airtime;
    }
    return {
      id: radio?.id ?? `${plan.nodes[node].id}@${channel}`,
      node: plan.nodes[node].id,
      channel,
      links: links.map(({ id }) => id),
      users: links.length === 1 ? 1 : new Set(positions.map((link) => network.links[link].receiver)).size,
      offeredMbps,
      throughputMbps,
      airtime,
      utilization: links[0].utilization,
    };
  });
}

/** For each node that sends, the utilization of its busiest channel. */
export function utilizationByNode(radios: readonly RadioResult[]): Map<string, number> {
  const busiest = new Map<string, number>();
  for (const { node, utilization } of radios) busiest.set(node, Math.max(utilization, busiest.get(node) ?? 0));
  return busiest;
}
