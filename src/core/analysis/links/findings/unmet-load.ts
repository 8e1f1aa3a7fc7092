import { sum } from '../../../numeric/distribution';
import { formatNumber, listInWords, plural, withNoun } from '../../../text/format';
import { linksBySender } from '../../radios';
import type { Finding } from '../../results';
import { linkStatus } from '../../verdict/link-load';
import type { Starvation } from './starved';
import {
  aboutLinks,
  aboutTheRest,
  endName,
  linkName,
  mbps,
  MAX_CULPRITS,
  MAX_DETAILED,
  suffering,
  type Solved,
} from './subject';
import { causeOf, explain, type ShortSender, type UnmetCause } from './unmet-cause';

/** These come from the neighbours, so each channel is a problem of its own. */
const OF_A_CHANNEL: UnmetCause[] = ['hidden-nodes', 'starved', 'channel-full'];

/** Senders that are short for one reason, worst first. */
interface Shortage {
  cause: UnmetCause;
  senders: ShortSender[];
}

function loadOn({ results }: Solved, links: readonly number[]): { offered: number; delivered: number } {
  return {
    offered: sum(links.map((link) => results[link].offeredMbps ?? 0)),
    delivered: sum(links.map((link) => results[link].throughputMbps)),
  };
}

/** Those that lack the most Mbit/s first. */
function findShortSenders(solved: Solved, starvation: readonly Starvation[]): ShortSender[] {
  const { results, contention } = solved;
  const starved = new Set(starvation.flatMap(({ links }) => links));
  const lack = (link: number): number => (results[link].offeredMbps ?? 0) - results[link].throughputMbps;
  const senders = [...linksBySender(contention).values()].flatMap((links) => {
    const unmet = links.filter((link) => linkStatus(results[link]) === 'unmet').sort((a, b) => lack(b) - lack(a));
    // A link that is out of range has a cause of its own, whatever ails the others.
    return [false, true]
      .map((inRange) => unmet.filter((link) => contention.network.links[link].inRange === inRange))
      .filter(({ length }) => length)
      .map((some) => ({ links, unmet: some, isStarved: starved.has(some[0]), lack: sum(some.map(lack)) }));
  });
  return senders.sort((a, b) => b.lack - a.lack);
}

function describe(solved: Solved, { cause, senders }: Shortage): Finding {
  const links = senders.flatMap(({ unmet }) => unmet);
  const { offered, delivered } = loadOn(solved, links);
  const { culprits, ...words } = explain(solved, senders[0], cause);
  const names = [...new Set(senders.map(({ unmet }) => endName(solved, unmet[0], 'sender')))];
  const who =
    links.length > 1
      ? `${plural(links.length, 'link')} from ${listInWords(names)} deliver`
      : `${withNoun('Link', linkName(solved, links[0]))} delivers`;
  const likewise = names.length > 1 ? ` The cause is the same at ${listInWords(names.slice(1))}.` : '';
  const sufferers = new Set(links);
  return aboutLinks(solved, [...links, ...culprits.filter((link) => !sufferers.has(link)).slice(0, MAX_CULPRITS)], {
    kind: 'unmet-load',
    severity: 'error',
    ...suffering(links),
    message: `${who} ${delivered < 0.001 ? 'none' : formatNumber(delivered)} of the ${mbps(offered)} offered.`,
    cause: words.cause + likewise,
    remedy: words.remedy,
  });
}

/** One finding for each cause, and for each channel where the cause is the neighbours. */
export function unmetLoadFindings(solved: Solved, starvation: readonly Starvation[]): Finding[] {
  if (!solved.results.some((link) => linkStatus(link) === 'unmet')) return [];
  const shortages = new Map<string, Shortage>();
  for (const sender of findShortSenders(solved, starvation)) {
    const cause = causeOf(solved, sender);
    const key = OF_A_CHANNEL.includes(cause) ? `${cause} ${solved.results[sender.unmet[0]].channel}` : cause;
    if (!shortages.get(key)?.senders.push(sender)) shortages.set(key, { cause, senders: [sender] });
  }
  const all = [...shortages.values()];
  const rest = all.slice(MAX_DETAILED).flatMap(({ senders }) => senders.flatMap(({ unmet }) => unmet));
  return [
    ...all.slice(0, MAX_DETAILED).map((shortage) => describe(solved, shortage)),
    ...aboutTheRest(solved, rest, {
      kind: 'unmet-load',
      severity: 'error',
      trouble: ['delivers less than it is offered', 'deliver less than they are offered'],
      cause: 'Their senders lack air, or lose frames to hidden nodes. The worst channels are listed one by one.',
      remedy: 'Spread the senders over more channels, or lighten their loads.',
    }),
  ];
}
