import { InputError } from '../input/input-error';
import { bufferedAlohaModel } from './aloha/buffered-aloha';
import { meshBroadcastModel } from './aloha/mesh-broadcast';
import { slottedAlohaModel } from './aloha/slotted-aloha';
import { forwarderModel } from './chains/forwarder';
import { markovChainModel } from './chains/markov-chain';
import { bianchiModel } from './mac/bianchi';
import { multichannelDedicatedModel } from './mac/multichannel-dedicated';
import { multichannelObserveModel } from './mac/multichannel-observe';
import type { Model } from './model';
import { closedNetworkModel } from './networks/closed-network';
import { openNetworkModel } from './networks/open-network';
import { linkBlockingModel } from './product-form/link-blocking';
import { partialBalanceModel } from './product-form/partial-balance';
import { tandemLatticeModel } from './product-form/tandem-lattice';
import { cellRadiusModel } from './teletraffic/cell-radius';
import { engsetModel } from './teletraffic/engset';
import { erlangAModel } from './teletraffic/erlang-a';
import { erlangBChannelsModel, erlangBLoadModel, erlangBModel } from './teletraffic/erlang-b';
import { erlangCModel } from './teletraffic/erlang-c';
import { extendedErlangBModel } from './teletraffic/extended-erlang-b';
import { guardChannelModel } from './teletraffic/guard-channel';
import { kaufmanRobertsModel } from './teletraffic/kaufman-roberts';
import { lossNetworkModel } from './teletraffic/loss-network';
import { treeAccessModel } from './tree/tree-access';
import { treeCapacityModel } from './tree/tree-capacity';

/** In the order in which they are listed, so models that answer one question stand together. */
export const CATALOG: readonly Model[] = [
  erlangBModel,
  engsetModel,
  extendedErlangBModel,
  kaufmanRobertsModel,
  guardChannelModel,
  lossNetworkModel,
  erlangBChannelsModel,
  erlangBLoadModel,
  cellRadiusModel,
  erlangCModel,
  erlangAModel,
  forwarderModel,
  openNetworkModel,
  closedNetworkModel,
  meshBroadcastModel,
  bianchiModel,
  multichannelDedicatedModel,
  multichannelObserveModel,
  slottedAlohaModel,
  bufferedAlohaModel,
  treeCapacityModel,
  treeAccessModel,
  linkBlockingModel,
  partialBalanceModel,
  tandemLatticeModel,
  markovChainModel,
];

export function findModel(id: string): Model {
  const model = CATALOG.find((candidate) => candidate.id === id);
  if (!model) throw new InputError('', `unknown model ${JSON.stringify(id)}; "cellwright calc" lists them`);
  return model;
}
