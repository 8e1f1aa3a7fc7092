import { includes } from '../../../models/contention/graph';
import type { Network } from '../../../radio/network';
import type { Finding } from '../../results';
import { aboutLinks, aboutTheRest, endName, linkName, mbps, MAX_DETAILED, type Solved } from './subject';
import { withNoun } from '../../../text/format';

const REMEDY = 'Give the receiver more power or the sender a lower threshold, or list the two as hearing each other.';

export function isUnacknowledged({ links, decodes }: Network, link: number): boolean {
  const { inRange, sender, receiver } = links[link];
  return inRange && !includes(decodes[sender], receiver);
}

/** Unless interference goes by level, the model takes each ACK to be heard, and such a link's figure is far too high. */
export function unheardReceiverFindings(solved: Solved): Finding[] {
  const { links, levels } = solved.contention.network;
  const deaf = [...links.keys()].filter((link) => isUnacknowledged(solved.contention.network, link));
  const shown = (link: number): string => mbps(solved.outcomes[link].throughputMbps);
  const common = { kind: 'unheard-receiver', severity: 'warning', remedy: REMEDY } as const;
  return [
    ...deaf.slice(0, MAX_DETAILED).map((link) =>
      aboutLinks(solved, [link], {
        ...common,
        message: `${withNoun('Link', linkName(solved, link))} cannot hear its acknowledgements, so it ${levels ? `delivers only ${shown(link)}` : `will deliver far less than the ${shown(link)} shown`}.`,
        cause: `${endName(solved, link, 'receiver')} hears ${endName(solved, link, 'sender')}, but is not heard in return, so every frame is sent until its attempts run out.`,
      }),
    ),
    ...aboutTheRest(solved, deaf.slice(MAX_DETAILED), {
      ...common,
      trouble: ['cannot hear its acknowledgements', 'cannot hear their acknowledgements'],
      cause: 'Their receivers hear their senders, but are not heard in return.',
    }),
  ];
}
