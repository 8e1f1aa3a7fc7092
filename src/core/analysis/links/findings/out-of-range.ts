import { linkBudget } from '../../../radio/budget';
import { formatDistance, formatQuantity, withNoun } from '../../../text/format';
import type { Finding } from '../../results';
import { aboutLinks, aboutTheRest, canMove, endName, linkName, MAX_DETAILED, type Solved } from './subject';

function explain(solved: Solved, link: number): Pick<Finding, 'cause' | 'remedy'> {
  const { plan, network } = solved.contention;
  const { sender, receiver, lengthM, signalDbm, snrDb, requiredSnrDb } = network.links[link];
  const [from, to] = [sender, receiver].map((station) => plan.nodes[network.stations[station].node]);
  const [fromName, toName] = [endName(solved, link, 'sender'), endName(solved, link, 'receiver')];
  const apart = formatDistance(lengthM || Math.hypot(from.x - to.x, from.y - to.y));
  const seen = 'If the link is known to work, mark it as seen working.';
  if (signalDbm !== null && (plan.links[link].signalDbm !== undefined || plan.hearing.model !== 'path-loss'))
    return {
      cause: `Its measured signal of ${formatQuantity(signalDbm, 'dBm')} is too weak for ${Number(snrDb) < requiredSnrDb ? 'its rate' : `the carrier-sense threshold of ${toName}`}.`,
      remedy: `Check the measurement, or clear it to see what a change of equipment would do. ${seen}`,
    };
  if (plan.hearing.model === 'range') {
    const range = formatDistance(plan.hearing.rangeM);
    return {
      cause: `${toName} is ${apart} from ${fromName}, and the carrier-sense range is ${range}.`,
      remedy: `${canMove(solved, link) ? `Bring them within ${range} of each other, or add` : 'Add'} a relay between them. ${seen}`,
    };
  }
  if (snrDb === null)
    return {
      cause: `The plan does not list ${toName} as hearing ${fromName}.`,
      remedy: `Add that pair to the list. ${seen}`,
    };
  const stronger = `Raise the power of ${fromName}, use antennas with more gain and aim them, or ${canMove(solved, link) ? 'shorten the link' : 'add a relay'}`;
  const hasObstacles = plan.walls ?? plan.floors ?? plan.attenuationAreas;
  const obstacles = ((hasObstacles && linkBudget(plan, plan.links[link].id)?.lines) ?? []).filter(
    ({ obstacle }) => obstacle,
  );
  const blame = obstacles.map(({ label, value }) => ` ${label} take ${formatQuantity(-value, 'dB', 2)}.`).join('');
  const level = ` It arrives at ${Math.round(signalDbm ?? 0)} dBm.`;
  if (snrDb >= requiredSnrDb)
    return {
      cause: `At ${apart}, the signal from ${fromName} is below the carrier-sense threshold of ${toName}.${level}${blame}`,
      remedy: `${stronger}; or lower that threshold. ${seen}`,
    };
  const [has, needs, lacks] = [snrDb, requiredSnrDb, requiredSnrDb - snrDb].map((db) => formatQuantity(db, 'dB', 2));
  return {
    cause: `At ${apart}, ${toName} receives ${fromName} with a signal-to-noise ratio of ${has}, and its rate needs ${needs}.${level}${blame}`,
    remedy: `${stronger}, to gain ${lacks}; or choose a slower rate if there is one. ${seen}`,
  };
}

export function outOfRangeFindings(solved: Solved): Finding[] {
  const { links } = solved.contention.network;
  const lost = [...links.keys()].filter((link) => !links[link].inRange);
  const detailed = lost.slice(0, MAX_DETAILED).map((link) => {
    const cost = solved.outcomes[link].airtime > 0 ? ', but still takes air from its neighbours' : '';
    const message = `${withNoun('Link', linkName(solved, link))} is out of range: it delivers nothing${cost}.`;
    return aboutLinks(solved, [link], { kind: 'out-of-range', severity: 'error', message, ...explain(solved, link) });
  });
  return [
    ...detailed,
    ...aboutTheRest(solved, lost.slice(MAX_DETAILED), {
      kind: 'out-of-range',
      severity: 'error',
      trouble: ['is out of range', 'are out of range'],
      cause: 'Their receivers cannot decode their senders.',
      remedy: 'Check the propagation model of the plan, or mark links that are known to work as seen working.',
    }),
  ];
}
