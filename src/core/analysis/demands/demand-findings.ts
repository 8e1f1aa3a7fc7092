import { labelFor } from '../../plan/records';
import type { Plan } from '../../plan/schema';
import { formatQuantity, listInWords, plural, withNoun } from '../../text/format';
import type { DemandResult, Finding } from '../results';
import { bottleneckCause, bottleneckRemedy } from './bottleneck-text';
import { subscribersOf } from './list-demands';

const mbps = (value: number | null): string => formatQuantity(value, 'Mbit/s');

/** Whether a demand has a path, and gets less than it states. */
export const isShort = ({ wantedMbps, path, bottleneck, throughputMbps }: DemandResult): boolean =>
  wantedMbps !== null && path.length > 0 && (bottleneck !== null || throughputMbps < wantedMbps);

/** A guess is no fault of the network. */
const severityOf = (short: DemandResult[]): Finding['severity'] =>
  short.every(({ limit }) => limit?.assumed.length) ? 'note' : 'warning';

function squeeze(plan: Plan, { bottleneck, contendingLinks, limit }: DemandResult): Pick<Finding, 'cause' | 'remedy'> {
  if (limit) return { cause: bottleneckCause(plan, limit), remedy: bottleneckRemedy(plan, limit) };
  const name = labelFor(plan, 'link', bottleneck ?? '');
  const others = listInWords(contendingLinks.map((id) => labelFor(plan, 'link', id)));
  return others
    ? {
        cause: `The air is full around ${name}, which takes turns with ${others}.`,
        remedy: `Put ${name} on a channel of its own, or use a faster radio.`,
      }
    : { cause: `${withNoun('Link', name)} is full.`, remedy: `Give ${name} a faster radio, or add another way.` };
}

function aboutDemand(plan: Plan, demand: DemandResult): Finding[] {
  const subject = { subjectKind: 'demand' as const, subjects: [demand.id] };
  if (isShort(demand))
    return [
      {
        kind: 'demand-short',
        severity: severityOf([demand]),
        ...subject,
        message: `${withNoun('Demand', demand.name)} gets ${mbps(demand.throughputMbps)} of the ${mbps(demand.wantedMbps)} it wants.`,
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
      message: `${withNoun('Demand', demand.name)} has no path.`,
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
      subjects.length === 1 ? withNoun('Node', labelFor(plan, 'node', subjects[0])) : plural(subjects.length, 'node');
    return subjects.length ? [{ subjectKind: 'node', subjects, ...finding(names) }] : [];
  };
  const cutOff = demands.filter(({ path }) => !path.length);
  const eachMbps = (demand: DemandResult): number => demand.throughputMbps / subscribersOf(demand);
  const short = demands.filter(isShort).sort((a, b) => eachMbps(a) - eachMbps(b));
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
      severity: plan.assumed?.includes('gatewayMbps') ? 'note' : severityOf(short),
      message: `${names} cannot get ${mbps(plan.gatewayMbps ?? 0)} through a gateway, and as little as ${mbps(eachMbps(short[0]))}.`,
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
