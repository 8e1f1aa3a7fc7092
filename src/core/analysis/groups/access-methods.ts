import { InputError } from '../../input/input-error';
import { bufferedAlohaModel } from '../../models/aloha/buffered-aloha';
import { slottedAlohaModel } from '../../models/aloha/slotted-aloha';
import { bianchiModel } from '../../models/mac/bianchi';
import { multichannelDedicatedModel } from '../../models/mac/multichannel-dedicated';
import { multichannelObserveModel } from '../../models/mac/multichannel-observe';
import { treeCapacityModel } from '../../models/tree/tree-capacity';
import { noneOf } from '../../numeric/binomial';
import type { AccessProtocol, withGroupDefaults } from '../../plan/group-schema';
import type { Method } from '../results';

type Group = ReturnType<typeof withGroupDefaults>;

/** Loads are in channels: 1 is one channel kept full of good packets. */
export interface Access {
  /** What gets through when every member always has a packet. */
  capacity: number;
  /** Only where it is not simply the lesser of the load and the capacity. */
  carried?: number;
  meanDelaySlots?: number | null;
  warning?: string;
}

interface AccessMethod {
  method: Method;
  assumption: string;
  /** `load` is undefined for saturated members, and otherwise above 0. */
  solve(group: Group, members: number, load: number | undefined): Access;
}

const OFDM_TIMING = { cwMin: 15, phyHeaderUs: 20, slotUs: 9, sifsUs: 16, difsUs: 34 };
const FASTEST_802_11B_MBPS = 11;

function requireTwo(members: number): void {
  if (members < 2) throw new InputError('', 'ALOHA needs at least two members');
}

export const ACCESS_METHODS: Record<AccessProtocol, AccessMethod> = {
  dedicated: {
    method: 'exact',
    assumption:
      'With a dedicated control channel, members pair up and each pair holds one data channel; capacity is the exact solution of that Markov chain.',
    solve: ({ dataChannels, attemptProbability, meanPacketSlots }, devices) => ({
      capacity: multichannelDedicatedModel.run({ devices, dataChannels, attemptProbability, meanPacketSlots })
        .meanBusyChannels,
    }),
  },
  observe: {
    method: 'exact',
    assumption:
      'Under observe, contend and transmit, each member is a sender with a receiver of its own; capacity is the exact solution of that Markov chain.',
    solve: ({ dataChannels, whenBusy, observeSlots, observeStages, agreementsPerSlot, transmitSlots }, senders) => ({
      capacity: multichannelObserveModel.run({
        senders,
        dataChannels,
        whenBusy,
        observeSlots,
        observeStages,
        agreementsPerSlot,
        transmitSlots,
      }).meanTransmitting,
    }),
  },
  'slotted-aloha': {
    method: 'exact',
    assumption:
      'Under slotted ALOHA a packet fills one slot, and a member holds one packet at a time: what arrives meanwhile is lost.',
    solve({ retryProbability }, nodes, arrivalRate) {
      requireTwo(nodes);
      const capacity = nodes * retryProbability * noneOf(nodes - 1, retryProbability);
      if (arrivalRate === undefined) return { capacity };
      const { throughput, meanDelaySlots, warning } = slottedAlohaModel.run({
        nodes,
        retryProbability,
        arrivalRate: Math.min(arrivalRate, 1e6),
      });
      return { capacity, carried: throughput, meanDelaySlots, warning };
    },
  },
  'buffered-aloha': {
    method: 'approximate',
    assumption:
      'Under buffered ALOHA a packet fills one slot and members queue without limit. The delay is approximate, and optimistic above 60% of capacity.',
    solve({ retryProbability }, users, load = Infinity) {
      requireTwo(users);
      // A packet in nearly every slot for every member is past any capacity.
      const arrivalProbability = Math.min(load / users, 1 - 1e-9);
      const { saturationThroughput, meanDelaySlots, warning } = bufferedAlohaModel.run({
        users,
        retryProbability,
        arrivalProbability,
      });
      return { capacity: saturationThroughput, meanDelaySlots, warning };
    },
  },
  tree: {
    method: 'approximate',
    assumption:
      'The tree algorithm is solved for Poisson packets from very many members; its capacity is the most load at which it is stable.',
    solve({ splitProbability }, _members, arrivalRate) {
      const { maxThroughput, meanDelaySlots } = treeCapacityModel.run({ splitProbability, arrivalRate });
      return { capacity: maxThroughput, meanDelaySlots };
    },
  },
  dcf: {
    method: 'approximate',
    assumption:
      "A DCF group's capacity is Bianchi's saturation throughput, with 802.11b timing up to 11 Mbit/s and 802.11a timing above.",
    solve({ rateMbps, payloadBytes, rtsCts }, stations) {
      const timing =
        rateMbps > FASTEST_802_11B_MBPS
          ? { ...OFDM_TIMING, controlRateMbps: rateMbps < 24 ? 6 : 24 }
          : { controlRateMbps: Math.min(1, rateMbps) };
      return { capacity: bianchiModel.run({ stations, rateMbps, payloadBytes, rtsCts, ...timing }).efficiency };
    },
  },
};
