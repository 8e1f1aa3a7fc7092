/** The hops of a routed plan as the links of a plan of their own, which the solvers and the simulator can read. */
import { sum } from '../../../numeric/distribution';
import { groupBy } from '../../../numeric/group-by';
import { labelOf } from '../../../plan/records';
import type { Plan } from '../../../plan/schema';
import type { Network } from '../../../radio/network';
import type { Finding, LinkAnalysis, LinkResult } from '../../results';
import { isOnAir, type Hops } from '../hops';
import type { Routing } from '../routing';

/** A hop's id is its link's, after one of these. */
const [FORTH, BACK] = ['>', '<'];
const linkIdOf = (id: string): string => id.slice(1);
const unique = (ids: string[]): string[] => [...new Set(ids.map(linkIdOf))];

/** These judge a link by a load of its own. Under routing, the demands are judged. */
const LOAD_FINDINGS: Finding['kind'][] = ['unmet-load', 'starved-link'];

export class HopLinks {
  readonly network: Network;
  /** By hop, its position among the links; -1 for one that is not on the air. */
  readonly positions: number[];
  /** By position: that in `Hops.plan`, and the hop, if any traffic takes it. */
  private readonly indexes: number[];
  private readonly hopAt: (number | undefined)[];

  /** A link that no route takes is listed once, and is silent. */
  constructor(
    private readonly all: Hops,
    private readonly routing: Routing,
  ) {
    const used = new Map(routing.hops.flatMap((own, hop) => (isOnAir(own) ? [[own.index, hop] as const] : [])));
    this.indexes = [...all.plan.links.keys()].filter(
      (index) => used.has(index) || (index % 2 === 0 && !used.has(index + 1)),
    );
    this.hopAt = this.indexes.map((index) => used.get(index));
    this.positions = routing.hops.map(() => -1);
    this.hopAt.forEach((hop, position) => hop !== undefined && (this.positions[hop] = position));
    this.network = { ...all.network, links: this.indexes.map((index) => all.network.links[index]) };
  }

  /** Frames that a lossy link drops even in silence are sent again by their source, and so add to its load. */
  planAt(carried: Float64Array): Plan {
    const links = this.indexes.map((index, position) => {
      const [link, hop] = [this.all.plan.links[index], this.hopAt[position]];
      const offeredMbps = hop === undefined ? 0 : carried[hop] / this.routing.hops[hop].arrives;
      return Object.assign({}, link, { id: (index % 2 ? BACK : FORTH) + link.id, name: labelOf(link), offeredMbps });
    });
    return { ...this.all.plan, links };
  }

  /** A trial has no users. To have only part of each second for a second's traffic is to have a load that much greater. */
  trialLoads(carried: Float64Array): Float64Array {
    return carried.map((mbps, hop) => mbps / (this.routing.hops[hop].freeShare ?? 1));
  }

  /** Rows that go by position, gathered by link in the plan's order. */
  byLink<Row>(rows: readonly Row[]): Row[][] {
    const positions = groupBy(rows.keys(), (position) => this.indexes[position] >> 1);
    return [...positions.values()].map((ways) => ways.map((position) => rows[position]));
  }

  /** One row a link. `asked` goes by hop, and is more than the links were given where demands are held back. */
  fold(analysis: LinkAnalysis, asked: Float64Array): LinkAnalysis {
    const rows = analysis.links.map((row, position) => {
      const hop = this.hopAt[position];
      return { ...row, offeredMbps: hop === undefined ? 0 : asked[hop] };
    });
    const guessed = new Set(this.all.plan.links.flatMap(({ id, assumed }) => (assumed?.includes('channel') ? id : [])));
    const offered = new Map(rows.map(({ id, offeredMbps }) => [id, offeredMbps]));
    return {
      ...analysis,
      links: this.byLink(rows).map(bothWays),
      radios: analysis.radios.map((radio) => ({
        ...radio,
        links: unique(radio.links),
        offeredMbps: sum(radio.links.map((id) => offered.get(id) ?? 0)),
      })),
      productForm: {
        ...analysis.productForm,
        oneWayPairs: analysis.productForm.oneWayPairs.map((pair) => ({
          ...pair,
          blocker: linkIdOf(pair.blocker),
          blocked: linkIdOf(pair.blocked),
        })),
      },
      findings: analysis.findings
        .filter(({ kind }) => !LOAD_FINDINGS.includes(kind))
        .map(({ subjects, sufferers, ...finding }) => ({
          ...finding,
          subjects: unique(subjects),
          // A guess is no fault of the network.
          ...(finding.kind === 'hidden-sender' && guessed.has(linkIdOf(subjects[0])) && { severity: 'note' }),
          ...(sufferers && { sufferers: unique(subjects.slice(0, sufferers)).length }),
        })),
    };
  }
}

/** Traffic and air time add up. The rest describes the busier direction. */
function bothWays(ways: LinkResult[]): LinkResult {
  const busier = ways.reduce((a, b) => (b.airtime > a.airtime ? b : a));
  const total = (key: 'airtime' | 'airtimeError' | 'throughputMbps' | 'throughputErrorMbps' | 'offeredMbps'): number =>
    sum(ways.map((way) => way[key] ?? 0));
  return Object.assign({}, busier, {
    id: linkIdOf(busier.id),
    ...(busier.interferers && { interferers: busier.interferers.map((one) => ({ ...one, link: linkIdOf(one.link) })) }),
    airtime: total('airtime'),
    airtimeError: total('airtimeError'),
    offeredMbps: total('offeredMbps'),
    throughputMbps: total('throughputMbps'),
    throughputErrorMbps: total('throughputErrorMbps') || null,
    reverseMbps: ways.find(({ id }) => id.startsWith(BACK))?.throughputMbps ?? 0,
    converged: ways.every(({ converged }) => converged),
  });
}
