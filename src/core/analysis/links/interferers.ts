import { includes } from '../../models/contention/graph';
import type { PairRelation } from '../../models/wifi/inputs';
import { charge, pauseDue, type Work } from '../../numeric/work-budget';
import type { Network } from '../../radio/network';
import { tooManyPairs } from '../budgets';
import type { Contention } from './contention';
import { LevelFinder, type LinkLevels } from './levels/finder';

/** About 2,000 clients of one access point, spread so that many cannot hear each other. */
export const MAX_HIDDEN_PAIRS = 2_000_000;
/** A neighbour that only one of a link's ends hears takes this much of the memory of a hidden pair. */
const PARTLY_HIDDEN = 0.1;

interface HiddenLink {
  link: number;
  relation: CodedRelation;
}

/** The hidden and exposed nodes of one link. Links are positions in the plan. */
export interface Interferers {
  /** Links that can be on the air together with this one, and whose frames reach one of its ends. */
  hidden: HiddenLink[];
  /** Exposed nodes: the contenders that defer to it, though its rx does not hear them. */
  exposed: number[];
  /** The links that take turns with it whose receivers its sender does not hear. */
  unheardReplies: number[];
  /** Where interference goes by level, this stands for `hidden` and `exposed`. */
  levels?: LinkLevels;
}

const NONE = new Int32Array(0);
const NO_INTERFERERS: Interferers = { hidden: [], exposed: [], unheardReplies: [] };

const FLAGS = [
  'rxHearsTx',
  'rxHearsRx',
  'txHearsTx',
  'txHearsRx',
  'itsRxHearsTx',
  'itsTxHearsRx',
  'weCanOverlap',
  'itCanOverlap',
] as const satisfies (keyof PairRelation)[];

/** A relation with its flags packed into one number, in the order above. */
export interface CodedRelation extends PairRelation {
  code: number;
}

/** There are few kinds of relation and many pairs, so pairs share them. */
const relations = new Array<CodedRelation | undefined>(2 ** FLAGS.length);

function relationOf(code: number): CodedRelation {
  return (relations[code] ??= {
    code,
    ...Object.fromEntries(FLAGS.map((flag, bit) => [flag, (code >> bit) % 2 === 1])),
  } as CodedRelation);
}

/** Examines links one at a time. Each mark holds the contender or the link it was last set for. */
class OverlapFinder {
  private readonly blocking: Int32Array;
  private readonly blocked: Int32Array;
  private readonly heardByTx: Int32Array;
  private readonly heardByRx: Int32Array;
  private readonly listed: Int32Array;
  /** Stations where every link takes turns with the contender. Its other links need not look there again. */
  private readonly allTakeTurns: Int32Array;

  private contender = -1;
  private link = -1;
  private unheardReplies: number[] = [];
  /** The stations that the contender's tx senses, less those marked in `allTakeTurns`. */
  private nearTx: ArrayLike<number> = NONE;

  constructor(private readonly contention: Contention) {
    const { network, linksOf } = contention;
    const marks = (count: number): Int32Array => new Int32Array(count).fill(-1);
    this.blocking = marks(linksOf.owners);
    this.blocked = marks(linksOf.owners);
    this.heardByTx = marks(network.stations.length);
    this.heardByRx = marks(network.stations.length);
    this.allTakeTurns = marks(network.stations.length);
    this.listed = marks(network.links.length);
  }

  examine(link: number): Interferers {
    const { plan, network, graph, contenderOf, senderOf } = this.contention;
    const { sender, receiver } = network.links[link];
    const contender = contenderOf[link];
    const blocks = graph.blocks[contender];
    // The ideal model has no slots and no reservations, so its links need nothing about their neighbours.
    const neighbours = plan.links[link].accessIntensity === undefined ? blocks : NONE;
    if (contender !== this.contender) {
      this.contender = contender;
      markAll(this.blocking, graph.blockedBy[contender], contender, contender);
      markAll(this.blocked, blocks, contender, contender);
      markAll(this.heardByTx, network.senses[sender], sender, contender);
      this.unheardReplies = this.findUnheardReplies(neighbours);
      this.nearTx = network.senses[sender];
    }
    this.link = link;
    const heard = network.interferes[receiver];
    markAll(this.heardByRx, heard, receiver, link);

    const hidden: HiddenLink[] = [];
    this.visit(hidden, receiver);
    this.visit(hidden, sender);
    for (let k = 0; k < heard.length; k++) this.visit(hidden, heard[k]);
    const { nearTx } = this;
    const remaining: number[] = [];
    for (let k = 0; k < nearTx.length; k++) {
      if (this.heardByRx[nearTx[k]] !== link) this.visit(hidden, nearTx[k]);
      if (this.allTakeTurns[nearTx[k]] !== contender) remaining.push(nearTx[k]);
    }
    this.nearTx = remaining;
    const exposed: number[] = [];
    for (let k = 0; k < neighbours.length; k++)
      if (this.heardByRx[senderOf[neighbours[k]]] !== link) exposed.push(neighbours[k]);
    charge(300 + 4 * (heard.length + nearTx.length) + neighbours.length + 40 * hidden.length);
    if (!hidden.length && !exposed.length && !this.unheardReplies.length) return NO_INTERFERERS;
    return {
      hidden: hidden.length > 1 ? hidden.sort((a, b) => a.link - b.link) : hidden,
      exposed,
      unheardReplies: this.unheardReplies,
    };
  }

