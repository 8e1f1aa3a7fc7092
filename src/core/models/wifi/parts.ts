import { groupBy } from '../../numeric/group-by';
import { pauseDue, type Work } from '../../numeric/work-budget';
import { newQuery, type Query } from '../contention/queries';
import { CoupledBackoff, HiddenPeer } from './coupled-backoff';
import { canCorrupt, HiddenNodeLoss, type HiddenState } from './hidden-nodes';
import type { PairRelation, WifiNetwork } from './inputs';
import { LinkState } from './link-state';
import { SameSlot } from './same-slot';
import { canCorruptAck, slowsCountdown, type Watched } from './tx-side';

/** Among more mutually hidden nodes than this, no single one sets a link's backoff, and averages serve. */
const MAX_PEERS = 6;
const STEPS_PER_LINK = 200;
const STEPS_PER_HIDDEN_LINK = 10;

/** The parts of the model for one link that follows the DCF, as opposed to having a fixed intensity. */
export interface DcfLink {
  state: LinkState;
  query: Query;
  neighbours: Int32Array;
  sameSlot: SameSlot;
  /** Hidden links whose replies its tx hears, and those that can corrupt its ACKs. */
  heardReplies: Watched[];
  ackInterferers: Watched[];
  peers: HiddenPeer[];
  unheardReplies: LinkState[];
  nextCountdownRate: number;
}

/** Which parts of the model apply to which links. */
export interface Parts {
  states: LinkState[];
  dcfLinks: DcfLink[];
  /** The links that share each backoff. */
  radios: LinkState[][];
  hiddenLosses: HiddenNodeLoss[];
  coupledPairs: CoupledBackoff[];
  queries: Query[];
}

/** The hidden links that pass a test. One whose receiver never replies can matter only by its own frames. */
function hiddenFrom(
  state: LinkState,
  states: readonly LinkState[],
  matters: (relation: PairRelation, other: LinkState) => boolean,
): HiddenState[] {
  const found: HiddenState[] = [];
  for (const { link, relation } of state.link.hidden) {
    const other = states[link];
    const audible = relation.rxHearsTx || relation.txHearsTx || other.link.inRange;
    if (audible && matters(relation, other)) found.push({ other, relation });
  }
  return found;
}

function canBePeer({ ideal, link, timing, radio }: LinkState): boolean {
  return !ideal && link.inRange && !timing.rtsCts && timing.frames === 1 && timing.attempts > 1 && radio.length === 1;
}

function isMutuallyHidden(relation: PairRelation, other: LinkState): boolean {
  const { rxHearsTx, itsRxHearsTx, txHearsRx, weCanOverlap, itCanOverlap } = relation;
  return rxHearsTx && itsRxHearsTx && txHearsRx && weCanOverlap && itCanOverlap && canBePeer(other);
}

/** Peers are hidden links that corrupt each other's data frames, each with a backoff of its own. */
function findPeers(states: readonly LinkState[]): Map<LinkState, HiddenState[]> {
  const candidates = new Map<LinkState, HiddenState[]>();
  for (const state of states) {
    const mutual = state.link.hidden.length && canBePeer(state) ? hiddenFrom(state, states, isMutuallyHidden) : [];
    if (mutual.length && mutual.length <= MAX_PEERS) candidates.set(state, mutual);
  }
  const returned = (state: LinkState, { other }: HiddenState): boolean =>
    candidates.get(other)?.some((pair) => pair.other === state) ?? false;
  return new Map([...candidates].map(([state, list]) => [state, list.filter((pair) => returned(state, pair))]));
}

/** The places in a query: the `near` contenders, then others as they are asked for. Most queries have no others. */
class Slots {
  private others: Map<number, number> | undefined;

  constructor(private readonly near: Int32Array) {}

  of({ link }: LinkState): number {
    const others = (this.others ??= new Map<number, number>());
    return this.near.length + (others.get(link.contender) ?? others.set(link.contender, others.size).size - 1);
  }

  contenders(): Int32Array {
    const { near, others } = this;
    if (!others) return near;
    const all = new Int32Array(near.length + others.size);
    all.set(near);
    others.forEach((slot, contender) => (all[near.length + slot] = contender));
    return all;
  }
}

