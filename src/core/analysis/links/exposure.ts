import { InputError } from '../../input/input-error';
import { includes } from '../../models/contention/graph';
import type { Exposure } from '../../models/wifi/inputs';
import type { Meter, Work } from '../../numeric/meter';
import { formatNumber } from '../../text/format';
import type { Contention } from './contention';

/** About 2,000 clients of one access point, spread so that many cannot hear each other. */
export const MOST_HIDDEN_PAIRS = 2_000_000;

interface HiddenLink {
  link: number;
  exposure: CodedExposure;
}

/** What one link has to put up with. Links are positions in the plan. */
export interface Surroundings {
  /** Links that can be on the air together with this one, and whose frames reach one of its ends. */
  hidden: HiddenLink[];
  /** The contenders it blocks whose senders its receiver does not hear. */
  unheard: number[];
  /** The links that take turns with it whose receivers its sender does not hear. */
  unheardReplies: number[];
}

export const NO_SURROUNDINGS: Surroundings = { hidden: [], unheard: [], unheardReplies: [] };

const TRAITS = [
  'hitByData',
  'hitByReplies',
  'hearsItsData',
  'hearsItsReplies',
  'hitsIt',
  'itHearsOurReplies',
  'weCanOverlap',
  'itCanOverlap',
] as const satisfies (keyof Exposure)[];

/** An exposure with its traits packed into one number, in the order above. */
export interface CodedExposure extends Exposure {
  code: number;
}

/** There are few kinds of exposure and many pairs, so pairs share them. */
const EXPOSURES = Array.from({ length: 2 ** TRAITS.length }, (_, code) => {
  const traits = Object.fromEntries(TRAITS.map((trait, bit) => [trait, (code >> bit) % 2 === 1]));
  return { code, ...traits } as CodedExposure;
});

/** Examines links one at a time. Each mark holds the contender or the link it was last set for. */
export class Onlooker {
  steps = 0;
  private readonly blocking: Int32Array;
  private readonly blocked: Int32Array;
  private readonly heardBySender: Int32Array;
  private readonly heardByReceiver: Int32Array;
  private readonly listed: Int32Array;
  private readonly senderOf: Int32Array;
  private contender = -1;
  private link = -1;
  private unheardReplies: number[] = [];

  constructor(private readonly contention: Contention) {
    const { network, linksOf } = contention;
    const marks = (count: number): Int32Array => new Int32Array(count).fill(-1);
    this.blocking = marks(linksOf.length);
    this.blocked = marks(linksOf.length);
    this.heardBySender = marks(network.stations.length);
    this.heardByReceiver = marks(network.stations.length);
    this.listed = marks(network.links.length);
    this.senderOf = Int32Array.from(linksOf, (links) => network.links[links[0]].sender);
  }

  examine(link: number): Surroundings {
    const { network, graph, contenderOf } = this.contention;
    const { sender, receiver } = network.links[link];
    const contender = contenderOf[link];
    const blocks = graph.blocks[contender];
    if (contender !== this.contender) {
      this.contender = contender;
      markAll(this.blocking, graph.blockedBy[contender], contender, contender);
      markAll(this.blocked, blocks, contender, contender);
      markAll(this.heardBySender, network.hears[sender], sender, contender);
      this.unheardReplies = this.findUnheardReplies(blocks);
    }
    this.link = link;
    const heard = network.hears[receiver];
    markAll(this.heardByReceiver, heard, receiver, link);

    const hidden: HiddenLink[] = [];
    this.addSent(hidden, receiver);
    this.addReceived(hidden, receiver);
    this.addReceived(hidden, sender);
    for (let k = 0; k < heard.length; k++) {
      this.addSent(hidden, heard[k]);
      this.addReceived(hidden, heard[k]);
    }
    const nearSender = network.hears[sender];
    for (let k = 0; k < nearSender.length; k++) {
      if (this.heardByReceiver[nearSender[k]] === link) continue;
      this.addSent(hidden, nearSender[k]);
      this.addReceived(hidden, nearSender[k]);
    }
    const unheard: number[] = [];
    for (let k = 0; k < blocks.length; k++)
      if (this.heardByReceiver[this.senderOf[blocks[k]]] !== link) unheard.push(blocks[k]);
    this.steps += 50 + 4 * (heard.length + network.hears[sender].length) + 20 * hidden.length;
    return {
      hidden: hidden.length > 1 ? hidden.sort((a, b) => a.link - b.link) : hidden,
      unheard,
      unheardReplies: this.unheardReplies,
    };
  }

