import { components, type Partition } from '../../../models/contention/graph';
import type { FaintSenders, Rows, SinrLink, SinrNetwork, Sources } from '../../../models/sinr/inputs';
import type { WifiLink } from '../../../models/wifi/inputs';
import { Fingerprint } from '../../../numeric/fingerprint';
import { addRates, addTiming, digestCluster, findClusters, type Cluster, type ClusterOutline } from '../clusters';
import type { Contention } from '../contention';
import type { Interferers } from '../interferers';
import type { LinkLevels } from './finder';
import { LOUD, type SourceTable } from './source-table';

/** Interference under the carrier-sense threshold joins clusters only up to this many links. */
const MAX_WEAKLY_TIED = 500;
/** It joins them in passes, the more important first. */
const IMPORTANCE_PASSES = [0.3, 0.1, 0.03, 0];

export type LevelCluster = Omit<Cluster, 'links'> & SinrNetwork & { links: (SinrLink & Cluster['links'][number])[] };

export const isByLevel = (cluster: Cluster): cluster is LevelCluster => 'outside' in cluster;

function forEachSource(
  { contenderOf, linksOf }: Contention,
  interferers: readonly Interferers[],
  visit: (own: number, other: number, sources: SourceTable, row: number) => void,
): void {
  for (const link of linksOf.items) {
    const { levels } = interferers[link];
    if (!levels) continue;
    const own = contenderOf[link];
    const { sources, strongest, others, faint, replies } = levels;
    for (const { start, end } of [strongest, others, faint])
      for (let row = start; row < end; row++) visit(own, sources.who[row], sources, row);
    for (let row = replies.start; row < replies.end; row++) visit(own, contenderOf[sources.who[row]], sources, row);
  }
}

/** Carrier sense and loud interference always tie. Weaker interference ties by Kruskal's rule, with a limit on size. */
function partitionByLevel(contention: Contention, interferers: readonly Interferers[]): Partition {
  const { graph, linksOf } = contention;
  const loud = graph.blocks.map((): number[] => []);
  forEachSource(contention, interferers, (own, other, { traits }, row) => traits[row] & LOUD && loud[own].push(other));
  const { parts, partOf } = components(linksOf.owners, graph.blockedBy, loud);
  const sizes = parts.map((part) => part.reduce((links, contender) => links + linksOf.size(contender), 0));
  const leader = parts.map((_, part) => part);
  const rootOf = (part: number): number => {
    while (leader[part] !== part) part = leader[part] = leader[leader[part]];
    return part;
  };
  for (const least of parts.length > 1 ? IMPORTANCE_PASSES : [])
    forEachSource(contention, interferers, (own, other, { importance }, row) => {
      if (importance[row] < least) return;
      const a = rootOf(partOf[own]);
      const b = rootOf(partOf[other]);
      if (a === b || sizes[a] + sizes[b] > MAX_WEAKLY_TIED) return;
      leader[b] = a;
      sizes[a] += sizes[b];
    });
  return components(
    linksOf.owners,
    Array.from(partOf, (part) => [parts[rootOf(part)][0]]),
  );
}

const sizeOf = ({ start, end }: Rows): number => end - start;

/** Copies what a cluster's links list, in its own numbers. A sender of another cluster is added to `outside`, with its expected airtime. */
class Numbering {
  readonly outside: WifiLink[] = [];
  readonly sources: Sources;
  private size = 0;
  private readonly links = new Map<number, number>();
  private readonly contenders = new Map<number, number>();

  constructor(
    private readonly contention: Contention,
    private readonly table: SourceTable,
    private readonly cluster: Cluster,
    positions: readonly number[],
    rows: number,
  ) {
    const [atRx, atTx, replyPart] = [0, 1, 2].map(() => new Float64Array(rows));
    this.sources = { who: new Int32Array(rows), traits: new Uint8Array(rows), atRx, atTx, replyPart };
    positions.forEach((position, local) => {
      this.links.set(position, local);
      this.contenders.set(contention.contenderOf[position], cluster.links[local].contender);
    });
  }

  copy<List extends Rows>(list: List, kind: 'link' | 'contender'): List {
    const { table, sources } = this;
    const start = this.size;
    for (let row = list.start; row < list.end; row++, this.size++) {
      sources.who[this.size] = kind === 'link' ? this.link(table.who[row]) : this.contender(table.who[row]);
      sources.traits[this.size] = table.traits[row];
      sources.atRx[this.size] = table.atRx[row];
      sources.atTx[this.size] = table.atTx[row];
      sources.replyPart[this.size] = table.replyPart[row];
    }
    return { ...list, start, end: this.size };
  }

