import type { Rows } from '../../../models/sinr/inputs';
import { labelOf } from '../../../plan/records';
import { rssiDbm, type Network } from '../../../radio/network';
import type { LinkInterferer, LinkResult } from '../../results';
import type { Contention } from '../contention';
import type { Interferers } from '../interferers';
import type { Outcome } from '../outcome';

/** Results name no more interferers than this for a link, and none that costs it less. */
const MAX_NAMED = 8;
const MIN_HARM = 0.005;

/** An interferer with the position of its link. */
export interface Culprit extends Omit<LinkInterferer, 'link' | 'node'> {
  link: number;
  station: number;
}

interface Facts {
  contention: Contention;
  interferers: readonly Interferers[];
  outcomes: readonly Outcome[];
}

/** What harms a link where interference goes by level, the most harmful first. */
export function culpritsOf({ contention, interferers, outcomes }: Facts, link: number): Culprit[] {
  const { network, linksOf, senderOf, receiverOf } = contention;
  const [{ levels }, { interference }] = [interferers[link], outcomes[link]];
  if (!levels || !interference) return [];
  const { sender, receiver } = network.links[link];
  const { sources, strongest, others, replies, faint } = levels;
  const worst: { row: number; effect: Culprit['effect']; harm: number }[] = [];
  const rank = (harms: readonly number[], first: number, { start, end }: Rows, effect: Culprit['effect']): void => {
    for (let row = start; row < end; row++) {
      const harm = Math.min(1, harms[first + row - start]);
      if (!(harm >= MIN_HARM) || (worst.length === MAX_NAMED && harm <= worst[MAX_NAMED - 1].harm)) continue;
      let at = Math.min(worst.length, MAX_NAMED - 1);
      for (; at > 0 && worst[at - 1].harm < harm; at--) worst[at] = worst[at - 1];
      worst[at] = { row, effect, harm };
    }
  };
  rank(interference.harm, 0, strongest, 'data');
  rank(interference.harm, strongest.end - strongest.start, others, 'data');
  rank(interference.harm, interference.harm.length - (replies.end - replies.start), replies, 'replies');
  rank(interference.delay, 0, faint, 'carrier-sense');

  const busiestOf = (contender: number): number =>
    linksOf.size(contender) === 1
      ? linksOf.first(contender)
      : linksOf.of(contender).reduce((a, b) => (outcomes[b].airtime > outcomes[a].airtime ? b : a));
  return worst.map(({ row, effect, harm }) => {
    const who = sources.who[row];
    const station = effect === 'replies' ? receiverOf[who] : senderOf[who];
    const at = effect === 'carrier-sense' ? sender : receiver;
    // A station's own frames have no level at itself, and one that only the tx hears has its level there.
    const dbm = station === at ? null : (levelAt(network, station, at) ?? levelAt(network, station, sender));
    return { link: effect === 'replies' ? who : busiestOf(who), station, effect, rssiDbm: dbm, harm };
  });
}

function levelAt(network: Network, tx: number, rx: number): number | null {
  const dbm = rssiDbm(network, tx, rx);
  return Number.isFinite(dbm) ? dbm : null;
}

export function culpritName({ contention: { plan, network } }: Facts, { station }: Culprit): string {
  return labelOf(plan.nodes[network.stations[station].node]);
}

/** The fields that a link's result has only where interference goes by level. A silent link meets nothing but noise. */
export function levelResults(facts: Facts, link: number): Partial<LinkResult> {
  const { plan, network } = facts.contention;
  if (!network.levels) return {};
  const { rates, bestRate, timing, snrDb } = network.links[link];
  const { rate = bestRate, interference } = facts.outcomes[link];
  return {
    rateMbps: rates[rate].timing.rateMbps,
    bestRateMbps: timing.rateMbps,
    sinrDb: snrDb === null ? null : snrDb - (interference ? sinrLossDb(facts, link, interference.sinrDb) : 0),
    interferers: culpritsOf(facts, link).map(({ link: other, station, effect, rssiDbm, harm }) => ({
      node: plan.nodes[network.stations[station].node].id,
      link: plan.links[other].id,
      effect,
      rssiDbm,
      harm,
    })),
  };
}

/** The model's signal can be stronger than the measured one, for a link that was seen working. */
function sinrLossDb({ contention: { network } }: Facts, link: number, sinrDb: number): number {
  const { sender, receiver } = network.links[link];
  const snrDb = rssiDbm(network, sender, receiver) - (network.levels?.noiseDbm[receiver] ?? 0);
  return Math.max(0, snrDb - sinrDb);
}
