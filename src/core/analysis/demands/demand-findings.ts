import { labelFor } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { formatQuantity, listInWords, plural } from '../../text/format';
import type { DemandResult, Finding } from '../results';

const mbps = (value: number | null): string => formatQuantity(value, 'Mbit/s');
const isShort = ({ wantedMbps, path, bottleneck }: DemandResult): boolean =>
  wantedMbps !== null && path.length > 0 && bottleneck !== null;

function squeeze(plan: Plan, { bottleneck, contendingLinks }: DemandResult): Pick<Finding, 'cause' | 'remedy'> {
  const name = labelFor(plan, 'link', bottleneck ?? '');
  const others = listInWords(contendingLinks.map((id) => labelFor(plan, 'link', id)));
  return others
    ? {
        cause: `The air is full around ${name}, which takes turns with ${others}.`,
        remedy: `Put ${name} on a channel of its own, or use a faster radio.`,
      }
    : { cause: `Link ${name} is full.`, remedy: `Give ${name} a faster radio, or add another way.` };
}

function aboutDemand(plan: Plan, demand: DemandResult): Finding[] {
  const subject = { subjectKind: 'demand' as const, subjects: [demand.id] };
  if (isShort(demand))
    return [
      {
        kind: 'demand-short',
        severity: 'warning',
        ...subject,
        message: `Demand ${demand.name} gets ${mbps(demand.throughputMbps)} of the ${mbps(demand.wantedMbps)} it wants.`,
        ...squeeze(plan, demand),
      },
    ];
  if (demand.path.length) return [];
  const [from, to] = [demand.from, demand.to].map((id) => labelFor(plan, 'node', id ?? ''));
  return [
    {
      kind: 'no-path',
      severity: 'error',
      ...subject,
      message: `Demand ${demand.name} has no path.`,
      cause: `No chain of links that are switched on and in range leads from ${from} to ${to}.`,
      remedy: 'Add a link or a relay between the two parts of the network.',
    },
  ];
}

/** Gateway traffic is reported for all nodes at once: a broken mesh would otherwise give hundreds of findings. */
function aboutGatewayTraffic(plan: Plan, demands: DemandResult[]): Finding[] {
  const about = (
    affected: DemandResult[],
    finding: (names: string) => Omit<Finding, 'subjectKind' | 'subjects'>,
  ): Finding[] => {
    const subjects = affected.map(({ id }) => id);
    const names =
      subjects.length === 1 ? `Node ${labelFor(plan, 'node', subjects[0])}` : plural(subjects.length, 'node');
    return subjects.length ? [{ subjectKind: 'node', subjects, ...finding(names) }] : [];
  };
  const cutOff = demands.filter(({ path }) => !path.length);
  const short = demands.filter(isShort).sort((a, b) => a.throughputMbps - b.throughputMbps);
  return [
    ...about(cutOff, (names) => ({
      kind: 'no-path',
      severity: 'error',
      message: `${names} cannot reach a gateway.`,
      cause: `No chain of links that are switched on and in range joins a gateway to ${listInWords(cutOff.map(({ id }) => labelFor(plan, 'node', id)))}.`,
      remedy: 'Add a link or a relay, or mark a node there as a gateway.',
    })),
    ...about(short, (names) => ({
      kind: 'demand-short',
      severity: 'warning',
      message: `${names} cannot get ${mbps(short[0].wantedMbps)} through a gateway, and as little as ${mbps(short[0].throughputMbps)}.`,
      ...squeeze(plan, short[0]),
    })),
  ];
}

export function demandFindings(plan: Plan, demands: DemandResult[]): Finding[] {
  return [
    ...demands.filter(({ source }) => source === 'demand').flatMap((demand) => aboutDemand(plan, demand)),
    ...aboutGatewayTraffic(
      plan,
      demands.filter(({ source }) => source === 'node'),
    ),
  ];
}
