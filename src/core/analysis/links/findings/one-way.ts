import type { Finding } from '../../results';
import type { OneWay } from '../one-way';
import {
  aboutLinks,
  aboutTheRest,
  canMove,
  endName,
  linkName,
  linkNames,
  MAX_CULPRITS,
  MAX_DETAILED,
  type Solved,
} from './subject';
import { withNoun } from '../../../text/format';

function describe(solved: Solved, link: number, pairs: OneWay[]): Finding {
  pairs.sort((a, b) => solved.outcomes[b.blocker].airtime - solved.outcomes[a.blocker].airtime);
  const blockers = pairs.map(({ blocker }) => blocker);
  const [{ blocker, byTone, reason }] = pairs;
  const [name, sender] = [linkName(solved, link), endName(solved, link, 'sender')];
  const deaf = endName(solved, blocker, 'sender');
  const listen = byTone
    ? `Let ${deaf} hear ${sender} or ${endName(solved, link, 'receiver')}, ${canMove(solved, link, blocker) ? 'by bringing them closer' : 'with more power or more sensitive carrier sense'}`
    : `Let ${deaf} hear ${sender}, with more power at ${sender} or more sensitive carrier sense at ${deaf}`;
  return aboutLinks(solved, [link, ...blockers.slice(0, MAX_CULPRITS)], {
    kind: 'one-way-blocking',
    severity: 'warning',
    message: `${withNoun('Link', name)} waits for ${linkNames(solved, blockers)}, which ${blockers.length > 1 ? 'do' : 'does'} not wait for it.`,
    cause: `${reason} So there is no product form, and shares can depend on how frame lengths vary.`,
    remedy: `${listen}; or put ${name} and ${linkName(solved, blocker)} on different channels.`,
  });
}

/** One finding for each link that is blocked one way, those with the least air first. */
export function oneWayFindings(solved: Solved, pairs: readonly OneWay[]): Finding[] {
  const byBlocked = new Map<number, OneWay[]>();
  for (const pair of pairs) if (!byBlocked.get(pair.blocked)?.push(pair)) byBlocked.set(pair.blocked, [pair]);
  const victims = [...byBlocked].sort(([a], [b]) => solved.outcomes[a].airtime - solved.outcomes[b].airtime);
  const rest = victims.slice(MAX_DETAILED).map(([link]) => link);
  return [
    ...victims.slice(0, MAX_DETAILED).map(([link, own]) => describe(solved, link, own)),
    ...aboutTheRest(solved, rest, {
      kind: 'one-way-blocking',
      severity: 'warning',
      trouble: ['is blocked one way', 'are blocked one way'],
      cause:
        'Each waits for a link that does not wait for it. The product-form verdict lists every pair with its reason.',
      remedy: 'Even out power and carrier sense between neighbours, or put them on different channels.',
    }),
  ];
}
