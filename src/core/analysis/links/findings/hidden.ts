import { formatPercent, listInWords, withNoun } from '../../../text/format';
import type { Finding } from '../../results';
import { linkStatus } from '../../verdict/link-load';
import { hiddenSendersIn } from '../interferers';
import { explainInterference, harmInWords, interferenceLoss } from './interference';
import {
  aboutLinks,
  aboutTheRest,
  busiestFirst,
  canMove,
  endName,
  linkName,
  mbps,
  MAX_CULPRITS,
  MAX_DETAILED,
  type Solved,
} from './subject';

/** Smaller losses cost little, as the frames are sent again. */
const NOTABLE_LOSS = 0.05;
/** By level, nearly every link loses a little to somebody. */
const MIN_LOSS_BY_LEVEL = 0.02;

function severityOf(solved: Solved, link: number): Finding['severity'] {
  const { outcomes, results, contention } = solved;
  if (linkStatus(results[link]) === 'met') return 'note';
  if (contention.network.levels) return interferenceLoss(solved, link) < NOTABLE_LOSS ? 'note' : 'warning';
  const { hiddenLoss, satisfied } = outcomes[link];
  return (hiddenLoss === null ? satisfied : hiddenLoss < NOTABLE_LOSS) ? 'note' : 'warning';
}

function describeByLevel(solved: Solved, link: number): Finding {
  const { culprits, ...words } = explainInterference(solved, link);
  return aboutLinks(solved, [link, ...culprits], {
    kind: 'hidden-sender',
    severity: severityOf(solved, link),
    message: `${withNoun('Link', linkName(solved, link))} ${harmInWords(solved, link)}, and delivers ${mbps(solved.outcomes[link].throughputMbps)}.`,
    ...words,
  });
}

function describe(solved: Solved, link: number): Finding {
  const { network } = solved.contention;
  if (network.levels) return describeByLevel(solved, link);
  const { hiddenLoss, throughputMbps } = solved.outcomes[link];
  const culprits = busiestFirst(solved, hiddenSendersIn(solved.interferers[link]));
  const [name, sender, receiver] = [
    linkName(solved, link),
    endName(solved, link, 'sender'),
    endName(solved, link, 'receiver'),
  ];
  const senders = [...new Set(culprits.map((other) => endName(solved, other, 'sender')))];
  const hidden = senders.length > 1 ? 'hidden senders' : 'a hidden sender';
  const harm =
    hiddenLoss === null ? `has ${hidden}` : `loses ${formatPercent(hiddenLoss, 2)} of its attempts to ${hidden}`;
  const canReserve =
    !network.links[link].timing.rtsCts && solved.contention.plan.links[link].accessIntensity === undefined;
  const meet = canMove(solved, link, culprits[0])
    ? `bring ${sender} and ${senders[0]} within carrier-sense range of each other`
    : `let ${sender} and ${senders[0]} hear each other, with more power or more sensitive carrier sense`;
  return aboutLinks(solved, [link, ...culprits.slice(0, MAX_CULPRITS)], {
    kind: 'hidden-sender',
    severity: severityOf(solved, link),
    message: `${withNoun('Link', name)} ${harm}, and delivers ${mbps(throughputMbps)}.`,
    cause:
      `Frames from ${listInWords(senders)} reach ${receiver}, ` +
      `but ${sender} and ${senders.length > 1 ? 'those senders' : senders[0]} do not both wait for each other.`,
    remedy:
      `Put ${name} and ${linkName(solved, culprits[0])} on different channels, or ${meet}.` +
      (canReserve ? ' RTS/CTS on both links can also limit the loss.' : ''),
  });
}

export function hiddenFindings(solved: Solved): Finding[] {
  const { results, outcomes, contention } = solved;
  const { links, levels } = contention.network;
  const harm = results.map(({ throughputMbps, aloneMbps }, link) =>
    levels ? interferenceLoss(solved, link) : (outcomes[link].hiddenLoss ?? 1 - throughputMbps / aloneMbps),
  );
  const victims = [...results.keys()]
    .filter(
      (link) => links[link].inRange && (levels ? harm[link] >= MIN_LOSS_BY_LEVEL : results[link].hiddenSenders > 0),
    )
    .sort((a, b) => harm[b] - harm[a]);
  const rest = victims.slice(MAX_DETAILED);
  return [
    ...victims.slice(0, MAX_DETAILED).map((link) => describe(solved, link)),
    ...aboutTheRest(solved, rest, {
      kind: 'hidden-sender',
      severity: rest.some((link) => severityOf(solved, link) === 'warning') ? 'warning' : 'note',
      trouble: ['has hidden senders', 'have hidden senders'],
      cause: 'Each receiver hears a sender that does not take turns with its own.',
      remedy: 'Select a link to see its hidden senders, and put them on different channels.',
    }),
  ];
}
