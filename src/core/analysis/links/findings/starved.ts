import { includes } from '../../../models/contention/graph';
import { nominalIntensity } from '../../../models/wifi/exchange';
import { formatPercent, plural, withNoun } from '../../../text/format';
import type { Finding } from '../../results';
import { linkStatus } from '../../verdict/link-load';
import { linksIn } from '../contention';
import type { Move } from '../other-channel';
import { faintSendersNote, sensedLevelsNote } from './interference';
import {
  aboutLinks,
  aboutTheRest,
  busiestFirst,
  canMove,
  linkName,
  linkNames,
  mbps,
  MAX_CULPRITS,
  MAX_DETAILED,
  suffering,
  type Solved,
} from './subject';

/** A sender starves below this part of what it would get if it and all that block it took equal turns. */
const STARVED_BELOW = 0.5;
/** Its blockers must also hold this much of the air. Otherwise it backs off for its own losses, which is another finding. */
const MIN_HELD = 0.5;

/** A sender that gets far less of the air than its neighbours. */
export interface Starvation {
  /** Its links that want more. */
  links: number[];
  contenders: number[];
  /** Its airtime over its fair share. */
  ratio: number;
}

/** The radios among some contenders. Contenders ascend with their senders, so each change of sender is one more. */
function countRadios(contenders: Int32Array, senderOf: Int32Array, except: number): number {
  let radios = 0;
  for (let k = 0, last = -1; k < contenders.length; last = senderOf[contenders[k++]])
    if (senderOf[contenders[k]] !== last && senderOf[contenders[k]] !== except) radios++;
  return radios;
}

/** Worst first. A sender's links share one backoff, so it is judged as a whole. */
export function findStarvation({ contention, outcomes, results }: Solved): Starvation[] {
  const { plan, network, graph, linksOf, sendingAt, senderOf, contenderOf } = contention;
  const held = new Float64Array(linksOf.owners);
  for (const link of linksOf.items) held[contenderOf[link]] += outcomes[link].airtime;
  const starved: Starvation[] = [];
  for (let sender = 0; sender < sendingAt.owners; sender++) {
    if (!sendingAt.size(sender)) continue;
    const contenders = sendingAt.of(sender);
    const wanting: number[] = [];
    let airtime = 0;
    let fixed = 0;
    let derived = 0;
    for (const contender of contenders)
      for (const link of linksOf.of(contender)) {
        const { accessIntensity } = plan.links[link];
        airtime += outcomes[link].airtime + outcomes[link].airtimeError;
        if (accessIntensity === undefined) derived = Math.max(derived, nominalIntensity(network.links[link].timing));
        else fixed += accessIntensity;
        const wantsMore = !outcomes[link].satisfied && linkStatus(results[link]) !== 'met';
        if (wantsMore && network.links[link].inRange) wanting.push(link);
      }
    const blockers = graph.blockedBy[contenders[0]];
    const others = countRadios(blockers, senderOf, sender);
    const intensity = fixed + derived;
    const ratio = airtime / (intensity / (1 + (1 + others) * intensity));
    if (!wanting.length || !others || !(ratio < STARVED_BELOW)) continue;
    if (blockers.reduce((sum, other) => sum + held[other], 0) > MIN_HELD)
      starved.push({ links: wanting, contenders, ratio });
  }
  return starved.sort((a, b) => a.ratio - b.ratio);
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
  const otherwise = canMove(solved, link)
    ? `move it away from ${linkName(solved, culprit)}, or limit that link's load`
    : `limit the load of ${linkName(solved, culprit)}, or use directional antennas`;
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
  const detailed = starved.slice(0, MAX_DETAILED).map(({ links, contenders }, index) => {
    const [link] = links;
    const blockers = contention.graph.blockedBy[contenders[0]].filter((other) => !contenders.includes(other));
    const culprits = busiestFirst(solved, linksIn(contention, blockers)).slice(0, MAX_CULPRITS);
    const { airtime, throughputMbps } = outcomes[link];
    const siblings =
      links.length > 1
        ? ` ${plural(links.length - 1, 'more link')} of its sender ${links.length > 2 ? 'starve' : 'starves'} with it.`
        : '';
    return aboutLinks(solved, [...links, ...culprits], {
      kind: 'starved-link',
      severity: 'warning',
      ...suffering(links),
      message: `${withNoun('Link', linkName(solved, link))} gets ${formatPercent(airtime, 2)} of the air and ${mbps(throughputMbps)}.${siblings}`,
      cause:
        causeOf(solved, link, culprits) + sensedLevelsNote(solved, link, culprits) + faintSendersNote(solved, link),
      remedy:
        index < moves.length
          ? remedyOf(solved, link, culprits[0], moves[index])
          : `Move ${linkName(solved, link)} to another channel.`,
    });
  });
  const rest = starved.slice(MAX_DETAILED).flatMap(({ links }) => links);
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
