import { activePlan } from '../../../plan/active';
import { labelOf } from '../../../plan/records';
import type { Plan } from '../../../plan/schema';
import { formatNumber, listInWords, plural } from '../../../text/format';
import type { LinkResult } from '../../results';
import { ableLinks, hasMoved, THROUGHPUT, THROUGHPUT_TOTALS, throughputTotals } from '../link-figures';
import type { Figures, Outcome, ProposedItem } from '../proposal';
import type { RequestFor } from '../request';
import { namesOf } from '../scope';
import { isServed } from './score';
import { countRadios, type Assignment, type Unit } from './units';

/** Under this share of what it would get alone, a link is as good as silenced. */
const ALMOST_NOTHING = 0.01;

export interface Candidate {
  assignment: Assignment;
  plan: Plan;
  results: LinkResult[];
}

interface Findings {
  request: RequestFor<'assign-channels'>;
  scope: ReadonlySet<string>;
  units: Unit[];
  asItIs: Candidate;
  oneChannel: Candidate | null;
  greedy: Candidate;
  best: Candidate;
  /** Links in neighbourhoods where not every assignment was tried. */
  unproven: number;
}

function itemsOf({ scope, asItIs, best }: Findings): ProposedItem[] {
  const figuresOf = ({ channel, throughputMbps }: LinkResult): Figures => ({ channel, throughputMbps });
  return activePlan(asItIs.plan).links.flatMap((link, position) => {
    const [before, after] = [asItIs.results[position], best.results[position]];
    if (!scope.has(link.id) && !hasMoved(before, after)) return [];
    const changed = before.channel !== after.channel;
    return {
      kind: 'link',
      id: link.id,
      name: labelOf(link),
      changed,
      before: figuresOf(before),
      after: figuresOf(after),
    };
  });
}

function heldNotes({ scope, units, asItIs }: Findings): string[] {
  const reasons = {
    locked: 'Locked, or on a radio with a locked link',
    unselected: 'On a radio with links outside the selection',
  };
  return Object.entries(reasons).flatMap(([reason, words]) => {
    const members = units.filter(({ held }) => held === reason).flatMap((unit) => unit.members);
    const ids = members.map(({ id }) => id).filter((id) => scope.has(id));
    return ids.length ? `${words}, and so not moved: ${namesOf(asItIs.plan, 'link', ids)}.` : [];
  });
}

function remarks(findings: Findings, able: number[]): Pick<Outcome, 'warnings' | 'notes'> {
  const { request, units, asItIs, best } = findings;
  const { links } = activePlan(asItIs.plan);
  const names = (positions: number[]): string =>
    namesOf(
      asItIs.plan,
      'link',
      positions.map((link) => links[link].id),
    );
  const counted = new Set(able);
  const unable = [...links.keys()].filter((link) => !counted.has(link));
  const silenced = able.filter((link) => {
    const { throughputMbps, aloneMbps } = best.results[link];
    return throughputMbps < ALMOST_NOTHING * aloneMbps && !isServed(links[link], throughputMbps);
  });
  const meshed = new Set(
    units.flatMap((unit) => (new Set(unit.members.map(({ from }) => from)).size > 1 ? unit.links : [])),
  );
  const cure = silenced.some((link) => meshed.has(link))
    ? 'Links that share radios stay on one channel; keeping only those of one sender together may help, with more radios.'
    : 'More channels may help.';
  const extraRadios = countRadios(best.plan) - countRadios(asItIs.plan);
  const when = (condition: unknown, text: string): string[] => (condition ? [text] : []);
  return {
    warnings: [
      ...when(
        silenced.length,
        `${plural(silenced.length, 'link')} would get under 1% of what ${silenced.length > 1 ? 'each' : 'it'} gets alone. ${cure}`,
      ),
      ...when(
        extraRadios > 0 && request.together === 'sender',
        `This needs ${plural(extraRadios, 'more radio')}: a node has one for each channel it uses.`,
      ),
    ],
    notes: [
      ...when(
        asItIs.assignment.includes(-1),
        'The plan as it is uses other channels too, so it may do better than the proposal.',
      ),
      ...when(extraRadios < 0, 'Radios of one node that get the same channel become one.'),
      ...heldNotes(findings),
      ...when(
        unable.length,
        `Out of range or without traffic, and so left out of the worst link and the mean: ${names(unable)}.`,
      ),
    ],
  };
}

function assurance({ request, best, unproven }: Findings): Pick<Outcome, 'quality' | 'method'> {
  if (!unproven && best.results.every(({ method }) => method === 'exact')) {
    const aim = request.objective === 'proportional' ? 'a higher geometric mean' : 'a better worst link';
    return { quality: 'optimal', method: `No assignment of these channels gives ${aim}.` };
  }
  const part = unproven < best.results.length ? ` for ${formatNumber(unproven)} of the links` : '';
  const doubt = unproven
    ? `Not every assignment could be tried${part}.`
    : 'Every assignment was tried, but some figures are sampled.';
  return {
    quality: 'best-found',
    method: `${doubt} This one is at least as good as one channel and as greedy colouring.`,
  };
}

export function describeAssignment(findings: Findings): Outcome {
  const { units, asItIs, oneChannel, greedy, best } = findings;
  const able = ableLinks(
    activePlan(asItIs.plan),
    [asItIs, oneChannel ?? asItIs, greedy, best].map(({ results }) => results),
  );
  const totalsOf = ({ plan, results }: Candidate): Figures => ({
    ...throughputTotals(results, able),
    radios: countRadios(plan),
  });
  const items = itemsOf(findings);
  const moved = items.filter(({ changed }) => changed).length;
  const channels = [...new Set(units.flatMap(({ held, slots }) => (held ? [] : slots.map(({ channel }) => channel))))];
  const among = `${channels.length > 1 ? 'channels' : 'channel'} ${listInWords(channels, 8)}`;
  return {
    plan: best.plan,
    summary: !channels.length
      ? 'No link is free to move.'
      : moved
        ? `${plural(moved, 'link moves', 'links move')}, using ${among}.`
        : `No link needs to move, using ${among}.`,
    ...assurance(findings),
    unmet: [],
    ...remarks(findings, able),
    before: totalsOf(asItIs),
    after: totalsOf(best),
    baselines: [
      ...(oneChannel ? [{ key: 'one-channel', label: 'One channel', totals: totalsOf(oneChannel) }] : []),
      { key: 'greedy', label: 'Greedy colouring', totals: totalsOf(greedy) },
    ],
    items,
    measures: {
      totals: [...THROUGHPUT_TOTALS, { key: 'radios', label: 'Radios' }],
      items: [{ key: 'channel', label: 'Channel' }, THROUGHPUT],
    },
  };
}