  private link(link: number): number {
    const { links, cluster, table } = this;
    let local = links.get(link);
    if (local === undefined)
      links.set(link, (local = cluster.links.length + this.addOutside(link, table.expected.ofLink[link])));
    return local;
  }

  private contender(contender: number): number {
    const { contenders, cluster, table, contention } = this;
    let local = contenders.get(contender);
    if (local === undefined) {
      const at = this.addOutside(contention.linksOf.first(contender), table.expected.ofContender[contender]);
      contenders.set(contender, (local = cluster.radioOf.length + at));
    }
    return local;
  }

  private addOutside(link: number, airtime: number): number {
    const { timing: full, inRange } = this.contention.network.links[link];
    const dataUs = this.table.expected.dataUs[link];
    const timing = dataUs === full.dataUs ? full : { ...full, dataUs };
    const [contender, intensity] = [this.cluster.radioOf.length + this.outside.length, airtime / (1 - airtime)];
    return this.outside.push({ contender, timing, intensity, inRange, ...UNDISTURBED }) - 1;
  }
}

const UNDISTURBED = { offeredMbps: Infinity, deliveryRatio: 1, exposed: [], unheardReplies: [], hidden: [] };

/** As `findClusters`, where interference goes by level. */
export function findLevelClusters(contention: Contention, interferers: readonly Interferers[]): ClusterOutline[] {
  const outlines = findClusters(contention, interferers, partitionByLevel(contention, interferers));
  function withLevels(cluster: Cluster, positions: readonly number[]): LevelCluster {
    const all = positions.map((position) => interferers[position].levels as LinkLevels);
    // The links of a contender come one after another, and share their faint senders.
    const isFirst = (local: number): boolean => !local || all[local].faint !== all[local - 1].faint;
    const rows = all.reduce(
      (count, { strongest, others, replies, faint }, local) =>
        count + sizeOf(strongest) + sizeOf(others) + sizeOf(replies) + (isFirst(local) ? sizeOf(faint) : 0),
      0,
    );
    const numbering = new Numbering(contention, all[0].sources, cluster, positions, rows);
    let faint: FaintSenders;
    const links = all.map((levels, local) => {
      const { rates, bestRate } = contention.network.links[positions[local]];
      const { signal, replySignal, neighboursAtRx, neighboursAtTx } = levels;
      if (isFirst(local)) faint = numbering.copy(levels.faint, 'contender');
      return Object.assign(cluster.links[local], {
        rates,
        bestRate,
        signal,
        replySignal,
        neighboursAtRx,
        neighboursAtTx,
        faint,
        strongest: numbering.copy(levels.strongest, 'contender'),
        others: numbering.copy(levels.others, 'contender'),
        replies: numbering.copy(levels.replies, 'link'),
      });
    });
    return { ...cluster, links, sources: numbering.sources, outside: numbering.outside };
  }
  return outlines.map(({ positions, build }) => ({ positions, build: () => withLevels(build(), positions) }));
}

/** A digest of everything in a cluster but its places. */
export function digestLevelCluster(cluster: LevelCluster): string {
  const { who, traits, atRx, atTx, replyPart } = cluster.sources;
  const fingerprint = new Fingerprint().integers(who).integers(traits).numbers(atRx).numbers(atTx).numbers(replyPart);
  for (const { timing, intensity, inRange } of cluster.outside)
    addTiming(fingerprint.number(intensity ?? 0).integer(+inRange), timing);
  for (const link of cluster.links) {
    const { strongest, others, replies, faint } = link;
    addRates(fingerprint, link.rates);
    fingerprint.number(link.signal).number(link.replySignal).numbers(link.neighboursAtRx).numbers(link.neighboursAtTx);
    fingerprint
      .integers(strongest.conflicts)
      .integers(faint.conflicts)
      .number(faint.restMean)
      .number(faint.restDeviation);
    fingerprint.integer(sizeOf(others)).number(others.weight).integer(sizeOf(replies)).number(replies.weight);
  }
  return `${digestCluster(cluster)} ${fingerprint.toString()}`;
}
