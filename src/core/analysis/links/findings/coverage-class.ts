import { coverageClassFor, MAX_COVERAGE_CLASS, reachOfClassM, repliesTimeOut } from '../../../radio/coverage-class';
import { formatDistance, withNoun } from '../../../text/format';
import type { Finding } from '../../results';
import { aboutLinks, aboutTheRest, linkName, MAX_DETAILED, mbps, type Solved } from './subject';

const KIND = 'short-coverage-class';

function describe(solved: Solved, link: number): Finding {
  const { lengthM, coverageClass, timing } = solved.contention.network.links[link];
  const needed = coverageClassFor(lengthM);
  const late = repliesTimeOut(timing, lengthM);
  const [name, shown] = [linkName(solved, link), mbps(solved.outcomes[link].throughputMbps)];
  return aboutLinks(solved, [link], {
    kind: KIND,
    severity: late ? 'error' : 'warning',
    message: late
      ? `${withNoun('Link', name)} gives up on each acknowledgement before it arrives, so it will deliver far less than the ${shown} shown.`
      : `${withNoun('Link', name)} is longer than its slots allow for, so it will collide more often than the ${shown} shown assumes.`,
    cause: `It is ${formatDistance(lengthM)} long, and coverage class ${coverageClass} allows for ${formatDistance(reachOfClassM(coverageClass))}.`,
    remedy:
      needed > MAX_COVERAGE_CLASS
        ? 'No coverage class reaches that far. Add a relay, or use a radio that does not wait for acknowledgements.'
        : `Set the coverage class to ${needed}, or leave it empty so that it follows the longest link.`,
  });
}

/** The model counts no more delay than a link's class allows for. On a longer link its figure is too high. */
export function coverageClassFindings(solved: Solved): Finding[] {
  const { links } = solved.contention.network;
  const excessM = (link: number): number => links[link].lengthM - reachOfClassM(links[link].coverageClass);
  const tooLong = [...links.keys()]
    .filter((link) => links[link].inRange && excessM(link) > 0)
    .sort((a, b) => excessM(b) - excessM(a));
  const rest = tooLong.slice(MAX_DETAILED);
  return [
    ...tooLong.slice(0, MAX_DETAILED).map((link) => describe(solved, link)),
    ...aboutTheRest(solved, rest, {
      kind: KIND,
      severity: rest.some((link) => repliesTimeOut(links[link].timing, links[link].lengthM)) ? 'error' : 'warning',
      trouble: ['is too long for its coverage class', 'are too long for their coverage class'],
      cause: 'Their slots and timeouts leave too little time for the round trip.',
      remedy: 'Leave the coverage class empty, so that it follows the longest link.',
    }),
  ];
}