/** The links of one contender share a query: for their neighbours on other radios, then for some hidden links. */
function contenderParts(
  links: readonly LinkState[],
  { neighbours, radioOf }: WifiNetwork,
  states: readonly LinkState[],
  peersOf: Map<LinkState, HiddenState[]>,
): DcfLink[] {
  const { contender } = links[0].link;
  const onOtherRadio = (other: number): boolean => radioOf[other] !== radioOf[contender];
  const all = neighbours[contender];
  const near = all.every(onOtherRadio) ? all : all.filter(onOtherRadio);
  const slots = new Slots(near);
  const watch = (state: LinkState, matters: typeof slowsCountdown): Watched[] => {
    const watched = hiddenFrom(state, states, matters).map(({ other, relation }) => ({
      other,
      relation,
      slot: slots.of(other),
    }));
    return watched.length > 1 ? watched.sort((a, b) => a.slot - b.slot) : watched;
  };
  const heardReplies = links.map((state) => watch(state, slowsCountdown));
  const ackInterferers = links.map((state) => watch(state, canCorruptAck));
  const query = newQuery(contender, slots.contenders(), null);
  const unheardReplies = links[0].link.unheardReplies.map((link) => states[link]);
  return links.map((state, index) => ({
    state,
    query,
    neighbours: near,
    sameSlot: new SameSlot(),
    heardReplies: heardReplies[index],
    ackInterferers: ackInterferers[index],
    peers: (peersOf.get(state) ?? []).map((pair) => new HiddenPeer(state, pair, query.free, slots.of(pair.other))),
    unheardReplies,
    nextCountdownRate: 1,
  }));
}

function couplePeers(dcfLinks: readonly DcfLink[]): CoupledBackoff[] {
  const pairs: CoupledBackoff[] = [];
  const seen = new Map<LinkState, HiddenPeer[]>();
  for (const { state, peers } of dcfLinks) {
    if (!peers.length) continue;
    state.peerSurvival = state.backoff.windows.map(() => 1);
    for (const peer of peers) {
      const counterpart = seen.get(peer.pair.other)?.find(({ pair }) => pair.other === state);
      if (counterpart) pairs.push(new CoupledBackoff(counterpart, peer));
    }
    seen.set(state, peers);
  }
  return pairs;
}

export function* buildParts(network: WifiNetwork): Work<Parts> {
  const states = network.links.map((link) => new LinkState(link));
  const backingOff = states.filter((state) => !state.ideal);
  const radios = [...groupBy(backingOff, (state) => network.radioOf[state.link.contender]).values()];
  for (const radio of radios) for (const state of radio) state.joinRadio(radio);
  const peersOf = findPeers(states);
  if (pauseDue(2 * STEPS_PER_LINK * states.length)) yield;

  const dcfLinks: DcfLink[] = [];
  const queries: Query[] = [];
  for (const links of groupBy(backingOff, (state) => state.link.contender).values()) {
    for (const link of contenderParts(links, network, states, peersOf)) dcfLinks.push(link);
    const { query } = dcfLinks[dcfLinks.length - 1];
    if (query.watched.length) queries.push(query);
    const hiddenLinks = query.watched.length + links.length * links[0].link.hidden.length;
    if (pauseDue(STEPS_PER_LINK * links.length + STEPS_PER_HIDDEN_LINK * hiddenLinks)) yield;
  }
  const hiddenLosses: HiddenNodeLoss[] = [];
  for (const state of states) {
    if (!state.link.inRange || !state.link.hidden.length) continue;
    const peers = peersOf.get(state)?.map(({ other }) => other) ?? [];
    const interferers = hiddenFrom(state, states, (relation, other) => canCorrupt(relation) && !peers.includes(other));
    if (interferers.length) hiddenLosses.push(new HiddenNodeLoss(state, interferers));
    if (pauseDue(STEPS_PER_LINK + 3 * STEPS_PER_HIDDEN_LINK * state.link.hidden.length)) yield;
  }
  for (const { query } of hiddenLosses) queries.push(query);
  return { states, dcfLinks, radios, hiddenLosses, coupledPairs: couplePeers(dcfLinks), queries };
}