  private findUnheardReplies(blocks: Int32Array): number[] {
    const { network, linksOf } = this.contention;
    const found: number[] = [];
    for (let k = 0; k < blocks.length; k++) {
      const links = linksOf[blocks[k]];
      if (this.takesTurns(blocks[k]))
        for (let m = 0; m < links.length; m++)
          if (this.heardBySender[network.links[links[m]].receiver] !== this.contender) found.push(links[m]);
      this.steps += 2 * links.length;
    }
    return found;
  }

  private takesTurns(other: number): boolean {
    return this.blocking[other] === this.contender && this.blocked[other] === this.contender;
  }

  private addSent(hidden: HiddenLink[], station: number): void {
    const senders = this.contention.sendingAt[station];
    for (let k = 0; k < senders.length; k++)
      if (!this.takesTurns(senders[k]))
        for (const other of this.contention.linksOf[senders[k]]) this.add(hidden, other);
  }

  /** A receiver that is out of range never replies. */
  private addReceived(hidden: HiddenLink[], station: number): void {
    const { receivingAt, contenderOf, network } = this.contention;
    const links = receivingAt[station];
    for (let k = 0; k < links.length; k++)
      if (!this.takesTurns(contenderOf[links[k]]) && network.links[links[k]].inRange) this.add(hidden, links[k]);
  }

  private add(hidden: HiddenLink[], other: number): void {
    const { link, contender, listed } = this;
    if (listed[other] === link) return;
    listed[other] = link;
    const { network, contenderOf } = this.contention;
    const { sender, receiver, inRange } = network.links[other];
    const ours = network.links[link];
    const hears = (listener: number, speaker: number): boolean =>
      listener === speaker || includes(network.hears[listener], speaker);
    const code =
      +(this.heardByReceiver[sender] === link) |
      (+(inRange && this.heardByReceiver[receiver] === link) << 1) |
      (+(this.heardBySender[sender] === contender) << 2) |
      (+(inRange && this.heardBySender[receiver] === contender) << 3) |
      (+hears(receiver, ours.sender) << 4) |
      (+hears(sender, ours.receiver) << 5) |
      (+(this.blocking[contenderOf[other]] !== contender) << 6) |
      (+(this.blocked[contenderOf[other]] !== contender) << 7);
    hidden.push({ link: other, exposure: EXPOSURES[code] });
  }
}

function markAll(marks: Int32Array, items: Int32Array, self: number, stamp: number): void {
  for (let k = 0; k < items.length; k++) marks[items[k]] = stamp;
  marks[self] = stamp;
}

/** A hidden sender is one whose data frames can land on the link's own at its receiver. */
export function hiddenSendersIn({ hidden }: Surroundings): number[] {
  const senders: number[] = [];
  for (const { link, exposure } of hidden) if (exposure.hitByData) senders.push(link);
  return senders;
}

/** The surroundings of every link of the plan. Links that the contention leaves out have none. */
export function* findSurroundings(contention: Contention, meter: Meter): Work<Surroundings[]> {
  const surroundings = contention.plan.links.map(() => NO_SURROUNDINGS);
  const onlooker = new Onlooker(contention);
  let pairs = 0;
  for (const links of contention.linksOf)
    for (let k = 0; k < links.length; k++) {
      onlooker.steps = 0;
      surroundings[links[k]] = onlooker.examine(links[k]);
      if ((pairs += surroundings[links[k]].hidden.length) > MOST_HIDDEN_PAIRS)
        throw new InputError(
          'links',
          `more than ${formatNumber(MOST_HIDDEN_PAIRS)} pairs of links are hidden from each other; use more channels, or split the plan`,
        );
      if (meter.due(onlooker.steps)) yield;
    }
  return surroundings;
}