  private findUnheardReplies(blocks: Int32Array): number[] {
    const { linksOf, receiverOf } = this.contention;
    const { start, items } = linksOf;
    const found: number[] = [];
    for (let k = 0; k < blocks.length; k++) {
      if (!this.takesTurns(blocks[k])) continue;
      for (let at = start[blocks[k]]; at < start[blocks[k] + 1]; at++)
        if (this.heardByTx[receiverOf[items[at]]] !== this.contender) found.push(items[at]);
      charge(2 * linksOf.size(blocks[k]));
    }
    return found;
  }

  private takesTurns(other: number): boolean {
    return this.blocking[other] === this.contender && this.blocked[other] === this.contender;
  }

  /** Adds the links that a station sends or answers, unless they take turns with ours. */
  private visit(hidden: HiddenLink[], station: number): void {
    if (this.allTakeTurns[station] === this.contender) return;
    const { sendingAt, receivingAt, linksOf, contenderOf, network } = this.contention;
    let allTakeTurnsHere = true;
    for (let at = sendingAt.start[station]; at < sendingAt.start[station + 1]; at++) {
      const other = sendingAt.items[at];
      if (this.takesTurns(other)) continue;
      allTakeTurnsHere = false;
      for (let k = linksOf.start[other]; k < linksOf.start[other + 1]; k++) this.add(hidden, linksOf.items[k]);
    }
    for (let at = receivingAt.start[station]; at < receivingAt.start[station + 1]; at++) {
      const other = receivingAt.items[at];
      // A receiver that is out of range never replies.
      if (this.takesTurns(contenderOf[other]) || !network.links[other].inRange) continue;
      allTakeTurnsHere = false;
      this.add(hidden, other);
    }
    charge(sendingAt.size(station) + receivingAt.size(station));
    if (allTakeTurnsHere) this.allTakeTurns[station] = this.contender;
  }

  private add(hidden: HiddenLink[], other: number): void {
    const { link, contender, listed } = this;
    if (listed[other] === link) return;
    listed[other] = link;
    const { network, contenderOf } = this.contention;
    const { sender, receiver, inRange } = network.links[other];
    const ours = network.links[link];

    const code =
      +(this.heardByRx[sender] === link) |
      (+(inRange && this.heardByRx[receiver] === link) << 1) |
      (+(this.heardByTx[sender] === contender) << 2) |
      (+(inRange && this.heardByTx[receiver] === contender) << 3) |
      (+hears(network, receiver, ours.sender) << 4) |
      (+hears(network, sender, ours.receiver) << 5) |
      (+(this.blocking[contenderOf[other]] !== contender) << 6) |
      (+(this.blocked[contenderOf[other]] !== contender) << 7);
    hidden.push({ link: other, relation: relationOf(code) });
  }
}

function hears(network: Network, rx: number, tx: number): boolean {
  return rx === tx || includes(network.interferes[rx], tx);
}

function markAll(marks: Int32Array, items: Int32Array, self: number, stamp: number): void {
  for (let k = 0; k < items.length; k++) marks[items[k]] = stamp;
  marks[self] = stamp;
}

export function interfererFinder(contention: Contention): { examine(link: number): Interferers } {
  const { levels } = contention.network;
  return levels ? new LevelFinder(contention, levels) : new OverlapFinder(contention);
}

/** A hidden sender is one whose data frames can land on the link's own at its receiver. */
export function hiddenSendersIn({ hidden, levels }: Interferers): number[] {
  if (levels) return levels.sources.hiddenSenders(levels.strongest, levels.others);
  const senders: number[] = [];
  for (const { link, relation } of hidden) if (relation.rxHearsTx) senders.push(link);
  return senders;
}

/** The interferers of every link of the plan. Links that the contention leaves out have none. */
export function* findInterferers(contention: Contention): Work<Interferers[]> {
  const interferers = contention.plan.links.map(() => NO_INTERFERERS);
  const finder = interfererFinder(contention);
  let pairs = 0;
  for (const link of contention.linksOf.items) {
    interferers[link] = finder.examine(link);
    const { hidden, exposed, unheardReplies } = interferers[link];
    pairs += hidden.length + PARTLY_HIDDEN * (exposed.length + unheardReplies.length);
    if (pairs > MAX_HIDDEN_PAIRS) throw tooManyPairs('links', MAX_HIDDEN_PAIRS, 'links are hidden from each other');
    if (pauseDue()) yield;
  }
  return interferers;
}
