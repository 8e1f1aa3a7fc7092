import { includes } from '../../../models/contention/graph';
import { nominalIntensity } from '../../../models/wifi/exchange';
import { formatPercent, plural } from '../../../text/format';
import type { Finding } from '../../results';
import { linksIn } from '../contention';
import type { Move } from '../other-channel';
import {
  aboutLinks,
  aboutTheRest,
  busiestFirst,
  linkName,
  linkNames,
  mbps,
  MOST_CULPRITS,
  MOST_DETAILED,
  type Solved,
} from './subject';

/** A sender starves below this part of what it would get if it and all that block it took equal turns. */
const STARVED_BELOW = 0.5;

/** A sender that gets far less of the air than its neighbours. */
export interface Starvation {
  /** Its links that want more. */
  links: number[];
  contenders: Int32Array;
  /** Its airtime over its fair share. */
  ratio: number;
}

/** Worst first. A sender's links share one backoff, so it is judged as a whole. */
export function findStarvation({ contention, outcomes }: Solved): Starvation[] {
  const { plan, network, graph, linksOf, sendingAt } = contention;
  const senderOf = Int32Array.from(linksOf, (links) => network.links[links[0]].sender);
  const starved: Starvation[] = [];
  sendingAt.forEach((contenders, sender) => {
    if (!contenders.length) return;
    const wanting: number[] = [];
    let [airtime, fixed, derived] = [0, 0, 0];
    for (const contender of contenders)
      for (const link of linksOf[contender]) {
        const { accessIntensity } = plan.links[link];
        airtime += outcomes[link].airtime + outcomes[link].airtimeError;
        if (accessIntensity === undefined) derived = Math.max(derived, nominalIntensity(network.links[link].timing));
        else fixed += accessIntensity;
        if (!outcomes[link].satisfied && network.links[link].inRange) wanting.push(link);
      }
    // Contenders ascend with their senders, so each change of sender is one more radio.
    const blockers = graph.blockedBy[contenders[0]];
    let radios = 1;
    for (let k = 0; k < blockers.length; k++)
      radios += +(senderOf[blockers[k]] !== sender && (k === 0 || senderOf[blockers[k]] !== senderOf[blockers[k - 1]]));
    const intensity = fixed + derived;
    const ratio = airtime / (intensity / (1 + radios * intensity));
    // A sender that backs off because its frames are lost has the air; its hidden senders are the finding.
    const held = (): number => blockers.reduce((sum, other) => sum + airtimeOf(outcomes, linksOf[other]), 0);
    if (wanting.length && radios > 1 && ratio < STARVED_BELOW && held() > 0.5)
      starved.push({ links: wanting, contenders, ratio });
  });
  return starved.sort((a, b) => a.ratio - b.ratio);
}

function airtimeOf(outcomes: Solved['outcomes'], links: Int32Array): number {
  return links.reduce((sum, link) => sum + outcomes[link].airtime, 0);
}

function causeOf(solved: Solved, link: number, culprits: number[]): string {
  const { graph, contenderOf, plan } = solved.contention;
  const blocks = (a: number, b: number): boolean =>
    contenderOf[a] === contenderOf[b] || includes(graph.blocks[contenderOf[a]], contenderOf[b]);
  const [first] = culprits;
  const firstName = linkName(solved, first);
  const share = formatPercent(solved.outcomes[first].airtime, 2);
  if (!blocks(link, first))
    return `${firstName} blocks it but is not blocked in return, and holds the air ${share} of the time.`;
  for (const one of culprits) {
    const apart = culprits.find((other) => !blocks(one, other) && !blocks(other, one));
    if (apart !== undefined)
      return `${linkNames(solved, [one, apart])} cannot hear each other, so they overlap and one of them nearly always blocks it.`;
  }
  const eager = [link, first].some((one) => plan.links[one].accessIntensity !== undefined);
  const why = eager ? 'its access intensity is higher' : 'it sends longer frames, or finds the air free more often';
  const others =
    culprits.length > 1
      ? ` ${linkNames(solved, culprits.slice(1))} ${culprits.length > 2 ? 'block' : 'blocks'} it too.`
      : '';
  return `${firstName} holds the air ${share} of the time, because ${why}.${others}`;
}

function remedyOf(solved: Solved, link: number, culprit: number, move: Move | null): string {
  const name = linkName(solved, link);
  const otherwise = `move it away from ${linkName(solved, culprit)}, or limit that link's load`;
  if (move && !move.outcome)
    return `Try ${name} on channel ${move.channel}, the least crowded near it; or ${otherwise}.`;
  if (!move?.outcome || move.outcome.throughputMbps <= solved.outcomes[link].throughputMbps)
    return `No other channel that was tried serves ${name} better: ${otherwise}.`;
  const { airtime, throughputMbps } = move.outcome;
  const share = `${move.rough ? 'about ' : ''}${formatPercent(airtime, 2)}`;
  return `On channel ${move.channel}, ${name} would get ${share} of the air and ${mbps(throughputMbps)}.`;
}

/** `moves` has the best other channel for the first link of each detailed starvation, as far as they are known. */
export function starvedFindings(
  solved: Solved,
  starved: readonly Starvation[],
  moves: readonly (Move | null)[],
): Finding[] {
  const { contention, outcomes } = solved;
  const detailed = starved.slice(0, MOST_DETAILED).map(({ links, contenders }, index) => {
    const [link] = links;
    const blockers = contention.graph.blockedBy[contenders[0]].filter((other) => !contenders.includes(other));
    const culprits = busiestFirst(solved, linksIn(contention, blockers)).slice(0, MOST_CULPRITS);
    const { airtime, throughputMbps } = outcomes[link];
    const siblings =
      links.length > 1
        ? ` ${plural(links.length - 1, 'more link')} of its sender ${links.length > 2 ? 'starve' : 'starves'} with it.`
        : '';
    return aboutLinks(solved, [...links, ...culprits], {
      kind: 'starved-link',
      severity: 'warning',
      message: `Link ${linkName(solved, link)} gets ${formatPercent(airtime, 2)} of the air and ${mbps(throughputMbps)}.${siblings}`,
      cause: causeOf(solved, link, culprits),
      remedy:
        index < moves.length
          ? remedyOf(solved, link, culprits[0], moves[index])
          : `Move ${linkName(solved, link)} to another channel.`,
    });
  });
  const rest = starved.slice(MOST_DETAILED).flatMap(({ links }) => links);
  return [
    ...detailed,
    ...aboutTheRest(solved, rest, {
      kind: 'starved-link',
      severity: 'warning',
      trouble: ['is starved', 'are starved'],
      cause: 'Each gets less than half of what equal turns with the senders that block it would give.',
      remedy: 'Spread the links over more channels. The worst are listed one by one, each with a channel to move to.',
    }),
  ];
}
